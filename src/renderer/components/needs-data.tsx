import type { ReactNode } from 'react';
import { ScreenButton } from '../navigation/screen-link.tsx';
import { EmptyState } from './states.tsx';
import { Term } from './term.tsx';
import { hasGoal, useProject } from './use-project.ts';

interface NeedsDataProps {
  /** `map` alone; `genotypes` with their map; or these and a `goal` with a target. */
  need: 'map' | 'genotypes' | 'goal';
  children: ReactNode;
}

/** Its children once the project has what they need, and until then the way there. */
export function NeedsData({ need, children }: NeedsDataProps): ReactNode {
  const project = useProject();
  const { batches, hasMap, usesRate } = project;
  const toImport = (
    <ScreenButton to="import" variant="contained">
      Import files
    </ScreenButton>
  );
  if (usesRate && !hasMap) {
    return (
      <EmptyState
        title="The map is in Mb"
        action={
          <ScreenButton to="crop" variant="contained">
            Set the rate
          </ScreenButton>
        }
      >
        How many cM make one Mb in this crop? Set that rate, or import a map in both units.
      </EmptyState>
    );
  }
  if (batches.length === 0 && (need !== 'map' || !hasMap)) {
    return (
      <EmptyState title="No genotypes yet" action={toImport}>
        Import the <Term name="call">calls</Term> of your plants as the lab sent them
        {hasMap ? '' : ', and a map of the markers'}.
      </EmptyState>
    );
  }
  if (!hasMap) {
    return (
      <EmptyState title="No map yet" action={toImport}>
        Crosswise needs to know where the markers lie. Import a table of marker, chromosome and cM.
      </EmptyState>
    );
  }
  if (need === 'goal' && !hasGoal(project)) {
    return (
      <EmptyState
        title="No targets yet"
        action={
          <ScreenButton to="goal" variant="contained">
            Set the goal
          </ScreenButton>
        }
      >
        Name the <Term name="recipient" />, and the <Term name="target">targets</Term> that you want to bring into it.
      </EmptyState>
    );
  }
  return children;
}

import Alert from '@mui/material/Alert';
import type { ReactNode } from 'react';
import type { Goal } from '../../../core/goal/goal.ts';
import { listNames } from '../../../core/text/names.ts';
import type { Flank, GoalLayout } from '../../../core/statistics/goal-layout.ts';
import { Term } from '../../components/term.tsx';

/** Fewer than 1 gamete in 100 has a crossover in so short a stretch. */
const TIGHT_FLANK_CM = 1;

/** What may surprise in a goal that is valid as it stands. */
export function GoalWarnings({ goal, layout }: { goal: Goal; layout: GoalLayout }): ReactNode {
  if (goal.targets.length === 0 || goal.recipient === null) return null;
  const slips = layout.warnings.map((warning) => (
    <Alert key={warning} severity="warning">
      {warning}
    </Alert>
  ));
  if (goal.background === 'none') return slips;
  const withFlank = (test: (flank: Flank) => boolean): string[] =>
    goal.targets
      .filter((_, index) => Object.values(layout.targets[index].place?.flanks ?? {}).some(test))
      .map(({ name }) => name);
  const far = withFlank(({ tooFar }) => tooFar);
  const tight = withFlank(({ marker, distanceCm }) => marker !== null && distanceCm < TIGHT_FLANK_CM);
  return (
    <>
      {slips}
      {far.length > 0 && (
        <Alert severity="warning">
          The <Term name="flankingMarker">flanking markers</Term> of {listNames(far)} are too far away to show{' '}
          <Term name="linkageDrag" />. A plant can look clean and still carry donor genome up to the distance shown. If
          you can, add a marker just inside the window that tells donor from recipient.
        </Alert>
      )}
      {tight.length > 0 && (
        <Alert severity="warning">
          The goal asks for a crossover within {TIGHT_FLANK_CM} cM of {listNames(tight)}, which fewer than 1 gamete in
          100 has. Widen the <Term name="window" /> unless the drag must be that short.
        </Alert>
      )}
    </>
  );
}

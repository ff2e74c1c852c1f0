import type { ReactNode } from 'react';
import { useCall } from '../../api/hooks.ts';
import { NeedsData } from '../../components/needs-data.tsx';
import { Screen } from '../../components/screen.tsx';
import { ErrorState, LoadingState } from '../../components/states.tsx';
import { Term } from '../../components/term.tsx';
import { hasGoal, useProject } from '../../components/use-project.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { GoalEditor } from './goal-editor.tsx';
import { OnwardButton } from './onward-button.tsx';

function LoadedGoal(): ReactNode {
  const goal = useCall('goal.get');
  const choices = useCall('goal.choices');
  const laidOut = useCall('overview.goalLayout');
  const pair = useCall('goal.founderPair');
  const error = goal.error ?? choices.error ?? laidOut.error;
  if (error)
    return (
      <ErrorState
        error={error}
        action={
          <ScreenButton to="import" color="inherit">
            Go to Files
          </ScreenButton>
        }
      />
    );
  if (!goal.data || !choices.data || !laidOut.data || pair.isPending) return <LoadingState label="Reading the map" />;
  return <GoalEditor stored={goal.data} laidOut={laidOut.data} choices={choices.data} pair={pair.data ?? []} />;
}

export default function GoalScreen(): ReactNode {
  const project = useProject();
  return (
    <Screen
      lead={
        <>
          What should the <Term name="finishedPlant" /> look like? Each change is saved at once.
        </>
      }
      actions={project.hasMap && hasGoal(project) && <OnwardButton />}
    >
      <NeedsData need="map">
        <LoadedGoal />
      </NeedsData>
    </Screen>
  );
}

import type { ReactNode } from 'react';
import { useCall } from '../../api/hooks.ts';
import { NeedsData } from '../../components/needs-data.tsx';
import { Screen } from '../../components/screen.tsx';
import { ErrorState, JobProgress } from '../../components/states.tsx';
import { useProject } from '../../components/use-project.ts';
import { Planner, PLAN_HEADING } from './planner.tsx';

function LoadedPlanner(): ReactNode {
  const setup = useCall('plan.setup');
  if (setup.data !== undefined && !setup.isError) return <Planner key={setup.data.projectPath} setup={setup.data} />;
  return (
    <Screen {...PLAN_HEADING}>
      {setup.isError ? (
        <ErrorState error={setup.error} onRetry={() => void setup.refetch()} />
      ) : (
        <JobProgress label="Reading the programme" progress={setup.progress} onCancel={setup.cancel} />
      )}
    </Screen>
  );
}

export default function PlanScreen(): ReactNode {
  const { batches, hasMap, targets } = useProject();
  if (batches.length > 0 && hasMap && targets > 0) return <LoadedPlanner />;
  return (
    <Screen {...PLAN_HEADING}>
      <NeedsData need="goal">{null}</NeedsData>
    </Screen>
  );
}

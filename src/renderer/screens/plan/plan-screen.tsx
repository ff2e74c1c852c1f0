import type { ReactNode } from 'react';
import { useCall } from '../../api/hooks.ts';
import { Screen } from '../../components/screen.tsx';
import { ErrorState, JobProgress } from '../../components/states.tsx';
import { Planner, PLAN_HEADING } from './planner.tsx';

export default function PlanScreen(): ReactNode {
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

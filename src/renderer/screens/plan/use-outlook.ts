import { type CallState, useCall } from '../../api/hooks.ts';
import { useProject } from '../../components/use-project.ts';

/** Whether there is anything to simulate. Until there is, `NeedsData` shows the way. */
export function useCanSimulate(): boolean {
  const { batches, hasMap, targets, traits } = useProject();
  return batches.length > 0 && hasMap && (targets > 0 || Boolean(traits?.index.length));
}

/** Without the figures from before a change, since new ones take a while. */
export function useOutlook(): CallState<'plan.outlook'> {
  const outlook = useCall('plan.outlook', undefined, { enabled: useCanSimulate() });
  return (outlook.isFetching || outlook.isError ? { ...outlook, data: undefined } : outlook) as typeof outlook;
}

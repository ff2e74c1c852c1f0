import { type CallState, useCall } from '../../api/hooks.ts';
import { useIsReady } from '../../components/use-project.ts';

/** Without the figures from before a change, since new ones take a while. */
export function useOutlook(): CallState<'plan.outlook'> {
  const outlook = useCall('plan.outlook', undefined, { enabled: useIsReady() });
  return (outlook.isFetching || outlook.isError ? { ...outlook, data: undefined } : outlook) as typeof outlook;
}

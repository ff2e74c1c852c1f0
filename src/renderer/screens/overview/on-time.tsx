import Alert from '@mui/material/Alert';
import type { ReactNode } from 'react';
import { describeQuota } from '../../../core/objective/quota.ts';
import { describeStop } from '../../../core/objective/stop.ts';
import { describeOutlook } from '../../../shared/text/outlook.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import { useCall } from '../../api/hooks.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';

/** Only where the goal asks for several. */
export function LineCount({ tally, quota, stop }: Generation): ReactNode {
  if (quota.lines === 1) return null;
  return (
    <Alert severity={stop === null ? 'info' : 'success'} role="note" aria-label="Finished lines" icon={false}>
      <strong>{tally.lines === 0 ? 'No finished line yet.' : `${describeQuota(tally)}.`}</strong>{' '}
      {stop === null ? `The goal asks for ${describeQuota(quota)}.` : describeStop(stop)}
    </Alert>
  );
}

/** Only where there is a deadline. It simulates the rest of the programme, so it waits until it is `ready`. */
export function OnTime({ ready }: { ready: boolean }): ReactNode {
  const deadline = useCall('project.settings').data?.calendar?.deadline;
  const { data, error, isFetching } = useCall('plan.outlook', undefined, { enabled: ready && Boolean(deadline) });
  if (!deadline || data === null) return null;
  if (data === undefined || isFetching || error) {
    return (
      <Alert severity={error ? 'warning' : 'info'} role="note" aria-label="Deadline">
        {error ? `The deadline cannot be judged. ${error.message}` : 'Working out whether the deadline can be met…'}
      </Alert>
    );
  }
  const words = describeOutlook(data);
  if (words.deadline === null) return null;
  const { severity, verdict, text } = words.deadline;
  const action = (
    <ScreenButton to="plan" color="inherit">
      See the forecast
    </ScreenButton>
  );
  return (
    <Alert severity={severity} role="note" aria-label="Deadline" action={action}>
      <strong>{verdict}:</strong> {text} {words.headline}
    </Alert>
  );
}

import Alert from '@mui/material/Alert';
import AlertTitle from '@mui/material/AlertTitle';
import Button from '@mui/material/Button';
import type { ReactNode } from 'react';
import { countCrosses, type CrossingPlan } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import { useAction } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';

export function PlanWarnings({ warnings }: { warnings: string[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Alert severity="warning">
      {warnings.map((warning) => (
        <div key={warning}>{warning}</div>
      ))}
    </Alert>
  );
}

/** Limits that conflict, what stands in the goal's way, and warnings. */
export function PlanTroubles({
  plan: { crosses, conflicts, obstacles, warnings, route },
}: {
  plan: CrossingPlan;
}): ReactNode {
  const setSettings = useAction('crossingPlan.setSettings', { onError: useNotices().notifyError });
  return (
    <>
      {conflicts.map(({ cause, wayOut, mostCrosses = 0 }) => (
        <Alert
          key={cause}
          severity="error"
          action={
            mostCrosses > 0 && (
              <Button color="inherit" onClick={() => setSettings.mutate({ crosses: mostCrosses })}>
                Plan {countCrosses(mostCrosses)}
              </Button>
            )
          }
        >
          <AlertTitle>No plan keeps these limits</AlertTitle>
          {cause} {wayOut}
        </Alert>
      ))}
      {route !== undefined && (
        <Alert
          severity="info"
          action={
            <ScreenButton to="scheme" color="inherit">
              See the scheme
            </ScreenButton>
          }
        >
          {route}
        </Alert>
      )}
      {obstacles
        .filter(({ wayOut }) => wayOut !== route)
        .map(({ cause, wayOut }) => (
          <Alert key={cause} severity={crosses.length === 0 ? 'error' : 'warning'}>
            {cause} {wayOut}
          </Alert>
        ))}
      <PlanWarnings warnings={warnings} />
    </>
  );
}

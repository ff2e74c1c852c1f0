import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import type { ReactNode } from 'react';
import { describeShortfall } from '../../../core/field/season-standing.ts';
import { plantsOf } from '../../../core/field/shortfall.ts';
import { listNames } from '../../../core/text/names.ts';
import { useAction } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import type { SeasonView } from './use-season.ts';

/** What has gone wrong in the field, and how seed at hand or a new plan can make up for it. */
export function SeasonTroubles({ view: { standing, setReplanning } }: { view: SeasonView }): ReactNode {
  const { blocked, shortfall } = standing;
  const onError = useNotices().notifyError;
  const update = useAction('field.updateCross', { onError });
  const makeUp = useAction('field.makeUpShortfall', { onError });
  const goOn = useAction('field.goOn', { onError });
  const sowings = [...shortfall.fromSurplus, ...shortfall.fromSpare];
  const planAgain = (
    <Button color="inherit" onClick={() => setReplanning(true)}>
      See a new plan
    </Button>
  );
  const grow = (
    <Button color="inherit" disabled={makeUp.isPending} onClick={() => makeUp.mutate()}>
      Grow {plantsOf(sowings)} more
    </Button>
  );
  return (
    <>
      {[...Map.groupBy(blocked, ({ cause, swapHelps }) => `${cause} ${swapHelps}`)].map(([key, alike]) => {
        const [{ cause, swapHelps }] = alike;
        const swap = (
          <Button
            color="inherit"
            onClick={() => alike.forEach(({ family, male }) => update.mutate({ family, female: male }))}
          >
            Swap female and male
          </Button>
        );
        return (
          <Alert key={key} severity="warning" action={swapHelps ? swap : planAgain}>
            {listNames(alike.map(({ family }) => family))} cannot be made as planned: {cause}.
            {!swapHelps && ' Mark it as made or failed, or plan again.'}
          </Alert>
        );
      })}
      {shortfall.plants > 0 && (
        <Alert
          severity="warning"
          action={
            <>
              <Button color="inherit" onClick={() => goOn.mutate()}>
                Go on with {standing.plants}
              </Button>
              {sowings.length > 0 ? grow : planAgain}
            </>
          }
        >
          {describeShortfall(shortfall)}
          {sowings.length > 0 && ` Grow ${listNames(sowings.map((each) => `${each.plants} more of ${each.family}`))}.`}
        </Alert>
      )}
    </>
  );
}

import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import type { ReactNode } from 'react';
import { type FieldCross, hindranceOf, plantsShort, type Restriction } from '../../../core/field/field-cross.ts';
import { listNames } from '../../../core/text/names.ts';
import { useAction } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { countOf } from '../../../core/text/numbers.ts';

/** What has gone wrong in the field, and how the spare or a new plan can make up for it. */
export function SeasonTroubles({
  crosses,
  restrictions,
}: {
  crosses: FieldCross[];
  restrictions: Map<string, Restriction>;
}): ReactNode {
  const update = useAction('field.updateCross', { onError: useNotices().notifyError });
  const hindered = crosses.flatMap((cross) => {
    const hindrance = hindranceOf(cross, restrictions);
    return hindrance === null ? [] : { family: cross.family, ...hindrance };
  });
  const isStranded = (cross: FieldCross): boolean => hindranceOf(cross, restrictions)?.swapHelps === false;
  const short = plantsShort(crosses);
  const seedLeft = ({ seedsHarvested, seedsWanted, plants }: FieldCross): number =>
    (seedsHarvested ?? seedsWanted) - plants;
  const spare = crosses.find(
    (cross) => cross.spare && cross.status !== 'failed' && !isStranded(cross) && seedLeft(cross) > 0,
  );
  const fromSpare = spare === undefined ? 0 : Math.min(short, seedLeft(spare));
  const planAgain = (
    <ScreenButton to="crossing-plan" color="inherit">
      Plan again
    </ScreenButton>
  );
  return (
    <>
      {[...Map.groupBy(hindered, ({ cause, swapHelps }) => `${cause} ${swapHelps}`)].map(([key, alike]) => {
        const [{ cause, swapHelps }] = alike;
        const swap = (
          <Button
            color="inherit"
            onClick={() => alike.forEach(({ family }) => update.mutate({ family, swapParents: true }))}
          >
            Swap female and male
          </Button>
        );
        return (
          <Alert key={key} severity="warning" action={swapHelps ? swap : planAgain}>
            {listNames(alike.map(({ family }) => family))} cannot be made as planned: {cause}.
            {!swapHelps && ` Mark the cross as failed${spare ? ' to call on the spare' : ''}, or plan again.`}
          </Alert>
        );
      })}
      {short > 0 && (
        <Alert
          severity="warning"
          action={
            spare ? (
              <Button
                color="inherit"
                onClick={() => update.mutate({ family: spare.family, plants: spare.plants + fromSpare })}
              >
                Grow {fromSpare} from the spare
              </Button>
            ) : (
              planAgain
            )
          }
        >
          Failed crosses and short harvests leave {countOf(short, 'plant')} fewer than you meant to grow.
        </Alert>
      )}
    </>
  );
}

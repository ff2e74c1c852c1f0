import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import type { ReactNode } from 'react';
import { type FieldCross, plantsShort } from '../../../core/formats/field/field-cross.ts';
import { listNames } from '../../../core/genome/names.ts';
import { useAction } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { countOf } from '../../text/numbers.ts';

/** What has gone wrong in the field, and how the spare or a new plan can make up for it. */
export function SeasonTroubles({ crosses, dead }: { crosses: FieldCross[]; dead: string[] }): ReactNode {
  const update = useAction('field.updateCross', { onError: useNotices().notifyError });
  const isStranded = ({ status, female, male }: FieldCross): boolean =>
    status === 'planned' && (dead.includes(female) || dead.includes(male));
  const stranded = crosses.filter(isStranded).map(({ family }) => family);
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
      {stranded.length > 0 && (
        <Alert severity="warning" action={planAgain}>
          A parent of {listNames(stranded)} is marked as dead. Mark the cross as failed
          {spare ? ' to call on the spare' : ''}, or plan again without that plant.
        </Alert>
      )}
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

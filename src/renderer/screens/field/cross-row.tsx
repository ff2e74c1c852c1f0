import SwapHoriz from '@mui/icons-material/SwapHoriz';
import IconButton, { type IconButtonProps } from '@mui/material/IconButton';
import TableCell from '@mui/material/TableCell';
import TableRow from '@mui/material/TableRow';
import Tooltip from '@mui/material/Tooltip';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import { describeFixing, MOST_PLANTS, nameOfPair } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import { countShown, type FieldCross, plantsToSample, pollinationsSpent } from '../../../core/field/field-cross.ts';
import type { RecordRow } from '../../../core/field/plan-changes.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { useAction } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { PlantName } from '../../components/plant-name.tsx';
import { Explained } from '../../components/term.tsx';
import { ScreenLink } from '../../navigation/screen-link.tsx';
import { IN_A_CELL } from '../../components/use-field.ts';

const SPARE_MEANING = 'Make it with the others, and sow it only if one of them fails. Its seeds are not in the total.';
const NAME_LETTERS = 14;

export function Remark({ children, warns }: { children: ReactNode; warns?: boolean }): ReactNode {
  return (
    <Typography
      variant="caption"
      component="div"
      sx={{ color: warns ? 'warning.main' : 'text.secondary', lineHeight: 1.15 }}
    >
      {children}
    </Typography>
  );
}

export function RowButton({ label, ...button }: IconButtonProps & { label: string }): ReactNode {
  return (
    <Tooltip title={label} disableInteractive>
      <IconButton className="no-print" sx={{ p: 0.5, '& svg': { fontSize: 20 } }} {...button} />
    </Tooltip>
  );
}

export function nameOfCross({ female, male }: Pick<FieldCross, 'female' | 'male'>): string {
  return nameOfPair({ parent1: female, parent2: male });
}

interface CrossRowProps extends RecordRow {
  /** Stands for the family of a cross that has none yet. */
  number: string;
  /** The cross as it is recorded, if the plan would change it. */
  before?: FieldCross;
  /** Whether they have a column. The record has no room for one. */
  hasPollinations: boolean;
  /** The cells of a proposal or of the record. */
  children: ReactNode;
}

/** Who is crossed and for how many seeds. Both can be edited, whether the cross is proposed or recorded. */
export function CrossRow({ cross, change, number, before, hasPollinations, children }: CrossRowProps): ReactNode {
  const onError = useNotices().notifyError;
  const { mutate: update } = useAction('field.updateCross', { onError });
  const { mutate: draft } = useAction('crossingPlan.editCross', { onError });
  const { family, female, male, spare, status, generation } = cross;
  const isNew = change === 'added';
  const name = isNew ? nameOfCross(cross) : family;
  const pair = { parent1: female, parent2: male };
  const isSelf = female === male;
  const isOut = status === 'failed' || change === 'removed';
  const surplus = (cross.seedsHarvested ?? 0) - cross.plants;
  const remarks = [
    !isNew && spare && 'spare',
    generation !== undefined && !family.startsWith(generation) && generation,
    !isSelf && describeFixing(cross),
  ].filter(Boolean);
  const parent = (plant: string): ReactNode => (
    <ScreenLink to="population" parameters={{ plant }}>
      <PlantName name={plant} letters={NAME_LETTERS} room="none" />
    </ScreenLink>
  );
  const isTurned = before !== undefined && before.female !== female;
  return (
    <TableRow sx={change === 'removed' ? { '& bdi, & a': { textDecoration: 'line-through' } } : undefined}>
      <TableCell component="th" scope="row" sx={{ fontWeight: 600 }}>
        {!isNew && <PlantName name={family} letters={NAME_LETTERS} room="none" />}
        {isNew && (spare ? <Explained meaning={SPARE_MEANING}>Spare</Explained> : number)}
        <Remark>{remarks.join(', ')}</Remark>
        {change === 'removed' && <Remark warns>comes off the record</Remark>}
        {before && before.spare !== spare && <Remark warns>{spare ? 'becomes the spare' : 'was the spare'}</Remark>}
      </TableCell>
      <TableCell>
        {parent(female)}
        {isTurned && <Remark warns>was the male</Remark>}
      </TableCell>
      <TableCell sx={{ '&&': { px: 0 } }}>
        {!isSelf && (
          <RowButton
            label={`Swap female and male of ${name}`}
            color={cross.ownDirection ? 'primary' : 'default'}
            onClick={() =>
              isNew ? draft({ ...pair, draft: { female: male, spare } }) : update({ family, female: male })
            }
          >
            <SwapHoriz />
          </RowButton>
        )}
      </TableCell>
      <TableCell>{isSelf ? (describeFixing(cross) ?? 'selfed') : parent(male)}</TableCell>
      <TableCell sx={{ '& .MuiTypography-root': { whiteSpace: 'nowrap' } }}>
        <NumberField
          label={`Seeds of ${name}`}
          value={status === 'failed' ? 0 : countShown(cross)}
          integer
          min={isNew ? 1 : 0}
          max={MOST_PLANTS}
          disabled={isOut}
          onChange={(seeds) =>
            isNew ? draft({ ...pair, draft: { seeds, spare } }) : update({ family, plants: seeds })
          }
          sx={{ ...IN_A_CELL, width: 68 }}
        />
        {before && countShown(before) !== countShown(cross) && <Remark warns>was {countShown(before)}</Remark>}
        {!hasPollinations && !isSelf && pollinationsSpent(cross) > 0 && (
          <Remark>{countOf(pollinationsSpent(cross), 'pollination')}</Remark>
        )}
        {!isOut && surplus > 0 && <Remark>{surplus} seeds over</Remark>}
        {cross.ownCount && status === 'planned' && <Remark>your count</Remark>}
        {!isOut && plantsToSample(cross) < cross.plants && <Remark warns>only {plantsToSample(cross)} set</Remark>}
      </TableCell>
      {hasPollinations && <TableCell align="center">{isSelf ? 'none' : pollinationsSpent(cross) || '–'}</TableCell>}
      {children}
    </TableRow>
  );
}

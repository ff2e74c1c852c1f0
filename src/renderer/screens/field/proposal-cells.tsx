import Block from '@mui/icons-material/Block';
import Done from '@mui/icons-material/Done';
import PushPin from '@mui/icons-material/PushPin';
import PushPinOutlined from '@mui/icons-material/PushPinOutlined';
import TableCell from '@mui/material/TableCell';
import type { ReactNode } from 'react';
import type { PlannedCross } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import type { Aim } from '../../../core/advice/explain/aim.ts';
import { type FieldCross, isIdleSpare, plantsToSample } from '../../../core/field/field-cross.ts';
import { chanceWithSeeds, describeChance } from '../../../core/field/prospect.ts';
import { isOpen } from '../../../core/field/plan-changes.ts';
import { listNames } from '../../../core/text/names.ts';
import { formatOneIn, formatPercent, formatRisk } from '../../../core/text/numbers.ts';
import { useAction } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { ScreenLink } from '../../navigation/screen-link.tsx';
import { formatInbreeding } from '../crosses/inbreeding.ts';
import { formatIndex } from '../traits/index-words.ts';
import { nameOfCross, Remark, RowButton } from './cross-row.tsx';
import { RemoveButton } from './record-cells.tsx';

const NOTABLE_RISK = 0.001;

function detailsOf(
  { carries, log10Pcv, finishChance, usefulness, lossRisk, lossLocus, ...cross }: PlannedCross,
  namesGenes: boolean,
): (string | false)[] {
  return [
    carries?.length === 0 && 'carries the background',
    !namesGenes && !!carries?.length && `carries ${listNames(carries)}`,
    finishChance !== undefined && `${formatPercent(finishChance, 0)} of its plants are finished`,
    !carries && finishChance === undefined && log10Pcv !== 0 && `PCV ${formatOneIn(log10Pcv, 'gamete')}`,
    typeof usefulness === 'number' && `best line ${formatIndex(usefulness)}`,
    cross.inbreeding !== undefined && `inbreeding ${formatInbreeding(cross)}`,
    !carries &&
      lossRisk >= NOTABLE_RISK &&
      `loss risk ${formatRisk(lossRisk)}${lossLocus ? ` at ${lossLocus.target ?? lossLocus.name}` : ''}`,
  ];
}

interface ProposalCellsProps {
  aim: Aim | null | undefined;
  cross: FieldCross;
  /** What the plan says of it, unless the plan drops it or works around it. */
  advice: PlannedCross | undefined;
  onMade: () => void;
}

export function ProposalCells({ cross, aim, advice, onMade }: ProposalCellsProps): ReactNode {
  const { mutate: mark } = useAction('crossingPlan.markPair', { onError: useNotices().notifyError });
  const pair = { parent1: cross.female, parent2: cross.male };
  const name = nameOfCross(cross);
  const pinned = advice?.pinned ?? false;
  const seeds = isIdleSpare(cross) ? cross.seedsWanted : plantsToSample(cross);
  const details = [
    !isOpen(cross) && (cross.status === 'planned' ? 'your own cross' : cross.status),
    ...(advice ? detailsOf(advice, aim?.label.endsWith(listNames(advice.carries ?? [])) ?? false) : []),
  ];
  return (
    <>
      <TableCell>
        {aim !== null && seeds > 0 && (
          <ScreenLink to="crosses" parameters={pair}>
            {aim === undefined ? 'Working it out…' : describeChance(chanceWithSeeds(aim, seeds), aim)}
          </ScreenLink>
        )}
        <Remark>{details.filter(Boolean).join(' · ')}</Remark>
      </TableCell>
      <TableCell align="right" padding="none" sx={{ whiteSpace: 'nowrap' }}>
        {isOpen(cross) && (
          <>
            <RowButton label={`Record ${name} as made`} onClick={onMade}>
              <Done />
            </RowButton>
            <RowButton
              label={`Pin ${name}`}
              aria-pressed={pinned}
              color={pinned ? 'primary' : 'default'}
              onClick={() => mark({ ...pair, mark: pinned ? null : 'pinned' })}
            >
              {pinned ? <PushPin /> : <PushPinOutlined />}
            </RowButton>
            <RowButton label={`Bar ${name}`} disabled={!advice} onClick={() => mark({ ...pair, mark: 'barred' })}>
              <Block />
            </RowButton>
          </>
        )}
        {cross.byHand && <RemoveButton family={cross.family} />}
      </TableCell>
    </>
  );
}

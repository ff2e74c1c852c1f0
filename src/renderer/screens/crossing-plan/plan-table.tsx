import Block from '@mui/icons-material/Block';
import PushPin from '@mui/icons-material/PushPin';
import PushPinOutlined from '@mui/icons-material/PushPinOutlined';
import Chip from '@mui/material/Chip';
import IconButton from '@mui/material/IconButton';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import Tooltip from '@mui/material/Tooltip';
import type { ReactNode } from 'react';
import { type FieldCross, hasParents } from '../../../core/field/field-cross.ts';
import { listNames } from '../../../core/text/names.ts';
import {
  countCrosses,
  describeFixing,
  nameOfPair,
  parentsOf,
  type PlannedCross,
} from '../../../core/advice/crossing-plan/crossing-plan.ts';
import type { PlanProposal, JointCross } from '../../../shared/api/crossing-plan.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { Section } from '../../components/section.tsx';
import { Explained, Term } from '../../components/term.tsx';
import { ScreenLink } from '../../navigation/screen-link.tsx';
import { countOf, formatCount, formatOneIn, formatPercent, formatRisk } from '../../../core/text/numbers.ts';
import { useCrop } from '../../components/use-crop.ts';
import { formatInbreeding, INBREEDING_MEANING } from '../crosses/inbreeding.ts';
import { formatIndex } from '../traits/index-words.ts';

const SEEDS_MEANING =
  'How many of its seeds to grow and genotype. Better crosses get more. The recommended method also weighs risk and the chance of finishing, so a cross with a higher PCV can get fewer.';
const POLLINATIONS_MEANING =
  'To make by hand. They give the seeds 9 times in 10 although some fail. Where the season’s limit allows no such margin, the seeds are their average yield.';
const SPARE_MEANING = 'Make it with the others, and sow it only if one of them fails. Its seeds are not in the total.';
const SHARING = 'Each recipient gets its best crosses, and more plants where one more adds most to its best seedling.';
const MOST_NAMED = 5;

function CrossRow({
  cross,
  label,
  recorded,
  isFunnel,
}: {
  cross: PlannedCross;
  label: ReactNode;
  recorded: FieldCross[];
  /** Whether every cross holds only some of the genes, so that none has a PCV to show. */
  isFunnel: boolean;
}): ReactNode {
  const markPair = useAction('crossingPlan.markPair', { onError: useNotices().notifyError });
  const { parent1, parent2, female, male, pinned, lossLocus } = cross;
  const hasCrop = useCrop() !== null;
  const family = recorded.findLast((each) => each.status !== 'failed' && hasParents(each, female, male));
  const pair = { parent1: female, parent2: male };
  const name = nameOfPair(pair);
  return (
    <TableRow>
      <TableCell component="th" scope="row">
        {label}
      </TableCell>
      {[female, male].map((plant, role) => (
        <TableCell key={role} sx={{ overflowWrap: 'anywhere', minWidth: 96 }}>
          {role === 1 && female === male ? (
            (describeFixing(cross) ?? 'selfed')
          ) : (
            <ScreenLink to="population" parameters={{ plant }}>
              {plant}
            </ScreenLink>
          )}
        </TableCell>
      ))}
      {hasCrop && <TableCell>{cross.generation}</TableCell>}
      {cross.inbreeding !== undefined && <TableCell align="right">{formatInbreeding(cross)}</TableCell>}
      {hasCrop && (
        <TableCell align="right">{cross.pollinations === 0 ? 'none' : (cross.pollinations ?? '–')}</TableCell>
      )}
      <TableCell align="right" sx={{ fontWeight: 600 }}>
        {formatCount(cross.seeds)}
      </TableCell>
      {cross.carries ? (
        <TableCell colSpan={2}>
          {isFunnel ? '' : 'Carries '}
          {cross.carries.length === 0 ? 'the background' : listNames(cross.carries)}
        </TableCell>
      ) : (
        <>
          {' '}
          <TableCell sx={{ whiteSpace: 'nowrap' }}>
            <ScreenLink to="crosses" parameters={{ parent1, parent2 }}>
              {cross.finishChance === undefined
                ? formatOneIn(cross.log10Pcv, 'gamete')
                : `${formatPercent(cross.finishChance, 0)} of its plants`}
            </ScreenLink>
            {typeof cross.usefulness === 'number' && `, best line ${formatIndex(cross.usefulness)}`}
          </TableCell>
          <TableCell>
            {formatRisk(cross.lossRisk)}
            {lossLocus && cross.lossRisk >= 0.001 && ` at ${lossLocus.target ?? lossLocus.name}`}
          </TableCell>
        </>
      )}
      {recorded.length > 0 && <TableCell>{family ? `${family.family}, ${family.status}` : 'new'}</TableCell>}
      <TableCell align="right" padding="none" className="no-print" sx={{ whiteSpace: 'nowrap' }}>
        <Tooltip title="Keep it in the plan" describeChild disableInteractive>
          <IconButton
            aria-label={`Pin ${name}`}
            aria-pressed={pinned}
            color={pinned ? 'primary' : 'default'}
            onClick={() => markPair.mutate({ ...pair, mark: pinned ? null : 'pinned' })}
          >
            {pinned ? <PushPin fontSize="small" /> : <PushPinOutlined fontSize="small" />}
          </IconButton>
        </Tooltip>
        <Tooltip title="Keep it out of the plan" describeChild disableInteractive>
          <IconButton aria-label={`Bar ${name}`} onClick={() => markPair.mutate({ ...pair, mark: 'barred' })}>
            <Block fontSize="small" />
          </IconButton>
        </Tooltip>
      </TableCell>
    </TableRow>
  );
}

export function PlanTable({ proposal, stale }: { proposal: PlanProposal; stale: boolean }): ReactNode {
  const { plan, recorded, accepted, season } = proposal;
  const { crosses, spares, shares } = plan;
  const isShared = shares.length > 0;
  const outcrosses = crosses.some(({ inbreeding }) => inbreeding !== undefined);
  const hasCrop = useCrop() !== null;
  const pollinations = [...crosses, ...spares].reduce((sum, cross) => sum + (cross.pollinations ?? 0), 0);
  const fixes = crosses.some((cross) => cross.fixes);
  const spare = isShared ? null : plan.spare;
  const plants = crosses.reduce((sum, { seeds }) => sum + seeds, 0);
  const covered = [...new Set(crosses.flatMap(parentsOf))].filter((id) => spare && !parentsOf(spare).includes(id));
  const uniform = crosses
    .filter((cross) => cross.uniform)
    .map(({ female, male }) => nameOfPair({ parent1: female, parent2: male }));
  const isFunnel = crosses.every(({ carries }) => carries !== undefined);
  const families = useCall('goal.get').data?.families ?? 1;
  const isBestSet =
    !fixes && families === 1 && plan.route === undefined && crosses.every(({ backsUp }) => backsUp === undefined);
  const lead = [
    isShared
      ? SHARING
      : isBestSet &&
        `No other ${crosses.length === 1 ? 'cross' : `set of ${crosses.length} crosses`} scores higher within the limits.`,
    fixes && 'It is time to fix the lines: these families are likely to hold all that the goal asks for.',
    !fixes && families > 1 && `The best crosses that keep ${families} families apart.`,
    uniform.length > 0 && `The progeny of ${listNames(uniform)} are all alike, so a few seeds are enough.`,
    covered.length > 0 && covered.length <= MOST_NAMED && `The spare does not depend on ${listNames(covered)}.`,
  ];
  const state = accepted ? `Accepted as ${season}` : recorded.length > 0 ? `Differs from ${season} as recorded` : null;
  return (
    <Section
      title={`${countCrosses(crosses.length)}, ${pollinations > 0 ? `${countOf(pollinations, 'pollination')}, ` : ''}${countOf(plants, 'plant')}`}
      lead={lead.filter((sentence) => sentence !== false).join(' ')}
      actions={state && <Chip label={state} variant="outlined" color={accepted ? 'success' : 'warning'} />}
    >
      <Table aria-label="Planned crosses" aria-busy={stale} sx={{ '& .MuiTableCell-root': { px: 1 } }}>
        <TableHead>
          <TableRow>
            <TableCell>No.</TableCell>
            <TableCell>Female</TableCell>
            <TableCell>Male</TableCell>
            {hasCrop && <TableCell>Gives</TableCell>}
            {outcrosses && (
              <TableCell align="right">
                <Explained meaning={INBREEDING_MEANING}>Inbreeding</Explained>
              </TableCell>
            )}
            {hasCrop && (
              <TableCell align="right">
                <Explained meaning={POLLINATIONS_MEANING}>Pollinations</Explained>
              </TableCell>
            )}
            <TableCell align="right">
              <Explained meaning={SEEDS_MEANING}>Seeds</Explained>
            </TableCell>
            {isFunnel ? (
              <TableCell colSpan={2}>Carries</TableCell>
            ) : (
              <>
                {' '}
                <TableCell>{fixes ? <Term name="finishedPlant">Finished</Term> : <Term name="pcv" />}</TableCell>
                <TableCell>
                  <Term name="lossRisk">Loss risk</Term>
                </TableCell>
              </>
            )}
            {recorded.length > 0 && <TableCell>Family</TableCell>}
            <TableCell align="right" className="no-print">
              Pin, bar
            </TableCell>
          </TableRow>
        </TableHead>
        {(isShared ? shares : [null]).map((share) => {
          const isOwn = ({ recipient }: JointCross): boolean => share === null || recipient === share.recipient;
          return (
            <TableBody key={share?.recipient ?? ''}>
              {share && (
                <TableRow sx={{ bgcolor: 'action.hover' }}>
                  <TableCell
                    component="th"
                    scope="rowgroup"
                    colSpan={(recorded.length > 0 ? 8 : 7) + (hasCrop ? 2 : 0) + +outcrosses}
                    sx={{ fontWeight: 600 }}
                  >
                    {share.recipient}: {countOf(share.plants, 'plant')}
                  </TableCell>
                </TableRow>
              )}
              {crosses.map(
                (cross, index) =>
                  isOwn(cross) && (
                    <CrossRow
                      key={JSON.stringify(parentsOf(cross))}
                      cross={cross}
                      label={index + 1}
                      recorded={recorded}
                      isFunnel={isFunnel}
                    />
                  ),
              )}
              {spares.filter(isOwn).map((cross) => (
                <CrossRow
                  key="spare"
                  cross={cross}
                  label={<Explained meaning={SPARE_MEANING}>Spare</Explained>}
                  recorded={recorded}
                  isFunnel={isFunnel}
                />
              ))}
            </TableBody>
          );
        })}
      </Table>
    </Section>
  );
}

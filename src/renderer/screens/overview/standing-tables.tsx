import Chip, { type ChipProps } from '@mui/material/Chip';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableContainer from '@mui/material/TableContainer';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import type { ReactNode } from 'react';
import type { TargetStanding, TargetStatus } from '../../../core/statistics/standing.ts';

import type { Generation } from '../../../shared/api/overview.ts';
import { describeUncounted } from '../../../shared/text/overview.ts';
import { Section } from '../../components/section.tsx';
import { Explained, Term } from '../../components/term.tsx';
import { ScreenLink } from '../../navigation/screen-link.tsx';
import { countOf, formatCount, formatPercent } from '../../../core/text/numbers.ts';

const STATUS_COLOURS: Record<TargetStatus, ChipProps['color']> = {
  fixed: 'success',
  held: 'default',
  rare: 'warning',
  doubtful: 'warning',
  lost: 'error',
};
type State = Pick<ChipProps, 'label' | 'color'>;
const AVOIDED_STATES: Record<TargetStatus, State> = {
  lost: { label: 'gone', color: 'success' },
  doubtful: { label: 'doubtful', color: 'warning' },
  rare: { label: 'present', color: 'default' },
  held: { label: 'present', color: 'default' },
  fixed: { label: 'in every copy', color: 'error' },
};
const WORST_FIRST: TargetStatus[] = ['lost', 'doubtful', 'rare', 'held', 'fixed'];
const HINDSIGHT =
  'Earlier ones are judged by today’s goal and all the calls since. History keeps the ranking behind each decision.';
const DENSE = {
  'td, th': { px: 1, py: 0.5 },
  'tbody th': { overflowWrap: 'break-word' },
  'tbody tr:last-child > *': { border: 0 },
};

export function heldTargets({ targets }: Generation): number {
  return targets.filter(({ carriers }) => carriers > 0).length;
}

function fixedTargets({ targets }: Generation): number {
  return targets.filter(({ status }) => status === 'fixed').length;
}

function stateOf({ status, optional }: TargetStanding): State {
  if (!optional || status === 'fixed') return { label: status, color: STATUS_COLOURS[status] };
  return { label: status === 'lost' ? 'absent' : status, color: 'default' };
}

export function TargetStandings({ generation }: { generation: Generation }): ReactNode {
  // A gene in one founder is where every programme starts, and its seed can be sown again.
  const shown = generation.targets.map((target) =>
    generation.onlyFounders && target.status === 'rare' ? { ...target, status: 'held' as const } : target,
  );
  const targets = shown.toSorted(
    (a, b) => +(a.optional ?? 0) - +(b.optional ?? 0) || WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status),
  );
  const { avoided } = generation;
  const rows = [
    ...targets.map((each) => ({ ...each, state: stateOf(each), remark: each.optional && ' (optional)' })),
    ...avoided.map((each) => ({ ...each, state: AVOIDED_STATES[each.status], remark: ' (avoided)' })),
  ];
  return (
    <Section
      title={`${countOf(targets.length, 'target')}${avoided.length > 0 ? `, and ${avoided.length} to avoid` : ''}`}
      lead={`Among the living plants of ${generation.name}${generation.uncounted.ruledOut > 0 ? ' that meet your requirements' : ''}, any in danger first`}
    >
      {/* The height cuts a row in half, to show that more follow. */}
      <TableContainer sx={{ maxHeight: 248 }}>
        <Table stickyHeader aria-label="Targets" sx={DENSE}>
          <TableHead>
            <TableRow>
              <TableCell>Target</TableCell>
              <TableCell>State</TableCell>
              <TableCell align="right">
                <Explained meaning="Plants that more likely than not have at least one copy.">Carriers</Explained>
              </TableCell>
              <TableCell align="right">
                <Explained meaning="Plants that more likely than not are homozygous for it.">Fixed</Explained>
              </TableCell>
              <TableCell align="right">
                <Explained meaning="The share of the plants’ chromosome copies that carry the target.">
                  Frequency
                </Explained>
              </TableCell>
            </TableRow>
          </TableHead>
          <TableBody>
            {rows.map(({ name, state, remark, carriers, homozygous, frequency }) => (
              <TableRow key={name}>
                <TableCell component="th" scope="row">
                  <ScreenLink to="goal" parameters={{ target: name }}>
                    {name}
                  </ScreenLink>
                  {remark}
                </TableCell>
                <TableCell>
                  <Chip {...state} variant="outlined" sx={{ height: 20 }} />
                </TableCell>
                <TableCell align="right">{formatCount(carriers)}</TableCell>
                <TableCell align="right">{formatCount(homozygous)}</TableCell>
                <TableCell align="right">{formatPercent(frequency, 0)}</TableCell>
              </TableRow>
            ))}
          </TableBody>
        </Table>
      </TableContainer>
    </Section>
  );
}

export function GenerationTable({ generations }: { generations: Generation[] }): ReactNode {
  const anyUncounted = generations.some(({ uncounted }) => describeUncounted(uncounted) !== '');
  return (
    <Section title="Generations" lead={generations.length > 1 ? HINDSIGHT : undefined}>
      <Table aria-label="Generations" sx={DENSE}>
        <TableHead>
          <TableRow>
            <TableCell>Generation</TableCell>
            <TableCell align="right">Plants</TableCell>
            {anyUncounted && (
              <TableCell>
                <Explained meaning="Plants of the import that these figures leave out. Plants that are dead, or ruled out by their field notes, are left out of the latest generation only.">
                  Not counted
                </Explained>
              </TableCell>
            )}
            <TableCell align="right">
              Targets <Term name="held" />
            </TableCell>
            <TableCell align="right">
              <Explained meaning="Targets for which every plant is homozygous.">Fixed</Explained>
            </TableCell>
            <TableCell align="right">Plants with all targets</TableCell>
            <TableCell align="right">
              Best <Term name="rpp" />
            </TableCell>
            <TableCell align="right">
              <Explained meaning="The best RPP among the plants that carry every target.">
                RPP with all targets
              </Explained>
            </TableCell>
          </TableRow>
        </TableHead>
        <TableBody>
          {generations.toReversed().map((generation) => {
            const { name, plants, uncounted, targets, completePlants, bestRpp, bestCompleteRpp } = generation;
            return (
              <TableRow key={name}>
                <TableCell component="th" scope="row">
                  {name}
                </TableCell>
                <TableCell align="right">{formatCount(plants)}</TableCell>
                {anyUncounted && <TableCell>{describeUncounted(uncounted)}</TableCell>}
                <TableCell align="right">
                  {heldTargets(generation)} of {targets.length}
                </TableCell>
                <TableCell align="right">{fixedTargets(generation)}</TableCell>
                <TableCell align="right">{formatCount(completePlants)}</TableCell>
                {[bestRpp, bestCompleteRpp].map((best, column) => (
                  <TableCell key={column} align="right">
                    {best === null ? '–' : formatPercent(best.rpp)}
                  </TableCell>
                ))}
              </TableRow>
            );
          })}
        </TableBody>
      </Table>
    </Section>
  );
}

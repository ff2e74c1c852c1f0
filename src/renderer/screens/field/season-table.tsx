import Button from '@mui/material/Button';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import { type ReactNode, useState } from 'react';
import { parentsOf } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import {
  CROSS_STATUSES,
  type FieldCross,
  hasParents,
  plantsToSample,
  pollinationsSpent,
} from '../../../core/field/field-cross.ts';
import { foundersOfGoal, type Goal } from '../../../core/goal/goal.ts';
import { isOpen } from '../../../core/field/plan-changes.ts';
import { listNames } from '../../../core/text/names.ts';
import { countOf } from '../../../core/text/numbers.ts';
import type { JointPlan } from '../../../shared/api/crossing-plan.ts';
import { useCall } from '../../api/hooks.ts';
import { Section } from '../../components/section.tsx';
import { Explained } from '../../components/term.tsx';
import { AddCrossDialog } from './add-cross.tsx';
import { CrossRow, nameOfCross } from './cross-row.tsx';
import { ProposalCells } from './proposal-cells.tsx';
import { RecordCells, RecordHeadings } from './record-cells.tsx';
import { RecordTools } from './record-tools.tsx';
import { useAims } from './use-aims.ts';
import type { SeasonView } from './use-season.ts';

const SEEDS_MEANING =
  'How many to make, grow and genotype. Better crosses get more. Type a count of your own and it stands: a plan shares what is left among the others.';
const POLLINATIONS_MEANING =
  'To make by hand. They give the seeds 9 times in 10 although some fail. Where the season’s limit allows no such margin, the seeds are their average yield.';
const SHARING = 'Each recipient gets its best crosses, and more plants where one more adds most to its best seedling.';
const FULL = 'The season has no room for another cross. To plan more, allow more plants, crosses or pollinations.';
const MOST_NAMED = 5;

function reasonsFor(
  { crosses, spare, shares, route, conflicts, obstacles }: JointPlan,
  goal: Goal,
  isSteered: boolean,
): string {
  const { families = 1 } = goal;
  if (crosses.length === 0) return conflicts.length + obstacles.length === 0 ? FULL : '';
  const fixes = crosses.some((cross) => cross.fixes);
  const isBestSet = !isSteered && !fixes && families === 1 && !route && crosses.every(({ backsUp }) => !backsUp);
  const uniform = crosses.filter((cross) => cross.uniform).map(nameOfCross);
  const isInsured = (id: string): boolean => shares.length === 0 && spare !== null && !parentsOf(spare).includes(id);
  const covered = [...new Set(crosses.flatMap(parentsOf))].filter(
    (id) => isInsured(id) && !foundersOfGoal(goal).includes(id),
  );
  return [
    shares.length > 0
      ? SHARING
      : isBestSet &&
        `No other ${crosses.length === 1 ? 'cross' : `set of ${crosses.length} crosses`} scores higher within the limits.`,
    fixes && 'It is time to fix the lines: these families are likely to hold all that the goal asks for.',
    !fixes && families > 1 && `The best crosses that keep ${families} families apart.`,
    uniform.length > 0 && `The progeny of ${listNames(uniform)} are all alike, so a few seeds are enough.`,
    covered.length > 0 && covered.length <= MOST_NAMED && `The spare does not depend on ${listNames(covered)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function tallyOf(crosses: FieldCross[]): string {
  const tally = CROSS_STATUSES.flatMap((status) => {
    const { length } = crosses.filter((cross) => cross.status === status);
    return length === 0 ? [] : [`${length} ${status}`];
  });
  const spares = crosses.filter(({ spare }) => spare).length;
  return `${tally.join(', ')}${spares > 0 ? `, including ${countOf(spares, 'spare')}` : ''}`;
}

/** The season's one table: the crosses that are proposed, and once they are accepted, what became of them. */
export function SeasonTable({ view, onRenamed }: { view: SeasonView; onRenamed: (name: string) => void }): ReactNode {
  const { season, rows, isProposal, proposal, stale } = view;
  const goal = useCall('goal.get').data;
  const aimOf = useAims(view);
  const [adding, setAdding] = useState<{ made?: FieldCross }>();
  const plan = isProposal ? proposal?.plan : undefined;
  const advised = plan === undefined ? [] : [...plan.crosses, ...plan.spares];
  const hasPollinations = isProposal && rows.some(({ cross }) => pollinationsSpent(cross) > 0);
  const numbered = rows.filter(({ cross }) => !cross.spare);
  const add = <Button onClick={() => setAdding({})}>Add a cross…</Button>;
  const isSteered =
    season.crosses.length > 0 || Boolean(proposal?.edits.length) || advised.some(({ pinned }) => pinned);
  return (
    <Section
      title={isProposal ? 'Proposed crosses' : `Crosses of ${season.name}`}
      lead={isProposal ? plan && goal && reasonsFor(plan, goal, isSteered) : tallyOf(season.crosses)}
      actions={isProposal || rows.length === 0 ? add : undefined}
    >
      {rows.length > 0 && (
        <Table
          aria-label="Crosses of this season"
          aria-busy={stale}
          sx={{ '& .MuiTableCell-root': { px: 0.625, py: 0.5 } }}
        >
          <TableHead>
            <TableRow>
              <TableCell>Family</TableCell>
              <TableCell>Female</TableCell>
              <TableCell component="td" width={28} />
              <TableCell>Male</TableCell>
              <TableCell>
                <Explained meaning={SEEDS_MEANING}>Seeds</Explained>
              </TableCell>
              {hasPollinations && (
                <TableCell align="center">
                  <Explained meaning={POLLINATIONS_MEANING}>Pollinations</Explained>
                </TableCell>
              )}
              {isProposal ? <TableCell>Should give</TableCell> : <RecordHeadings />}
              <TableCell component="td" />
            </TableRow>
          </TableHead>
          {[...Map.groupBy(rows, ({ cross }) => cross.recipient)].map(([recipient, own]) => (
            <TableBody key={recipient ?? ''}>
              {recipient !== undefined && (
                <TableRow sx={{ bgcolor: 'action.hover' }}>
                  <TableCell
                    component="th"
                    scope="rowgroup"
                    colSpan={(isProposal ? 7 : 9) + +hasPollinations}
                    sx={{ fontWeight: 600 }}
                  >
                    {recipient}:{' '}
                    {countOf(
                      own.reduce(
                        (sum, { cross, change }) => sum + (change === 'removed' ? 0 : plantsToSample(cross)),
                        0,
                      ),
                      'plant',
                    )}
                  </TableCell>
                </TableRow>
              )}
              {own.map((row) => {
                const { cross, change } = row;
                const { family, female, male } = cross;
                return (
                  <CrossRow
                    {...row}
                    key={family || JSON.stringify([female, male].sort())}
                    number={season.crosses.length > 0 ? 'New' : String(numbered.indexOf(row) + 1)}
                    before={change === 'updated' ? season.crosses.find((each) => each.family === family) : undefined}
                    hasPollinations={hasPollinations}
                  >
                    {isProposal ? (
                      <ProposalCells
                        cross={cross}
                        aim={change === 'removed' ? null : aimOf(cross)}
                        advice={isOpen(cross) ? advised.find((each) => hasParents(each, female, male)) : undefined}
                        onMade={() => setAdding({ made: cross })}
                      />
                    ) : (
                      <RecordCells cross={cross} />
                    )}
                  </CrossRow>
                );
              })}
            </TableBody>
          ))}
        </Table>
      )}
      {!isProposal && rows.length > 0 && (
        <RecordTools view={view} onRenamed={onRenamed}>
          {add}
        </RecordTools>
      )}
      {adding && <AddCrossDialog view={view} made={adding.made} onClose={() => setAdding(undefined)} />}
    </Section>
  );
}

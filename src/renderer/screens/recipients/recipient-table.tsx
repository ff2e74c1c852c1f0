import Button from '@mui/material/Button';
import Link from '@mui/material/Link';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import { type ReactNode, useState } from 'react';
import { countOf, formatCount, formatPercent } from '../../../core/text/numbers.ts';
import type { RecipientRow } from '../../../shared/api/recipients.ts';
import { describeOutlook } from '../../../shared/text/outlook.ts';
import { type CallState, useAction, useCall } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { Section } from '../../components/section.tsx';
import { ErrorState, JobProgress } from '../../components/states.tsx';
import { Explained, Term } from '../../components/term.tsx';
import { useProject } from '../../components/use-project.ts';
import { navigate } from '../../navigation/route.ts';
import type { NextStep } from '../overview/next-step.ts';
import { heldTargets } from '../overview/standing-tables.tsx';
import { RecipientsDialog } from './recipients-dialog.tsx';

const DRAG = 'The donor genome beside the targets in the plant with the best RPP, summed over targets and sides.';
const DENSE = { 'td, th': { px: 1, py: 0.5 }, 'tbody tr:last-child > *': { border: 0 } };

/** Forecasts take turns, so each waits for that of the recipient `before` it, and the first until all is `ready`. */
function ToGoal({ recipient, before, ready }: { recipient: string; before?: string; ready: boolean }): ReactNode {
  const earlier = useCall('plan.outlook', { recipient: before ?? recipient }, { enabled: false });
  const enabled = ready && (before === undefined || (earlier.isFetched && !earlier.isFetching));
  const { data, error, isFetching } = useCall('plan.outlook', { recipient }, { enabled });
  if (error && !isFetching) return <Explained meaning={error.message}>No forecast</Explained>;
  if (data === undefined || isFetching || !enabled) return '…';
  const { when, headline } = describeOutlook(data);
  return <Explained meaning={headline}>{when}</Explained>;
}

function Standing({ row: { generation, kinds, drag, problem } }: { row: RecipientRow }): ReactNode {
  if (generation === null) return <TableCell colSpan={5}>{problem}</TableCell>;
  const { name, plants, targets, completePlants, bestCompleteRpp, onlyFounders, rppIsExpectation } = generation;
  return (
    <>
      <TableCell>{onlyFounders ? 'Founders' : `${kinds.join(', ') || name}: ${countOf(plants, 'plant')}`}</TableCell>
      <TableCell align="right">
        {heldTargets(generation)} of {targets.length}
      </TableCell>
      <TableCell align="right">{onlyFounders ? '–' : formatCount(completePlants)}</TableCell>
      <TableCell align="right">
        {bestCompleteRpp && !onlyFounders
          ? `${rppIsExpectation ? 'about ' : ''}${formatPercent(bestCompleteRpp.rpp, rppIsExpectation ? 0 : 1)}`
          : '–'}
      </TableCell>
      <TableCell align="right" sx={{ whiteSpace: 'nowrap' }}>
        {drag && !onlyFounders ? `${formatCount(drag.leastCm)} to ${formatCount(drag.mostCm)} cM` : '–'}
      </TableCell>
    </>
  );
}

interface RecipientTableProps {
  rows: CallState<'recipients.rows'>;
  stepOf: ((row: RecipientRow) => NextStep) | null;
}

/** A row for each of several recipients. */
export function RecipientTable({ rows, stepOf }: RecipientTableProps): ReactNode {
  const { recipient: shown, recipients } = useProject();
  const show = useAction('recipients.show', { onError: useNotices().notifyError });
  const [editing, setEditing] = useState(false);
  const active = recipients.filter(({ status }) => status === 'active').map(({ name }) => name);
  const ready = rows.isSuccess && !rows.isFetching && stepOf !== null;
  return (
    <Section
      title={countOf(recipients.length, 'recipient')}
      lead={`Each is judged against its own line. The rest of this page shows ${shown}.`}
      actions={<Button onClick={() => setEditing(true)}>Edit recipients…</Button>}
    >
      <Table aria-label="Recipients" sx={DENSE}>
        <TableHead>
          <TableRow>
            <TableCell>Recipient</TableCell>
            <TableCell>Generation</TableCell>
            <TableCell align="right">
              Targets <Term name="held" />
            </TableCell>
            <TableCell align="right">Plants with all</TableCell>
            <TableCell align="right">
              Their best <Term name="rpp" />
            </TableCell>
            <TableCell align="right">
              <Explained meaning={DRAG}>Drag</Explained>
            </TableCell>
            <TableCell>To the goal</TableCell>
            <TableCell>Next step</TableCell>
          </TableRow>
        </TableHead>
        <TableBody>
          {(rows.data ?? rows.partial)?.map((row) => {
            const { name: recipient, status } = row;
            const step = status === 'active' && stepOf ? stepOf(row) : null;
            return (
              <TableRow key={recipient} selected={recipient === shown}>
                <TableCell component="th" scope="row" sx={{ overflowWrap: 'anywhere' }}>
                  <Link
                    component="button"
                    aria-current={recipient === shown}
                    onClick={() => show.mutate({ recipient })}
                  >
                    {recipient}
                  </Link>
                </TableCell>
                <Standing row={row} />
                <TableCell>
                  {status === 'active' ? (
                    <ToGoal recipient={recipient} before={active[active.indexOf(recipient) - 1]} ready={ready} />
                  ) : (
                    '–'
                  )}
                </TableCell>
                <TableCell>
                  {step === null ? (
                    { active: '', finished: 'Finished', dropped: 'Dropped' }[status]
                  ) : (
                    <Link
                      component="button"
                      title={step.reason}
                      onClick={() => show.mutate({ recipient }, { onSuccess: () => navigate(step.screen) })}
                    >
                      {step.label}
                    </Link>
                  )}
                </TableCell>
              </TableRow>
            );
          })}
        </TableBody>
      </Table>
      {rows.isPending && (
        <JobProgress label="Summing up the recipients" progress={rows.progress} onCancel={rows.cancel} />
      )}
      {rows.isError && !rows.isFetching && <ErrorState error={rows.error} onRetry={rows.refetch} />}
      {editing && <RecipientsDialog onClose={() => setEditing(false)} />}
    </Section>
  );
}

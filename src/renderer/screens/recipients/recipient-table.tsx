import Button from '@mui/material/Button';
import Link from '@mui/material/Link';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import { type ReactNode, useState } from 'react';
import { countOf, formatCount, formatPercent } from '../../../core/text/numbers.ts';
import type { RecipientForecast, RecipientRow } from '../../../shared/api/recipients.ts';
import { useAction, useCall } from '../../api/hooks.ts';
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
const FORECAST = 'Generations still to come until a plant is finished: the mean of 20 simulated runs.';
const WAITING: NextStep = {
  screen: 'import',
  label: 'Import the next generation',
  reason: 'Its crosses are made, and the calls of their progeny have not come back yet.',
};
const DENSE = { 'td, th': { px: 1, py: 0.5 }, 'tbody tr:last-child > *': { border: 0 } };

function forecastText(forecast: RecipientForecast | undefined): string {
  if (forecast === undefined) return '…';
  const { generations, finished } = forecast;
  if (generations === null) return 'No run finished';
  if (generations === 0) return 'Finished';
  return `${generations.toFixed(1)} more generations${finished < 0.9 ? `, in ${formatPercent(finished, 0)} of runs` : ''}`;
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

/** A row for each of several recipients. */
export function RecipientTable({ stepOf }: { stepOf: (row: RecipientRow) => NextStep | null }): ReactNode {
  const { recipient: shown, recipients } = useProject();
  const rows = useCall('recipients.rows');
  const forecasts = useCall('recipients.forecasts', undefined, { enabled: rows.isSuccess && !rows.isFetching });
  const show = useAction('recipients.show', { onError: useNotices().notifyError });
  const [editing, setEditing] = useState(false);
  const forecastOf = (name: string): string =>
    forecasts.isError ? '–' : forecastText((forecasts.data ?? forecasts.partial)?.find((each) => each.name === name));
  return (
    <Section
      title={countOf(recipients.length, 'recipient')}
      lead={`Each is judged against its own line. The rest of this page, Checks, Population and Crosses show ${shown}.`}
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
            <TableCell>
              <Explained meaning={FORECAST}>Forecast</Explained>
            </TableCell>
            <TableCell>Next step</TableCell>
          </TableRow>
        </TableHead>
        <TableBody>
          {(rows.data ?? rows.partial)?.map((row) => {
            const { name: recipient, status } = row;
            const step = status !== 'active' ? null : row.waiting ? WAITING : stepOf(row);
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
                <TableCell>{status === 'active' ? forecastOf(recipient) : '–'}</TableCell>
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

import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import Paper from '@mui/material/Paper';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import { type ReactNode, useState } from 'react';
import { nameScenarios } from '../../../core/simulation/scenario.ts';
import { describeSizes } from '../../../core/simulation/size-search.ts';
import type { SavedPlan } from '../../../shared/schemas/plan.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { FormDialog } from '../../components/form-dialog.tsx';
import { useNotices } from '../../components/notices.tsx';
import { EmptyState, ErrorState, LoadingState } from '../../components/states.tsx';
import { formatMoment } from '../../../shared/text/dates.ts';
import { formatCount } from '../../../core/text/numbers.ts';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { TextField } from '../../components/text-field.tsx';
import { describeMeanLength } from '../../../core/simulation/forecast.ts';
import type { Workbench } from './workbench.ts';

export function SaveDialog({ bench, onClose }: { bench: Workbench; onClose: () => void }): ReactNode {
  const [name, setName] = useState('');
  const { notify } = useNotices();
  const save = useAction('plan.save', { onSuccess: () => notify(`Saved ${name.trim()}.`) });
  const { comparison, sizeSearch, setup } = bench;
  return (
    <FormDialog
      title="Save scenario"
      submitLabel="Save"
      maxWidth="xs"
      onSubmit={() => save.mutateAsync({ name, comparison, sizeSearch, costs: setup.costs })}
      onClose={onClose}
    >
      <TextField
        autoFocus
        label="Name"
        value={name}
        helperText="The latest results are kept with their settings and their seed."
        required
        check={(text) => text.length > 200 && 'Use at most 200 letters.'}
        onChange={setName}
      />
    </FormDialog>
  );
}

function findingsOf({ comparison, sizeSearch }: SavedPlan): string[] {
  const names = nameScenarios(comparison?.request.scenarios ?? []);
  const means = (comparison?.forecasts ?? []).map((forecast, at) => `${names[at]}: ${describeMeanLength(forecast)}`);
  if (sizeSearch === null) return means;
  const { cheapest } = sizeSearch.answer;
  return [
    ...means,
    `Cheapest by generation ${sizeSearch.request.generation}: ${cheapest ? describeSizes(cheapest) : 'none found'}`,
  ];
}

export function SavedView({ bench }: { bench: Workbench }): ReactNode {
  const saved = useCall('plan.saved');
  const notify = useChangeNotice();
  const { notifyError } = useNotices();
  const remove = useAction('plan.remove', {
    onSuccess: ({ changeId }) => notify('Removed the scenario.', changeId),
    onError: notifyError,
  });
  if (saved.isError) return <ErrorState error={saved.error} onRetry={() => void saved.refetch()} />;
  if (saved.data === undefined) return <LoadingState />;
  if (saved.data.length === 0) {
    return (
      <EmptyState title="No saved scenarios">
        Save one after a simulation. The overview then sets its forecast beside what happens.
      </EmptyState>
    );
  }
  return (
    <Paper variant="outlined">
      <Table size="small" aria-label="Saved scenarios">
        <TableHead>
          <TableRow>
            {['Name', 'Saved', 'Started from', 'Runs', 'Seed', 'Result'].map((label) => (
              <TableCell key={label}>{label}</TableCell>
            ))}
            <TableCell component="td" />
          </TableRow>
        </TableHead>
        <TableBody>
          {saved.data.map((plan) => {
            const result = plan.comparison ?? plan.sizeSearch;
            return (
              <TableRow key={plan.id}>
                <TableCell component="th" scope="row" sx={{ overflowWrap: 'anywhere' }}>
                  {plan.name}
                </TableCell>
                <TableCell>
                  {formatMoment(plan.savedAt)}
                  {plan.outdated && <Box sx={{ color: 'warning.main' }}>Out of date</Box>}
                </TableCell>
                <TableCell>{result?.request.from === 'founders' ? 'The founders' : 'The plants of that day'}</TableCell>
                <TableCell>{result && formatCount(result.request.runs)}</TableCell>
                <TableCell>{result?.request.seed}</TableCell>
                <TableCell sx={{ whiteSpace: 'pre-line' }}>{findingsOf(plan).join('\n')}</TableCell>
                <TableCell align="right" sx={{ whiteSpace: 'nowrap' }}>
                  <Button
                    aria-label={`Open ${plan.name}`}
                    disabled={bench.running !== null}
                    onClick={() => bench.load(plan)}
                  >
                    Open
                  </Button>
                  <Button aria-label={`Remove ${plan.name}`} onClick={() => remove.mutate({ id: plan.id })}>
                    Remove
                  </Button>
                </TableCell>
              </TableRow>
            );
          })}
        </TableBody>
      </Table>
    </Paper>
  );
}

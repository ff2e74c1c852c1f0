import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import type { GridColDef, GridRowId } from '@mui/x-data-grid';
import type { ReactNode } from 'react';
import { useKept } from '../../components/use-kept.ts';
import type { ListedCorrection } from '../../../shared/api/checks.ts';
import type { CallState } from '../../api/hooks.ts';
import { EmptyState, ErrorState, LoadingState } from '../../components/states.tsx';
import { TableGrid } from '../../components/table-grid.tsx';
import { useChecksChange } from './use-checks-change.ts';

const COLUMNS: GridColDef<ListedCorrection>[] = [{ field: 'description', headerName: 'Correction', flex: 1 }];

export function CorrectionsTable({ corrections }: { corrections: CallState<'checks.corrections'> }): ReactNode {
  const [ticked, setTicked] = useKept('ticked corrections', new Set<GridRowId>());
  const withdraw = useChecksChange('checks.withdraw');
  const { data, error, refetch } = corrections;
  if (error) return <ErrorState error={error} onRetry={refetch} />;
  if (data === undefined) return <LoadingState />;
  if (data.length === 0) {
    return (
      <EmptyState title="No corrections">What you exclude, flip or correct under Findings is listed here.</EmptyState>
    );
  }
  const chosen = data.map(({ id }) => id).filter((id) => ticked.has(id));
  return (
    <>
      <Stack direction="row" sx={{ gap: 1, alignItems: 'center' }}>
        <Typography variant="body2" sx={{ flex: 1, color: 'text.secondary' }}>
          These are laid over the imported calls and pedigree, in this order.
        </Typography>
        <Button
          variant="outlined"
          disabled={chosen.length === 0 || withdraw.isPending}
          onClick={() => withdraw.mutate({ corrections: chosen })}
        >
          Withdraw{chosen.length > 0 && ` (${chosen.length})`}
        </Button>
      </Stack>
      <TableGrid
        label="Corrections"
        rows={data}
        columns={COLUMNS}
        checkboxSelection
        disableRowSelectionExcludeModel
        rowSelectionModel={{ type: 'include', ids: ticked }}
        onRowSelectionModelChange={({ ids }) => setTicked(ids)}
      />
    </>
  );
}

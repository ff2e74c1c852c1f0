import Stack from '@mui/material/Stack';
import useMediaQuery from '@mui/material/useMediaQuery';
import type { GridColDef } from '@mui/x-data-grid';
import type { ReactNode } from 'react';
import type { Change } from '../../../shared/schemas/project.ts';
import { TOPIC_NAMES } from '../../../shared/text/history.ts';
import { useCall } from '../../api/hooks.ts';
import { EmptyState, ErrorState, LoadingState } from '../../components/states.tsx';
import { TableGrid } from '../../components/table-grid.tsx';
import { useKept } from '../../components/use-kept.ts';
import { formatMoment } from '../../../shared/text/dates.ts';
import { ChangeDetails } from './change-details.tsx';

const COLUMNS: GridColDef<Change>[] = [
  { field: 'id', headerName: 'No.', type: 'number', width: 56, disableColumnMenu: true },
  { field: 'madeAt', headerName: 'When', width: 145, valueFormatter: (madeAt: string) => formatMoment(madeAt) },
  {
    field: 'topic',
    headerName: 'Kind',
    width: 105,
    type: 'singleSelect',
    valueOptions: Object.entries(TOPIC_NAMES).map(([value, label]) => ({ value, label })),
  },
  {
    field: 'summary',
    headerName: 'What',
    flex: 1,
    valueGetter: (summary: string, { undoneBy }) => (undoneBy === null ? summary : `(undone) ${summary}`),
  },
];

export function LogView(): ReactNode {
  const { data: changes, error, refetch } = useCall('history.list');
  const [chosenId, setChosenId] = useKept<number | null>('change shown', null);
  // The details give the time too, and in a narrow window the room is better spent on what was done.
  const isWide = useMediaQuery('(min-width: 1200px)');
  if (error) return <ErrorState error={error} onRetry={refetch} />;
  if (changes === undefined) return <LoadingState />;
  if (changes.length === 0) {
    return (
      <EmptyState title="Nothing has happened yet">
        Every import, correction and decision will be listed here.
      </EmptyState>
    );
  }
  const chosen = changes.find(({ id }) => id === chosenId) ?? changes[0];
  return (
    <Stack direction="row" sx={{ flex: 1, minHeight: 320, gap: 1.5 }}>
      <TableGrid
        label="Changes, newest first"
        rows={changes}
        columns={COLUMNS}
        columnVisibilityModel={{ madeAt: isWide, topic: isWide }}
        onRowClick={({ row }) => setChosenId(row.id)}
        onCellKeyDown={({ row }, { key }) => key === 'Enter' && setChosenId(row.id)}
        getRowClassName={({ row }) => `${row.id === chosen.id ? 'shown' : ''} ${row.undoneBy === null ? '' : 'undone'}`}
        sx={{
          '& .MuiDataGrid-row': { cursor: 'pointer' },
          '& .shown': { fontWeight: 600, bgcolor: 'action.selected' },
          '& .undone': { color: 'text.secondary', fontStyle: 'italic' },
        }}
      />
      <ChangeDetails change={chosen} />
    </Stack>
  );
}

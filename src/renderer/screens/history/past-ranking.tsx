import Typography from '@mui/material/Typography';
import type { GridColDef } from '@mui/x-data-grid';
import type { ReactNode } from 'react';
import type { Decision } from '../../../shared/schemas/project.ts';
import { type CrossLine, crossLinesOf, describeBasis } from '../../../shared/text/history.ts';
import { CrossName } from '../../components/plant-name.tsx';
import { TableGrid, termHeader } from '../../components/table-grid.tsx';

const COLUMNS: GridColDef<CrossLine>[] = [
  { field: 'place', headerName: 'No.', type: 'number', width: 50 },
  {
    field: 'name',
    headerName: 'Cross',
    flex: 1,
    renderCell: ({ row }) => (
      <>
        {row.chosen && '✓ '}
        <CrossName parents={[row.pair.parent1, row.pair.parent2]} oneLine />
      </>
    ),
  },
  { field: 'pcv', ...termHeader('pcv'), type: 'number', width: 120, valueFormatter: (text: string) => text },
  {
    field: 'lossRisk',
    ...termHeader('lossRisk', 'Risk'),
    type: 'number',
    width: 66,
    valueFormatter: (text: string) => text,
  },
];

export function PastRanking({ decision }: { decision: Decision }): ReactNode {
  const { note, crosses, options, chosen } = decision;
  return (
    <>
      {note !== '' && <Typography sx={{ whiteSpace: 'pre-line', overflowWrap: 'anywhere' }}>{note}</Typography>}
      <Typography variant="h3">The ranking as it stood{chosen.length > 0 && ' (✓ chosen)'}</Typography>
      <Typography variant="body2" sx={{ color: 'text.secondary' }}>
        {describeBasis(decision)}
      </Typography>
      <TableGrid
        label="The ranking as it stood"
        rows={crossLinesOf(crosses, options.top, chosen).map((line, id) => ({ ...line, id }))}
        columns={COLUMNS}
        getRowHeight={() => 'auto'}
        disableColumnMenu
        disableColumnSorting
        getRowClassName={({ row }) => (row.chosen ? 'chosen' : '')}
        sx={{ '& .MuiDataGrid-cell': { py: 0.75 }, '& .chosen': { fontWeight: 600 } }}
      />
    </>
  );
}

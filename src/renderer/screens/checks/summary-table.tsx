import type { GridColDef } from '@mui/x-data-grid';
import type { ReactNode } from 'react';
import type { MarkerSummary, PlantSummary } from '../../../core/inference/checks/finding.ts';
import { useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { TableGrid } from '../../components/table-grid.tsx';
import { formatCm, formatPercent } from '../../text/numbers.ts';

const NUMBER = { type: 'number', width: 150 } as const;
const SHARE = { ...NUMBER, valueFormatter: (share: number): string => formatPercent(share) };
const IMPOSSIBLE = {
  ...NUMBER,
  field: 'impossibleCalls',
  headerName: 'Impossible calls',
  description: 'Calls that the stated parents cannot give',
};

const PLANT_COLUMNS: GridColDef<PlantSummary>[] = [
  { field: 'id', headerName: 'Plant', width: 240 },
  { ...SHARE, field: 'callRate', headerName: 'Call rate' },
  { ...SHARE, field: 'heterozygosity', headerName: 'Heterozygosity' },
  IMPOSSIBLE,
  {
    ...NUMBER,
    field: 'crossovers',
    headerName: 'Crossovers',
    description: 'Crossovers that the calls show, in families of 12 or more',
  },
];

const MARKER_COLUMNS: GridColDef<MarkerSummary>[] = [
  { field: 'marker', headerName: 'Marker', width: 240 },
  { field: 'chromosome', headerName: 'Chromosome', width: 130 },
  { ...NUMBER, field: 'positionCm', headerName: 'Position', valueFormatter: (position: number) => formatCm(position) },
  { ...SHARE, field: 'callRate', headerName: 'Call rate' },
  IMPOSSIBLE,
  {
    field: 'informative',
    headerName: 'Informative',
    width: 130,
    valueGetter: (informative: boolean) => (informative ? 'yes' : 'no'),
  },
];

const LOWEST_CALL_RATE_FIRST = { sorting: { sortModel: [{ field: 'callRate', sort: 'asc' as const }] } };

export function SummaryTable({ of }: { of: 'plants' | 'markers' }): ReactNode {
  const tables = useCall('checks.tables');
  return (
    <Awaited call={tables} label="Checking the calls">
      {(data) =>
        of === 'plants' ? (
          <TableGrid
            key={of}
            label="Plants"
            rows={data.plants}
            columns={PLANT_COLUMNS}
            initialState={LOWEST_CALL_RATE_FIRST}
          />
        ) : (
          <TableGrid
            key={of}
            label="Markers"
            rows={data.markers}
            getRowId={({ marker }) => marker}
            columns={MARKER_COLUMNS}
            initialState={LOWEST_CALL_RATE_FIRST}
          />
        )
      }
    </Awaited>
  );
}

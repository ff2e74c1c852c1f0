import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import type { GridColDef, GridRowId, GridRowSelectionModel } from '@mui/x-data-grid';
import { type ReactNode, useState } from 'react';
import type { MarkerSummary, PlantSummary } from '../../../core/checks/finding.ts';
import { useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { TableGrid } from '../../components/table-grid.tsx';
import { useKept } from '../../components/use-kept.ts';
import { listNames } from '../../../core/text/names.ts';
import { countOf, formatCm, formatPercent } from '../../../core/text/numbers.ts';
import { ExchangeDialog } from '../import/exchange-dialog.tsx';
import { PlantName } from '../../components/plant-name.tsx';
import { ParentsDialog } from './parents-dialog.tsx';
import { useChecksChange } from './use-checks-change.ts';

const NUMBER = { type: 'number', flex: 1, minWidth: 80 } as const;
const SHARE = { ...NUMBER, valueFormatter: (share: number): string => formatPercent(share) };
const IMPOSSIBLE = {
  ...NUMBER,
  field: 'impossibleCalls',
  headerName: 'Impossible calls',
  description: 'Calls that the stated parents cannot give',
};

const PLANT_COLUMNS: GridColDef<PlantSummary>[] = [
  {
    field: 'id',
    headerName: 'Plant',
    flex: 1.6,
    renderCell: ({ row }) => <PlantName name={row.id} letters={Infinity} />,
  },
  { ...NUMBER, field: 'tested', headerName: 'Markers tested' },
  { ...SHARE, field: 'callRate', headerName: 'Call rate', description: 'Of the markers that it was tested at' },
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
  { field: 'marker', headerName: 'Marker', flex: 1.6 },
  { field: 'chromosome', headerName: 'Chromosome', flex: 1 },
  { ...NUMBER, field: 'positionCm', headerName: 'Position', valueFormatter: (position: number) => formatCm(position) },
  { ...NUMBER, field: 'tested', headerName: 'Plants tested' },
  { ...SHARE, field: 'callRate', headerName: 'Call rate', description: 'Of the plants that were tested at it' },
  IMPOSSIBLE,
  {
    field: 'informative',
    headerName: 'Informative',
    flex: 1,
    valueGetter: (informative: boolean) => (informative ? 'yes' : 'no'),
  },
];

const LOWEST_CALL_RATE_FIRST = { sorting: { sortModel: [{ field: 'callRate', sort: 'asc' as const }] } };

const LEADS = {
  plants: 'Tick plants to exclude them or to correct their parents.',
  markers: 'Tick markers to exclude them.',
};

/** The count of tests says something only after genotyping in stages. */
function columnsFor<Row extends { tested: number }>(columns: GridColDef<Row>[], rows: Row[]): GridColDef<Row>[] {
  const isStaged = rows.some(({ tested }) => tested !== rows[0].tested);
  return isStaged ? columns : columns.filter(({ field }) => field !== 'tested');
}

export function SummaryTable({ of }: { of: 'plants' | 'markers' }): ReactNode {
  const tables = useCall('checks.tables');
  const exclude = useChecksChange('checks.exclude');
  const [ticked, setTicked] = useKept(`ticked ${of} of the checks`, new Set<GridRowId>());
  const [settingParents, setSettingParents] = useState(false);
  const [exchanging, setExchanging] = useState(false);
  const names =
    of === 'plants' ? tables.data?.plants.map(({ id }) => id) : tables.data?.markers.map(({ marker }) => marker);
  const chosen = names?.filter((name) => ticked.has(name)) ?? [];
  const disabled = chosen.length === 0 || exclude.isPending;
  const shared = {
    initialState: LOWEST_CALL_RATE_FIRST,
    checkboxSelection: true,
    disableRowSelectionExcludeModel: true,
    rowSelectionModel: { type: 'include' as const, ids: ticked },
    onRowSelectionModelChange: ({ ids }: GridRowSelectionModel) => setTicked(ids),
  };
  return (
    <Awaited call={tables} label="Checking the calls">
      {({ plants, markers }) => (
        <>
          <Stack direction="row" sx={{ gap: 1, alignItems: 'center' }}>
            <Typography variant="body2" sx={{ flex: 1, color: 'text.secondary' }}>
              {chosen.length === 0 ? LEADS[of] : `Ticked: ${listNames(chosen)}`}
            </Typography>
            {of === 'plants' && chosen.length === 2 && (
              <Button variant="outlined" onClick={() => setExchanging(true)}>
                Exchange their samples…
              </Button>
            )}
            {exchanging && <ExchangeDialog plants={chosen} onClose={() => setExchanging(false)} />}
            {of === 'plants' && (
              <Button variant="outlined" disabled={disabled} onClick={() => setSettingParents(true)}>
                Choose the parents…
              </Button>
            )}
            <Button variant="outlined" disabled={disabled} onClick={() => exclude.mutate({ [of]: chosen })}>
              Exclude{chosen.length > 0 && ` ${countOf(chosen.length, of === 'plants' ? 'plant' : 'marker')}`}
            </Button>
          </Stack>
          {of === 'plants' ? (
            <TableGrid label="Plants" rows={plants} columns={columnsFor(PLANT_COLUMNS, plants)} {...shared} />
          ) : (
            <TableGrid
              label="Markers"
              rows={markers}
              getRowId={({ marker }) => marker}
              columns={columnsFor(MARKER_COLUMNS, markers)}
              {...shared}
            />
          )}
          {settingParents && <ParentsDialog plants={chosen} onClose={() => setSettingParents(false)} />}
        </>
      )}
    </Awaited>
  );
}

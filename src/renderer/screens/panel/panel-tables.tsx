import Block from '@mui/icons-material/Block';
import PushPin from '@mui/icons-material/PushPin';
import PushPinOutlined from '@mui/icons-material/PushPinOutlined';
import IconButton from '@mui/material/IconButton';
import Paper from '@mui/material/Paper';
import type { GridColDef } from '@mui/x-data-grid';
import type { ReactNode } from 'react';
import {
  describePairs,
  NEAR_CM,
  type PairCoverage,
  type PanelChoices,
  type PanelGap,
  type PanelMarker,
  SHORTEST_GAP_CM,
} from '../../../core/advice/panel/panel.ts';
import { listNames } from '../../../core/text/names.ts';
import { formatCm, formatPercent } from '../../../core/text/numbers.ts';
import type { PanelView } from '../../../shared/api/panel.ts';
import { TableGrid } from '../../components/table-grid.tsx';
import { useKept } from '../../components/use-kept.ts';
import { ViewSwitch } from '../../components/view-switch.tsx';
import { type Standing, standingOf } from './panel-choices.ts';

interface PanelTablesProps {
  view: PanelView;
  choices: PanelChoices;
  onMark: (marker: string, standing: Standing) => void;
}

const CHROMOSOME = { field: 'chromosome', headerName: 'Chr', width: 56 };
const CM = { type: 'number', width: 84, valueFormatter: (positionCm: number): string => formatCm(positionCm) } as const;

const GAP_COLUMNS: GridColDef<PanelGap>[] = [
  CHROMOSOME,
  { ...CM, field: 'startCm', headerName: 'From' },
  { ...CM, field: 'endCm', headerName: 'To' },
  { field: 'pairs', headerName: 'No marker tells', flex: 1, valueGetter: describePairs },
];

const COVERAGE_COLUMNS: GridColDef<PairCoverage>[] = [
  { field: 'pair', headerName: 'Tells', flex: 1, valueGetter: (pair: PairCoverage['pair']) => describePairs([pair]) },
  { field: 'markers', headerName: 'Markers', type: 'number', width: 76 },
  {
    ...CM,
    field: 'longestIntervalCm',
    headerName: 'Widest',
    description: 'The longest stretch between two of them, outside the gaps that nothing can fill',
  },
  {
    field: 'shareNear',
    headerName: `Within ${NEAR_CM} cM`,
    description: `The share of the map within ${NEAR_CM} cM of one of them`,
    type: 'number',
    width: 112,
    valueFormatter: (share: number) => formatPercent(share, 0),
  },
];

function purposeOf({ role, targets }: PanelMarker, view: PanelView): string {
  const names = targets.map((name) =>
    view.targets.some((each) => each.name === name && each.avoided) ? `${name} (avoided)` : name,
  );
  return role === 'background' ? 'background' : `${role === 'flank' ? 'flank of ' : ''}${listNames(names)}`;
}

export function PanelTables({ view, choices, onMark }: PanelTablesProps): ReactNode {
  const [tab, setTab] = useKept<'markers' | 'gaps' | 'coverage'>('panel table', 'markers');
  const markerColumns: GridColDef<PanelMarker>[] = [
    { field: 'marker', headerName: 'Marker', flex: 1 },
    CHROMOSOME,
    { ...CM, field: 'positionCm', headerName: 'Position' },
    { field: 'role', headerName: 'For', flex: 1, valueGetter: (_, row) => purposeOf(row, view) },
    {
      field: 'pinned',
      headerName: 'Pin, bar',
      width: 80,
      renderCell: ({ row: { marker }, tabIndex }) => {
        const pinned = standingOf(choices, marker) === 'pinned';
        return (
          <>
            <IconButton
              size="small"
              tabIndex={tabIndex}
              aria-label={`Pin ${marker}`}
              aria-pressed={pinned}
              color={pinned ? 'primary' : 'default'}
              onClick={() => onMark(marker, pinned ? 'free' : 'pinned')}
            >
              {pinned ? <PushPin fontSize="inherit" /> : <PushPinOutlined fontSize="inherit" />}
            </IconButton>
            <IconButton
              size="small"
              tabIndex={tabIndex}
              aria-label={`Bar ${marker}`}
              onClick={() => onMark(marker, 'barred')}
            >
              <Block fontSize="inherit" />
            </IconButton>
          </>
        );
      },
    },
  ];
  const numbered = <Row extends object>(rows: Row[]): Row[] => rows.map((row, id) => ({ ...row, id }));
  return (
    <Paper
      variant="outlined"
      sx={{ width: { xs: 440, lg: 480 }, flexShrink: 0, display: 'flex', flexDirection: 'column', p: 1, gap: 1 }}
    >
      <ViewSwitch
        label="The panel in tables"
        views={{
          markers: `Markers (${view.markers.length})`,
          coverage: 'Coverage',
          gaps: `Gaps (${view.gaps.length})`,
        }}
        value={tab}
        onChange={setTab}
      />
      {tab === 'markers' && (
        <TableGrid
          label="Markers"
          rows={view.markers}
          getRowId={({ marker }) => marker}
          columns={markerColumns}
          disableColumnMenu
        />
      )}
      {tab === 'coverage' && (
        <TableGrid label="Coverage" rows={numbered(view.coverage)} columns={COVERAGE_COLUMNS} disableColumnMenu />
      )}
      {tab === 'gaps' && (
        <TableGrid
          label="Gaps"
          rows={numbered(view.gaps)}
          columns={GAP_COLUMNS}
          disableColumnMenu
          emptyText={`The founders differ at least every ${SHORTEST_GAP_CM} cM`}
        />
      )}
    </Paper>
  );
}

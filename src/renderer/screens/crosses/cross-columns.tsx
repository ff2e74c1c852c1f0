import Box from '@mui/material/Box';
import type { GridColDef } from '@mui/x-data-grid';
import type { Method } from '../../../core/ranking/ranking.ts';
import type { ListedCross } from '../../../shared/api/crosses.ts';
import { termHeader } from '../../components/table-grid.tsx';
import { formatOneIn, formatProbability } from '../../text/numbers.ts';
import { CrossLink } from './cross-link.tsx';
import { describeLocus, formatScore, METHOD_WORDS, nameCross } from './cross-words.ts';
import { LossRisk } from './loss-risk.tsx';
import { MarkIcons, type PairMarks } from './pins.tsx';

type Column = GridColDef<ListedCross>;

const RIGHT = { align: 'right', headerAlign: 'right', type: 'number' } as const;
const pcvOrder = (_: unknown, { log10Pcv }: ListedCross): number => log10Pcv ?? -Number.MAX_VALUE;

export function crossColumns(method: Method, marks: PairMarks): Column[] {
  const { term, label } = METHOD_WORDS[method];
  const score: Column = {
    field: 'score',
    ...termHeader(term, method === 'recommended' ? 'Score' : label),
    ...RIGHT,
    width: 110,
    renderCell: ({ row }) => formatScore(row, method),
  };
  return [
    { field: 'rank', headerName: 'Rank', ...RIGHT, width: 70 },
    {
      field: 'cross',
      headerName: 'Cross',
      flex: 3,
      minWidth: 220,
      valueGetter: (_, row) => nameCross(row),
      renderCell: ({ row, tabIndex }) => <CrossLink pair={row} tabIndex={tabIndex} />,
    },
    ...(method === 'pcv' ? [] : [score]),
    {
      field: 'log10Pcv',
      ...termHeader('pcv'),
      ...RIGHT,
      width: 120,
      valueGetter: pcvOrder,
      renderCell: ({ row }) => formatProbability(row.log10Pcv),
    },
    {
      field: 'odds',
      ...termHeader('idealGamete', 'Ideal gametes'),
      width: 160,
      type: 'number',
      align: 'left',
      headerAlign: 'left',
      valueGetter: pcvOrder,
      renderCell: ({ row }) => formatOneIn(row.log10Pcv),
    },
    {
      field: 'lossRisk',
      ...termHeader('lossRisk', 'Loss risk'),
      ...RIGHT,
      width: 100,
      renderCell: ({ row }) => <LossRisk risk={row.lossRisk} />,
    },
    {
      field: 'lossLocus',
      headerName: 'Most at risk',
      flex: 2,
      minWidth: 150,
      valueGetter: (_, { lossLocus }) => (lossLocus === null ? '' : describeLocus(lossLocus)),
      renderCell: ({ row, value }) => (
        <Box
          component="span"
          title={value as string}
          sx={{ color: row.lossRisk < 0.001 ? 'text.secondary' : undefined }}
        >
          {value}
        </Box>
      ),
    },
    {
      field: 'plan',
      headerName: 'Plan',
      width: 84,
      sortable: false,
      renderCell: ({ row, tabIndex }) => <MarkIcons pair={row} marks={marks} tabIndex={tabIndex} />,
    },
  ];
}

import type { GridColDef } from '@mui/x-data-grid';
import type { CrossList, ListedCross, ParentSummaries } from '../../../shared/api/crosses.ts';
import { termHeader } from '../../components/table-grid.tsx';
import { formatOneIn, formatProbability } from '../../../core/text/numbers.ts';
import { CrossLink } from './cross-link.tsx';
import { describeRisk, formatScore, METHOD_WORDS, nameCross } from './cross-words.ts';
import { formatInbreeding, INBREEDING_MEANING } from './inbreeding.ts';
import { LossRisk } from './loss-risk.tsx';
import { parentColumns } from './parent-columns.tsx';
import { MarkIcons, type PairMarks } from './pins.tsx';
import { Explained } from '../../components/term.tsx';
import { VALUE_COLUMNS } from '../traits/value-figures.tsx';

type Column = GridColDef<ListedCross>;

const RIGHT = { align: 'right', headerAlign: 'right', type: 'number' } as const;
const SLIGHT_RISK = 0.001;
const pcvOrder = (_: unknown, { log10Pcv }: ListedCross): number => log10Pcv ?? -Number.MAX_VALUE;

const LEADING = { width: 156, type: 'number', align: 'left', headerAlign: 'left' } as const;

const IDEAL_GAMETES: Column = {
  field: 'odds',
  ...termHeader('idealGamete', 'Ideal gametes'),
  ...LEADING,
  valueGetter: pcvOrder,
  renderCell: ({ row }) => (
    <strong title={`PCV ${formatProbability(row.log10Pcv)}`}>{formatOneIn(row.log10Pcv)}</strong>
  ),
};

const FINISHED_SEEDS: Column = {
  field: 'finishedSeeds',
  headerName: 'Finished seeds',
  renderHeader: () => (
    <strong>
      <Explained meaning="How many of the cross’s seeds meet the goal. If it is 1 in 40, grow 120 to be 95% sure of one.">
        Finished seeds
      </Explained>
    </strong>
  ),
  ...LEADING,
  renderCell: ({ row: { finishedSeeds = 0, log10Pcv } }) => (
    <strong title={`PCV ${formatProbability(log10Pcv)}`}>{formatOneIn(Math.log10(finishedSeeds))}</strong>
  ),
};

const INBREEDING: Column = {
  field: 'inbreeding',
  headerName: 'Inbreeding',
  renderHeader: () => (
    <strong>
      <Explained meaning={INBREEDING_MEANING}>Inbreeding</Explained>
    </strong>
  ),
  ...RIGHT,
  width: 100,
  renderCell: ({ row }) => formatInbreeding(row),
};

export function crossColumns(
  { method, crosses }: CrossList,
  parents: ParentSummaries | undefined,
  marks: PairMarks,
): Column[] {
  const letters = crosses.reduce((most, cross) => Math.max(most, nameCross(cross).length), 0);
  const { term, label } = METHOD_WORDS[method];
  const score: Column = {
    field: 'score',
    ...termHeader(term, label),
    ...RIGHT,
    width: method === 'gebv' ? 164 : 104,
    renderCell: ({ row }) => formatScore(row, method),
  };
  return [
    { field: 'rank', headerName: 'Rank', ...RIGHT, width: 60 },
    {
      field: 'cross',
      headerName: 'Cross',
      flex: 1,
      minWidth: Math.min(340, 24 + 7.4 * letters),
      valueGetter: (_, row) => nameCross(row),
      renderCell: ({ row, tabIndex }) => <CrossLink pair={row} tabIndex={tabIndex} />,
    },
    ...(method === 'usefulness'
      ? []
      : [method === 'recommended' && crosses.at(0)?.finishedSeeds !== undefined ? FINISHED_SEEDS : IDEAL_GAMETES]),
    ...(['pcv', 'recommended', 'usefulness'].includes(method) ? [] : [score]),
    ...(crosses.at(0)?.carrying === undefined ? [] : VALUE_COLUMNS.slice(0, method === 'usefulness' ? undefined : 1)),
    ...(parents === undefined ? [] : parentColumns(parents)),
    ...(crosses.at(0)?.inbreeding === undefined ? [] : [INBREEDING]),
    {
      field: 'lossRisk',
      ...termHeader('lossRisk', 'Loss risk'),
      ...RIGHT,
      width: 88,
      renderCell: ({ row }) => <LossRisk risk={row.lossRisk} />,
    },
    {
      field: 'lossLocus',
      headerName: 'Most at risk',
      flex: 1,
      minWidth: 110,
      valueGetter: (_, row) => describeRisk(row),
      cellClassName: ({ row }) => (row.lossRisk < SLIGHT_RISK ? 'slight' : ''),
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

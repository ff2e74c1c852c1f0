import Box from '@mui/material/Box';
import type { GridColDef } from '@mui/x-data-grid';
import type { ReactNode } from 'react';
import { formatSeeds, SURE_OF_AIM } from '../../../core/advice/explain/aim.ts';
import { formatOneIn, formatPercent, formatProbability } from '../../../core/text/numbers.ts';
import type { CrossList, ListedCross, ParentSummaries } from '../../../shared/api/crosses.ts';
import { useCall } from '../../api/hooks.ts';
import { termHeader } from '../../components/table-grid.tsx';
import { Explained } from '../../components/term.tsx';
import { VALUE_COLUMNS } from '../traits/value-figures.tsx';
import { CrossLink } from './cross-link.tsx';
import { describeRisk, formatScore, METHOD_WORDS, nameCross } from './cross-words.ts';
import { formatInbreeding, INBREEDING_MEANING } from './inbreeding.ts';
import { LossRisk } from './loss-risk.tsx';
import { parentColumns } from './parent-columns.tsx';
import { MarkIcons, type PairMarks } from './pins.tsx';

type Column = GridColDef<ListedCross>;

const RIGHT = { align: 'right', headerAlign: 'right', type: 'number' } as const;

/** A row is two lines high: one for each parent, or a figure and its detail. */
export const CROSS_ROWS = {
  rowHeight: 42,
  sx: {
    '& .lines': { lineHeight: '19px', py: '1px', alignContent: 'center' },
    '& .lines div': { overflow: 'hidden', textOverflow: 'ellipsis' },
    '& .detail': { color: 'text.secondary', fontSize: '0.75rem' },
  },
};

function explainedHeader(headerName: string, meaning: string): Pick<Column, 'headerName' | 'renderHeader'> {
  const renderHeader = (): ReactNode => (
    <strong>
      <Explained meaning={meaning}>{headerName}</Explained>
    </strong>
  );
  return { headerName, renderHeader };
}

/** About a screenful. */
const AIMS_AT_A_TIME = 20;

/** The cells of a block share one call. So only what is in view is worked out, and the ranking does not wait for it. */
function SeedsCell({ crosses, cross }: { crosses: ListedCross[]; cross: ListedCross }): ReactNode {
  const at = Math.max(0, crosses.indexOf(cross));
  const first = at - (at % AIMS_AT_A_TIME);
  const block = crosses.slice(first, first + AIMS_AT_A_TIME).map(({ parent1, parent2 }) => ({ parent1, parent2 }));
  const { data, isPending } = useCall('crosses.aims', block);
  const [aim, { log10Pcv }] = [crosses[at] === cross ? data?.[at - first] : undefined, cross];
  return (
    <>
      {aim ? (
        <div title={`For a plant that ${aim.words}`}>
          <Box component="strong" sx={{ display: 'inline-block', minWidth: '3ch' }}>
            {formatSeeds(aim.needed) ?? 'Unsure'}
          </Box>{' '}
          for {aim.label}
        </div>
      ) : (
        <div>{isPending ? '…' : '–'}</div>
      )}
      <div className="detail" title={`PCV ${formatProbability(log10Pcv)}`}>
        {formatOneIn(log10Pcv, 'ideal gamete')}
      </div>
    </>
  );
}

const SEEDS: Column = {
  field: 'seeds',
  ...explainedHeader(
    'Seeds needed',
    `To be ${formatPercent(SURE_OF_AIM, 0)} sure of one finished plant, or else of the furthest step that takes no more than twice the usual family. Under it: how many of a progeny’s gametes are ideal.`,
  ),
  flex: 1.2,
  minWidth: 190,
  sortable: false,
  cellClassName: 'lines',
};

const INBREEDING: Column = {
  field: 'inbreeding',
  ...explainedHeader('Inbreeding', INBREEDING_MEANING),
  ...RIGHT,
  width: 96,
  renderCell: ({ row }) => formatInbreeding(row),
};

export function crossColumns(
  { method, crosses }: CrossList,
  parents: ParentSummaries | undefined,
  marks: PairMarks,
): Column[] {
  const { term, label } = METHOD_WORDS[method];
  const seeds: Column = { ...SEEDS, renderCell: ({ row }) => <SeedsCell crosses={crosses} cross={row} /> };
  const score: Column = {
    field: 'score',
    ...termHeader(term, method === 'gebv' ? 'GEBV' : label),
    ...RIGHT,
    width: method === 'water-pipe' ? 96 : 68,
    renderCell: ({ row }) => formatScore(row, method),
  };
  return [
    { field: 'rank', headerName: 'Rank', ...RIGHT, width: 56 },
    {
      field: 'cross',
      headerName: 'Cross',
      flex: 1,
      minWidth: 110,
      valueGetter: (_, row) => nameCross(row),
      cellClassName: 'lines',
      renderCell: ({ row, tabIndex }) => <CrossLink pair={row} tabIndex={tabIndex} twoLines />,
    },
    ...(method === 'usefulness' ? [] : [seeds]),
    ...(['pcv', 'recommended', 'usefulness'].includes(method) ? [] : [score]),
    ...(crosses.at(0)?.carrying === undefined ? [] : VALUE_COLUMNS.slice(0, method === 'usefulness' ? undefined : 1)),
    ...(parents === undefined ? [] : parentColumns(parents)),
    ...(crosses.at(0)?.inbreeding === undefined ? [] : [INBREEDING]),
    {
      field: 'lossRisk',
      ...termHeader('lossRisk', 'Loss risk'),
      flex: 0.8,
      minWidth: 84,
      cellClassName: 'lines',
      renderCell: ({ row }) => (
        <>
          <LossRisk risk={row.lossRisk} />
          <div className="detail" title={describeRisk(row)}>
            {describeRisk(row)}
          </div>
        </>
      ),
    },
    {
      field: 'plan',
      headerName: 'Pin, bar',
      width: 80,
      sortable: false,
      renderCell: ({ row, tabIndex }) => <MarkIcons pair={row} marks={marks} tabIndex={tabIndex} />,
    },
  ];
}

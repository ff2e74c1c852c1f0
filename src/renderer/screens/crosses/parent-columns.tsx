import Box from '@mui/material/Box';
import type { GridColDef } from '@mui/x-data-grid';
import type { ReactNode } from 'react';
import type { ListedCross, Pair, ParentSummaries, ParentSummary } from '../../../shared/api/crosses.ts';
import { termHeader } from '../../components/table-grid.tsx';
import { AVOIDED_MEANING, COPIES_MEANING, TargetCopies } from '../../components/target-copies.tsx';
import { Explained } from '../../components/term.tsx';
import { formatPercent } from '../../../core/text/numbers.ts';
import { countedCopies } from '../../../core/objective/counted-copies.ts';

const MOST_DRAWN_TARGETS = 5;

/** What the two parents carry, which is how a backcrosser would judge the cross. */
export function parentColumns({ targets, avoided, plants }: ParentSummaries): GridColDef<ListedCross>[] {
  const both = ({ parent1, parent2 }: Pair, show: (parent: ParentSummary) => ReactNode): ReactNode =>
    [...new Set([parent1, parent2])].map((id) => {
      const parent = plants.get(id);
      return <div key={id}>{parent && show(parent)}</div>;
    });
  const columnOf = (
    field: 'targets' | 'avoided',
    headerName: string,
    names: string[],
    key: string,
  ): GridColDef<ListedCross> => {
    const drawn = names.length <= MOST_DRAWN_TARGETS;
    const meaning = drawn
      ? `What each parent carries of ${names.join(', ')}: ${key}`
      : `How many of the ${names.length} ${field === 'targets' ? 'targets' : 'avoided regions'} each parent carries.`;
    const carried = ({ [field]: copies }: ParentSummary): ReactNode =>
      drawn
        ? names.map((name, at) => (
            <TargetCopies key={name} name={name} probabilities={copies[at]} avoided={field === 'avoided'} />
          ))
        : `${copies.filter((each) => countedCopies(each) > 0).length}/${names.length}`;
    return {
      field,
      headerName,
      renderHeader: () => (
        <Box sx={{ fontWeight: 600 }}>
          <Explained meaning={meaning}>{headerName}</Explained>
        </Box>
      ),
      width: Math.max(76, drawn ? 22 + 17 * names.length : 0),
      cellClassName: 'lines',
      sortable: false,
      renderCell: ({ row }) => both(row, carried),
    };
  };
  const ofRpp: GridColDef<ListedCross> = {
    field: 'rpp',
    ...termHeader('rpp'),
    width: 58,
    cellClassName: 'lines',
    sortable: false,
    renderCell: ({ row }) => both(row, ({ rpp }) => (rpp === null ? '–' : formatPercent(rpp, 0))),
  };
  return [
    columnOf('targets', 'Targets', targets, COPIES_MEANING),
    ...(avoided.length > 0 ? [columnOf('avoided', 'Avoided', avoided, AVOIDED_MEANING)] : []),
    ...([...plants.values()].some(({ rpp }) => rpp !== null) ? [ofRpp] : []),
  ];
}

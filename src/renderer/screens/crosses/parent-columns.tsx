import Box from '@mui/material/Box';
import type { GridColDef } from '@mui/x-data-grid';
import { Fragment, type ReactNode } from 'react';
import type { ListedCross, Pair, ParentSummaries, ParentSummary } from '../../../shared/api/crosses.ts';
import { termHeader } from '../../components/table-grid.tsx';
import { COPIES_MEANING, likeliestCopies, TargetCopies } from '../../components/target-copies.tsx';
import { Explained } from '../../components/term.tsx';
import { formatPercent } from '../../../core/text/numbers.ts';

const MOST_DRAWN_TARGETS = 5;

/** What the two parents carry, which is how a backcrosser would judge the cross. */
export function parentColumns({ targets, plants }: ParentSummaries): GridColDef<ListedCross>[] {
  const both = ({ parent1, parent2 }: Pair, show: (parent: ParentSummary) => ReactNode): ReactNode =>
    [...new Set([parent1, parent2])].map((id, index) => {
      const parent = plants.get(id);
      return (
        <Fragment key={id}>
          {index > 0 && ' × '}
          {parent && show(parent)}
        </Fragment>
      );
    });
  const drawn = targets.length <= MOST_DRAWN_TARGETS;
  const meaning = drawn
    ? `What each parent carries of ${targets.join(', ')}: ${COPIES_MEANING}`
    : `How many of the ${targets.length} targets each parent carries.`;
  const carried = ({ targets: copies }: ParentSummary): ReactNode =>
    drawn
      ? targets.map((name, index) => <TargetCopies key={name} name={name} probabilities={copies[index]} />)
      : `${copies.filter((each) => likeliestCopies(each) > 0).length}/${targets.length}`;
  const ofTargets: GridColDef<ListedCross> = {
    field: 'targets',
    headerName: 'Targets',
    renderHeader: () => (
      <Box sx={{ fontWeight: 600 }}>
        <Explained meaning={meaning}>Targets</Explained>
      </Box>
    ),
    width: drawn ? Math.max(76, 38 + 34 * targets.length) : 116,
    sortable: false,
    renderCell: ({ row }) => both(row, carried),
  };
  const ofRpp: GridColDef<ListedCross> = {
    field: 'rpp',
    ...termHeader('rpp'),
    width: 108,
    sortable: false,
    renderCell: ({ row }) => both(row, ({ rpp }) => (rpp === null ? '–' : formatPercent(rpp, 0))),
  };
  return [...plants.values()].some(({ rpp }) => rpp !== null) ? [ofTargets, ofRpp] : [ofTargets];
}

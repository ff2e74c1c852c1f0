import Alert from '@mui/material/Alert';
import AlertTitle from '@mui/material/AlertTitle';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import type { Obstacle } from '../../../core/scores/cross.ts';
import type { CrossList, CrossQuery } from '../../../shared/api/crosses.ts';
import type { RankSettings } from '../../../shared/schemas/ranking.ts';
import { call } from '../../api/client.ts';
import { useCall } from '../../api/hooks.ts';
import { Assumptions } from '../../components/assumptions.tsx';
import { Awaited } from '../../components/awaited.tsx';
import { ExportMenu } from '../../components/export-menu.tsx';
import { EmptyState } from '../../components/states.tsx';
import { TableGrid } from '../../components/table-grid.tsx';
import { navigate } from '../../navigation/route.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { countOf, formatCount } from '../../../core/text/numbers.ts';
import { CROSS_ROWS, crossColumns } from './cross-columns.tsx';
import { BackgroundNote } from '../order/background-note.tsx';
import { OlderPlantsNote } from '../population/older-plants-note.tsx';
import { AccuracyNote } from '../traits/accuracy-note.tsx';
import { CrossFilters, useCrossFilters } from './cross-filters.tsx';
import { parametersFor } from './cross-link.tsx';
import { keyOfPair } from './cross-words.ts';
import { usePairMarks } from './pins.tsx';

const OBSTACLE_TITLES: Record<Obstacle['kind'], string> = {
  'allele-absent': 'These plants cannot meet the goal',
  'same-position': 'The goal needs a crossover that cannot happen',
  'no-pair-covers': 'No single cross holds all that the goal needs',
  'likely-lost': 'Something that the goal needs is probably lost',
};

function ObstacleAlert({ obstacle: { kind, loci, cause, wayOut } }: { obstacle: Obstacle }): ReactNode {
  const target = loci.find((locus) => locus.target !== null)?.target ?? undefined;
  const toGoal = (
    <ScreenButton to="goal" parameters={{ target }} color="inherit">
      Edit the goal
    </ScreenButton>
  );
  const toPlan = (
    <ScreenButton to="field" color="inherit">
      Plan the crosses
    </ScreenButton>
  );
  return (
    <Alert severity="warning" action={kind === 'no-pair-covers' ? toPlan : toGoal}>
      <AlertTitle sx={{ mb: 0 }}>{OBSTACLE_TITLES[kind]}</AlertTitle>
      {cause} {wayOut}
    </Alert>
  );
}

function isFiltered({ parent, partner, noSibs, backcrossesOnly }: CrossQuery): boolean {
  return Boolean(parent || partner || noSibs || backcrossesOnly);
}

function summaryOf({ crosses, ranked, pairs, plantIds }: CrossList, query: CrossQuery): string {
  const { parent, partner } = query;
  const one = !partner && plantIds.find((id) => id === parent);
  const among = one
    ? `${countOf(pairs, 'partner')} for ${one}`
    : isFiltered(query)
      ? countOf(pairs, 'matching cross', 'matching crosses')
      : `${countOf(pairs, 'possible cross', 'possible crosses')} among ${countOf(plantIds.length, 'plant')}`;
  const listed = ranked < pairs ? `The best ${formatCount(ranked)} of ${among}` : among;
  return crosses.length < ranked
    ? `${listed}; ${formatCount(ranked - crosses.length)} hidden for their loss risk.`
    : `${listed}.`;
}

interface CrossTableProps {
  list: CrossList;
  query: CrossQuery;
  /** The list answers an earlier query, and must not be described by this one. */
  isPrevious: boolean;
}

function CrossTable({ list, query, isPrevious }: CrossTableProps): ReactNode {
  const marks = usePairMarks();
  const parents = useCall('crosses.parents', query, { keepPrevious: true }).data;
  const { crosses, obstacles, ranked } = list;
  if (ranked === 0 && obstacles.length > 0) return null;
  if (list.pairs === 0 && !isFiltered(query) && !isPrevious) {
    const action = (
      <ScreenButton to="population" variant="outlined">
        See the plants
      </ScreenButton>
    );
    return (
      <EmptyState title="No cross is possible" action={action}>
        The plants that are left are dead, of one sex, or a single plant that may not be selfed.
      </EmptyState>
    );
  }
  const hint = obstacles.some(({ kind }) => kind === 'no-pair-covers')
    ? 'None is enough alone, so take the crosses to make from This season.'
    : 'Open a cross to see why it ranks as it does.';
  return (
    <>
      <Stack direction="row" sx={{ gap: 1, alignItems: 'center', my: -0.75 }}>
        <Typography variant="body2" role="status" sx={{ flex: 1, color: 'text.secondary' }}>
          {isPrevious ? 'Ranking again…' : `${summaryOf(list, query)} ${hint}`}
        </Typography>
        <ExportMenu
          fileName="crosses"
          disabled={crosses.length === 0}
          write={(format) => call('crosses.export', { ...query, format })}
        />
      </Stack>
      <TableGrid
        label="Ranked crosses"
        rows={crosses}
        columns={crossColumns(list, parents, marks)}
        {...CROSS_ROWS}
        getRowId={keyOfPair}
        emptyText="No cross matches. Dead plants are not ranked, nor earlier ones unless the goal keeps them as parents."
        disableColumnMenu
        onCellKeyDown={({ row, field }, event) => {
          if (event.key !== 'Enter' || event.target !== event.currentTarget) return;
          if (field === 'plan') marks.toggle(row, 'pinned');
          else navigate('crosses', parametersFor(row));
        }}
      />
    </>
  );
}

export function RankedCrosses({ settings }: { settings: RankSettings }): ReactNode {
  const [filters, filter] = useCrossFilters();
  const query = { ...settings, ...filters, top: filters.top ?? settings.top };
  const list = useCall('crosses.list', query, { keepPrevious: true });
  return (
    <>
      <CrossFilters plantIds={list.data?.plantIds ?? []} query={query} onChange={filter} />
      <Awaited call={list} label="Ranking crosses">
        {(data) => (
          <>
            {data.obstacles.map((obstacle) => (
              <ObstacleAlert key={obstacle.cause} obstacle={obstacle} />
            ))}
            <BackgroundNote />
            <OlderPlantsNote />
            <Assumptions assumptions={data.assumptions} />
            <AccuracyNote />
            <CrossTable list={data} query={query} isPrevious={list.isPlaceholderData} />
          </>
        )}
      </Awaited>
    </>
  );
}

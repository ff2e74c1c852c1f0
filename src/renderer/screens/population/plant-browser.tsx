import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type ReactNode, useMemo } from 'react';
import type { Colouring, Genome, PlantList, PlantQuery } from '../../../shared/api/population.ts';
import type { PlantMark } from '../../../shared/schemas/project.ts';
import { call } from '../../api/client.ts';
import { useCall } from '../../api/hooks.ts';
import { ExportMenu } from '../../components/export-menu.tsx';
import { Legend } from '../../components/legend.tsx';
import { countOf, formatCount } from '../../../core/text/numbers.ts';
import { useDataColours } from '../../theme/colours.ts';
import { AccuracyNote } from '../traits/accuracy-note.tsx';
import { axisOf } from '../../../shared/genotypes/axis.ts';
import { GenotypeControls } from './genotype-controls.tsx';
import { GenotypePane } from './genotype-pane.tsx';
import { paletteOf } from '../../../shared/genotypes/palettes.ts';
import { PlantActions } from './plant-actions.tsx';
import { plantColumns } from './plant-columns.tsx';
import { PlantFilters } from './plant-filters.tsx';
import { filterPlants, mostPromisingFirst, NO_FILTER, sortPlants } from './plant-order.ts';
import { PlantTable, type Sorting } from './plant-table.tsx';
import { RowScroller } from './row-scroller.tsx';
import { useKept } from '../../components/use-kept.ts';

export const LAYOUTS = {
  both: { label: 'Table and genotypes', table: 'beside', genotypes: true, rowHeight: 22 },
  genotypes: { label: 'Genotypes', table: 'ids', genotypes: true, rowHeight: 22 },
  thin: { label: 'Many genotypes', table: null, genotypes: true, rowHeight: 4 },
  table: { label: 'Full table', table: 'full', genotypes: false, rowHeight: 22 },
} as const;
export type Layout = keyof typeof LAYOUTS;

interface PlantBrowserProps {
  query: PlantQuery;
  list: PlantList;
  genome: Genome;
  marks: ReadonlyMap<string, PlantMark>;
  layout: Layout;
  /** Names what is browsed. Filters, order, ticks and zoom are kept under it. */
  subject: string;
}

const MARKER_KEY = 'marker ';

export function PlantBrowser({ query, list, genome, marks, layout, subject }: PlantBrowserProps): ReactNode {
  const { table, genotypes, rowHeight } = LAYOUTS[layout];
  const [filter, setFilter] = useKept(`${subject} filter`, NO_FILTER);
  const [dragTarget, setDragTarget] = useKept(`${subject} drag`, 0);
  const [sorting, setSorting] = useKept<Sorting | null>(`${subject} sorting`, null);
  const [ticked, setTicked] = useKept<ReadonlySet<string>>(`${subject} ticked`, new Set());
  const [cursorId, setCursorId] = useKept(`${subject} cursor`, query.plant);
  const [colouring, setColouring] = useKept<Colouring>(`${subject} colouring`, 'origin');
  const [column, setColumn] = useKept<number | null>(`${subject} column`, null);
  const colours = useDataColours();
  const axis = useMemo(() => axisOf(genome), [genome]);
  const palette = useMemo(() => paletteOf(colouring, genome, colours), [colouring, genome, colours]);
  const [view, setView] = useKept(`${subject} view`, axis.whole);

  const columns = useMemo(
    () => plantColumns(list, marks, dragTarget, table ?? 'ids'),
    [list, marks, dragTarget, table],
  );
  const marker = sorting?.key.startsWith(MARKER_KEY) ? sorting.key.slice(MARKER_KEY.length) : '';
  const calls = useCall('population.callsAt', { marker }, { enabled: marker !== '' }).data;
  const sorted = useMemo(() => {
    const promising = mostPromisingFirst(list.plants, genome.founders);
    // An order outlasts its column, so that it can be carried into a layout with no table.
    const every = (['beside', 'full'] as const).flatMap((extent) => plantColumns(list, marks, dragTarget, extent));
    const by = every.find(({ key }) => key === sorting?.key);
    if (sorting === null) return promising;
    return sortPlants(
      promising,
      by?.valueOf ?? (({ id }): string | null => calls?.get(id) ?? null),
      sorting.descending,
    );
  }, [list, genome.founders, marks, dragTarget, sorting, calls]);
  const plants = useMemo(
    () => filterPlants(sorted, marks, filter, dragTarget, list.traits),
    [sorted, marks, filter, dragTarget, list.traits],
  );
  const ids = useMemo(() => plants.map(({ id }) => id), [plants]);

  const cursor = Math.max(0, cursorId === undefined ? 0 : ids.indexOf(cursorId));
  const tick = (from: number, to: number, on: boolean): void => {
    const range = new Set(ids.slice(Math.min(from, to), Math.max(from, to) + 1));
    setTicked(on ? ticked.union(range) : ticked.difference(range));
  };
  const sortBy = useMemo(
    () =>
      (next: Sorting | null): void => {
        setSorting(next);
        setCursorId(undefined);
      },
    [setSorting, setCursorId],
  );
  const focus = column === null ? undefined : axis.columns[column];
  const tickedPlants = sorted.filter(({ id }) => ticked.has(id));
  const row = { gap: 1, alignItems: 'center' };
  return (
    <>
      <Stack direction="row" className="no-print" sx={{ ...row, flexWrap: 'wrap' }}>
        <PlantFilters
          list={list}
          filter={filter}
          onFilter={setFilter}
          dragTarget={dragTarget}
          onDragTarget={setDragTarget}
        />
        <Box sx={{ flex: 1 }} />
        {genotypes && (
          <GenotypeControls
            colourings={genome.colourings}
            colouring={colouring}
            onColouring={setColouring}
            axis={axis}
            view={view}
            onView={setView}
            onTarget={(name) => list.targets.includes(name) && setDragTarget(list.targets.indexOf(name))}
            focus={focus}
          />
        )}
      </Stack>
      <Stack direction="row" className="no-print" sx={{ ...row, my: -1, minHeight: 30 }}>
        <PlantActions
          plants={tickedPlants.length > 0 ? tickedPlants : plants.slice(cursor, cursor + 1)}
          marks={marks}
          traits={list.traits ?? []}
          ranked={list.generation === list.generations.length - 1}
          onClearTicks={tickedPlants.length > 0 ? (): void => setTicked(new Set()) : null}
        />
        <Box sx={{ flex: 1 }} />
        {genotypes && focus?.calls && (
          <Button
            onClick={() =>
              sortBy({ key: MARKER_KEY + focus.name, descending: marker === focus.name && !sorting?.descending })
            }
          >
            Sort by the call at {focus.name}
          </Button>
        )}
        <ExportMenu
          fileName="plants"
          write={(format) => call('population.export', { ...query, plants: ids, format })}
        />
      </Stack>
      <AccuracyNote />
      <RowScroller
        rows={ids.length}
        rowHeight={rowHeight}
        cursor={cursor}
        onCursor={(at) => setCursorId(ids[at])}
        onTick={(at) => tick(at, at, !ticked.has(ids[at]))}
        order={JSON.stringify([filter, sorting])}
      >
        {(rows) => (
          <>
            {table !== null && (
              <PlantTable
                plants={plants}
                rows={rows}
                columns={columns}
                sorting={sorting}
                onSort={sortBy}
                ticked={ticked}
                onTick={tick}
                alone={!genotypes}
              />
            )}
            {genotypes && (
              <GenotypePane
                genome={genome}
                axis={axis}
                colouring={colouring}
                palette={palette}
                ids={ids}
                rows={rows}
                view={view}
                onView={setView}
                column={column}
                onColumn={setColumn}
              />
            )}
          </>
        )}
      </RowScroller>
      <Stack direction="row" sx={{ gap: 3, mt: -0.75, mb: -1, justifyContent: 'space-between' }}>
        <Typography variant="caption" role="status" sx={{ color: 'text.secondary', flexShrink: 0 }}>
          {ids.length < list.plants.length && `${formatCount(ids.length)} of `}
          {countOf(list.plants.length, 'plant')}
          {marker !== '' && `, by the call at ${marker}`}
          {sorting === null &&
            list.targets.length > 0 &&
            (list.plants.some(({ finished }) => finished !== null)
              ? ', finished plants (★) first'
              : ', those with most targets first')}
        </Typography>
        {genotypes && <Legend items={palette.legend} />}
      </Stack>
    </>
  );
}

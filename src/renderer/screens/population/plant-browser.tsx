import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type ReactNode, useCallback, useEffectEvent, useLayoutEffect, useMemo, useRef } from 'react';
import { countOf, formatCount } from '../../../core/text/numbers.ts';
import type { Genome, PlantList } from '../../../shared/api/population.ts';
import { axisOf } from '../../../shared/genotypes/axis.ts';
import { paletteOf } from '../../../shared/genotypes/palettes.ts';
import { useCall } from '../../api/hooks.ts';
import { Assumptions } from '../../components/assumptions.tsx';
import { Legend } from '../../components/legend.tsx';
import { useKept } from '../../components/use-kept.ts';
import { useDataColours } from '../../theme/colours.ts';
import { AccuracyNote } from '../traits/accuracy-note.tsx';
import { GenotypeControls } from './genotype-controls.tsx';
import { GenotypePane } from './genotype-pane.tsx';
import { PlantActions } from './plant-actions.tsx';
import { everyColumn } from './plant-columns.tsx';
import { PlantExport } from './plant-export.tsx';
import { PlantFilters } from './plant-filters.tsx';
import { filterPlants, type Marks, NO_FILTER, sortPlants } from './plant-order.ts';
import { PlantSummary } from './plant-summary.tsx';
import { PlantTable, type Sorting } from './plant-table.tsx';
import { RowScroller } from './row-scroller.tsx';

export const LAYOUTS = {
  both: { label: 'Table and genotypes', table: 'beside', genotypes: true, rowHeight: 22 },
  genotypes: { label: 'Genotypes', table: 'ids', genotypes: true, rowHeight: 22 },
  thin: { label: 'Many genotypes', table: null, genotypes: true, rowHeight: 4 },
  table: { label: 'Full table', table: 'full', genotypes: false, rowHeight: 22 },
} as const;
export type Layout = keyof typeof LAYOUTS;

interface PlantBrowserProps {
  list: PlantList;
  genome: Genome;
  marks: Marks;
  layout: Layout;
  /** The plant that a link led to. */
  linked: string | null;
}

const MARKER_KEY = 'marker ';
const KEYS = 'Arrows move, Space or Shift and an arrow ticks, Enter marks; on the genotypes + and − zoom.';

export function PlantBrowser({ list, genome, marks, layout, linked }: PlantBrowserProps): ReactNode {
  const { table, genotypes, rowHeight } = LAYOUTS[layout];
  const axis = useMemo(() => axisOf(genome), [genome]);
  // Each is kept for as long as it means the same: a filter names targets by their index, and a view is on one map.
  const generation = `plants of ${list.generation} ${list.generations[list.generation]}`;
  const targets = JSON.stringify([list.targets, list.avoided]);
  const map = `map of ${axis.whole.toCm} cM`;
  const [ticked, setTicked] = useKept<ReadonlySet<string>>(`ticked ${generation}`, new Set());
  const [cursorId, setCursorId] = useKept<string | null>(`cursor in ${generation}`, null);
  const [filter, setFilter] = useKept(`filter on ${generation} ${targets}`, NO_FILTER);
  const [dragTarget, setDragTarget] = useKept(`drag around ${targets}`, 0);
  const [sorting, setSorting] = useKept<Sorting | null>(`order of ${generation} ${targets}`, null);
  const [view, setView] = useKept(`view of ${map}`, axis.whole);
  const [column, setColumn] = useKept<number | null>(`column of ${axis.columns.length} on ${map}`, null);
  const [colouring, setColouring] = useKept(`colouring among ${genome.colourings}`, genome.colourings[0]);
  const colours = useDataColours();
  const palette = useMemo(() => paletteOf(colouring, genome, colours), [colouring, genome, colours]);
  const markButton = useRef<HTMLButtonElement>(null);

  const columns = useMemo(() => everyColumn(list, marks, dragTarget), [list, marks, dragTarget]);
  const marker = sorting?.key.startsWith(MARKER_KEY) ? sorting.key.slice(MARKER_KEY.length) : '';
  const calls = useCall('population.callsAt', { marker }, { enabled: marker !== '' }).data;
  const best = useMemo(() => list.plants.toSorted((a, b) => a.place - b.place), [list]);
  const sorted = useMemo(() => {
    if (sorting === null) return best;
    const by = columns.find(({ key }) => key === sorting.key);
    return sortPlants(best, by?.valueOf ?? (({ id }): string | null => calls?.get(id) ?? null), sorting.descending);
  }, [best, columns, sorting, calls]);
  const plants = useMemo(
    () => filterPlants(sorted, marks, filter, dragTarget, list.traits),
    [sorted, marks, filter, dragTarget, list.traits],
  );
  const ids = useMemo(() => plants.map(({ id }) => id), [plants]);

  const cursor = Math.max(0, ids.indexOf(cursorId ?? ''));
  const goTo = (id: string): void => {
    setCursorId(id);
    if (!ids.includes(id)) setFilter(NO_FILTER);
  };
  const followLink = useEffectEvent(goTo);
  useLayoutEffect(() => void (linked !== null && followLink(linked)), [linked]);
  const tick = (from: number, to: number, on: boolean): void => {
    const range = new Set(ids.slice(Math.min(from, to), Math.max(from, to) + 1));
    if (table !== null) setTicked(on ? ticked.union(range) : ticked.difference(range));
  };
  const sortBy = useCallback(
    (next: Sorting | null): void => {
      setSorting(next);
      setCursorId(null);
    },
    [setSorting, setCursorId],
  );
  const focus = column === null ? undefined : axis.columns[column];
  // A tick counts only where it can be seen.
  const tickedInSight = table === null ? [] : plants.filter(({ id }) => ticked.has(id));
  const hiddenTicks = best.filter(({ id }) => ticked.has(id)).length - tickedInSight.length;
  const row = { gap: 1, alignItems: 'center' };
  return (
    <>
      <PlantSummary
        list={list}
        plants={best}
        marks={marks}
        onPlant={goTo}
        onBarred={() => setFilter({ ...NO_FILTER, show: 'barred' })}
      />
      <AccuracyNote />
      <Assumptions assumptions={list.assumptions} />
      <Stack direction="row" className="no-print" sx={{ ...row, alignItems: 'start', rowGap: 1.25, flexWrap: 'wrap' }}>
        <PlantFilters
          list={list}
          filter={filter}
          onFilter={setFilter}
          dragTarget={dragTarget}
          onDragTarget={setDragTarget}
        />
        {genotypes && (
          <Stack direction="row" sx={{ ...row, ml: 'auto' }}>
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
          </Stack>
        )}
      </Stack>
      <Stack direction="row" className="no-print" sx={{ ...row, columnGap: 0.5, my: -1, minHeight: 30 }}>
        <PlantActions
          plants={tickedInSight.length > 0 ? tickedInSight : plants.slice(cursor, cursor + 1)}
          areTicked={tickedInSight.length > 0}
          list={list}
          marks={marks}
          markButton={markButton}
        />
        {tickedInSight.length + hiddenTicks > 0 && <Button onClick={() => setTicked(new Set())}>Clear ticks</Button>}
        <Box sx={{ flex: 1 }} />
        {genotypes && focus?.calls && (
          <Button
            aria-label={`Sort by the call at ${focus.name}`}
            title={focus.name}
            onClick={() =>
              sortBy({ key: MARKER_KEY + focus.name, descending: marker === focus.name && !sorting?.descending })
            }
          >
            Sort by the call
          </Button>
        )}
        <PlantExport shown={ids} ticked={tickedInSight.map(({ id }) => id)} {...{ list, axis, view, colouring }} />
      </Stack>
      <RowScroller
        rows={ids.length}
        rowHeight={rowHeight}
        cursor={cursor}
        onCursor={(at) => setCursorId(ids[at])}
        onTick={(from, to) => tick(from, to ?? from, to !== undefined || !ticked.has(ids[from]))}
        onEnter={() => markButton.current?.click()}
        order={JSON.stringify([generation, filter, sorting, cursorId])}
      >
        {(rows) => (
          <>
            {table !== null && (
              <PlantTable
                plants={plants}
                rows={rows}
                columns={columns}
                extent={table}
                sorting={sorting}
                onSort={sortBy}
                ticked={ticked}
                onTick={tick}
              />
            )}
            {genotypes && (
              <GenotypePane
                {...{ genome, axis, colouring, palette, ids, rows, view, column }}
                onView={setView}
                onColumn={setColumn}
              />
            )}
          </>
        )}
      </RowScroller>
      <Stack direction="row" sx={{ gap: 3, mt: -0.75, mb: -1, justifyContent: 'space-between' }}>
        <Typography variant="caption" sx={{ color: 'text.secondary', flexShrink: 0, maxWidth: '60%' }}>
          <span role="status">
            {ids.length < list.plants.length && `${formatCount(ids.length)} of `}
            {countOf(list.plants.length, 'plant')}
            {marker !== '' && `, by the call at ${marker}`}
            {sorting === null && ', best first'}.{' '}
            {hiddenTicks > 0 && (
              <b>{countOf(hiddenTicks, 'ticked plant is', 'ticked plants are')} out of sight, and left alone. </b>
            )}
          </span>
          <Box component="span" sx={{ display: 'none', 'main:has(.rows :focus-visible) &': { display: 'inline' } }}>
            {KEYS}
          </Box>
        </Typography>
        {genotypes && <Legend items={palette.legend} />}
      </Stack>
    </>
  );
}

import { chromosomeKey, haldaneDistanceCm } from '../../genome/map.ts';

import { listsAlleles } from '../calls/spelling.ts';
import type { Format, Parsed, ReadContext } from '../format.ts';
import { hasCallColumns } from '../genotypes/find-table.ts';
import { quoted } from '../notes.ts';
import type { Row } from '../text/grid.ts';
import { CHROMOSOME_HEADING, columnOf, headingKey, MARKER_HEADINGS, NAME_HEADING } from '../text/headings.ts';
import { isNumber } from '../text/numbers.ts';
import { sampleBelow } from '../text/rows.ts';
import { areNumbered, findListHeader, headingWithUnit, listRows, noteUnusedColumns } from './list-table.ts';
import { groupsOf } from './map-groups.ts';
import { type MapHeadings, mapHeadings } from './map-headings.ts';
import { numbersOf, positionColumns, readPositions, withoutRepeats } from './positions.ts';
import { statedUnit } from './map-unit.ts';

const RECOMBINATION_HEADING = /^(recombination|recomb|rec|rf|r)(fraction|frequency|frac|freq)?(tonext|next)?(marker)?$/;

interface MapColumns {
  marker: number;
  chromosome: number;
  positions: number[];
  recombination: number;
}

function mapColumns(headings: string[]): MapColumns | null {
  const marker = columnOf(headings, ...MARKER_HEADINGS, NAME_HEADING, /^id$/);
  const placed = positionColumns(headings);
  if (placed !== null) return { marker, ...placed, recombination: -1 };
  const [chromosome, recombination] = [
    columnOf(headings, CHROMOSOME_HEADING),
    columnOf(headings, RECOMBINATION_HEADING),
  ];
  return chromosome < 0 || recombination < 0 ? null : { marker, chromosome, positions: [], recombination };
}

interface MapHeader extends MapHeadings {
  header: Row;
  columns: MapColumns;
}

function mapHeaderOf({ grid }: ReadContext, header: Row): MapHeader | null {
  const headings = mapHeadings(header.cells.slice(0, 100), () => sampleBelow(grid, header));
  const columns = mapColumns(headings.plain);
  return columns && { ...headings, header, columns };
}

function firstMapHeader(context: ReadContext): MapHeader | null {
  return findListHeader(context, (_, header) => mapHeaderOf(context, header))?.columns ?? null;
}

/** R writes the markers as row names, under an empty heading or none. */
function findMapHeader(context: ReadContext): MapHeader | null {
  const first = firstMapHeader(context);
  if (first === null) return null;
  const below = sampleBelow(context.grid, first.header);
  const lacksCorner =
    below.length > 0 &&
    below.every(({ cells }) => cells.length === first.header.cells.length + 1 && cells.at(-1) !== '') &&
    (first.columns.marker < 0 ? !below.some(({ cells }) => isNumber(cells[0])) : areNumbered(below, 0));
  const found = (lacksCorner && mapHeaderOf(context, { ...first.header, cells: ['', ...first.header.cells] })) || first;
  const { header, columns } = found;
  const holdsNames = (column: number): boolean =>
    ![columns.chromosome, columns.recombination, ...columns.positions].includes(column) &&
    below.some(({ cells }) => /[^\d.,\s-]/.test(cells[column] ?? '')) &&
    new Set(below.map(({ cells }) => cells[column])).size > below.length * 0.8;
  if (columns.marker < 0 || below.some(({ cells }) => listsAlleles(cells[columns.marker] ?? '')))
    return { ...found, columns: { ...columns, marker: header.cells.findIndex((_, column) => holdsNames(column)) } };
  const otherNames = header.cells.map((heading, column) => (holdsNames(column) ? heading : ''));
  const named = areNumbered(below, columns.marker) ? columnOf(otherNames, ...MARKER_HEADINGS, NAME_HEADING) : -1;
  return named < 0 ? found : { ...found, columns: { ...columns, marker: named } };
}

function readFractions(context: ReadContext, header: Row, rows: Row[], columns: MapColumns): Parsed {
  const { grid } = context;
  const placeOf = (index: number): { row: number; marker: string } => ({
    row: rows[index].row,
    marker: rows[index].cells[columns.marker],
  });
  const texts = rows.map(({ cells }) => cells[columns.recombination]);
  const fractions = numbersOf(context, { heading: header.cells[columns.recombination], texts }, placeOf);
  const previous = new Map<string, { index: number; positionCm: number }>();
  const entries = rows.map(({ cells }, index) => {
    const chromosome = cells[columns.chromosome];
    if (chromosome === '') throw grid.error(placeOf(index), 'This marker has no chromosome.', 'Fill it in.');
    if (fractions[index] < 0 || fractions[index] > 0.5) {
      throw grid.error(
        placeOf(index),
        `${quoted(texts[index])} is no recombination fraction.`,
        'Give a number from 0 to 0.5.',
      );
    }
    const before = previous.get(chromosomeKey(chromosome));
    if (before !== undefined && Number.isNaN(fractions[before.index])) {
      throw grid.error(
        placeOf(before.index),
        'The recombination fraction is missing.',
        "Only a chromosome's last marker may lack one.",
      );
    }
    const positionCm = before === undefined ? 0 : before.positionCm + haldaneDistanceCm(fractions[before.index]);
    previous.set(chromosomeKey(chromosome), { index, positionCm });
    return { marker: cells[columns.marker], chromosome, positionCm, place: placeOf(index) };
  });
  context.notes.state(
    'Distances',
    'Recombination fractions',
    'They are held as Haldane positions, which keeps each fraction exactly.',
  );
  return { map: { entries: withoutRepeats(context, entries), mapFunction: 'haldane' }, mapIsOfFractions: true };
}

export function requirePositions(context: ReadContext, parsed: Parsed): Parsed {
  if (parsed.map !== undefined || parsed.physical !== undefined) return parsed;
  throw context.grid.error({}, 'No marker of this map has both a chromosome and a position.', 'Fill them in.');
}

export const plainMap: Format = {
  id: 'plain-map',
  name: 'Map',
  kind: 'map',
  matches(context, expected) {
    const found = firstMapHeader(context);
    if (found === null) return false;
    const positions = found.positions.map((column) => new RegExp(`^${headingKey(found.header.cells[column])}$`));
    return expected || !hasCallColumns(context, 2, positions, found.header);
  },
  read(context) {
    const found = findMapHeader(context);
    if (found === null) {
      throw context.grid.error(
        { row: context.grid.head[0].row },
        'The columns of a map were not found.',
        'Head them marker, chromosome and cM, or marker, chromosome and recombination_to_next.',
      );
    }
    const { header, columns, plain, rivals } = found;
    if (columns.marker < 0 && columns.positions.length < 2) {
      throw context.grid.error({ row: header.row }, 'No column names the markers.', 'Add one, headed marker.');
    }
    const rows = listRows(context, header);
    const headings = columns.positions.map((column) => headingWithUnit(context, { ...header, cells: plain }, column));
    const isGenetic = headings.some((heading) => /^(cM|morgans)$/.test(statedUnit(heading) ?? 'cM'));
    const groups =
      columns.recombination >= 0
        ? { column: columns.chromosome, names: [] }
        : groupsOf(context, plain, rows, columns.chromosome, isGenetic);
    if (rivals.length > 1) {
      const names = rivals.map((column) => header.cells[column]);
      const decision = { value: names[0], reason: 'Several columns give cM.', doubtful: true, rival: names[1] };
      context.notes.decide('columns', decision, names, 'position');
    }
    noteUnusedColumns(context, header, [columns.marker, groups.column, columns.recombination, ...columns.positions]);
    const unnamed = columns.marker < 0 ? undefined : rows.find(({ cells }) => cells[columns.marker] === '');
    if (unnamed !== undefined)
      throw context.grid.error(
        { row: unnamed.row },
        'This row has no marker name.',
        'Name the marker, or remove the row.',
      );
    if (columns.recombination >= 0) return readFractions(context, header, rows, columns);
    if (columns.marker < 0)
      context.notes.state('Markers', 'None named', 'It serves as a reference, to turn base pairs into cM.');
    const under = (column: number): string[] => rows.map(({ cells }) => cells[column] ?? '');
    const positions = readPositions(context, {
      markers: under(columns.marker),
      chromosomes: groups.names,
      columns: columns.positions.map((column, index) => ({ heading: headings[index], texts: under(column) })),
      placeOf: (index) => ({ row: rows[index].row }),
    });
    return requirePositions(context, positions);
  },
};

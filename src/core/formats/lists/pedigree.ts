import type { PedigreeEntry } from '../../pedigree/pedigree.ts';
import { wholeNumber } from '../calls/spelling.ts';
import type { Format, ReadContext } from '../format.ts';
import { quoted } from '../notes.ts';
import type { Row } from '../text/grid.ts';
import {
  columnOf,
  FIRST_PARENT_HEADING,
  NAME_HEADING,
  PLANT_HEADINGS,
  SECOND_PARENT_HEADING,
} from '../text/headings.ts';
import { isNoValue, isNumber } from '../text/numbers.ts';
import { raggedRow, rowsAfter, sampleBelow, widthOf } from '../text/rows.ts';
import { hasCallColumns } from '../genotypes/find-table.ts';
import { shapeOf } from '../genotypes/table-header.ts';
import { looksLikePurdy, purdyEntries } from './purdy.ts';
import { areNumbered, findListHeader, headerlessRows, listRows, noteUnusedColumns } from './list-table.ts';

type Columns = Record<'id' | 'parent1' | 'parent2' | 'selfings' | 'doubledHaploid' | 'type', number>;
const NO_EXTRAS = { selfings: -1, doubledHaploid: -1, type: -1 };
const MOST_SELFINGS = 30;

/** The columns of both parents, or none. */
export function parentColumns(headings: string[]): number[] {
  const columns = [columnOf(headings, FIRST_PARENT_HEADING), columnOf(headings, SECOND_PARENT_HEADING)];
  return columns.includes(-1) ? [] : columns;
}

/** `0` and `NA` stand for an unknown parent, unless a plant of the file has that name. */
function parentReader(ids: readonly string[]): (name: string) => string | null {
  const listed = new Set(ids);
  return (text) => {
    // A data frame with gaps in a column of numbered parents writes 12 as 12.0.
    const name = listed.has(text) ? text : text.replace(/^(\d+)\.0$/, '$1');
    return name === '' || ((isNoValue(name) || /^(0|-9|\*|unk)$/i.test(name)) && !listed.has(name)) ? null : name;
  };
}

/** From a genotype file's columns, where unknown parents say nothing of being a founder. */
export function embeddedPedigree(ids: string[], firsts: string[], seconds: string[]): PedigreeEntry[] {
  const parentOf = parentReader(ids);
  return ids
    .map((id, row) => ({ id, parent1: parentOf(firsts[row]), parent2: parentOf(seconds[row]) }))
    .filter(({ id, parent1, parent2 }) => id !== '' && (parent1 !== null || parent2 !== null));
}

function pedigreeColumns(headings: string[]): Columns | null {
  const [parent1, parent2] = parentColumns(headings);
  if (parent1 === undefined) return null;
  const named = columnOf(headings, ...PLANT_HEADINGS, NAME_HEADING, /^(child|cross|family|animal)(id|name)?$/);
  return {
    id: named >= 0 ? named : Math.min(parent1, parent2) - 1,
    parent1,
    parent2,
    selfings: columnOf(headings, /^selfings?$/),
    doubledHaploid: columnOf(headings, /^(doubledhaploid|dh)$/),
    type: columnOf(headings, /^(cross)?type$/),
  };
}

function entryOf(
  { grid }: ReadContext,
  { row, cells }: Row,
  columns: Columns,
  parentOf: (name: string) => string | null,
): PedigreeEntry {
  const [id, selfingsText, flag, type] = [columns.id, columns.selfings, columns.doubledHaploid, columns.type].map(
    (column) => cells[column] ?? '',
  );
  if (id === '') throw grid.error({ row }, 'This row has no plant id.', 'Name the plant, or remove the row.');
  const place = { row, plant: id };
  if (!/^(|0|1|true|false|yes|no|y|n|x)$/i.test(flag))
    throw grid.error(place, `${quoted(flag)} does not say whether it is a doubled haploid.`, 'Write yes or no.');
  const doubledHaploid = /^(1|true|yes|y|x)$/i.test(flag) || /^(dh|doubled?[ _-]?haploid)$/i.test(type);
  const parent1 = parentOf(cells[columns.parent1] ?? '');
  // The male of an open pollination is a population, whose progeny are no full sibs.
  const male = /^open/i.test(type) ? null : parentOf(cells[columns.parent2] ?? '');
  const parent2 = male ?? (doubledHaploid || /^self/i.test(type) ? parent1 : null);
  if (parent1 === id || parent2 === id) {
    throw grid.error(
      place,
      'A plant cannot be its own parent: that is a loop in the pedigree.',
      "Correct the row. Leave a founder's parents empty.",
    );
  }
  const selfings = isNoValue(selfingsText) ? undefined : (wholeNumber(selfingsText) ?? -1);
  if (selfings !== undefined && (selfings < 0 || selfings > MOST_SELFINGS)) {
    throw grid.error(
      place,
      `${quoted(selfingsText)} is no number of selfings.`,
      `Give a whole number from 0 to ${MOST_SELFINGS}.`,
    );
  }
  return {
    id,
    parent1,
    parent2,
    ...(selfings !== undefined && { selfings }),
    ...(doubledHaploid && { doubledHaploid }),
  };
}

function readEntries(context: ReadContext, rows: Row[], columns: Columns): { pedigree: PedigreeEntry[] } {
  const parentOf = parentReader(rows.map(({ cells }) => cells[columns.id]));
  const parentsKey = ({ parent1, parent2 }: PedigreeEntry): string => [parent1 ?? '', parent2 ?? ''].sort().join('\t');
  const byId = new Map<string, { entry: PedigreeEntry; row: number }>();
  for (const row of rows) {
    const entry = entryOf(context, row, columns, parentOf);
    const earlier = byId.get(entry.id);
    if (earlier === undefined) byId.set(entry.id, { entry, row: row.row });
    else if (parentsKey(earlier.entry) !== parentsKey(entry)) {
      throw context.grid.error(
        { row: row.row, plant: entry.id },
        `Row ${earlier.row} gives this plant other parents.`,
        'Keep one of the two rows.',
      );
    }
  }
  return { pedigree: [...byId.values()].map(({ entry }) => entry) };
}

/** R writes no heading over its row numbers. */
function findPedigreeHeader(context: ReadContext): { header: Row; columns: Columns } | null {
  const found = findListHeader(context, pedigreeColumns);
  if (found === null) return null;
  const below = sampleBelow(context.grid, found.header);
  const lacksCorner =
    below.length > 0 &&
    areNumbered(below, 0) &&
    below.every(({ cells }) => widthOf(cells) === found.header.cells.length + 1);
  const header = lacksCorner ? { ...found.header, cells: ['', ...found.header.cells] } : found.header;
  return { header, columns: pedigreeColumns(header.cells) ?? found.columns };
}

/** A table may give each plant a number and a name. The id is the one by which parents are given. */
function idColumnOf(headings: string[], rows: Row[], { id, parent1, parent2 }: Columns): number {
  const parents = new Set(
    rows.flatMap(({ cells }) => [cells[parent1], cells[parent2]]).filter((name) => name && name !== '0'),
  );
  const holdsParents = (column: number): boolean => rows.some(({ cells }) => parents.has(cells[column]));
  if (holdsParents(id)) return id;
  const others = headings.map((heading, column) => (holdsParents(column) ? heading : ''));
  const other = columnOf(others, ...PLANT_HEADINGS, NAME_HEADING);
  if (other >= 0) return other;
  if (columnOf([headings[id]], ...PLANT_HEADINGS, NAME_HEADING) === 0) return id;
  // Under unknown headings, the column before the parents may be the sex or the generation.
  const distinctIn = (column: number): number => new Set(rows.map(({ cells }) => cells[column])).size;
  const namesRows = (column: number): boolean =>
    column !== parent1 && column !== parent2 && holdsParents(column) && distinctIn(column) === rows.length;
  return (distinctIn(id) === rows.length ? undefined : [...headings.keys()].find(namesRows)) ?? id;
}

function findPurdyHeader(context: ReadContext): { header: Row; columns: [id: number, cross: number] } | null {
  return findListHeader(context, (headings, header) => {
    const cross = columnOf(headings, /^(purdy)?(pedigree|parentage|purdy)(string)?$/, /^(cross|parents)(name)?$/);
    const id = columnOf(headings, ...PLANT_HEADINGS, NAME_HEADING);
    const fits =
      cross >= 0 && sampleBelow(context.grid, header).some(({ cells }) => looksLikePurdy(cells[cross] ?? ''));
    return fits && (id >= 0 || cross > 0) ? [Math.max(0, id), cross] : null;
  });
}

export const purdyPedigree: Format = {
  id: 'purdy-pedigree',
  name: 'Pedigree in Purdy notation',
  kind: 'pedigree',
  matches: (context, expected) => findPurdyHeader(context) !== null && (expected || !hasCallColumns(context, 1)),
  read(context) {
    const { header, columns } = findPurdyHeader(context) as { header: Row; columns: number[] };
    noteUnusedColumns(context, header, columns);
    const rows = listRows(context, header).flatMap((row) => {
      const [id, text] = columns.map((column) => row.cells[column]);
      const entries = purdyEntries(id, isNoValue(text) ? id : text);
      if (entries !== null || id === '')
        return (entries ?? [{ id, parent1: null, parent2: null }]).map((each) => ({
          ...row,
          cells: [each.id, each.parent1 ?? '', each.parent2 ?? ''],
        }));
      const wayOut = 'Write the first cross as A/B, the next as A/B//C and a backcross as A*2/B.';
      throw context.grid.error(
        { row: row.row, plant: id },
        `${quoted(text)} does not give its crosses in order.`,
        wayOut,
      );
    });
    return readEntries(context, rows, { id: 0, parent1: 1, parent2: 2, ...NO_EXTRAS });
  },
};

export const plainPedigree: Format = {
  id: 'plain-pedigree',
  name: 'Pedigree',
  kind: 'pedigree',
  matches: (context) => findListHeader(context, pedigreeColumns) !== null,
  read(context) {
    const found = findPedigreeHeader(context);
    if (found === null || found.columns.id < 0) {
      const row = (found?.header ?? context.grid.head[0]).row;
      throw context.grid.error(
        { row },
        'The columns of a pedigree were not found.',
        'Head them id, parent1 and parent2.',
      );
    }
    const rows = listRows(context, found.header);
    const columns = { ...found.columns, id: idColumnOf(found.header.cells, rows, found.columns) };
    noteUnusedColumns(context, found.header, Object.values(columns));
    return readEntries(context, rows, columns);
  },
};

const isFamRow = ({ cells }: Row): boolean =>
  widthOf(cells) === 6 && cells[1] !== '' && /^(0|1|2|-9)$/.test(cells[4]) && (isNumber(cells[5]) || cells[5] === 'NA');

/** Three columns as AlphaPeel has them, or the six of a PLINK .fam file. */
export const headerlessPedigree: Format = {
  id: 'headerless-pedigree',
  name: 'Pedigree without headings',
  kind: 'pedigree',
  matches({ grid, knownPlants }, expected) {
    const rows = headerlessRows(grid.head);
    if (rows.length === 0) return false;
    if (rows.every(isFamRow)) return true;
    const ids = new Set(rows.map(({ cells }) => cells[0]));
    const isKnown = (parent: string): boolean => ids.has(parent) || /^(0|NA|-|\.)$/.test(parent);
    const hasShape = rows.every(({ cells }) => widthOf(cells) <= 3) && rows[0].cells.length >= 3;
    const hasHeader = columnOf(rows[0].cells, ...PLANT_HEADINGS) >= 0;
    const isEvident =
      rows.filter(({ cells }) => isKnown(cells[1]) && isKnown(cells[2])).length > rows.length / 2 &&
      isKnown(rows[0].cells[1]);
    const areNames = rows.every(({ cells }) =>
      cells.slice(1, 3).every((cell) => !isNumber(cell) && /^(other|missing)$/.test(shapeOf(cell))),
    );
    // Unlike headings, the names of the first row recur.
    const recurs = (name: string): boolean =>
      knownPlants.has(name) || rows.slice(1).some(({ cells }) => cells.slice(1, 3).includes(name));
    const hasKin = ids.size === rows.length && rows[0].cells.some((name) => name !== '' && recurs(name));
    return (
      hasShape &&
      !hasHeader &&
      (isEvident ||
        (areNames && hasKin) ||
        (expected && rows.some(({ cells }) => !isNumber(cells[2] ?? '') && !/^.\W.$/.test(cells[2] ?? ''))))
    );
  },
  read(context) {
    const rows = headerlessRows(rowsAfter(context.grid));
    const [id, width] = isFamRow(rows[0]) ? [1, 6] : [0, 3];
    const ragged = rows.find(({ cells }) => cells.length < width || widthOf(cells) > width);
    if (ragged !== undefined) throw raggedRow(context.grid, ragged, ragged.cells.length, width);
    context.notes.state('Columns', 'Plant, first parent, second parent', 'The file has no headings.');
    return readEntries(context, rows, { id, parent1: id + 1, parent2: id + 2, ...NO_EXTRAS });
  },
};

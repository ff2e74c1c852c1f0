import { listNames } from '../../text/names.ts';
import { readBody } from '../calls/cell-matrix.ts';
import type { CellMatrix, PackedCalls } from '../calls/cells.ts';
import { decodeCalls } from '../calls/decode.ts';
import { chosenMeanings } from '../calls/spelling.ts';
import type { Format, Parsed, ReadContext } from '../format.ts';
import { numbersOf, type Positions, readPositions, summed } from '../lists/positions.ts';
import type { Grid, Line } from '../text/grid.ts';
import { headingKey } from '../text/headings.ts';
import { isNumber } from '../text/numbers.ts';
import { rowsAfter, truncated, widthOf } from '../text/rows.ts';
import { share } from '../weigh.ts';
import { unnamedPlants } from './id-column.ts';
import { LocusList, wordLines, wordsOf } from './locus-lists.ts';
import { shapeOf } from './table-header.ts';

const COMMENT = /!.*/;
const SETTINGS = 8;
/** A .map file has no map yet. Its settings end in the numbers of markers and of plants. */
const UNMAPPED_SETTINGS = 5;
/** The first parent is 2, and 12 and 10 are its dominant calls and the second parent's. */
const USUAL_CODES = new Map(
  Object.entries({
    A: '2',
    H: '1',
    B: '0',
    D: '12 AH HA AX XA A* *A A_ _A',
    C: '10 R BH HB BX XB B* *B B_ _B',
    '-': '-1 X XX * **',
  }).flatMap(([usual, own]) => own.split(' ').map((code) => [code, usual] as const)),
);

interface Entry {
  row: number;
  cells: string[];
}

function callsOf(context: ReadContext, matrix: CellMatrix, samples: string[], markers: string[]): PackedCalls {
  const isOwnCoding =
    context.choices.coding === undefined && !matrix.texts.some((text) => /^[ACGT]*[GT][ACGT]*$/i.test(text));
  if (!isOwnCoding) return decodeCalls(context, matrix, { samples, markers });
  const isChosen = chosenMeanings(context.choices);
  const texts = matrix.texts.map((text) => (isChosen(text) ? text : (USUAL_CODES.get(text.toUpperCase()) ?? text)));
  const dominant = matrix.texts.filter((_, id) => /^[CD]$/i.test(texts[id]));
  if (dominant.length > 0) {
    const meanings = dominant.map(
      (text) => `${text} is "not ${texts[matrix.texts.indexOf(text)] === 'D' ? 'B' : 'A'}"`,
    );
    context.notes.state(
      'Dominant calls',
      listNames(meanings),
      'If your file means them otherwise, say what each code means.',
      true,
    );
  }
  const coding = { value: 'abh', reason: 'In this format A or 2 is the first parent, and B or 0 the second.' } as const;
  return decodeCalls(context, { ...matrix, texts }, { samples, markers }, { coding });
}

/**
 * The settings are: purpose, population type, map function, intervals or positions, unit, chromosomes, plants, traits.
 */
function mapOf(context: ReadContext, settings: number[], chromosomeNames: string[], entries: Entry[]): Positions {
  const [, , mapFunction, spacing, unit] = settings;
  const placeOf = (index: number): { row: number } => ({ row: entries[index].row });
  const [markers, numbers, texts] = [0, 1, 2].map((column) => entries.map(({ cells }) => cells[column] ?? ''));
  const nameOf = (number: string): string => chromosomeNames[Number(number) - 1]?.replace(/^ch(?=\d)/i, '') ?? number;
  const chromosomes = numbers.map(nameOf);
  if (spacing === 1) context.notes.state('Positions', 'Summed from intervals', 'The general information says so.');
  const positions =
    spacing === 1
      ? summed(chromosomes, numbersOf(context, { heading: '', texts }, placeOf)).map((each) => each.toFixed(7))
      : texts;
  return readPositions(context, {
    markers,
    chromosomes,
    columns: [{ heading: '', texts: positions }],
    usualUnit: unit === 2 ? 'morgans' : 'cM',
    statedFunction: mapFunction === 1 ? 'kosambi' : mapFunction === 2 ? 'haldane' : undefined,
    placeOf,
    embedded: true,
  });
}

const sheetNamed = ({ sheets }: ReadContext, name: string): Grid | undefined =>
  sheets.find(({ place }) => headingKey(place.sheet ?? '') === name);

function entriesOf(grid: Grid | undefined, numberColumn: number): Entry[] {
  const rows = grid === undefined ? [] : rowsAfter(grid).filter(({ cells }) => !cells[0].startsWith('!'));
  return rows.slice(
    Math.max(
      0,
      rows.findIndex(({ cells }) => isNumber(cells[numberColumn] ?? '')),
    ),
  );
}

export const icimappingWorkbook: Format = {
  id: 'icimapping',
  name: 'QTL IciMapping workbook',
  kind: 'genotypes',
  spansSheets: true,
  matches: (context) =>
    sheetNamed(context, 'generalinfo') !== undefined && sheetNamed(context, 'genotype') === context.grid,
  read(context): Parsed {
    const { grid } = context;
    const settings = entriesOf(sheetNamed(context, 'generalinfo'), 0).map(({ cells }) => Number(cells[0]));
    const linkage = sheetNamed(context, 'linkagemap');
    const entries = entriesOf(linkage, 2);
    const [first] = grid.head;
    const names = first.cells.slice(1, widthOf(first.cells));
    const isHeader =
      share(names, (name) => shapeOf(name) === 'other' && !USUAL_CODES.has(name)) > 0.5 ||
      (names.length > 6 && new Set(names).size === names.length);
    const width = Math.max(...grid.head.map(({ cells }) => widthOf(cells)));
    const callColumns = Array.from({ length: width - 1 }, (_, plant) => plant + 1);
    const { matrix, labels } = readBody(context, {
      after: isHeader ? first : undefined,
      width,
      callColumns,
      labelColumns: [0],
      samplesInRows: false,
    });
    if (settings.length === SETTINGS && settings[6] !== callColumns.length)
      context.notes.warnings.push(
        `GeneralInfo promises ${settings[6]} plants, but the sheet Genotype holds ${callColumns.length}.`,
      );
    const samples = isHeader
      ? callColumns.map((column) => first.cells[column] ?? '')
      : unnamedPlants(context, callColumns.length);
    const calls = callsOf(context, matrix, samples, labels[0]);
    if (sheetNamed(context, 'parents') !== undefined)
      context.notes.warnings.push("The sheet Parents was not read. Import the parents' calls as a table of their own.");
    if (linkage === undefined) return { calls };
    if (settings.length < SETTINGS) {
      context.notes.warnings.push(
        'The sheet LinkageMap was not read, since GeneralInfo does not say what its numbers are. Import it as a map of its own.',
      );
      return { calls };
    }
    const chromosomeNames = entriesOf(sheetNamed(context, 'chromosome'), 1).map(({ cells }) => cells[0]);
    return { calls, ...mapOf({ ...context, grid: linkage }, settings, chromosomeNames, entries) };
  },
};

/** The number of lines that hold one whole number each, if the file starts with such and goes on. */
function settingCount(grid: Grid): number {
  if (!grid.head.slice(0, 5).every(({ cells }) => /^\s*(!|\d{1,6}\s*(!|$))/.test(cells.slice(0, 3).join(' ').trim())))
    return 0;
  return grid.head
    .map((line) => wordsOf(grid, line, COMMENT))
    .filter((words) => words.length > 0)
    .findIndex((words) => !/^\d+$/.test(words.join(' ')));
}

/** The same parts, one below the other, in a .bip or .map file. */
export const icimappingText: Format = {
  id: 'icimapping-bip',
  name: 'QTL IciMapping text file',
  kind: 'genotypes',
  matches({ grid }) {
    return [SETTINGS, UNMAPPED_SETTINGS].includes(settingCount(grid));
  },
  read(context): Parsed {
    const lines = wordLines(context.grid, COMMENT);
    let last: Line = context.grid.head[0];
    const take = (count: number): Entry[] => {
      const entries: Entry[] = [];
      while (entries.length < count) {
        const { value } = lines.next();
        if (value === undefined) throw truncated(context.grid, last, 'It stops before the calls.');
        entries.push({ row: (last = value).row, cells: value.words });
      }
      return entries;
    };
    const settings = take(settingCount(context.grid)).map(({ cells }) => Number(cells[0]));
    const hasMap = settings.length === SETTINGS;
    const chromosomes = take(hasMap ? settings[5] : 0).map(({ cells }) => cells);
    const placed = chromosomes.reduce((sum, [, markers]) => sum + Number(markers), 0);
    const [markers, plants] = hasMap ? [placed, settings[6]] : settings.slice(3);
    const list = new LocusList(context, last, plants, markers);
    const entries = take(placed);
    const mapped = new Set(entries.map(({ cells }) => cells[0]));
    for (const line of lines) {
      if (list.isFull) break;
      const { words } = (last = line);
      if (!list.isOpen || (mapped.has(words[0]) && !USUAL_CODES.has(words[0]))) list.start(words.shift() ?? '', line);
      list.add(words);
    }
    const calls = callsOf(context, list.finish(last), unnamedPlants(context, plants), list.markers);
    if (!hasMap) return { calls };
    return {
      calls,
      ...mapOf(
        context,
        settings,
        chromosomes.map(([name]) => name),
        entries,
      ),
    };
  },
};

import { eventWordMeaning } from '../calls/codes.ts';
import { isHalf, isUsualMissingCode, separateAlleles, wholeNumber } from '../calls/spelling.ts';
import type { ReadContext } from '../format.ts';
import { countOf } from '../../text/numbers.ts';
import type { Grid, Row } from '../text/grid.ts';
import {
  CHROMOSOME_HEADING,
  columnOf,
  MARKER_HEADINGS,
  NAME_HEADING,
  PLANT_HEADINGS,
  POSITION_HEADINGS,
} from '../text/headings.ts';
import { filledCount, isRemark, sampleBelow, widthOf } from '../text/rows.ts';
import { type Evidence, share, weigh, WEIGHTS } from '../weigh.ts';

/**
 * What a cell looks like. A score is a number small enough for a dose; a size could be an SSR allele; a word is one
 * such as Hemi.
 */
export type Shape = 'missing' | 'pair' | 'letters' | 'score' | 'size' | 'word' | 'other';

export function shapeOf(text: string): Shape {
  if (isUsualMissingCode(text)) return 'missing';
  if (/^([A-Z+]|[A-Z+-]{2}|[ACGT]{3,8}|[AB]{3,8}|not [A-Z]{1,2})$/i.test(text)) return 'letters';
  const number = wholeNumber(text);
  if (number !== null) return number >= -1 && number <= 9 ? 'score' : number > 0 && number < 1000 ? 'size' : 'other';
  if (isHalf(text)) return 'score';
  if (separateAlleles(text) !== null) return 'pair';
  return eventWordMeaning(text) === undefined ? 'other' : 'word';
}

/** A few cells spread over a row tell as much as all of them. */
function someCells(cells: string[]): string[] {
  const step = Math.ceil(cells.length / 200);
  return cells.filter((_, column) => column % step === 0);
}

function couldBeHeader(cells: string[]): boolean {
  if (/^id$/i.test(cells[0])) return true;
  const named = someCells(cells).filter((cell) => shapeOf(cell) !== 'missing');
  const pairs = named.filter(
    (cell) => (shapeOf(cell) === 'pair' && /^.\W+.$/.test(cell)) || /^([ACGT]{2}|[AB]{2})$/.test(cell),
  );
  const isScores = named.slice(1).every((cell) => /^[ABH012]$/.test(cell)) && new Set(named).size < named.length;
  return !isScores && pairs.length < named.length / 3 && new Set(named).size > named.length / 5;
}

function holdsCalls(cells: string[]): boolean {
  return someCells(cells.slice(1)).some((cell) => shapeOf(cell) !== 'other' && !/^(|pos)$/i.test(cell));
}

export function chosenHeader({ grid, choices }: ReadContext): Row | undefined {
  if (choices.headerRow === undefined) return undefined;
  const header = grid.head.find((row) => row.row === choices.headerRow);
  if (header !== undefined) return header;
  throw grid.error(
    { row: choices.headerRow },
    'This row is empty or far down the file, so it is no header.',
    'Choose another row.',
  );
}

/** The row that names a table's columns, below any titles, export details and group names. */
export function findHeader(context: ReadContext): Row | undefined {
  const stated = chosenHeader(context);
  if (stated !== undefined) return stated;
  const { head, separator } = context.grid;
  // A column that numbers the rows is often headed # alone.
  const headsCounter = ({ cells }: Row, at: number): boolean =>
    cells[0] === '#' &&
    separator !== ' ' &&
    head[at + 1]?.cells[0] === '1' &&
    filledCount(cells) >= Math.max(3, widthOf(head[at + 1].cells));
  const rows = head.filter((row, at) => !isRemark(row.cells) || headsCounter(row, at));
  const counts = rows.map((row) => filledCount(row.cells));
  const most = Math.max(...counts.slice(counts.length >> 2));
  // Where each marker has two columns, only every other one has a heading.
  const headsPairs = (cells: string[]): boolean =>
    widthOf(cells) >= most - 1 &&
    filledCount(cells) > most / 2 - 1 &&
    columnOf(cells.slice(0, 3), ...PLANT_HEADINGS) >= 0;
  const wide = rows.filter(
    ({ cells }, index) =>
      (counts[index] >= Math.min(0.7 * most, most - 1) || headsPairs(cells)) && widthOf(cells) >= Math.min(2, most),
  );
  const headed = wide
    .slice(0, 30)
    .find(
      ({ cells }) =>
        columnOf(
          cells.length > 40 ? [...cells.slice(0, 30), ...cells.slice(-10)] : cells,
          ...PLANT_HEADINGS,
          ...MARKER_HEADINGS,
        ) >= 0 && couldBeHeader(cells),
    );
  const firstWithCalls = wide.findIndex(({ cells }, index) => index > 0 && holdsCalls(cells));
  const aboveCalls = wide[Math.max(0, firstWithCalls - 1)];
  const isPlant =
    headed !== undefined &&
    aboveCalls !== undefined &&
    headed.row > aboveCalls.row &&
    holdsCalls(headed.cells) &&
    !holdsCalls(aboveCalls.cells) &&
    filledCount(aboveCalls.cells) >= filledCount(headed.cells) - 1;
  const found = headed === undefined || isPlant ? aboveCalls : headed;
  if (found === undefined) return undefined;
  const higher = wide.filter((row) => row.row < found.row && couldBeHeader(row.cells)).slice(-4);
  const header = weighHeader(context, found, found === headed, higher);
  return couldBeHeader(header.cells) ? header : undefined;
}

/**
 * The row next above the calls may only describe the columns: it repeats a few chromosomes or genes, or gives
 * positions.
 */
function weighHeader({ knownMarkers, knownPlants }: ReadContext, usual: Row, isHeaded: boolean, higher: Row[]): Row {
  const namesIn = ({ cells }: Row): string[] => cells.slice(1, 400).filter(Boolean);
  const namesColumns = (row: Row): boolean =>
    new Set(namesIn(row)).size > 0.75 * namesIn(row).length &&
    share(namesIn(row), (name) => /^\d+[.,]\d+$/.test(name)) < 0.3;
  const isKnown = (row: Row): boolean =>
    share(namesIn(row), (name) => knownMarkers.has(name) || knownPlants.has(name)) > 0.3;
  const describesColumns =
    !namesColumns(usual) || columnOf(usual.cells.slice(0, 1), CHROMOSOME_HEADING, ...POSITION_HEADINGS) >= 0;
  const clue = (row: Row, weight: number): Evidence<string> => ({ value: String(row.row), weight, reason: '' });
  const { value } = weigh([
    clue(usual, isHeaded ? WEIGHTS.format : WEIGHTS.look),
    ...[usual, ...higher].flatMap((row) => [
      row !== usual && describesColumns && namesColumns(row) && clue(row, WEIGHTS.heading),
      columnOf(row.cells.slice(0, 1), NAME_HEADING) === 0 && clue(row, WEIGHTS.heading),
      isKnown(row) && clue(row, WEIGHTS.known),
    ]),
  ]);
  return higher.find(({ row }) => String(row) === value) ?? usual;
}

export function noteRowsAbove({ grid, notes, choices }: ReadContext, header: Row): void {
  const above = grid.head.filter((row) => row.row < header.row && !isRemark(row.cells));
  if (above.length === 0 && choices.headerRow === undefined) return;
  const looksLikeData = ({ cells }: Row): boolean =>
    widthOf(cells) >= widthOf(header.cells) && cells.some((cell) => shapeOf(cell) === 'pair');
  notes.decide('headerRow', {
    value: String(header.row),
    reason: `Left out above it: ${countOf(above.length, 'row')}.`,
    doubtful: choices.headerRow === undefined && above.some(looksLikeData),
  });
}

/** The header's cells, one for each column. R writes no heading over its row names. */
export function headingsOf(grid: Grid, header: Row): string[] {
  const below = sampleBelow(grid, header);
  const lacksCorner =
    below.length > 0 &&
    columnOf(header.cells.slice(0, 1), ...PLANT_HEADINGS, ...MARKER_HEADINGS, /^$/) < 0 &&
    below.every(({ cells }) => cells.length === header.cells.length + 1) &&
    below.some(({ cells }) => cells.at(-1) !== '');
  // To MAPpoly, a chromosome is a sequence.
  const cells = header.cells.slice(0, 8).includes('sequence_position')
    ? header.cells.map((cell) => (cell === 'sequence' ? 'chromosome' : cell))
    : header.cells;
  return lacksCorner ? ['', ...cells] : cells;
}

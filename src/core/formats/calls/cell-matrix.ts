import type { InputError, Place } from '../../text/input-error.ts';
import { countOf, formatCount } from '../../text/numbers.ts';
import type { ReadContext } from '../format.ts';
import { checkTableSize, LIMITS } from '../limits.ts';
import { quoted } from '../notes.ts';
import type { Grid, Line } from '../text/grid.ts';
import { isRemark, raggedRow, truncated } from '../text/rows.ts';
import type { Body, CellMatrix } from './cells.ts';
import { Dictionary } from './dictionary.ts';
import { dropFootnotes } from './footnotes.ts';
import { withoutSummaryRows } from './summary-rows.ts';

export interface MatrixPlan {
  /** The last line before the body; none if the body starts the file. */
  after?: Line;
  /** The number of cells that a row must have. */
  width: number;
  callColumns: number[];
  /** Read as text. −1 gives empty texts. */
  labelColumns: number[];
  samplesInRows: boolean;
  /** A call ends at this character, and scores follow it. */
  callEndsAt?: string;
  /** Narrows each cell of the line that the grid has just split to its call. */
  narrow?: (columns: number[]) => void;
  /** How many cells make one call, for the limits. */
  cellsPerCall?: number;
  /** A row may stop before its first call, as that of an ungenotyped ancestor does. */
  mayLackCalls?: boolean;
}

const REMARK_STARTS = [...'#`'].map((character) => character.charCodeAt(0));

export function noCalls(grid: Grid, header: Line | undefined): InputError {
  return grid.error({ row: header?.row }, 'There is a header, but no calls follow it.', 'Export the file again.');
}

export function tooManySpellings(grid: Grid, line: Line): InputError {
  return grid.error(
    { row: line.row },
    `The cells hold more than ${formatCount(LIMITS.distinctCalls)} different values, so they are not genotype calls.`,
    'Import the report of calls, not that of intensities, read counts or traits.',
  );
}

/** Plates that were pasted under each other repeat their header. */
export function isRepeatOf({ bytes }: Grid, header: Line | undefined, { start, end }: Line): boolean {
  if (header === undefined || header.end - header.start !== end - start) return false;
  return bytes.subarray(start, end).every((byte, at) => byte === bytes[header.start + at]);
}

function bodyLines(context: ReadContext, plan: MatrixPlan): Line[] {
  const { grid } = context;
  const lines: Line[] = [];
  const [columns, perCall] = [plan.callColumns.length, plan.cellsPerCall ?? 1];
  for (const line of grid.lines(plan.after)) {
    if (REMARK_STARTS.includes(grid.bytes[line.start]) && isRemark(grid.cells(line))) continue;
    if (isRepeatOf(grid, plan.after, line)) continue;
    const rows = lines.push(line);
    const [plants, markers] = plan.samplesInRows ? [rows, columns] : [columns, rows];
    checkTableSize(grid.place.file ?? '', plants, Math.floor(markers / perCall));
  }
  if (lines.length === 0 || columns === 0) throw noCalls(grid, plan.after);
  dropFootnotes(context, lines);
  return lines;
}

/** A file cut within its last cell turns `A/G` into `A`, which would pass for a homozygote. */
function checkLastCall({ grid, notes }: ReadContext, { texts, cells }: CellMatrix, line: Line): void {
  const last = texts[cells[cells.length - 1]];
  if (!grid.isCutOff(line) || !/^[^-?.N]/.test(last)) return;
  const isAlone = cells.indexOf(cells[cells.length - 1]) === cells.length - 1;
  const hasPeers = texts.some((text) => text !== last && text.length === last.length && /^[^-?.N]/.test(text));
  if (isAlone && !hasPeers && texts.some((text) => text !== last && text.startsWith(last))) {
    throw truncated(grid, line, `It stops within a call, at ${quoted(last)}.`);
  }
  if (/^\w+$/.test(last) && texts.some((text) => /^\w+ ?[/|:] ?\w/.test(text))) {
    notes.warnings.push(
      `Its last row has no line end. If the file is truncated, the last call, ${last}, is half a call.`,
    );
  }
}

/** Editors strip tabs from line ends. Short rows are that, and no lost cell, only if no row still ends in one. */
function acceptShortRows({ grid, notes }: ReadContext, short: Line[], width: number, endsEmpty: boolean): void {
  if (short.length === 0) return;
  const fault = grid.separator !== '\t' || endsEmpty ? short[0] : short.find((line) => grid.isCutOff(line));
  if (fault !== undefined) throw raggedRow(grid, fault, grid.split(fault), width);
  notes.warnings.push(
    `The last calls of ${countOf(short.length, 'short row')} were read as missing; the first is row ${short[0].row}.`,
  );
}

function readCalls(grid: Grid, dictionary: Dictionary, columns: number[], endByte: number, into: Uint16Array): void {
  const { bytes, bounds } = grid;
  for (let index = 0; index < columns.length; index++) {
    const start = bounds[2 * columns[index]];
    let end = bounds[2 * columns[index] + 1];
    if (endByte >= 0) for (let at = start; at < end; at++) if (bytes[at] === endByte) end = at;
    into[index] = dictionary.idOf(start, end);
  }
}

export function readBody(context: ReadContext, plan: MatrixPlan): Body {
  const { grid, onProgress } = context;
  const { width, callColumns, labelColumns, samplesInRows } = plan;
  const lines = bodyLines(context, plan);
  const dictionary = new Dictionary(grid);
  const cells = new Uint16Array(lines.length * callColumns.length);
  const labels = labelColumns.map((): string[] => []);
  const short: Line[] = [];
  let [endsEmpty, hasGaps] = [false, false];
  lines.forEach((line, index) => {
    if (index % 64 === 0) onProgress((0.8 * index) / lines.length, 'Reading calls');
    const count = grid.split(line);
    for (let extra = width; extra < count; extra++)
      if (grid.cell(extra) !== '') throw raggedRow(grid, line, count, width);
    const lacksCalls = count <= callColumns[callColumns.length - 1];
    const isAncestor = plan.mayLackCalls && count <= callColumns[0] && !grid.isCutOff(line);
    if (lacksCalls) {
      if (!isAncestor) short.push(line);
    } else if (count < width && grid.isCutOff(line)) throw raggedRow(grid, line, count, width);
    else endsEmpty ||= grid.cell(count - 1) === '';
    labelColumns.forEach((column, label) => labels[label].push(column >= 0 && column < count ? grid.cell(column) : ''));
    const row = cells.subarray(index * callColumns.length, (index + 1) * callColumns.length);
    const present = lacksCalls ? callColumns.filter((column) => column < count) : callColumns;
    const endByte = plan.callEndsAt?.charCodeAt(0) ?? -1;
    plan.narrow?.(present);
    readCalls(grid, dictionary, present, endByte, row);
    if (lacksCalls) {
      hasGaps ||= present.some((_, cell) => dictionary.texts[row[cell]] === '');
      row.fill(dictionary.idOf(0, 0), present.length);
    } else if (!hasGaps && index < 1000) hasGaps = dictionary.texts.includes('') && short.length === 0;
    if (dictionary.texts.length > LIMITS.distinctCalls) throw tooManySpellings(grid, line);
  });
  acceptShortRows(context, short, width, endsEmpty || !hasGaps);
  const [sampleCount, markerCount] = samplesInRows
    ? [lines.length, callColumns.length]
    : [callColumns.length, lines.length];
  const placeOf = (sample: number, marker: number): Place => ({
    row: lines[samplesInRows ? sample : marker].row,
    column: callColumns[samplesInRows ? marker : sample] + 1,
  });
  const matrix = { texts: dictionary.texts, cells, sampleCount, markerCount, samplesInRows, placeOf };
  if (callColumns[callColumns.length - 1] === width - 1) checkLastCall(context, matrix, lines[lines.length - 1]);
  return withoutSummaryRows(context, { matrix, lines, labels });
}

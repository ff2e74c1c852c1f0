import Papa from 'papaparse';
import { InputError, type Place } from '../../text/input-error.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { LINE_FEED, QUOTE, RETURN, SPACE, TAB } from './bytes.ts';
import { cleanCell } from './decoder.ts';
import type { Separator } from './separator.ts';

/** One record, as a stretch of the file's bytes. */
export interface Line {
  /** Counted from 1, as a spreadsheet shows it. */
  row: number;
  start: number;
  end: number;
}

export interface Row extends Line {
  cells: string[];
}

const UTF8 = new TextDecoder();
const HEAD_ROWS = 400;
const HEAD_CELLS = 30_000;
const FEWEST_HEAD_ROWS = 16;
const HEAD_COMMENTS = 10;
const WIDEST_MARGIN = 20;
/** Two cells for each marker, and room for other columns. */
const MOST_CELLS = 2 * LIMITS.markers + 1000;

/**
 * A table of text. `cells` gives a row as strings. The millions of cells that hold calls must not become strings, so
 * `split` finds the same cells as byte ranges.
 */
export class Grid {
  readonly bytes: Uint8Array;
  readonly place: Place;
  readonly separator: Separator;

  /** Cell k of the line last split lies from `bounds[2k]` up to `bounds[2k + 1]`. */
  bounds: Int32Array = new Int32Array(256);
  private readonly separatorByte: number;
  private readonly otherSeparatorByte: number;
  private firstRows: Row[] | undefined;
  /** Empty columns to the left of the table. Lines start after them. */
  private margin = 0;

  constructor(bytes: Uint8Array, place: Place, separator: Separator) {
    this.bytes = bytes;
    this.place = place;
    this.separator = separator;

    this.separatorByte = separator.charCodeAt(0);
    this.otherSeparatorByte = separator === ' ' ? TAB : this.separatorByte;
    this.margin = this.findMargin();
  }

  withSeparator(separator: Separator): Grid {
    return new Grid(this.bytes, this.place, separator);
  }

  /** The same table with other cells in one of its first rows. */
  withHeadings(row: number, cells: string[]): Grid {
    const grid = this.withSeparator(this.separator);
    grid.firstRows = this.head.map((each) => (each.row === row ? { ...each, cells } : each));
    return grid;
  }

  error(place: Place, cause: string, wayOut: string): InputError {
    const column = place.column === undefined ? {} : { column: place.column + this.margin };
    return new InputError({ ...this.place, ...place, ...column }, cause, wayOut);
  }

  /** The first rows, by which a format is recognised. */
  get head(): Row[] {
    if (this.firstRows !== undefined) return this.firstRows;
    const rows: Row[] = [];
    let [cellCount, comments] = [0, 0];
    for (const line of this.lines()) {
      const start = this.textOf(line.start, Math.min(line.end, line.start + 40));
      if (rows.length > 0 && /^"?(##\w+=|#%)/.test(start)) continue;
      // Flapjack may have a line of pedigree for every plant, and these must not crowd out the table.
      if (/^"?#(\s|fj)/.test(start) && ++comments > HEAD_COMMENTS) continue;
      // Splitting refuses an endless row before it is turned into strings.
      this.split(line);
      rows.push({ ...line, cells: this.cells(line) });
      cellCount += rows[rows.length - 1].cells.length;
      if (rows.length >= HEAD_ROWS || (cellCount > HEAD_CELLS && rows.length >= FEWEST_HEAD_ROWS)) break;
    }
    return (this.firstRows = rows);
  }

  /** Whether the file stops without ending this line, as a truncated file does. */
  isCutOff(line: Line): boolean {
    return line.end === this.bytes.length;
  }

  /** The lines that are not blank. */
  *lines(after?: Line): Generator<Line, void> {
    let row = after?.row ?? 0;
    let start = after === undefined ? 0 : this.nextStart(after.end);
    while (start < this.bytes.length) {
      const end = this.endOfRecord(start, ++row);
      if (!this.isBlank(start, end)) yield { row, start: start + this.emptyCellsAt(start, this.margin), end };
      start = this.nextStart(end);
    }
  }

  cells(line: Line): string[] {
    if (this.separator === ' ') return Array.from({ length: this.split(line) }, (_, cell) => this.cell(cell));
    const text = this.textOf(line.start, line.end);
    if (!text.includes('"')) return text.split(this.separator).map(cleanCell);
    const record = this.hasPaddedQuote(text)
      ? undefined
      : Papa.parse<string[]>(text, { delimiter: this.separator, newline: '\n' }).data[0];
    return record?.map(cleanCell) ?? Array.from({ length: this.split(line) }, (_, cell) => this.cell(cell));
  }

  /** Fills `bounds` with the line's cells, less their padding and quotes, and returns their number. */
  split({ start, end }: Line): number {
    const { bytes, separatorByte, otherSeparatorByte } = this;
    const runsAreOne = separatorByte === SPACE;
    let { bounds } = this;
    let filled = 0;
    for (let at = start; at <= end; at++) {
      while (at < end && (bytes[at] === SPACE || (runsAreOne && bytes[at] === TAB))) at++;
      if (runsAreOne && at === end) break;
      let from = at;
      let to = -1;
      if (at < end && bytes[at] === QUOTE) to = at = this.closingQuote(++from);
      while (at < end && bytes[at] !== separatorByte && bytes[at] !== otherSeparatorByte) at++;
      if (to < 0) for (to = at; to > from && bytes[to - 1] === SPACE;) to--;
      if (filled === bounds.length) {
        if (filled > 2 * MOST_CELLS) throw pastLimit(this.place.file ?? '', LIMITS.markers, 'markers');
        this.bounds = new Int32Array(2 * filled);
        this.bounds.set(bounds);
        bounds = this.bounds;
      }
      bounds[filled++] = from;
      bounds[filled++] = to;
    }
    return filled / 2;
  }

  /** The text of a cell of the line last split. */
  cell(index: number): string {
    return this.cellBetween(this.bounds[2 * index], this.bounds[2 * index + 1]);
  }

  cellBetween(start: number, end: number): string {
    const text = this.textOf(start, end);
    return cleanCell(this.bytes[start - 1] === QUOTE ? text.replaceAll('""', '"') : text);
  }

  private emptyCellsAt(start: number, most: number): number {
    let count = 0;
    while (count < most && this.bytes[start + count] === this.separatorByte) count++;
    return count;
  }

  /** Titles do not count, as they may start further left. */
  private findMargin(): number {
    let [margin, rows] = [WIDEST_MARGIN, 0];
    for (const line of this.lines()) {
      const cells = Array.from({ length: Math.min(this.split(line), 100) }, (_, cell) => this.cell(cell));
      if (cells.filter(Boolean).length > 1) margin = this.emptyCellsAt(line.start, margin);
      if (margin === 0 || ++rows === HEAD_ROWS) break;
    }
    return margin < WIDEST_MARGIN && rows > 1 ? margin : 0;
  }

  textOf(start: number, end: number): string {
    return start === end ? '' : UTF8.decode(this.bytes.subarray(start, end));
  }

  /** Papa Parse takes a quote for text if a space comes before it, as in `a, "b, c"`, or after it at the line's end. */
  private hasPaddedQuote(text: string): boolean {
    return text.includes(`${this.separator} `) || text.startsWith(' ') || text.endsWith(' ');
  }

  private isSeparator(byte: number): boolean {
    return byte === this.separatorByte || byte === this.otherSeparatorByte;
  }

  private nextStart(end: number): number {
    return this.bytes[end] === RETURN && this.bytes[end + 1] === LINE_FEED ? end + 2 : end + 1;
  }

  private isBlank(start: number, end: number): boolean {
    for (let at = start; at < end; at++) {
      const byte = this.bytes[at];
      if (byte === 0xc2 && this.bytes[at + 1] === 0xa0) at++;
      else if (byte > SPACE && byte !== QUOTE && byte !== this.separatorByte) return false;
    }
    return true;
  }

  /** The first quote from here that ends a cell, or −1. */
  private closingQuote(from: number): number {
    const { bytes } = this;
    for (let at = from; at < bytes.length; at++) {
      if (bytes[at] !== QUOTE) continue;
      let next = at + 1;
      if (bytes[next] === QUOTE) at++;
      else {
        while (bytes[next] === SPACE && this.separatorByte !== SPACE) next++;
        const byte = next < bytes.length ? bytes[next] : LINE_FEED;
        if (byte === LINE_FEED || byte === RETURN || this.isSeparator(byte)) return at;
      }
    }
    return -1;
  }

  private endOfRecord(start: number, row: number): number {
    const { bytes } = this;
    for (let at = start; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte > QUOTE) continue;
      if (byte === LINE_FEED || byte === RETURN) return at;
      if (byte !== QUOTE) continue;
      let before = at - 1;
      while (before >= start && bytes[before] === SPACE && this.separatorByte !== SPACE) before--;
      if (before >= start && !this.isSeparator(bytes[before])) continue;
      at = this.closingQuote(at + 1);
      if (at < 0) {
        throw this.error(
          { row },
          'A quotation mark opens here and never closes.',
          'Remove it, or if the file is truncated, copy it again.',
        );
      }
    }
    return bytes.length;
  }
}

import { countOf } from '../../text/numbers.ts';
import type { CellMatrix } from '../calls/cells.ts';
import type { ReadContext } from '../format.ts';
import { checkTableSize, LIMITS } from '../limits.ts';
import { cleanCell } from '../text/decoder.ts';
import type { Grid, Line } from '../text/grid.ts';
import { truncated } from '../text/rows.ts';

export interface WordLine extends Line {
  words: string[];
}

/** A line's words, also where a spreadsheet has put them in cells. `comment` matches what is to be ignored. */
export function wordsOf(grid: Grid, line: Line, comment: RegExp): string[] {
  const text = cleanCell(grid.textOf(line.start, line.end)).replaceAll('"', '');
  const words = text.replace(comment, '').replace(/\([\w-]+,[\w, -]+\)/, '');
  return words.split(grid.separator === '|' ? /[\s,;|]+/ : /[\s,;]+/).filter(Boolean);
}

export function* wordLines(grid: Grid, comment: RegExp, after?: Line): Generator<WordLine, void> {
  for (const line of grid.lines(after)) {
    const words = wordsOf(grid, line, comment);
    if (words.length > 0) yield { ...line, words };
  }
}

/**
 * Gathers the calls of mapping programs' files, which give a locus and then a call for each plant, over any number of
 * lines.
 */
export class LocusList {
  readonly markers: string[] = [];
  private readonly context: ReadContext;
  private readonly plants: number;
  private readonly loci: number;
  private readonly cells: Uint16Array;
  private readonly idOf = new Map<string, number>();
  private readonly lines: Line[] = [];
  private filled = 0;

  constructor(context: ReadContext, header: Line, plants: number, loci: number) {
    if (!(plants > 0 && loci > 0)) {
      throw context.grid.error(
        { row: header.row },
        'The header does not give the numbers of plants and markers.',
        'Export the file again.',
      );
    }
    checkTableSize(context.grid.place.file ?? '', plants, loci);
    [this.context, this.plants, this.loci] = [context, plants, loci];
    this.cells = new Uint16Array(plants * loci);
  }

  /** Whether the last locus still lacks calls. */
  get isOpen(): boolean {
    return this.filled < this.markers.length * this.plants;
  }

  get isFull(): boolean {
    return this.filled === this.cells.length;
  }

  start(marker: string, line: Line): void {
    if (this.isOpen) throw this.miscounted('fewer');
    if (this.isFull) {
      const cause = `The header promises ${countOf(this.loci, 'marker')}, and this is one more.`;
      throw this.context.grid.error({ row: line.row, marker }, cause, 'Correct the header.');
    }
    if (this.markers.length % 256 === 0)
      this.context.onProgress((0.8 * this.markers.length) / this.loci, 'Reading calls');
    this.markers.push(marker);
    this.lines.push(line);
  }

  add(calls: Iterable<string>): void {
    for (const call of calls) {
      if (!this.isOpen) throw this.miscounted('more');
      let id = this.idOf.get(call);
      if (id === undefined) this.idOf.set(call, (id = Math.min(this.idOf.size, LIMITS.distinctCalls)));
      this.cells[this.filled++] = id;
    }
  }

  finish(last: Line): CellMatrix {
    const { markers, cells, plants, loci, lines } = this;
    if (!this.isFull) {
      const whole = markers.length - Number(this.isOpen);
      throw truncated(
        this.context.grid,
        last,
        `Its header promises ${countOf(loci, 'marker')} of ${countOf(plants, 'plant')}, but it holds ${whole} in full.`,
      );
    }
    const placeOf: CellMatrix['placeOf'] = (_, marker) => ({ row: lines[marker].row });
    return {
      texts: [...this.idOf.keys()],
      cells,
      sampleCount: plants,
      markerCount: loci,
      samplesInRows: false,
      placeOf,
    };
  }

  private miscounted(how: 'more' | 'fewer'): Error {
    return this.context.grid.error(
      { row: this.lines.at(-1)?.row, marker: this.markers.at(-1) },
      `It has ${how} calls than the ${countOf(this.plants, 'plant')} that the header promises.`,
      'Give each plant one call, with a dash for a missing one, or correct the header.',
    );
  }
}

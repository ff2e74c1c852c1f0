import type { Place } from '../../text/input-error.ts';
import type { ReadContext } from '../format.ts';
import { checkTableSize, LIMITS } from '../limits.ts';
import type { Line, Row } from '../text/grid.ts';
import { isRemark, raggedRow, truncated, widthOf } from '../text/rows.ts';
import { isRepeatOf, noCalls, tooManySpellings } from './cell-matrix.ts';
import type { CellMatrix } from './cells.ts';
import { Dictionary } from './dictionary.ts';
import { isUsualMissingCode } from './spelling.ts';

export interface LongPlan {
  header: Row;
  /** Together these tell one sample from another. */
  sampleColumns: number[];
  nameColumn: number;
  /** Its text comes before the name, as a plate's does before a well's. */
  prefixColumn?: number;
  markerColumn: number;
  /** One column with the call, or one for each allele. */
  callColumns: number[];
  /** Columns for a third allele and beyond, which a diploid leaves empty. */
  surplusColumns?: number[];
  /** Read from each marker's first row. */
  markerDetailColumns: number[];
  /** Plants differ in what was recorded of them, so the last one's gaps are no sign of truncation. */
  mayLackRows?: boolean;
  join?: (first: string, second: string) => string;
}

export interface LongCalls {
  matrix: CellMatrix;
  samples: string[];
  markers: string[];
  markerDetails: { row: number; cells: string[] }[];
}

/** One sample's cells by marker. Zero is a cell that no row has filled. */
interface SampleCells {
  name: string;
  cells: Uint16Array;
  filled: number;
  /** The same sample run again. */
  repeat?: SampleCells;
}

/** More than the limits allow of distinct plates, wells, names or alleles, and small enough for three in a number. */
const KEY_SPACE = 2 ** 17;

function keyOf(labels: Dictionary, columns: number[]): number {
  let key = 0;
  for (const column of columns) key = key * KEY_SPACE + labels.idOfCell(column);
  return key;
}

class LongTable {
  readonly samples: SampleCells[] = [];
  readonly texts: string[] = [''];
  readonly markers: string[] = [];
  readonly markerDetails: LongCalls['markerDetails'] = [];
  /** Where each text was first seen. */
  readonly firstRows: number[] = [0];
  private readonly context: ReadContext;
  private readonly plan: LongPlan;
  private readonly labels: Dictionary;
  private readonly sampleLabels: Dictionary;
  private readonly callLabels: Dictionary;
  private readonly sampleOfKey = new Map<number, SampleCells>();
  private readonly textOfKey = new Map<number, number>();
  private readonly markerOfLabel: number[] = [];
  private readonly markerOfName = new Map<string, number>();

  constructor(context: ReadContext, plan: LongPlan) {
    this.context = context;
    this.plan = plan;
    this.labels = new Dictionary(context.grid);
    this.sampleLabels = new Dictionary(context.grid);
    this.callLabels = new Dictionary(context.grid);
  }

  /** Takes the line that the grid split last. */
  add(line: Line): SampleCells {
    const marker = this.markerOf(line);
    const key = keyOf(this.sampleLabels, this.plan.sampleColumns);
    let sample = this.sampleOfKey.get(key);
    if (sample === undefined) this.sampleOfKey.set(key, (sample = this.newSample()));
    while (marker < sample.cells.length && sample.cells[marker] !== 0) sample = sample.repeat ??= this.newSample();
    if (marker >= sample.cells.length) {
      const longer = new Uint16Array(2 * marker + 16);
      longer.set(sample.cells);
      sample.cells = longer;
    }
    sample.cells[marker] = this.textOf(line);
    sample.filled++;
    return sample;
  }

  private checkSize(): void {
    checkTableSize(this.context.grid.place.file ?? '', this.samples.length, this.markers.length);
  }

  private newSample(): SampleCells {
    const { prefixColumn, nameColumn } = this.plan;
    const prefix = prefixColumn === undefined ? '' : `${this.context.grid.cell(prefixColumn)}_`;
    const sample = {
      name: prefix + this.context.grid.cell(nameColumn),
      cells: new Uint16Array(this.markers.length),
      filled: 0,
    };
    this.samples.push(sample);
    this.checkSize();
    return sample;
  }

  private markerOf(line: Line): number {
    const label = this.labels.idOfCell(this.plan.markerColumn);
    if (this.markerOfLabel[label] !== undefined) return this.markerOfLabel[label];
    const name = this.labels.texts[label];
    if (name === '')
      throw this.context.grid.error(
        { row: line.row },
        'This row has no marker name.',
        'Name the marker, or remove the row.',
      );
    if (!this.markerOfName.has(name)) {
      this.markerOfName.set(name, this.markers.push(name) - 1);
      const cells = this.plan.markerDetailColumns.map((column) => this.context.grid.cell(column));
      this.markerDetails.push({ row: line.row, cells });
    }
    this.checkSize();
    return (this.markerOfLabel[label] = this.markerOfName.get(name) ?? 0);
  }

  private textOf(line: Line): number {
    const { callColumns, join } = this.plan;
    const key = keyOf(this.callLabels, callColumns);
    const known = this.textOfKey.get(key);
    if (known !== undefined) return known;
    const [first, second] = callColumns.map((column) => this.context.grid.cell(column));
    if (
      this.texts.push(join !== undefined && second !== undefined ? join(first, second) : first) > LIMITS.distinctCalls
    ) {
      throw tooManySpellings(this.context.grid, line);
    }
    this.firstRows.push(line.row);
    this.textOfKey.set(key, this.texts.length - 1);
    return this.texts.length - 1;
  }
}

function refuseThirdAllele({ grid }: ReadContext, plan: LongPlan, { row }: Line, count: number): void {
  const holdsAllele = (text: string): boolean => text !== '0' && !isUsualMissingCode(text);
  const column = plan.surplusColumns?.find((each) => each < count && holdsAllele(grid.cell(each)));
  if (column === undefined) return;
  throw grid.error(
    { row, column: column + 1, marker: grid.cell(plan.markerColumn) },
    `${grid.cell(plan.nameColumn)} has more than two alleles, as a polyploid has.`,
    `Crosswise reads diploid calls only. If these are stray peaks, leave out the column ${plan.header.cells[column]}.`,
  );
}

/** Reads a table with one row for each sample and marker. A pair that has no row is a missing call. */
export function readLongRows(context: ReadContext, plan: LongPlan): LongCalls {
  const { grid, notes, onProgress } = context;
  const table = new LongTable(context, plan);
  const needed =
    Math.max(
      ...plan.sampleColumns,
      plan.nameColumn,
      plan.markerColumn,
      ...plan.callColumns,
      ...plan.markerDetailColumns,
    ) + 1;
  let last: { line: Line; sample: SampleCells; count: number } | undefined;
  for (const line of grid.lines(plan.header)) {
    if (line.row % 16_384 === 0) onProgress((0.8 * line.start) / grid.bytes.length, 'Reading calls');
    const count = grid.split(line);
    if ((count < needed && isRemark(grid.cells(line))) || isRepeatOf(grid, plan.header, line)) continue;
    const isCut = grid.isCutOff(line) && last !== undefined && count < Math.min(last.count, widthOf(plan.header.cells));
    if (count < needed || isCut) throw raggedRow(grid, line, count, widthOf(plan.header.cells));
    if (plan.surplusColumns?.length) refuseThirdAllele(context, plan, line, count);
    last = { line, sample: table.add(line), count };
  }
  if (last === undefined) throw noCalls(grid, plan.header);
  const { samples, markers, texts, firstRows } = table;
  const incomplete = samples.filter((sample) => sample.filled < markers.length);
  if (
    !plan.mayLackRows &&
    incomplete.length === 1 &&
    incomplete[0] === last.sample &&
    samples.length > 2 &&
    last.sample.filled > 1
  ) {
    const evidence = `Its last sample has ${last.sample.filled} of the ${markers.length} markers that all others have.`;
    if (grid.isCutOff(last.line)) throw truncated(grid, last.line, evidence);
    notes.warnings.push(`The file may be truncated. ${evidence}`);
  }
  if (grid.isCutOff(last.line) && last.count === plan.nameColumn + 1 && last.sample.filled === 1) {
    notes.warnings.push(`Its last row has no line end. If the file is truncated, ${last.sample.name} is half a name.`);
  }
  const cells = new Uint16Array(samples.length * markers.length);
  samples.forEach((sample, row) => cells.set(sample.cells.subarray(0, markers.length), row * markers.length));
  const placeOf = (sample: number, marker: number): Place => ({
    row: firstRows[cells[sample * markers.length + marker]],
    column: plan.callColumns[0] + 1,
  });
  return {
    matrix: { texts, cells, sampleCount: samples.length, markerCount: markers.length, samplesInRows: true, placeOf },
    samples: samples.map((sample) => sample.name),
    markers,
    markerDetails: table.markerDetails,
  };
}

import { decodeCalls } from '../calls/decode.ts';
import { type LongPlan, readLongRows } from '../calls/long-rows.ts';
import { isUsualMissingCode } from '../calls/spelling.ts';
import { LAYOUT_LABELS } from '../choice-labels.ts';
import type { Format, ReadContext } from '../format.ts';
import { positionColumns, readPositions } from '../lists/positions.ts';
import type { Row } from '../text/grid.ts';
import { columnOf, headingKey, MARKER_HEADINGS, PLANT_HEADINGS } from '../text/headings.ts';
import { sampleBelow } from '../text/rows.ts';
import { joinAlleles, withLoneSizes } from './haplotype-pairs.ts';
import { columnsNamed } from './table-columns.ts';

/** Illumina can report the alleles on several strands. Bases mean more to a breeder than A and B. */
const STRANDS = ['', 'forward', 'plus', 'top', 'design', 'ab'];

function callColumnsOf(headings: string[], below: Row[]): number[] {
  const keys = headings.map(headingKey);
  const pairs = STRANDS.map((strand) => [keys.indexOf(`allele1${strand}`), keys.indexOf(`allele2${strand}`)]);
  const call = columnOf(
    headings,
    /^((snp|genotype|allele|final)?calls?|gtype|gt)$/,
    /^(genotype|result|alleles|zygosity)$/,
  );
  const offered = pairs.filter((pair) => !pair.includes(-1));
  const called = offered.find(([first]) => below.some(({ cells }) => !isUsualMissingCode(cells[first] ?? '')));
  return called ?? offered[0] ?? (call < 0 ? [] : [call]);
}

export function longPlanOf(context: ReadContext, header: Row): LongPlan | null {
  if (header.cells.length > 60) return null;
  const below = sampleBelow(context.grid, header);
  const callColumns = callColumnsOf(header.cells, below);
  if (callColumns.length === 0) return null;
  const headings = header.cells.map((heading, column) => (callColumns.includes(column) ? '' : heading));
  const markerColumn = columnOf(headings, ...MARKER_HEADINGS);
  const [chosen] = columnsNamed(
    context,
    headings,
    context.choices.idColumn === undefined ? [] : [context.choices.idColumn],
    false,
  );
  const filled = headings.map((heading, column) => (below.every(({ cells }) => cells[column] === '') ? '' : heading));
  const nameColumn =
    chosen ??
    columnOf(below.length === 0 ? headings : filled, /^(subject|sample)id$/, ...PLANT_HEADINGS, /^sampleindex$/);
  const placed = positionColumns(headings);
  if (markerColumn < 0 || nameColumn < 0) return null;
  const leftOut = columnsNamed(context, headings, context.choices.leaveOut ?? [], false);
  const well = [columnOf(headings, /^masterplate$/), columnOf(headings, /^masterwell$/)];
  return {
    header,
    sampleColumns: well.includes(-1) ? [nameColumn] : [...well, nameColumn],
    nameColumn,
    markerColumn,
    callColumns,
    surplusColumns: [...headings.keys()].filter(
      (column) => /^allele[3-9]$/.test(headingKey(headings[column])) && !leftOut.has(column),
    ),
    markerDetailColumns: placed === null ? [] : [placed.chromosome, ...placed.positions],
    join: joinAlleles,
  };
}

export function readLongTable(
  context: ReadContext,
  plan: LongPlan,
  hints: Parameters<typeof decodeCalls>[3] = {},
): ReturnType<Format['read']> {
  const { notes, choices } = context;
  const headings = plan.header.cells;
  const used = [plan.nameColumn, plan.markerColumn, ...plan.callColumns];
  const [name, marker, ...call] = used.map((column) => headings[column]);
  notes.state(
    'Layout',
    LAYOUT_LABELS['one-call-per-row'],
    `Markers are under ${marker}, and calls under ${call.join(' and ')}.`,
  );
  const offered = headings.filter(
    (heading) => heading === name || columnOf([heading], ...PLANT_HEADINGS, /^(long|aliquot)id$/) >= 0,
  );
  const reason = name === choices.idColumn ? 'You chose it.' : 'It names the samples.';
  if (offered.length > 1) notes.decide('idColumn', { value: name, reason }, offered);
  notes.leaveOut(
    headings.filter((heading, column) => heading !== '' && ![...used, ...plan.markerDetailColumns].includes(column)),
  );
  const { matrix, samples, markers, markerDetails } = readLongRows(context, plan);
  const calls = decodeCalls(
    context,
    plan.callColumns.length === 2 ? withLoneSizes(context, matrix) : matrix,
    { samples, markers },
    hints,
  );
  const [chromosomes, ...columns] = plan.markerDetailColumns.map((column, at) => ({
    heading: headings[column],
    texts: markerDetails.map(({ cells }) => cells[at]),
  }));
  if (chromosomes === undefined) return { calls };
  const placeOf = (index: number): { row: number } => ({ row: markerDetails[index].row });
  const source = { markers, chromosomes: chromosomes.texts, columns, placeOf, zeroIsUnplaced: true, embedded: true };
  return { calls, ...readPositions(context, source) };
}

function findPlan(context: ReadContext): LongPlan | null {
  const { layout = 'one-call-per-row' } = context.choices;
  if (layout !== 'one-call-per-row') return null;
  return (
    context.grid.head
      .slice(0, 30)
      .map((row) => longPlanOf(context, row))
      .find((plan) => plan !== null) ?? null
  );
}

export const longTable: Format = {
  id: 'long-table',
  name: 'Table with one call per row',
  kind: 'genotypes',
  matches: (context) => findPlan(context) !== null,
  read: (context) => readLongTable(context, findPlan(context) as LongPlan),
};

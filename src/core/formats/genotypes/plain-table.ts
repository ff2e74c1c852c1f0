import { listNames } from '../../text/names.ts';
import { type CellMatrix, joinAllelePairs, noCalls, readBody } from '../calls/cell-matrix.ts';
import { type CodingHints, decodeCalls } from '../calls/decode.ts';
import { isBases, isUsualMissingCode } from '../calls/spelling.ts';
import { LAYOUT_LABELS } from '../choice-labels.ts';
import type { Layout } from '../choices.ts';
import type { Format, Parsed, ReadContext } from '../format.ts';
import { embeddedPedigree, parentColumns } from '../lists/pedigree.ts';
import { positionColumns, readPositions } from '../lists/positions.ts';
import { chosen, type Decision } from '../notes.ts';
import type { Row } from '../text/grid.ts';
import { CHROMOSOME_HEADING, columnOf, MARKER_HEADINGS, PLANT_HEADINGS, POSITION_HEADINGS } from '../text/headings.ts';
import { sampleBelow, widthOf } from '../text/rows.ts';
import { findIdColumn, sortColumns, type TableColumns } from './table-columns.ts';
import { findHeader, headingsOf, noteRowsAbove } from './table-header.ts';
import { inferLayout } from './table-layout.ts';

export interface PlainTable {
  header: Row;
  headings: string[];
  /** Rows under the header that describe the markers, such as their favourable alleles. */
  details: Row[];
  sample: Row[];
  columns: TableColumns;
}

export interface TableHints extends CodingHints {
  layout?: Decision<Layout>;
  /** Holds unless the map or the calls prove the other way. */
  usualLayout?: Decision<Layout>;
}

const MATRIX_LAYOUTS = {
  'plants-in-rows': LAYOUT_LABELS['plants-in-rows'],
  'plants-in-columns': LAYOUT_LABELS['plants-in-columns'],
};
const FIRST_ALLELE = /^(.+?)(?:[ ._-]+(?:allele[ ._]?|a)?1|[ ._-]*a)$/i;
const SECOND_ALLELE = /^(.+?)(?:[ ._-]+(?:allele[ ._]?|a)?2|[ ._-]*b)$/i;
const GENOME_STUDIO_CALLS = [/\.GType$/i, /\.Top[ .]Alleles$/i];
const MARKER_DETAILS = [/alleles?[12abxy]?$|^strand$/, CHROMOSOME_HEADING, ...POSITION_HEADINGS];

/** GenomeStudio's full data table has scores and intensities beside each sample's calls. */
export function genomeStudioCalls(headings: string[]): number[] {
  const suffix = GENOME_STUDIO_CALLS.find((each) => headings.some((heading) => each.test(heading)));
  return suffix === undefined ? [] : [...headings.keys()].filter((column) => suffix.test(headings[column]));
}

export function tableUnder(context: ReadContext, header: Row): PlainTable {
  const below = sampleBelow(context.grid, header);
  const firstPlant = below.findIndex(({ cells }) => columnOf([cells.find(Boolean) ?? ''], ...MARKER_DETAILS) < 0);
  const details = below.slice(0, Math.max(0, firstPlant));
  const sample = below.slice(details.length);
  const headings = headingsOf(context.grid, header);
  const columns = sortColumns(context, headings, sample);
  const typed = genomeStudioCalls(headings);
  if (typed.length === 0) return { header, headings, details, sample, columns };
  const others = columns.others.filter((column) => column < typed[0]);
  const samples = headings.map((heading) =>
    GENOME_STUDIO_CALLS.reduce((name, each) => name.replace(each, ''), heading),
  );
  return { header, headings: samples, details, sample, columns: { calls: typed, others, unexplained: [] } };
}

const found = new WeakMap<ReadContext, PlainTable | null>();

/** Several formats ask for it while a file is being recognised, so it is worked out once. */
export function findTable(context: ReadContext): PlainTable | null {
  if (!found.has(context)) {
    const header = findHeader(context);
    found.set(context, header === undefined ? null : tableUnder(context, header));
  }
  return found.get(context) ?? null;
}

/** Whether the table, or that under a list's header, has at least so many columns in which calls were seen. */
export function hasCallColumns(context: ReadContext, fewest: number, except: RegExp[] = [], header?: Row): boolean {
  const usual = findTable(context);
  const table = header === undefined || header.row === usual?.header.row ? usual : tableUnder(context, header);
  if (table === null) return false;
  const holdsCalls = (column: number): boolean =>
    table.sample.some(({ cells }) => cells[column]) && columnOf([table.headings[column]], ...except) < 0;
  return table.columns.calls.slice(0, 500).filter(holdsCalls).length >= fewest;
}

/** The markers' names if each has two columns or rows (`M1,M1`, `M1,` or `M1_1,M1_2`), one for each allele. */
function pairedMarkers(names: string[], { texts }: CellMatrix): string[] | null {
  const holdsAlleles = texts.every((text) => isUsualMissingCode(text) || /^([A-GI-Z]|\d+)$/i.test(text));
  if (names.length % 2 === 1 || !holdsAlleles) return null;
  const hasDoses = ['0', '1', '2'].every((dose) => texts.includes(dose));
  const markers: string[] = [];
  for (let at = 0; at < names.length; at += 2) {
    const [first, second] = [names[at], names[at + 1]];
    const stem = names.length > 2 && !hasDoses ? FIRST_ALLELE.exec(first)?.[1] : undefined;
    if (second === first || second === '' || second === `${first}.1`) markers.push(first);
    else if (stem !== undefined && SECOND_ALLELE.exec(second)?.[1] === stem) markers.push(stem);
    else return null;
  }
  return markers;
}

export function joinAlleles(first: string, second: string): string {
  const [one, other] = [first, second].map((allele) => (isUsualMissingCode(allele) ? '?' : allele));
  return one === '?' && other === '?' ? first : `${one}/${other}`;
}

/** A zero is no allele. */
export function joinPlinkAlleles(first: string, second: string): string {
  return joinAlleles(first === '0' ? '?' : first, second === '0' ? '?' : second);
}

function noteColumns({ notes, choices }: ReadContext, table: PlainTable, id: number, used: number[]): void {
  const { headings, columns } = table;
  const nameOf = (column: number): string => headings[column] || `column ${column + 1}`;
  const offered = columns.others.map((column) => headings[column]).filter(Boolean);
  if (offered.length > 1 && headings[id] !== '') {
    notes.decide(
      'idColumn',
      chosen(choices.idColumn) ?? { value: headings[id], reason: 'It looks most like a column of names.' },
      offered,
    );
  }
  const isLeftOut = (column: number): boolean => column !== id && !used.includes(column);
  notes.leaveOut(columns.others.filter(isLeftOut).map(nameOf));
  const unexplained = columns.unexplained.filter(isLeftOut).map(nameOf);
  if (unexplained.length > 0)
    notes.warnings.push(`Columns that seem to hold no calls were left out: ${listNames(unexplained)}.`);
}

function holdsCallsOnly({ sample, headings }: PlainTable, column: number): boolean {
  const texts = sample.map(({ cells }) => cells[column] ?? '').filter((text) => !isUsualMissingCode(text));
  const allFit = (pattern: RegExp): boolean => texts.length > 1 && texts.every((text) => pattern.test(text));
  if (columnOf([headings[column]], ...PLANT_HEADINGS, ...MARKER_HEADINGS) >= 0) return false;
  if (allFit(/^[ACGT]([/|:][ACGT])?$/) && texts.some((text) => text.length > 1)) return true;
  return allFit(/^([A-Z]{1,2}|-?\d)$/) && new Set(texts).size < texts.length / 2;
}

function layoutAndId(
  context: ReadContext,
  table: PlainTable,
  hints: TableHints,
): { samplesInRows: boolean; id: number } {
  const { headings, columns, sample } = table;
  const otherHeadings = columns.others.map((column) => headings[column]);
  const isUnderChromosomes = context.grid.head.some(
    ({ row, cells }) => row < table.header.row && columnOf(cells.slice(0, columns.calls[0]), CHROMOSOME_HEADING) >= 0,
  );
  const underChromosomes = { value: 'plants-in-rows' as const, reason: 'A row above gives each column a chromosome.' };
  const stated = chosen(context.choices.layout) ?? hints.layout ?? (isUnderChromosomes ? underChromosomes : undefined);
  const markersFirst =
    stated === undefined ? columnOf(otherHeadings, CHROMOSOME_HEADING) >= 0 : stated.value === 'plants-in-columns';
  const id = findIdColumn(context, headings, columns, sample, markersFirst ? MARKER_HEADINGS : PLANT_HEADINGS);
  if (id < 0 || (context.choices.idColumn === undefined && holdsCallsOnly(table, id))) {
    throw context.grid.error(
      { row: table.header.row },
      'No column names the rows.',
      'Add a first column headed id, with the name of each plant.',
    );
  }
  const across = columns.calls.map((column) => headings[column]);
  const down = sample.map(({ cells }) => cells[id] ?? '');
  const calls = sample.slice(0, 50).map(({ cells }) => columns.calls.slice(0, 50).map((column) => cells[column] ?? ''));
  const layout =
    stated ?? inferLayout(context, { across, down, calls, idHeading: headings[id], otherHeadings }, hints.usualLayout);
  return { samplesInRows: context.notes.decide('layout', layout, MATRIX_LAYOUTS) !== 'plants-in-columns', id };
}

/** Reads a table of plants by markers, either way round, with whatever map or pedigree its other columns give. */
export function readTable(context: ReadContext, table: PlainTable, hints: TableHints = {}): Parsed {
  const { header, headings, columns } = table;
  const { samplesInRows, id } = layoutAndId(context, table, hints);
  const others = new Set(columns.others);
  const otherHeadings = headings.map((heading, column) => (column !== id && others.has(column) ? heading : ''));
  const positions = samplesInRows ? null : positionColumns(otherHeadings);
  const extras = samplesInRows
    ? parentColumns(otherHeadings)
    : positions === null
      ? []
      : [positions.chromosome, ...positions.positions];
  noteColumns(context, table, id, extras);
  const width = Math.max(widthOf(headings), (columns.others.at(-1) ?? 0) + 1, (columns.calls.at(-1) ?? 0) + 1);
  for (const { row, cells } of table.details)
    context.notes.state('Left out', `Row ${row}`, `${cells.find(Boolean)} describes the markers, and is no plant.`);
  const plan = {
    after: table.details.at(-1) ?? header,
    width,
    callColumns: columns.calls,
    labelColumns: [id, ...extras],
    samplesInRows,
  };
  const { matrix, lines, labels } = readBody(context, plan);
  const [down, ...extraLabels] = labels;
  const across = columns.calls.map((column) => headings[column]);
  const [samples, markers] = samplesInRows ? [down, across] : [across, down];
  const paired = samplesInRows ? pairedMarkers(markers, matrix) : null;
  if (paired !== null) context.notes.state('Alleles', 'Two columns for each marker', 'The headings come in pairs.');
  const calls = decodeCalls(
    context,
    paired === null ? matrix : joinAllelePairs(matrix, matrix.texts.some(isBases) ? joinPlinkAlleles : joinAlleles),
    { samples, markers: paired ?? markers },
    hints,
  );
  if (samplesInRows)
    return { calls, ...(extras.length > 0 && { pedigree: embeddedPedigree(down, extraLabels[0], extraLabels[1]) }) };
  if (positions === null) return { calls };
  const [chromosomes, ...values] = extraLabels;
  const stated = positions.positions.map((column, index) => ({ heading: headings[column], texts: values[index] }));
  const placeOf = (marker: number): { row: number } => ({ row: lines[marker].row });
  return {
    calls,
    ...readPositions(context, { markers: calls.table.markers, chromosomes, columns: stated, placeOf, embedded: true }),
  };
}

/** Read as a matrix, a table with one call per row would be one marker of repeated plants. */
function refuseLongTable({ grid }: ReadContext, { header, headings, columns, sample }: PlainTable): void {
  const [column, ...others] = columns.calls;
  if (others.length > 0 || columnOf([headings[column]], /(calls?|genotypes?|results?)$/) < 0) return;
  if (new Set(sample.map(({ cells }) => cells[0])).size > sample.length / 2) return;
  throw grid.error(
    { row: header.row },
    'This table seems to have one call in each row, but its headings do not say which column is which.',
    'Head them sample, marker and call.',
  );
}

export function requireTable(context: ReadContext): PlainTable {
  const table = findTable(context);
  if (table !== null) return table;
  throw context.grid.error(
    { row: context.grid.head[0].row },
    'No row of headings was found above the calls.',
    'The first row should hold id and then the name of each marker.',
  );
}

export const plainTable: Format = {
  id: 'plain',
  name: 'Plain table',
  kind: 'genotypes',
  matches: (context) => hasCallColumns(context, 1),
  read(context) {
    const table = requireTable(context);
    if (table.sample.length === 0) throw noCalls(context.grid, table.header);
    if (table.columns.calls.length === 0) {
      const example = table.sample[0].cells[table.columns.unexplained.at(-1) ?? -1];
      throw context.grid.error(
        { row: table.sample[0].row },
        `No column holds genotype calls${example ? ` (this row has ${JSON.stringify(example.slice(0, 40))})` : ''}.`,
        'Calls look like A/G, AG, H or 0, 1 and 2, under a row of marker names. If this is a map or another list, say which kind it is.',
      );
    }
    refuseLongTable(context, table);
    noteRowsAbove(context, table.header);
    return readTable(context, table);
  },
};

import { listNames } from '../../text/names.ts';
import { noCalls, readBody } from '../calls/cell-matrix.ts';
import type { Body, CellMatrix, PackedCalls } from '../calls/cells.ts';
import { withMarkers } from '../calls/reshape.ts';
import { type CodingHints, decodeCalls } from '../calls/decode.ts';
import { isUsualMissingCode } from '../calls/spelling.ts';
import { withStrayMissingCodes } from '../calls/stray-codes.ts';
import { LAYOUT_LABELS } from '../choice-labels.ts';
import type { Layout } from '../choices.ts';
import type { Format, Parsed, ReadContext } from '../format.ts';
import { embeddedPedigree, parentColumns } from '../lists/pedigree.ts';
import { readPositions } from '../lists/positions.ts';
import { chosen, type Decision } from '../notes.ts';
import { CHROMOSOME_HEADING, columnOf, MARKER_HEADINGS, NAME_HEADING, PLANT_HEADINGS } from '../text/headings.ts';
import { widthOf } from '../text/rows.ts';
import { columnPlaces } from './column-places.ts';
import { hasCallColumns, noHeadings, type PlainTable, requireTable } from './find-table.ts';
import { withoutCelEndings } from './cel-names.ts';
import { type JoinedMarkers, joinMarkerPairs } from './marker-pairs.ts';
import { joinHaplotypes, numbersHaplotypes } from './haplotype-pairs.ts';
import { type IdColumn, type LabelColumn, weighIdColumn } from './id-column.ts';
import { type PlaceColumns, placeColumnsOf, placesOf } from './row-places.ts';
import { noteRowsAbove } from './table-header.ts';
import { inferLayout } from './table-layout.ts';
import { share } from '../weigh.ts';
import { isNumber } from '../text/numbers.ts';

export interface TableHints extends CodingHints {
  layout?: Decision<Layout>;
  /** Holds unless the map or the calls prove the other way. */
  usualLayout?: Decision<Layout>;
}

const MATRIX_LAYOUTS = {
  'plants-in-rows': LAYOUT_LABELS['plants-in-rows'],
  'plants-in-columns': LAYOUT_LABELS['plants-in-columns'],
};
function noteColumns({ notes }: ReadContext, table: PlainTable, id: IdColumn, used: number[]): void {
  const { headings, columns } = table;
  const nameOf = (column: number): string => headings[column] || `column ${column + 1}`;
  const offered = columns.others.map((column) => headings[column]).filter(Boolean);
  if (offered.length > 1 && headings[id.index]) notes.decide('idColumn', { ...id, value: headings[id.index] }, offered);
  const isLeftOut = (column: number): boolean => column !== id.index && !used.includes(column);
  notes.leaveOut(columns.others.filter(isLeftOut).map(nameOf));
  const unexplained = columns.unexplained.filter(isLeftOut).map(nameOf);
  if (unexplained.length > 0)
    notes.warnings.push(`Columns that seem to hold no calls were left out: ${listNames(unexplained)}.`);
  for (const { row, cells, doubtful } of table.details)
    notes.state(
      'Left out',
      `Row ${row}`,
      `${cells.find(Boolean)} describes the columns, and holds no calls.`,
      doubtful,
    );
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
): { samplesInRows: boolean; id: IdColumn } {
  const { headings, columns, sample } = table;
  const otherHeadings = columns.others.map((column) => headings[column]);
  const isUnderChromosomes = context.grid.head.some(
    ({ row, cells }) => row < table.header.row && columnOf(cells.slice(0, columns.calls[0]), CHROMOSOME_HEADING) >= 0,
  );
  const underChromosomes = { value: 'plants-in-rows' as const, reason: 'A row above gives each column a chromosome.' };
  const stated = chosen(context.choices.layout) ?? hints.layout ?? (isUnderChromosomes ? underChromosomes : undefined);
  const markersFirst =
    stated === undefined ? columnOf(otherHeadings, CHROMOSOME_HEADING) >= 0 : stated.value === 'plants-in-columns';
  const under = (column: number): string[] => sample.map(({ cells }) => cells[column] ?? '');
  const labels = columns.others.map((index) => ({ index, heading: headings[index], values: under(index) }));
  const isNamedByPlace = markersFirst && placeColumnsOf(otherHeadings) !== null;
  // Beside a place, a later column of numbers under an unknown heading is a length or a count.
  const couldName = ({ index, heading, values }: LabelColumn): boolean =>
    index === 0 || !values.every(isNumber) || columnOf([heading], ...MARKER_HEADINGS, NAME_HEADING, /^(id|bin)$/) >= 0;
  const id = weighIdColumn(
    context,
    isNamedByPlace && context.choices.idColumn === undefined ? labels.filter(couldName) : labels,
    markersFirst,
  );
  if (id.index < 0 ? !isNamedByPlace : context.choices.idColumn === undefined && holdsCallsOnly(table, id.index)) {
    throw context.grid.error(
      { row: table.header.row },
      'No column names the rows.',
      'Add a first column headed id, with the name of each plant.',
    );
  }
  const across = columns.calls.map((column) => headings[column]);
  const calls = sample.slice(0, 50).map(({ cells }) => columns.calls.slice(0, 50).map((column) => cells[column] ?? ''));
  const names = {
    across,
    down: under(id.index),
    calls,
    idHeading: headings[id.index] ?? '',
    otherHeadings,
    written: table.header.cells.slice(0, 100),
  };
  const layout = stated ?? inferLayout(context, names, hints.usualLayout);
  return { samplesInRows: context.notes.decide('layout', layout, MATRIX_LAYOUTS) !== 'plants-in-columns', id };
}

function callsOf(
  context: ReadContext,
  matrix: CellMatrix,
  { samples, markers }: { samples: string[]; markers: string[] },
  pairs: JoinedMarkers | null,
  hints: CodingHints,
): PackedCalls {
  if (pairs !== null) return decodeCalls(context, pairs.matrix, { samples, markers }, { ...hints, ...pairs.hints });
  const joined = joinHaplotypes(context, matrix, samples) ?? { matrix, samples };
  return decodeCalls(context, joined.matrix, { samples: joined.samples, markers }, hints);
}

function readPlantRows(
  context: ReadContext,
  table: PlainTable,
  matrix: CellMatrix,
  samples: string[],
  hints: CodingHints,
): Parsed {
  const { headings, columns } = table;
  const markers = columns.calls.map((column) => headings[column]);
  if (!/\d/.test(markers[0]) && !context.choices.keep?.includes(markers[0]) && numbersHaplotypes(matrix, samples)) {
    context.notes.leaveOut([markers[0]]);
    const rest = { ...table, columns: { ...columns, calls: columns.calls.slice(1) } };
    return readPlantRows(context, rest, withMarkers(matrix, [...markers.keys()].slice(1)), samples, hints);
  }
  const pairs = joinMarkerPairs(context, matrix, markers, { places: [], alleles: undefined });
  const calls = callsOf(context, matrix, { samples, markers: pairs?.stems ?? markers }, pairs, hints);
  return { calls, ...(pairs === null && columnPlaces(context, table, calls.table.markers)) };
}

/** The body's labels are the markers' names, their alleles and then their places. */
function readMarkerRows(
  context: ReadContext,
  { matrix, lines, labels: [ids, alleles, ...placeLabels] }: Body,
  samples: string[],
  areNamed: boolean,
  placeColumns: PlaceColumns | null,
  hints: CodingHints,
): Parsed {
  const keys = areNamed ? ids : ids.map((_, row) => placeLabels.map((texts) => texts[row]).join(' '));
  const pairs = joinMarkerPairs(context, matrix, keys, { places: placeLabels, alleles });
  const rowOf = (marker: number): number => pairs?.places[marker][0] ?? marker;
  const placeOf = (marker: number): { row: number } => ({ row: lines[rowOf(marker)].row });
  const ownLabels = placeLabels.map((texts) => pairs?.stems.map((_, marker) => texts[rowOf(marker)]) ?? texts);
  const places = placeColumns && placesOf(context, placeColumns, ownLabels, placeOf);
  const markers = !areNamed && places !== null ? places.names() : (pairs?.stems ?? ids);
  const calls = callsOf(context, matrix, { samples, markers }, pairs, hints);
  if (places === null) return { calls };
  return { calls, ...readPositions(context, { ...places, markers: calls.table.markers, placeOf, embedded: true }) };
}

/** Reads a table of plants by markers, either way round, with whatever map or pedigree its other columns give. */
export function readTable(context: ReadContext, table: PlainTable, hints: TableHints = {}): Parsed {
  const { header, headings, columns } = table;
  const { samplesInRows, id } = layoutAndId(context, table, hints);
  const others = new Set(columns.others);
  // Left and right may also head a segment's flanking markers.
  const namesFlanks = (column: number): boolean =>
    /left|right/i.test(headings[column]) && !table.sample.some(({ cells }) => isNumber(cells[column] ?? ''));
  const otherHeadings = headings.map((heading, column) =>
    column !== id.index && others.has(column) && !namesFlanks(column) ? heading : '',
  );
  const placeColumns = samplesInRows ? null : placeColumnsOf(otherHeadings);
  const extras = samplesInRows ? parentColumns(otherHeadings) : (placeColumns?.columns ?? []);
  noteColumns(context, table, id, extras);
  const width = Math.max(widthOf(headings), (columns.others.at(-1) ?? 0) + 1, (columns.calls.at(-1) ?? 0) + 1);
  const after = table.details.at(-1) ?? header;
  const alleleColumn = samplesInRows ? -1 : columnOf(otherHeadings, /^allele$/);
  const labelColumns = [id.index, alleleColumn, ...extras];
  const body = readBody(context, { after, width, callColumns: columns.calls, labelColumns, samplesInRows });
  const across = columns.calls.map((column) => headings[column]);
  const told = withStrayMissingCodes(context, body.matrix);
  if (!samplesInRows)
    return readMarkerRows(told, body, withoutCelEndings(context, across), id.index >= 0, placeColumns, hints);
  const [ids, , ...parents] = body.labels;
  const plants = withoutCelEndings(context, ids);
  const pedigree = extras.length > 0 ? embeddedPedigree(plants, parents[0], parents[1]) : [];
  return { ...readPlantRows(told, table, body.matrix, plants, hints), ...(pedigree.length > 0 && { pedigree }) };
}

/** Read as a matrix, a table with one call per row would be one marker of repeated plants. */
function refuseLongTable({ grid }: ReadContext, { header, headings, columns, sample }: PlainTable): void {
  const [column, ...others] = columns.calls;
  if (others.length > 0 || columnOf([headings[column]], /(calls?|genotypes?|results?)$/) < 0) return;
  if (new Set(sample.map(({ cells }) => cells[0])).size > sample.length / 2) return;
  throw grid.error(
    { row: header.row },
    'This table seems to have one call in each row, but its headings do not say which column is which.',
    'Head them sample, marker and call, or say which column is which.',
  );
}

/** Without a header, the first plant would be lost, and its calls would name the markers. */
function refuseCallsAsHeader({ grid, choices }: ReadContext, { header, headings, columns, sample }: PlainTable): void {
  const isHeaded =
    columnOf(
      columns.others.map((column) => headings[column]),
      ...PLANT_HEADINGS,
      ...MARKER_HEADINGS,
      NAME_HEADING,
      /^$/,
    ) >= 0;
  if (isHeaded || choices.headerRow !== undefined || columns.calls.length < 3) return;
  const recurs = (column: number): boolean => sample.some(({ cells }) => cells[column] === headings[column]);
  const some = columns.calls.slice(0, 200);
  if (share(some, recurs) <= 0.5 || some.every((column, at) => headings[column] === String(at + 1))) return;
  throw noHeadings(grid, header);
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
    refuseCallsAsHeader(context, table);
    noteRowsAbove(context, table.header);
    const isTassel = context.grid.head.slice(0, 5).some(({ cells }) => /^<numeric>$/i.test(cells[0]));
    return readTable(context, table, isTassel ? { convention: 'shares' } : {});
  },
};

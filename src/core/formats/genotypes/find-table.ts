import type { InputError } from '../../text/input-error.ts';
import { chosenMeanings } from '../calls/spelling.ts';
import type { ReadContext } from '../format.ts';
import type { Grid, Row } from '../text/grid.ts';
import { CHROMOSOME_HEADING, columnOf, POSITION_HEADINGS } from '../text/headings.ts';
import { isStatistic, sampleBelow } from '../text/rows.ts';
import { share } from '../weigh.ts';
import { sortColumns, type TableColumns } from './table-columns.ts';
import { findHeader, headingsOf, shapeOf } from './table-header.ts';

export interface PlainTable {
  header: Row;
  headings: string[];
  /** Rows under the header that describe the markers, such as their favourable alleles. */
  details: (Row & { doubtful: boolean })[];
  sample: Row[];
  columns: TableColumns;
}

const GENOME_STUDIO_CALLS = [/\.GType$/i, /\.Top[ .]Alleles$/i];

const MOST_DETAILS = 4;
const MARKER_DETAILS = [
  /alleles?[12abxy]?$|^(strand|traits?|genes?|qtls?|targets?|(marker|assay)?type|class|category|purpose|description)$/,
  /^(assembly|cent(er|re)|(prot|assay|panel)lsid|panel|qccode|ref|alt|qual|filter|info|format)$/,
  CHROMOSOME_HEADING,
  ...POSITION_HEADINGS,
];

/** GenomeStudio's full data table has scores and intensities beside each sample's calls. */
export function genomeStudioCalls(headings: string[]): number[] {
  const suffix = GENOME_STUDIO_CALLS.find((each) => headings.some((heading) => each.test(heading)));
  return suffix === undefined ? [] : [...headings.keys()].filter((column) => suffix.test(headings[column]));
}

/** The first rows below a header, as long as their labels or their cells show that they hold no calls. */
function detailRows({ choices }: ReadContext, below: Row[]): PlainTable['details'] {
  const meaningOf = chosenMeanings(choices);
  const written = ({ cells }: Row): string[] => cells.slice(1, 200).filter((cell) => shapeOf(cell) !== 'missing');
  const later = new Set(below.slice(1, 20).flatMap(written));
  const isAbbreviation = (cell: string): boolean =>
    /^[a-z]{2}$/.test(cell) &&
    !/^[acgt]+$|^(.)\1$/.test(cell) &&
    !later.has(cell) &&
    [...later].some((each) => /[A-Z\d]/.test(each));
  const isCall = (cell: string): boolean =>
    (shapeOf(cell) !== 'other' && !isAbbreviation(cell)) || meaningOf(cell) !== undefined;
  const isLabelled = ({ cells }: Row): boolean => {
    const label = cells.find(Boolean) ?? '';
    return (columnOf([label], ...MARKER_DETAILS) >= 0 || isStatistic(label)) && !choices.keep?.includes(label);
  };
  const isWordy = (row: Row, at: number): boolean =>
    at < MOST_DETAILS &&
    written(row).length >= (row.cells[0] === '' ? 1 : 3) &&
    !choices.keep?.includes(row.cells[0]) &&
    share(written(row), isCall) < 0.1 &&
    !below
      .slice(at + 1, at + 20)
      .flatMap(written)
      .some((cell) => !isCall(cell) && written(row).includes(cell)) &&
    share(below.slice(at + 1, at + 20).flatMap(written), isCall) > 0.8;
  const givesUnits = ({ cells }: Row): boolean =>
    /^-?$/.test(cells[0]) && cells.every((cell) => /^(|-|[([]?(cm|[km]?bp?)[)\]]?)$/i.test(cell));
  const firstPlant = below.findIndex((row, at) => !isLabelled(row) && !givesUnits(row) && !isWordy(row, at));
  return below.slice(0, Math.max(0, firstPlant)).map((row) => ({ ...row, doubtful: !isLabelled(row) }));
}

export function tableUnder(context: ReadContext, header: Row): PlainTable {
  const below = sampleBelow(context.grid, header);
  const details = detailRows(context, below);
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
    table.sample.some(({ cells }) => cells[column] && !(fewest > 1 && shapeOf(cells[column]) === 'missing')) &&
    columnOf([table.headings[column]], ...except) < 0;
  return table.columns.calls.slice(0, 500).filter(holdsCalls).length >= fewest;
}

export function noHeadings(grid: Grid, { row }: Row): InputError {
  return grid.error(
    { row },
    'No row of headings was found above the calls.',
    'The first row should hold id and then the name of each marker.',
  );
}

export function requireTable(context: ReadContext): PlainTable {
  const table = findTable(context);
  if (table === null) throw noHeadings(context.grid, context.grid.head[0]);
  return table;
}

import type { Grid, Row } from '../text/grid.ts';
import { columnOf, headingKey } from '../text/headings.ts';
import { sampleBelow, truncated } from '../text/rows.ts';

export type Variety = 'one-row' | 'two-row' | 'doses' | 'presence';

/** What a row says of its marker. Texts are empty, or null, where the report has no such column. */
export interface RowLabels {
  id: string;
  snp: string | null;
  clone: string;
  /** `Ref` or `Snp`, in DArTag's two-row report. */
  allele: string;
}

export interface Report {
  header: Row;
  starred: Row[];
  /** Of the columns before the samples. */
  headings: string[];
  /** −1 where the report has none. */
  columns: Record<keyof RowLabels | 'chromosome' | 'position' | 'heterozygotes', number>;
}

const SEARCHED_ROWS = 40;
const MARKER_ID = [/^alleleid$/, /^marker(id|name)$/, /^cloneid$/];
const STATISTIC =
  /^(rep(avg|ref|snp)|reproducibility|(ratio)?avg(present)?count.*|callrate|oneratio.*|freqh(et|om).*|(avg)?pic(ref|snp)?|(avg|stdev)readdepth|qpmr|chrom(pos.*)?|aln(cnt|evalue).*|(allele|trimmed)sequence.*|snp|snpposition|allelecountscorrelation|aggregatetagstotal|derivedcorr.*|(total)?picrep.*|bin(id|size)|allele(id|type)|cloneid|clusterconsensussequence|strand.+)$/;

/** A report may place its markers on several genomes, each named at the end of its headings. */
function placeColumns(headings: string[]): { chromosome: number; position: number } {
  const chromosome = columnOf(headings, /^chrom(?!pos)/);
  const genome = headingKey(headings[chromosome] ?? '').replace(/^chrom(osome)?/, '');
  const ofGenome = ['snp', '(tag)?'].map((part) => new RegExp(`^chrompos${part}${genome}$`, 'u'));
  return { chromosome, position: columnOf(headings, ...ofGenome, /^chrompossnp/, /^chrompos/) };
}

function reportOf(header: Row, starred: Row[], firstSample: number): Report {
  const headings = header.cells.slice(0, firstSample);
  const columns = {
    id: Math.max(0, columnOf(headings, ...MARKER_ID)),
    snp: columnOf(headings, /^snp$/),
    clone: columnOf(headings, /^marker(name|id)$/, /^cloneid$/),
    allele: columnOf(headings, /^alleletype$/),
    ...placeColumns(headings),
    heterozygotes: columnOf(headings, /^freqhets$/),
  };
  return { header, starred, headings, columns };
}

function starredWidth({ cells }: Row): number {
  const firstDetail = cells.findIndex((cell) => cell !== '*' && cell !== '');
  return cells.lastIndexOf('*', firstDetail) + 1;
}

export function findReport(grid: Grid): Report | null {
  const rows = grid.head.slice(0, SEARCHED_ROWS);
  const starred = rows.filter(({ cells }) => cells[0] === '*' && (cells[1] === '*' || cells[1] === ''));
  if (starred.length > 0) {
    const header = grid.head[grid.head.indexOf(starred[starred.length - 1]) + 1];
    if (header === undefined)
      throw truncated(grid, starred[starred.length - 1], 'It stops after the starred rows of a DArT report.');
    const firstSample = Math.max(...starred.map(starredWidth));
    // Where the header leaves the samples' cells empty, the last starred row names them.
    const isNameless = header.cells.slice(firstSample).every((cell) => cell === '');
    const names = isNameless ? starred[starred.length - 1].cells.slice(firstSample) : header.cells.slice(firstSample);
    return reportOf({ ...header, cells: [...header.cells.slice(0, firstSample), ...names] }, starred, firstSample);
  }
  const header = rows.find(({ cells }) => columnOf(cells.slice(0, 3), ...MARKER_ID) >= 0);
  if (header === undefined) return null;
  const keys = header.cells.slice(0, 80).map(headingKey);
  const below = sampleBelow(grid, header).slice(0, SEARCHED_ROWS);
  const id = columnOf(header.cells.slice(0, 3), ...MARKER_ID);
  const isDart =
    keys.some((key) => /^(repavg|avgcountref|oneratio(ref)?|freqhets)$/.test(key)) ||
    (/^(allele|clone)id$/.test(keys[id]) && below.some(({ cells }) => /\|(F\|\d|Ref)/.test(cells[id] ?? '')));
  if (!isDart) return null;
  // Programs that read a report add statistics of their own after DArT's.
  const holdsFractions = (column: number): boolean => below.some(({ cells }) => /^\d*\.\d*[1-9]/.test(cells[column]));
  const afterStatistics = keys.findLastIndex((key) => STATISTIC.test(key)) + 1;
  const firstSample = keys.findIndex((_, column) => column >= afterStatistics && !holdsFractions(column));
  return reportOf(header, [], Math.max(afterStatistics, firstSample));
}

const isReferenceId = (id: string): boolean => /\|Ref|--\d+:/i.test(id);

/** Whether two rows are one marker's: its reference allele and then its other. */
export function arePartners(first: RowLabels, second: RowLabels): boolean {
  if (first.clone.split('|')[0] !== second.clone.split('|')[0]) return false;
  if (/^(snp|alt)/i.test(first.allele) || /^ref/i.test(second.allele)) return false;
  if (first.snp === '' || second.snp === '')
    return first.snp !== second.snp ? first.snp === '' : first.id === second.id;
  return isReferenceId(first.id) ? !isReferenceId(second.id) : first.id === second.id;
}

function hasTwoRows(grid: Grid, { header, columns }: Report): boolean {
  const rows = sampleBelow(grid, header).map(({ cells }) => ({
    id: cells[columns.id] ?? '',
    snp: cells[columns.snp] ?? null,
    clone: cells[columns.clone] ?? '',
    allele: cells[columns.allele] ?? '',
  }));
  if (['ref', 'snp'].every((type) => rows.some(({ allele }) => allele.toLowerCase() === type))) return true;
  if (rows.length === 1) return rows[0].snp === '' || isReferenceId(rows[0].id);
  // One clone can have several SNPs, each on a row of its own.
  const isDistinctSnp = (first: RowLabels, second: RowLabels): boolean =>
    Boolean(first.snp) && first.snp !== second.snp;
  const pairs = rows.filter((row, at) => at > 0 && arePartners(rows[at - 1], row) && !isDistinctSnp(rows[at - 1], row));
  return pairs.length > 0 && pairs.length >= rows.length / 3;
}

export function varietyOf(grid: Grid, report: Report): Variety {
  const has = (pattern: RegExp): boolean => columnOf(report.headings, pattern) >= 0;
  if (hasTwoRows(grid, report)) return 'two-row';
  if (has(/^oneratio$/) && !has(/^snp$/)) return 'presence';
  return has(/^markerid$/) && !has(/^(freqhets|snp|cloneid)$/) ? 'doses' : 'one-row';
}

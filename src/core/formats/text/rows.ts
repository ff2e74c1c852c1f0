import type { InputError } from '../../text/input-error.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { countOf } from '../../text/numbers.ts';
import type { Grid, Line, Row } from './grid.ts';
import { plainLetters } from './headings.ts';

export function filledCount(cells: readonly string[]): number {
  return cells.reduce((count, cell) => (cell === '' ? count : count + 1), 0);
}

/** The number of cells, less the empty ones that pad the row's end. */
export function widthOf(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** A comment, Excel's `sep=` line or a code fence. A plant may be named `#12`, so a full row is never one. */
export function isRemark(cells: readonly string[]): boolean {
  return (
    /^#\s*fj/i.test(cells[0]) ||
    (/^(#(?!\d)|```|sep=)/i.test(cells[0]) && (filledCount(cells) === 1 || /^#+( |$)|^##\w+ \w/.test(cells[0])))
  );
}

export function isTotals(cells: readonly string[]): boolean {
  return /^(grand )?(total|sum)s?:?$/i.test(cells.find(Boolean) ?? '');
}

const STATISTIC_WORD =
  /^(totals?|sums?|counts?|means?|average|avg|missing|miss|failed|fails|rate|callrate|maf|pic|freq(uency)?|percent(age)?|hets?|hetero\p{L}*|homozyg\p{L}*|chi(sq(uare)?)?|ratio|stdev|faltantes|perdidos|manquante?s|promedio|moyenne|media|soma|suma|somme|totale|mancanti|summe|anzahl|mittelwert|fehlend)$/u;
const STATISTIC_FILLER =
  /^(|n|no|nb|nr|num|number|numero|nombre|of|de|per|grand|pct|calls?|data|datos|dados|donnees|values?|alleles?|minor|plants?|samples?|markers?|square|[abh]|[ab]{2})$/;

/** Whether a name is that of a statistic, such as `No. missing` or `% het`, and so no plant's or marker's. */
export function isStatistic(name: string): boolean {
  if (/\d/.test(name)) return false;
  const words = plainLetters(name).split(/\P{L}+/u);
  const telling = words.filter((word) => !STATISTIC_FILLER.test(word));
  if (telling.length === 0) return /^(n|no|nb|num|number|#|%)[. ]*( of)? \w/i.test(name);
  return telling.every((word) => STATISTIC_WORD.test(word));
}

/** Whether a cell that stands alone in its row is a remark, and no plant whose calls all failed. */
export function isSentence(text: string): boolean {
  return (
    /^(notes?|notas?|nb|remarks?|remarque|comments?|key|legend|source|obs)\b\W* |^\* ?\p{L}|[:=] |(\p{Ll}{2,} .*){3}/iu.test(
      text,
    ) && /\p{Ll}{3}|[:=] /u.test(text)
  );
}

export function rowsAfter(grid: Grid, line?: Line): Row[] {
  const rows: Row[] = [];
  for (const each of grid.lines(line)) {
    if (rows.push({ ...each, cells: grid.cells(each) }) > LIMITS.listRows) {
      throw pastLimit(grid.place.file ?? '', LIMITS.listRows, 'rows');
    }
  }
  return rows;
}

/** The first rows below a header. */
export function sampleBelow(grid: Grid, header: Line): Row[] {
  return grid.head.filter((row) => row.row > header.row && !isRemark(row.cells));
}

export function raggedRow(grid: Grid, line: Line, found: number, expected: number): InputError {
  const cause = `This row has ${countOf(found, 'cell')} where ${expected} are expected`;
  if (found < expected && grid.isCutOff(line)) return truncated(grid, line, `${cause}, and the file stops within it.`);
  const wayOut =
    found < expected
      ? 'Add the cells that are lacking; an empty cell will do.'
      : 'Remove the extra cells, or put quotes around text that holds the separator.';
  return grid.error({ row: line.row }, `${cause}.`, wayOut);
}

export function truncated(grid: Grid, line: Line, evidence: string): InputError {
  return grid.error({ row: line.row }, `The file looks truncated. ${evidence}`, 'Copy or download it again.');
}

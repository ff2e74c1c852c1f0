import { isUsualMissingCode } from './spelling.ts';

/** How often each text occurs among the cells that one figure could sum up. */
export type TextCounts = ReadonlyMap<string, number>;

/** With fewer figures, or fewer cells to each, a plant's doses could be such counts by chance. */
const [FEWEST_FIGURES, FEWEST_CELLS] = [6, 5];

export function countTexts(texts: Iterable<string>): TextCounts {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
}

/** NaN for anything but a count, a share or a percentage. */
export const figureOf = (text: string): number =>
  /^\d+([.,]\d+)? ?%?$/.test(text) ? parseFloat(text.replace(',', '.')) : NaN;

const countWhere = (counts: TextCounts, fits: (text: string) => boolean): number =>
  [...counts].reduce((sum, [text, count]) => (fits(text) ? sum + count : sum), 0);

/**
 * Whether each figure is the number or the share of its cells that are missing, that are called, or that hold one call.
 */
export function areTallies(written: string[], countsOf: (at: number) => TextCounts): boolean {
  const figures = written.map((text) => (text === '' ? 0 : figureOf(text)));
  if (figures.length < FEWEST_FIGURES || figures.some(Number.isNaN)) return false;
  // A recipient's doses are all zero, as are the counts of missing calls in a table without gaps.
  if (figures.filter((figure) => figure > 0).length < 2) return false;
  const all = figures.map((_, at) => countsOf(at));
  const cells = countWhere(all[0], () => true);
  if (cells < FEWEST_CELLS) return false;
  const tests = [isUsualMissingCode];
  // An F1's doses count the parents that have one call, so other tallies must reach past any dose.
  if (figures.some((figure) => figure > 2 || figure % 1 > 0)) {
    tests.push((text) => !isUsualMissingCode(text));
    for (const call of new Set(all.flatMap((counts) => [...counts.keys()]))) tests.push((text) => text === call);
  }
  const isRounded = (value: number, at: number): boolean =>
    Math.abs(value - figures[at]) <= 0.501 / 10 ** (/[.,](\d+)/.exec(written[at])?.[1].length ?? 0);
  const scales = figures.some((figure) => figure % 1 > 0) ? [100 / cells, 1 / cells] : [1, 100 / cells];
  return tests
    .slice(0, 40)
    .some((fits) => scales.some((scale) => all.every((counts, at) => isRounded(scale * countWhere(counts, fits), at))));
}

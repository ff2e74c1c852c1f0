import type { ReadContext } from '../format.ts';
import type { Row } from '../text/grid.ts';
import { columnOf } from '../text/headings.ts';
import { isNoValue } from '../text/numbers.ts';

/** A spreadsheet's merged cells give each chromosome's name once, in its first row. */
function filledDown({ notes }: ReadContext, names: string[]): string[] {
  const given = names.filter(Boolean);
  if (names[0] === '' || given.length > names.length / 2 || new Set(given).size < given.length) return names;
  notes.state('Chromosomes', 'From the row above', 'Each is named only in its first row.');
  let current = '';
  return names.map((name) => (current = name || current));
}

/** Some maps number the groups anew in each chromosome. In the others, most of a group lies on one chromosome. */
function areNumberedWithin(chromosomes: string[], groups: string[]): boolean {
  const known = [...groups.keys()].filter((row) => !isNoValue(chromosomes[row]) && groups[row] !== '');
  const onCommonest = [...Map.groupBy(known, (row) => groups[row]).values()].map((rows) =>
    [...Map.groupBy(rows, (row) => chromosomes[row]).values()].reduce((most, each) => Math.max(most, each.length), 0),
  );
  return known.length > 0 && onCommonest.reduce((sum, count) => sum + count, 0) <= known.length / 2;
}

/**
 * The group within which each row's position counts. Where a map gives both chromosomes and linkage groups, cM start
 * anew in each linkage group, and base pairs in each chromosome.
 */
export function groupsOf(
  context: ReadContext,
  headings: string[],
  rows: Row[],
  usual: number,
  isGenetic: boolean,
): { column: number; names: string[] } {
  const under = (column: number): string[] => rows.map(({ cells }) => cells[column] ?? '');
  const [chromosome, group] = [/^(chr|chrom|chromosome)$/, /^(lg|linkagegroup)$/].map((heading) =>
    columnOf(headings, heading),
  );
  if (chromosome < 0 || group < 0) return { column: usual, names: filledDown(context, under(usual)) };
  if (!isGenetic) return { column: chromosome, names: filledDown(context, under(chromosome)) };
  const [chromosomes, groups] = [chromosome, group].map((column) => filledDown(context, under(column)));
  const pairs = groups.map((name, row) => name && `${chromosomes[row]}.${name}`);
  const [chromosomeCount, groupCount, pairCount] = [chromosomes, groups, pairs].map(
    (names) => new Set(names.filter(Boolean)).size,
  );
  const isWithin = areNumberedWithin(chromosomes, groups);
  if (
    groupCount === 0 ||
    (pairCount === chromosomeCount && (isWithin || (groupCount === pairCount && usual === chromosome)))
  )
    return { column: chromosome, names: chromosomes };
  if (chromosomeCount > 0 && pairCount > Math.min(chromosomeCount, groupCount))
    context.notes.warnings.push(
      'Its linkage groups and chromosomes do not match one to one. Each linkage group is read as a chromosome of its own.',
    );
  return { column: group, names: isWithin ? pairs : groups };
}

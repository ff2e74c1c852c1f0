import type { Format } from '../format.ts';
import { wordLines, wordsOf } from '../genotypes/locus-lists.ts';
import { isNumber } from '../text/numbers.ts';
import { requirePositions } from './map.ts';
import { readPositions } from './positions.ts';

const COMMENT = /(^|\s);.*/;
const startsGroup = ([word]: string[]): boolean => /^(group|chrom)$/i.test(word);
const isSetting = (words: string[]): boolean => /^\w+ ?=/.test(words.join(' '));

/**
 * The map that goes with a .loc file, and that MapChart draws: a line for each group, and under it loci and their cM.
 */
export const joinmapMap: Format = {
  id: 'joinmap-map',
  name: 'JoinMap map',
  kind: 'map',
  matches({ grid }) {
    if (grid.head.slice(0, 10).some(({ cells }) => cells.length > 30)) return false;
    const [group = [], locus = []] = grid.head
      .slice(0, 30)
      .map((line) => wordsOf(grid, line, COMMENT))
      .filter((words) => words.length > 0 && !isSetting(words));
    return group.length === 2 && startsGroup(group) && !/^pos/i.test(group[1]) && isNumber(locus[1] ?? '');
  },
  read(context) {
    const loci: { row: number; group: string; words: string[] }[] = [];
    let group = '';
    for (const { row, words } of wordLines(context.grid, COMMENT)) {
      if (isSetting(words)) continue;
      if (words.length !== 2)
        throw context.grid.error(
          { row },
          'This row gives neither a group nor a locus with its position.',
          'Write each name without spaces, and each position with a decimal point.',
        );
      if (startsGroup(words)) group = words[1];
      else loci.push({ row, group, words });
    }
    const positions = readPositions(context, {
      markers: loci.map(({ words }) => words[0]),
      chromosomes: loci.map((locus) => locus.group),
      columns: [{ heading: '', texts: loci.map(({ words }) => words[1]) }],
      usualUnit: 'cM',
      placeOf: (index) => ({ row: loci[index].row }),
    });
    return requirePositions(context, positions);
  },
};

import type { Format } from '../format.ts';
import { wordLines, wordsOf } from '../genotypes/locus-lists.ts';
import { isNumber } from '../text/numbers.ts';
import { requirePositions } from './map.ts';
import { readPositions } from './positions.ts';

const COMMENT = /(^|\s);.*/;
const startsGroup = ([word]: string[]): boolean => /^(group|chrom)$/i.test(word);
/** MapChart's styles for a locus or a group: bold, italic, underlined, a size or a colour. */
const STYLE = /^([BIU]|[SC]\d+|[SE]=.*)$/i;
const unstyled = (words: string[]): string[] => words.filter((word, at) => at < 2 || !STYLE.test(word));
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
      .map((line) => unstyled(wordsOf(grid, line, COMMENT)))
      .filter((words) => words.length > 0 && !isSetting(words));
    const isNamed = group.length === 2 || (group.length === 3 && locus.length === 2);
    return isNamed && startsGroup(group) && !/^pos/i.test(group[1]) && isNumber(locus[1] ?? '');
  },
  read(context) {
    const loci: { row: number; group: string; words: string[] }[] = [];
    let group = '';
    for (const { row, words: written } of wordLines(context.grid, COMMENT)) {
      const words = unstyled(written);
      if (isSetting(words)) continue;
      if (startsGroup(words) ? words.length < 2 : words.length !== 2)
        throw context.grid.error(
          { row },
          'This row gives neither a group nor a locus with its position.',
          'Write each name without spaces, and each position with a decimal point.',
        );
      if (startsGroup(words)) group = words.slice(1).join(' ');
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

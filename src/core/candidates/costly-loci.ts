/** Finds, from haplotypes alone, the loci between which an ideal gamete needs a crossover. They decide most of PCV. */
import { countBits, wordsFor } from '../genome/bits.ts';
import { combineRecombination } from '../genome/map.ts';

/** With several donors, the next marker that shows the right one may be this many further on. */
const REACH = 16;
/** Loci that are desirable together on fewer of the haplotypes that could have both are in repulsion. */
const REPULSION = 0.35;

/** For each of the loci, a bit for each haplotype that is desirable there. */
function columnsOf(haplotypes: Uint32Array, words: number, among: number[]): Int32Array[] {
  const count = haplotypes.length / words;
  return among.map((locus) => {
    const column = new Int32Array(wordsFor(count));
    for (let at = 0; at < count; at++) column[at >> 5] |= ((haplotypes[at * words + (locus >> 5)] >>> locus) & 1) << at;
    return column;
  });
}

function countInBoth(one: Int32Array, other: Int32Array): number {
  let count = 0;
  for (let word = 0; word < one.length; word++) count += countBits(one[word] & other[word]);
  return count;
}

/**
 * The nearest pairs of loci in repulsion, as one list with the dearest pair first. Takes haplotypes end to end, and the
 * loci to choose among in map order.
 */
export function costlyLoci(haplotypes: Uint32Array, recombinationToNext: Float64Array, among: number[]): number[] {
  const columns = columnsOf(haplotypes, wordsFor(recombinationToNext.length + 1), among);
  const carriers = columns.map((column) => countInBoth(column, column));
  const found: { loci: number[]; chance: number }[] = [];
  for (let right = 0, leftmost = 0; right < among.length; right++) {
    if (carriers[right] === 0) found.push({ loci: [among[right]], chance: 0 });
    for (let left = right - 1, r = 0; carriers[right] > 0 && left >= Math.max(leftmost, right - REACH); left--) {
      for (let locus = among[left]; locus < among[left + 1]; locus++)
        r = combineRecombination(r, recombinationToNext[locus]);
      const coupled = countInBoth(columns[left], columns[right]) / Math.min(carriers[left], carriers[right]);
      if (!(coupled < REPULSION)) continue;
      found.push({ loci: [among[left], among[right]], chance: coupled + r });
      leftmost = left + 1;
    }
  }
  return [...new Set(found.sort((a, b) => a.chance - b.chance).flatMap(({ loci }) => loci))];
}

import type { Candidates } from '../candidates/candidates.ts';
import { countBits, wordsFor } from '../genome/bits.ts';
import { lackingLoci } from './loss.ts';

/** Far below the log of any PCV that a map within the import limits can give. */
const BELOW_ANY_POSSIBLE_CROSS = -1e9;
const LOCI_PER_TARGET = 1e6;

/**
 * Orders the crosses that cannot give an ideal gamete, as when targets lie in three donors: the fewer target loci that
 * both parents probably lack the better, and then the fewer background loci.
 */
export function shortfallScore(candidates: Candidates): (first: number, second: number) => number {
  const { words, bits } = lackingLoci(candidates, 0.5);
  const targets = new Int32Array(words);
  let start = 0;
  for (const { loci } of candidates.chromosomes) {
    loci.forEach(({ target }, locus) => (targets[start + (locus >> 5)] |= +(target !== null) << (locus & 31)));
    start += wordsFor(loci.length);
  }
  return (first, second) => {
    let shortfall = 0;
    for (let word = 0; word < words; word++) {
      const lost = bits[first * words + word] & bits[second * words + word];
      if (lost !== 0) shortfall += LOCI_PER_TARGET * countBits(lost & targets[word]) + countBits(lost & ~targets[word]);
    }
    return BELOW_ANY_POSSIBLE_CROSS - shortfall;
  };
}

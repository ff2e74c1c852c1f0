/**
 * Exact PCV on one chromosome (Han et al. 2017, Definition 0.6).
 *
 * The state at a locus is one bit per meiosis: bit 0 (J¹) says which haplotype parent 1 passes on, bit 1 (J²) the same
 * for parent 2, and bit 2 (J³) whose gamete the progeny passes on. A state's value is the probability of being in it
 * with nothing but desirable alleles so far.
 */
import { combineRecombination } from '../genome/map.ts';
import { BOTH_DESIRABLE, patternAt } from '../genome/diplotypes.ts';
import { wordsFor } from '../genome/bits.ts';

export const STATES = 8;

/**
 * Moves eight states across an interval and through the locus after it: each bit flips with probability r, then the
 * states that would pass on an undesirable allele are multiplied by `factor`, which for PCV empties them. Returns the
 * sum of what is left.
 */
export function stepStates(
  from: Float64Array,
  at: number,
  to: Float64Array,
  into: number,
  r: number,
  pattern1: number,
  pattern2: number,
  factor: number = 0,
): number {
  // Meiosis of parent 1.
  let flow = r * (from[at + 1] - from[at]);
  let s0 = from[at] + flow;
  let s1 = from[at + 1] - flow;
  flow = r * (from[at + 3] - from[at + 2]);
  let s2 = from[at + 2] + flow;
  let s3 = from[at + 3] - flow;
  flow = r * (from[at + 5] - from[at + 4]);
  let s4 = from[at + 4] + flow;
  let s5 = from[at + 5] - flow;
  flow = r * (from[at + 7] - from[at + 6]);
  let s6 = from[at + 6] + flow;
  let s7 = from[at + 7] - flow;

  // Meiosis of parent 2.
  flow = r * (s2 - s0);
  s0 += flow;
  s2 -= flow;
  flow = r * (s3 - s1);
  s1 += flow;
  s3 -= flow;
  flow = r * (s6 - s4);
  s4 += flow;
  s6 -= flow;
  flow = r * (s7 - s5);
  s5 += flow;
  s7 -= flow;

  // Meiosis of the progeny, then the locus: states 0 to 3 pass on parent 1's allele and 4 to 7 parent 2's.
  const first1 = factor + (1 - factor) * (pattern1 & 1);
  const second1 = factor + (1 - factor) * (pattern1 >> 1);
  const first2 = factor + (1 - factor) * (pattern2 & 1);
  const second2 = factor + (1 - factor) * (pattern2 >> 1);
  flow = r * (s4 - s0);
  to[into] = s0 = (s0 + flow) * first1;
  to[into + 4] = s4 = (s4 - flow) * first2;
  flow = r * (s5 - s1);
  to[into + 1] = s1 = (s1 + flow) * second1;
  to[into + 5] = s5 = (s5 - flow) * first2;
  flow = r * (s6 - s2);
  to[into + 2] = s2 = (s2 + flow) * first1;
  to[into + 6] = s6 = (s6 - flow) * second2;
  flow = r * (s7 - s3);
  to[into + 3] = s3 = (s3 + flow) * second1;
  to[into + 7] = s7 = (s7 - flow) * second2;
  return s0 + s1 + (s2 + s3) + (s4 + s5 + (s6 + s7));
}

/** Far enough above the smallest double that one more interval cannot underflow. */
export const RESCALE_BELOW = 1e-100;

/** The natural log of a probability on one chromosome, for two pairs of haplotypes that start at the given words. */
export type PairKernel = (parent1: Uint32Array, start1: number, parent2: Uint32Array, start2: number) => number;

const states = new Float64Array(STATES);

/** `factors` are by locus, as in `stepStates`. Without them every one is 0. */
export function exactKernel(recombinationToNext: Float64Array, factors?: Float64Array): PairKernel {
  const loci = recombinationToNext.length + 1;
  const words = wordsFor(loci);
  return (parent1, start1, parent2, start2) => {
    for (let state = 0; state < STATES; state++) states[state] = 1 / STATES;
    let logScale = 0;
    let total = 1;
    let r = 0;
    for (let locus = 0; locus < loci; locus++) {
      if (locus > 0) r = combineRecombination(r, recombinationToNext[locus - 1]);
      const pattern1 = patternAt(parent1, start1, words, locus);
      const pattern2 = patternAt(parent2, start2, words, locus);
      // A locus that empties no state can be dropped, its two intervals combined.
      const factor = factors === undefined ? 0 : factors[locus];
      if ((pattern1 & pattern2) === BOTH_DESIRABLE || factor === 1) continue;
      total = stepStates(states, 0, states, 0, r, pattern1, pattern2, factor);
      r = 0;
      if (total >= RESCALE_BELOW) continue;
      if (total === 0) return -Infinity;
      for (let state = 0; state < STATES; state++) states[state] /= total;
      logScale += Math.log(total);
      total = 1;
    }
    return logScale + Math.log(total);
  };
}

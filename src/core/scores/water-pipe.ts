/**
 * The paper's water pipe (Equations 5 to 9), which approximates PCV with four states: one per parental haplotype.
 *
 * Its transition matrix T moves water between the parents at rate r, and multiplies the difference between one parent's
 * two valves by (1 − r)(1 − 2r), called the memory here. Across markers that do not matter, whose valves are all open,
 * rates combine as usual and memories multiply. That gives the value of the pipe over the whole map.
 */
import { BOTH_DESIRABLE, patternAt } from '../genome/diplotypes.ts';
import type { GoalChromosome } from '../objective/chain.ts';
import { wordsFor } from '../genome/bits.ts';
import { type PairKernel, RESCALE_BELOW } from './pcv.ts';

/** Equation 8: turns one row of the water matrix W into the next, and returns its sum. */
export function stepWater(water: Float64Array, r: number, memory: number, pattern1: number, pattern2: number): number {
  const stay = (1 - r + memory) / 2;
  const swap = Math.max(0, 1 - r - memory) / 2;
  const w0 = water[0];
  const w1 = water[1];
  const w2 = water[2];
  const w3 = water[3];
  const fromParent1 = (r / 2) * (w0 + w1);
  const fromParent2 = (r / 2) * (w2 + w3);
  water[0] = (stay * w0 + swap * w1 + fromParent2) * (pattern1 & 1);
  water[1] = (swap * w0 + stay * w1 + fromParent2) * (pattern1 >> 1);
  water[2] = (stay * w2 + swap * w3 + fromParent1) * (pattern2 & 1);
  water[3] = (swap * w2 + stay * w3 + fromParent1) * (pattern2 >> 1);
  return water[0] + water[1] + water[2] + water[3];
}

const VALVES = 4;
const water = new Float64Array(VALVES);

export function waterPipeKernel({ loci, recombinationToNext, pipeMemoryToNext, demands }: GoalChromosome): PairKernel {
  const words = wordsFor(loci.length);
  return (parent1, start1, parent2, start2) => {
    for (let valve = 0; valve < VALVES; valve++) water[valve] = 1 / VALVES;
    let logScale = 0;
    let total = 1;
    for (let locus = 0; locus < loci.length; locus++) {
      const open = demands?.pcvFactors[locus] === 1 ? BOTH_DESIRABLE : 0;
      total = stepWater(
        water,
        locus === 0 ? 0 : recombinationToNext[locus - 1],
        locus === 0 ? 1 : pipeMemoryToNext[locus - 1],
        patternAt(parent1, start1, words, locus) | open,
        patternAt(parent2, start2, words, locus) | open,
      );
      if (total >= RESCALE_BELOW) continue;
      if (total === 0) return -Infinity;
      for (let valve = 0; valve < VALVES; valve++) water[valve] /= total;
      logScale += Math.log(total);
      total = 1;
    }
    return logScale + Math.log(total);
  };
}

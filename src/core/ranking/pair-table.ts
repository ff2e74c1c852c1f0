/**
 * Exact PCV on one chromosome for every pair of a set of genotypes.
 *
 * Genotypes that agree up to a locus have the same eight states there, so the chain is stepped once for each pair of
 * distinct beginnings instead of once for each pair of genotypes. The chain reads the same in both directions, so the
 * same is done from the far end, and the two halves meet in the middle with one dot product a pair.
 */
import { BOTH_DESIRABLE } from './candidates.ts';
import { STATES, stepStates } from './pcv.ts';

/** The table is not scaled, so a value that comes out below this may have underflowed. */
export const UNRESOLVED_BELOW = 1e-250;

/** Distinct genotypes as their patterns (see `patternAt`), at `genotype * loci + locus`. */
export interface Genotypes {
  count: number;
  patterns: Uint8Array;
  recombinationToNext: Float64Array;
}

interface Half {
  /** Which of the distinct halves each genotype has. */
  halfOf: Int32Array;
  /** The states of halves a ≥ b start at `triangle(a, b) * STATES`. */
  states: Float64Array;
}

function triangle(a: number, b: number): number {
  return ((a * (a + 1)) >> 1) + b;
}

/** The states as they are, then the states that stand for the same meioses when the parents change places. */
const STATE_ORDERS = Uint8Array.of(0, 1, 2, 3, 4, 5, 6, 7, 4, 6, 5, 7, 0, 2, 1, 3);

/** Allocating these for each table would cost a simulation more than filling them. */
const workspaces = [0, 1, 2, 3].map(() => new Float64Array(0));

function workspace(index: number, length: number): Float64Array {
  if (workspaces[index].length < length) workspaces[index] = new Float64Array(2 * length);
  return workspaces[index];
}

/** Steps from locus `start` up to, and not including, `end`: backwards when it is to `meet` the forward half. */
function stepHalf(
  { count, patterns, recombinationToNext }: Genotypes,
  start: number,
  end: number,
  meet: boolean,
): Half {
  const loci = recombinationToNext.length + 1;
  const direction = meet ? -1 : 1;
  const halfOf = new Int32Array(count);
  const branches = new Int32Array(4 * count);
  const stems = new Int32Array(count);
  const tips = new Uint8Array(count);
  let space = meet ? 2 : 0;
  let states = workspace(space, STATES).fill(meet ? 1 : 1 / STATES, 0, STATES);
  let halves = 1;
  // The backward half takes one more step, across the middle interval, onto a locus that empties nothing.
  for (let locus = start; locus !== end + (meet ? direction : 0); locus += direction) {
    const r = locus === start ? 0 : recombinationToNext[meet ? locus : locus - 1];
    branches.fill(-1, 0, 4 * halves);
    for (let genotype = 0; genotype < count; genotype++) {
      const pattern = locus === end ? BOTH_DESIRABLE : patterns[genotype * loci + locus];
      branches[(halfOf[genotype] = 4 * halfOf[genotype] + pattern)] = 0;
    }
    // Numbered in order, so that a ≥ b holds for two halves' stems whenever it holds for them.
    let grown = 0;
    for (let branch = 0; branch < 4 * halves; branch++) {
      if (branches[branch] < 0) continue;
      stems[grown] = branch >> 2;
      tips[grown] = branch & 3;
      branches[branch] = grown++;
    }
    for (let genotype = 0; genotype < count; genotype++) halfOf[genotype] = branches[halfOf[genotype]];
    const next = workspace((space ^= 1), triangle(grown, 0) * STATES);
    for (let a = 0, into = 0; a < grown; a++) {
      for (let b = 0; b <= a; b++, into += STATES) {
        stepStates(states, triangle(stems[a], stems[b]) * STATES, next, into, r, tips[a], tips[b]);
      }
    }
    [states, halves] = [next, grown];
  }
  return { halfOf, states };
}

/** Gives PCV for any two of the genotypes, until it is called again. */
export function pairTable(genotypes: Genotypes): (a: number, b: number) => number {
  const loci = genotypes.recombinationToNext.length + 1;
  const middle = (loci + 1) >> 1;
  const { halfOf: leftOf, states: forward } = stepHalf(genotypes, 0, middle, false);
  const { halfOf: rightOf, states: backward } = stepHalf(genotypes, loci - 1, middle - 1, true);
  return (a, b) => {
    const leftInOrder = leftOf[a] >= leftOf[b];
    const rightInOrder = rightOf[a] >= rightOf[b];
    const f = (leftInOrder ? triangle(leftOf[a], leftOf[b]) : triangle(leftOf[b], leftOf[a])) * STATES;
    const g = (rightInOrder ? triangle(rightOf[a], rightOf[b]) : triangle(rightOf[b], rightOf[a])) * STATES;
    // Equal halves have states that are their own mirror, so either reading is right for them.
    const order = leftInOrder === rightInOrder ? 0 : STATES;
    let pcv = 0;
    for (let state = 0; state < STATES; state++) pcv += forward[f + state] * backward[g + STATE_ORDERS[order + state]];
    return pcv;
  };
}

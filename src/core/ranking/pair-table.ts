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

/** The distinct halves so far. Each is a stem, one of the halves at the last block's end, with a tip of patterns on it. */
interface Halves {
  count: number;
  stems: Int32Array;
  /** Two bits for each locus of the block, the first locus lowest. */
  tips: Int32Array;
}

/** Lengthens every genotype's half by a locus. They stay numbered in order, so that a ≥ b holds for their stems too. */
function lengthen(halves: Halves, halfOf: Int32Array, patternOf: (genotype: number) => number, place: number): void {
  const branches = new Int32Array(4 * halves.count);
  for (let genotype = 0; genotype < halfOf.length; genotype++) {
    branches[(halfOf[genotype] = 4 * halfOf[genotype] + patternOf(genotype))] = 1;
  }
  const { stems, tips } = halves;
  halves.count = branches.reduce((count, used) => count + used, 0);
  // From the last down, since a half's number can only grow.
  for (let branch = branches.length - 1, half = halves.count; branch >= 0; branch--) {
    if (branches[branch] === 0) continue;
    branches[branch] = --half;
    stems[half] = place === 0 ? branch >> 2 : stems[branch >> 2];
    tips[half] = (place === 0 ? 0 : tips[branch >> 2]) | ((branch & 3) << (2 * place));
  }
  for (let genotype = 0; genotype < halfOf.length; genotype++) halfOf[genotype] = branches[halfOf[genotype]];
}

function stepBlock(
  from: Float64Array,
  at: number,
  to: Float64Array,
  into: number,
  block: number[],
  tip1: number,
  tip2: number,
): void {
  stepStates(from, at, to, into, block[0], tip1 & 3, tip2 & 3);
  for (let place = 1; place < block.length; place++) {
    stepStates(to, into, to, into, block[place], (tip1 >> (2 * place)) & 3, (tip2 >> (2 * place)) & 3);
  }
}

/** What a block does to each of the eight states alone, one after the other. Stepping is linear, so that says it all. */
function matrixOf(block: number[], tip1: number, tip2: number): Float64Array {
  const matrix = new Float64Array(STATES * STATES);
  for (let row = 0; row < matrix.length; row += STATES) {
    matrix[row + row / STATES] = 1;
    stepBlock(matrix, row, matrix, row, block, tip1, tip2);
  }
  return matrix;
}

function applyMatrix(from: Float64Array, at: number, to: Float64Array, into: number, matrix: Float64Array): void {
  const [s0, s1, s2, s3] = [from[at], from[at + 1], from[at + 2], from[at + 3]];
  const [s4, s5, s6, s7] = [from[at + 4], from[at + 5], from[at + 6], from[at + 7]];
  for (let state = 0; state < STATES; state++) {
    const low = s0 * matrix[state] + s1 * matrix[8 + state] + (s2 * matrix[16 + state] + s3 * matrix[24 + state]);
    const high =
      s4 * matrix[32 + state] + s5 * matrix[40 + state] + (s6 * matrix[48 + state] + s7 * matrix[56 + state]);
    to[into + state] = low + high;
  }
}

/** On a dense map most halves have no crossover within this many loci, and so share their tip with many others. */
const BLOCK_LOCI = 8;
const LEAST_LOCI_FOR_BLOCKS = 32;
/** A matrix costs as much as stepping eight pairs. */
const LEAST_USES_OF_A_MATRIX = 12;

/** Takes every pair of halves across a block, whose entries are the recombination fractions before each of its loci. */
function stepPairs({ count, stems, tips }: Halves, block: number[], from: Float64Array, to: Float64Array): void {
  const distinct = block.length === 1 ? [] : [...new Set(tips.subarray(0, count))];
  const kinds = tips.slice(0, count).map((tip) => distinct.indexOf(tip));
  const uses = distinct.map((tip) => tips.subarray(0, count).filter((each) => each === tip).length);
  const matrices = new Array<Float64Array | undefined>(distinct.length ** 2);
  for (let a = 0, into = 0; a < count; a++) {
    for (let b = 0; b <= a; b++, into += STATES) {
      const at = triangle(stems[a], stems[b]) * STATES;
      if (block.length === 1 || uses[kinds[a]] * uses[kinds[b]] < LEAST_USES_OF_A_MATRIX) {
        stepBlock(from, at, to, into, block, tips[a], tips[b]);
      } else {
        applyMatrix(
          from,
          at,
          to,
          into,
          (matrices[kinds[a] * distinct.length + kinds[b]] ??= matrixOf(block, tips[a], tips[b])),
        );
      }
    }
  }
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
  const halves = { count: 1, stems: new Int32Array(count), tips: new Int32Array(count) };
  let space = meet ? 2 : 0;
  let states = workspace(space, STATES).fill(meet ? 1 : 1 / STATES, 0, STATES);
  let block: number[] = [];
  // The backward half takes one more step, across the middle interval, onto a locus that empties nothing.
  const last = meet ? end : end - 1;
  for (let locus = start; locus !== last + direction; locus += direction) {
    lengthen(
      halves,
      halfOf,
      (genotype) => (locus === end ? BOTH_DESIRABLE : patterns[genotype * loci + locus]),
      block.length,
    );
    block.push(locus === start ? 0 : recombinationToNext[meet ? locus : locus - 1]);
    if (locus !== last && loci >= LEAST_LOCI_FOR_BLOCKS && block.length < BLOCK_LOCI) continue;
    const next = workspace((space ^= 1), triangle(halves.count, 0) * STATES);
    stepPairs(halves, block, states, next);
    [states, block] = [next, []];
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

/**
 * Exact PCV on one chromosome for every pair of a set of genotypes.
 *
 * Genotypes that agree up to a locus have the same eight states there, so the chain is stepped once for each pair of
 * distinct prefixes instead of once for each pair of genotypes. The chain reads the same in both directions, so the
 * same is done from the far end, and the two halves meet in the middle with one dot product a pair.
 */
import { BOTH_DESIRABLE } from '../../genome/diplotypes.ts';
import { STATES, stepStates } from '../../scores/pcv.ts';

/** The table is not scaled, so a value that comes out below this may have underflowed. */
export const UNRESOLVED_BELOW = 1e-250;

/** Distinct genotypes as their patterns (see `patternAt`), at `genotype * loci + locus`. */
export interface Genotypes {
  count: number;
  patterns: Uint8Array;
  recombinationToNext: Float64Array;
  /** By locus, as in `stepStates`. Without them every one is 0. */
  factors?: Float64Array;
}

/** Some loci in a row: for each, the recombination fraction before it and its factor. */
type Block = { r: number; factor: number }[];

interface Half {
  /** Which of the distinct halves each genotype has. */
  halfOf: Int32Array;
  /** The states of halves a ≥ b start at `triangle(a, b) * STATES`. */
  states: Float64Array;
}

function triangle(a: number, b: number): number {
  return ((a * (a + 1)) >> 1) + b;
}

function startOfPair(a: number, b: number, swap: number): number {
  const excess = (b - a) & swap;
  return triangle(a + excess, b - excess) * STATES;
}

/** Allocating these for each table would cost a simulation more than filling them. */
const workspaces = [0, 1, 2, 3].map(() => new Float64Array(0));

function workspace(index: number, length: number): Float64Array {
  if (workspaces[index].length < length) workspaces[index] = new Float64Array(2 * length);
  return workspaces[index];
}

/**
 * The distinct halves so far. Each is a prefix, one of the halves at the last block's end, with a suffix of patterns on
 * it.
 */
interface Halves {
  count: number;
  prefixes: Int32Array;
  /** Two bits for each locus of the block, the first locus lowest. */
  suffixes: Int32Array;
}

/**
 * Lengthens every genotype's half by a locus. They stay numbered in order, so that a ≥ b holds for their prefixes too.
 */
function lengthen(halves: Halves, halfOf: Int32Array, patternOf: (genotype: number) => number, place: number): void {
  const branches = new Int32Array(4 * halves.count);
  for (let genotype = 0; genotype < halfOf.length; genotype++) {
    branches[(halfOf[genotype] = 4 * halfOf[genotype] + patternOf(genotype))] = 1;
  }
  const { prefixes, suffixes } = halves;
  halves.count = branches.reduce((count, used) => count + used, 0);
  // From the last down, since a half's number can only grow.
  for (let branch = branches.length - 1, half = halves.count; branch >= 0; branch--) {
    if (branches[branch] === 0) continue;
    branches[branch] = --half;
    prefixes[half] = place === 0 ? branch >> 2 : prefixes[branch >> 2];
    suffixes[half] = (place === 0 ? 0 : suffixes[branch >> 2]) | ((branch & 3) << (2 * place));
  }
  for (let genotype = 0; genotype < halfOf.length; genotype++) halfOf[genotype] = branches[halfOf[genotype]];
}

function stepBlock(
  from: Float64Array,
  at: number,
  to: Float64Array,
  into: number,
  block: Block,
  suffix1: number,
  suffix2: number,
): void {
  stepStates(from, at, to, into, block[0].r, suffix1 & 3, suffix2 & 3, block[0].factor);
  for (let place = 1; place < block.length; place++) {
    const { r, factor } = block[place];
    stepStates(to, into, to, into, r, (suffix1 >> (2 * place)) & 3, (suffix2 >> (2 * place)) & 3, factor);
  }
}

const matrix = new Float64Array(STATES * STATES);

/** Sets `matrix` to what a block does to each of the eight states alone. Stepping is linear, so that says it all. */
function setMatrix(block: Block, suffix1: number, suffix2: number): void {
  matrix.fill(0);
  for (let row = 0; row < matrix.length; row += STATES) {
    matrix[row + row / STATES] = 1;
    stepBlock(matrix, row, matrix, row, block, suffix1, suffix2);
  }
}

/** Written out, since with constant indices into a constant array the compiler drops every bounds check. */
function applyMatrix(from: Float64Array, at: number, to: Float64Array, into: number): void {
  const m = matrix;
  const s0 = from[at];
  const s1 = from[at + 1];
  const s2 = from[at + 2];
  const s3 = from[at + 3];
  const s4 = from[at + 4];
  const s5 = from[at + 5];
  const s6 = from[at + 6];
  const s7 = from[at + 7];
  to[into] = s0 * m[0] + s1 * m[8] + s2 * m[16] + s3 * m[24] + s4 * m[32] + s5 * m[40] + s6 * m[48] + s7 * m[56];
  to[into + 1] = s0 * m[1] + s1 * m[9] + s2 * m[17] + s3 * m[25] + s4 * m[33] + s5 * m[41] + s6 * m[49] + s7 * m[57];
  to[into + 2] = s0 * m[2] + s1 * m[10] + s2 * m[18] + s3 * m[26] + s4 * m[34] + s5 * m[42] + s6 * m[50] + s7 * m[58];
  to[into + 3] = s0 * m[3] + s1 * m[11] + s2 * m[19] + s3 * m[27] + s4 * m[35] + s5 * m[43] + s6 * m[51] + s7 * m[59];
  to[into + 4] = s0 * m[4] + s1 * m[12] + s2 * m[20] + s3 * m[28] + s4 * m[36] + s5 * m[44] + s6 * m[52] + s7 * m[60];
  to[into + 5] = s0 * m[5] + s1 * m[13] + s2 * m[21] + s3 * m[29] + s4 * m[37] + s5 * m[45] + s6 * m[53] + s7 * m[61];
  to[into + 6] = s0 * m[6] + s1 * m[14] + s2 * m[22] + s3 * m[30] + s4 * m[38] + s5 * m[46] + s6 * m[54] + s7 * m[62];
  to[into + 7] = s0 * m[7] + s1 * m[15] + s2 * m[23] + s3 * m[31] + s4 * m[39] + s5 * m[47] + s6 * m[55] + s7 * m[63];
}

/** On a dense map most halves have no crossover within this many loci, and so share their suffix with many others. */
const BLOCK_LOCI = 10;
const LEAST_LOCI_FOR_BLOCKS = 32;
/** A matrix costs as much as stepping eight pairs. */
const LEAST_USES_OF_A_MATRIX = 16;

/** Takes every pair of halves across a block. */
function stepPairs({ count, prefixes, suffixes }: Halves, block: Block, from: Float64Array, to: Float64Array): void {
  // Pairs are taken suffix by suffix, so that one matrix serves many in a row.
  const groups = [...Map.groupBy(Array(count).keys(), (half) => suffixes[half])];
  for (const [suffix1, ones] of groups) {
    for (const [suffix2, others] of groups) {
      if (ones[ones.length - 1] < others[0]) continue;
      const isWorthAMatrix = block.length > 1 && ones.length * others.length >= LEAST_USES_OF_A_MATRIX;
      if (isWorthAMatrix) setMatrix(block, suffix1, suffix2);
      for (const a of ones) {
        const [fromRow, toRow] = [triangle(prefixes[a], 0), triangle(a, 0)];
        for (let at = 0; at < others.length && others[at] <= a; at++) {
          const start = (fromRow + prefixes[others[at]]) * STATES;
          const into = (toRow + others[at]) * STATES;
          if (isWorthAMatrix) applyMatrix(from, start, to, into);
          else stepBlock(from, start, to, into, block, suffix1, suffix2);
        }
      }
    }
  }
}

/** Steps from locus `start` up to, and not including, `end`: backwards when it is to `meet` the forward half. */
function stepHalf(
  { count, patterns, recombinationToNext, factors }: Genotypes,
  start: number,
  end: number,
  meet: boolean,
): Half {
  const loci = recombinationToNext.length + 1;
  const direction = meet ? -1 : 1;
  const halfOf = new Int32Array(count);
  const halves = { count: 1, prefixes: new Int32Array(count), suffixes: new Int32Array(count) };
  let space = meet ? 2 : 0;
  let states = workspace(space, STATES).fill(meet ? 1 : 1 / STATES, 0, STATES);
  let block: Block = [];
  // The backward half takes one more step, across the middle interval, onto a locus that empties nothing.
  const last = meet ? end : end - 1;
  for (let locus = start; locus !== last + direction; locus += direction) {
    lengthen(
      halves,
      halfOf,
      (genotype) => (locus === end ? BOTH_DESIRABLE : patterns[genotype * loci + locus]),
      block.length,
    );
    block.push({
      r: locus === start ? 0 : recombinationToNext[meet ? locus : locus - 1],
      factor: factors?.[locus] ?? 0,
    });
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
    // Which half is the lower cannot be foreseen, so they are put in order without a branch: a mask is −1 for a swap.
    const leftSwap = (leftOf[a] - leftOf[b]) >> 31;
    const rightSwap = (rightOf[a] - rightOf[b]) >> 31;
    const f = startOfPair(leftOf[a], leftOf[b], leftSwap);
    const g = startOfPair(rightOf[a], rightOf[b], rightSwap);
    // When only one half is swapped, the parents change places between the two: state 0 meets 4, 1 meets 6, and so on.
    // Equal halves have states that are their own mirror, so either reading is right for them.
    const mirror = leftSwap ^ rightSwap;
    const [outer, inner] = [4 & mirror, 7 & mirror];
    return (
      forward[f] * backward[g + outer] +
      forward[f + 1] * backward[g + (1 ^ inner)] +
      (forward[f + 2] * backward[g + (2 ^ inner)] + forward[f + 3] * backward[g + (3 ^ outer)]) +
      (forward[f + 4] * backward[g + (4 ^ outer)] + forward[f + 5] * backward[g + (5 ^ inner)]) +
      (forward[f + 6] * backward[g + (6 ^ inner)] + forward[f + 7] * backward[g + (7 ^ outer)])
    );
  };
}

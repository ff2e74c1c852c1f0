/**
 * Expected exact PCV on one chromosome: what `expectationOf` gives with the exact kernel, for less work.
 *
 * A plant's diplotypes agree over long stretches. Read from either end of the chromosome they form a tree, which forks
 * where two of them first differ. So the chain is stepped once for each pair of branches, from both ends, and the two
 * halves meet in the middle with one dot product for each pair of diplotypes.
 */
import { BOTH_DESIRABLE, patternAt } from '../../genome/diplotypes.ts';
import { maskOf } from '../../objective/demands.ts';
import { wordsFor } from '../../genome/bits.ts';
import { combineRecombination } from '../../genome/map.ts';
import { expectationOf, ExpectationSum, type Expecter, jointProbability } from '../../scores/expectation.ts';
import { lackTogether } from '../../scores/loss.ts';
import { exactKernel, STATES, stepStates } from '../../scores/pcv.ts';
import { type Tree, treesOf } from './diplotype-tree.ts';
import { UNRESOLVED_BELOW } from './pair-table.ts';

/** The chain on one half of the chromosome. Branches a and b of the two trees are the pair `a * width + b`. */
class Half {
  states = new Float64Array(0);
  /** The recombination fraction from the last locus that was stepped to the last of the half. */
  leftOver = 0;
  private wanted = new Uint8Array(0);

  begin(one: Tree, other: Tree): void {
    const pairs = one.forks.length * other.forks.length;
    if (this.wanted.length < pairs)
      [this.wanted, this.states] = [new Uint8Array(pairs), new Float64Array(pairs * STATES)];
    for (let pair = 0; pair < pairs; pair++) this.wanted[pair] = 0;
  }

  /**
   * Asks for a pair of diplotypes, and so for the pairs of branches that lead to it. Returns where its states will be.
   */
  want(one: Tree, diplotype1: number, other: Tree, diplotype2: number): number {
    const { wanted } = this;
    const width = other.forks.length;
    let a = one.branchOf[diplotype1];
    let b = other.branchOf[diplotype2];
    const start = (a * width + b) * STATES;
    while (wanted[a * width + b] === 0) {
      wanted[a * width + b] = 1;
      if (other.forks[b] >= one.forks[a]) b = other.prefixes[b];
      else a = one.prefixes[a];
    }
    return start;
  }

  run(
    recombination: Float64Array,
    factors: Float64Array,
    leastStep: number,
    forwards: boolean,
    one: Tree,
    other: Tree,
  ): void {
    const { states, wanted } = this;
    const words = wordsFor(recombination.length + 1);
    const width = other.forks.length;
    for (let state = 0; state < STATES; state++) states[state] = forwards ? 1 / STATES : 1;
    let r = 0;
    for (let step = 0, rows = 1, columns = 1; step < one.steps; step++) {
      const locus = forwards ? step : recombination.length - step;
      if (step > 0) r = combineRecombination(r, recombination[forwards ? locus - 1 : locus]);
      if ((one.sure[locus >> 5] & other.sure[locus >> 5] & (1 << (locus & 31))) !== 0) continue;
      if (step > 0 && r < leastStep && ((one.edges[locus >> 5] | other.edges[locus >> 5]) & (1 << (locus & 31))) === 0)
        continue;
      for (; rows < one.forks.length && one.forks[rows] === step; rows++) {
        for (let b = 0; b < columns; b++) this.copy(one.prefixes[rows] * width + b, rows * width + b);
      }
      for (; columns < width && other.forks[columns] === step; columns++) {
        for (let a = 0; a < rows; a++) this.copy(a * width + other.prefixes[columns], a * width + columns);
      }
      for (let b = 0; b < columns; b++) {
        const pattern2 = patternAt(other.haplotypes, other.starts[b], words, locus);
        for (let a = 0, pair = b; a < rows; a++, pair += width) {
          if (wanted[pair] === 0) continue;
          const pattern1 = patternAt(one.haplotypes, one.starts[a], words, locus);
          stepStates(states, pair * STATES, states, pair * STATES, r, pattern1, pattern2, factors[locus]);
        }
      }
      r = 0;
    }
    this.leftOver = r;
  }

  /** Steps all the pairs on, across an interval and through no locus. */
  drift(one: Tree, other: Tree, r: number): void {
    const { states, wanted } = this;
    for (let pair = one.forks.length * other.forks.length - 1; pair >= 0; pair--) {
      if (wanted[pair] === 1)
        stepStates(states, pair * STATES, states, pair * STATES, r, BOTH_DESIRABLE, BOTH_DESIRABLE);
    }
  }

  private copy(from: number, to: number): void {
    const { states } = this;
    if (this.wanted[to] === 0) return;
    for (let state = 0; state < STATES; state++) states[to * STATES + state] = states[from * STATES + state];
  }
}

const forward = new Half();
const backward = new Half();
/**
 * For each pair of diplotypes: its probability, or 0 if it needs no chain, and where its states are in the two halves.
 */
let joints = new Float64Array(0);
let places = new Int32Array(0);

function meet(forwardAt: number, backwardAt: number): number {
  let pcv = 0;
  for (let state = 0; state < STATES; state++)
    pcv += forward.states[forwardAt + state] * backward.states[backwardAt + state];
  return pcv;
}

/** With fewer pairs of diplotypes, or fewer loci, the trees cost more than they save. */
const LEAST_PAIRS = 3;
const LEAST_LOCI = 4;

/**
 * With `leastStep`, a locus that is like both its neighbours is passed over while the recombination fraction since the
 * last is below it. That overlooks only double crossovers within so short a stretch, and makes a dense map several
 * times faster.
 */
export function exactExpecter(
  recombination: Float64Array,
  negligible: number = 0,
  factors: Float64Array = new Float64Array(recombination.length + 1),
  leastStep: number = 0,
): Expecter {
  const step = factors.every((factor) => factor === 0) ? leastStep : 0;
  const kernel = exactKernel(recombination, factors);
  const loci = recombination.length + 1;
  const stride = 2 * wordsFor(loci);
  const needed = maskOf(loci, (locus) => factors[locus] === 0);
  return (one, other, selfed) => {
    const rows = one.probabilities.length;
    const columns = other.probabilities.length;
    if (rows * columns < LEAST_PAIRS || loci < LEAST_LOCI) return expectationOf(kernel, one, other, selfed, negligible);
    if (joints.length < rows * columns)
      [joints, places] = [new Float64Array(rows * columns), new Int32Array(2 * rows * columns)];
    const { left: left1, right: right1 } = treesOf(one, loci);
    const { left: left2, right: right2 } = treesOf(other, loci);
    forward.begin(left1, left2);
    backward.begin(right1, right2);
    const sum = new ExpectationSum();
    let isPossible = false;
    for (let a = 0, pair = 0; a < rows; a++) {
      for (let b = 0; b < columns; b++, pair++) {
        joints[pair] = 0;
        const joint = jointProbability(one, a, other, b, selfed);
        if (joint <= negligible) continue;
        if (lackTogether(needed, one, a, other, b)) {
          sum.add(joint, -Infinity);
          continue;
        }
        isPossible = true;
        joints[pair] = joint;
        places[2 * pair] = forward.want(left1, a, left2, b);
        places[2 * pair + 1] = backward.want(right1, a, right2, b);
      }
    }
    if (!isPossible) return sum.result();
    forward.run(recombination, factors, step, true, left1, left2);
    backward.run(recombination, factors, step, false, right1, right2);
    const beside = combineRecombination(forward.leftOver, backward.leftOver);
    forward.drift(left1, left2, combineRecombination(beside, recombination[left1.steps - 1]));
    for (let a = 0, pair = 0; a < rows; a++) {
      for (let b = 0; b < columns; b++, pair++) {
        if (joints[pair] === 0) continue;
        const pcv = meet(places[2 * pair], places[2 * pair + 1]);
        sum.add(
          joints[pair],
          pcv > UNRESOLVED_BELOW ? Math.log(pcv) : kernel(one.haplotypes, a * stride, other.haplotypes, b * stride),
        );
      }
    }
    return sum.result();
  };
}

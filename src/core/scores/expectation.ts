import type { Diplotypes } from '../genome/diplotypes.ts';
import type { PairKernel } from './pcv.ts';

/** The probability that parent 1 is in diplotype `a` while parent 2 is in diplotype `b`. */
export function jointProbability(one: Diplotypes, a: number, other: Diplotypes, b: number, selfed: boolean): number {
  // Both parents of a self are one plant, so they share one draw from its posterior.
  if (selfed) return a === b ? one.probabilities[a] : 0;
  if (one.shared === undefined || one.shared.configurationProbabilities !== other.shared?.configurationProbabilities) {
    return one.probabilities[a] * other.probabilities[b];
  }
  const { configurationProbabilities, givenConfiguration } = one.shared;
  const configurations = configurationProbabilities.length;
  let joint = 0;
  for (let each = 0; each < configurations; each++) {
    joint +=
      configurationProbabilities[each] *
      givenConfiguration[a * configurations + each] *
      other.shared.givenConfiguration[b * configurations + each];
  }
  return joint;
}

/** A kernel's value on one chromosome, over all that the two parents' haplotypes may be. */
export interface Expectation {
  /** The log of the expected value. */
  logMean: number;
  /** The probability that the value is above zero. */
  possible: number;
  /** The expected log of the value, given that it is above zero. */
  meanLog: number;
}

/** Sums a kernel's values over pairs of diplotypes. */
export class ExpectationSum {
  // The sum is kept relative to its largest term, since the values themselves can underflow.
  private largest = -Infinity;
  private relativeSum = 0;
  private alive = 0;
  private dead = 0;
  private logSum = 0;

  add(joint: number, log: number): void {
    if (log === -Infinity) {
      this.dead += joint;
      return;
    }
    if (log > this.largest) {
      this.relativeSum = this.alive === 0 ? joint : this.relativeSum * Math.exp(this.largest - log) + joint;
      this.largest = log;
    } else {
      this.relativeSum += joint * Math.exp(log - this.largest);
    }
    this.alive += joint;
    this.logSum += joint * log;
  }

  result(): Expectation {
    const { alive, largest } = this;
    if (alive === 0) return IMPOSSIBLE;
    const possible = Math.max(alive, 1 - this.dead);
    // Pairs left out as negligible lower both means by their share, which keeps meanLog + log(possible) ≤ logMean.
    const meanLog = this.logSum / alive + Math.log(alive / possible);
    return { logMean: Math.min(0, largest + Math.log(this.relativeSum)), possible: Math.min(1, possible), meanLog };
  }
}

const IMPOSSIBLE: Expectation = { logMean: -Infinity, possible: 0, meanLog: -Infinity };

/** Runs the kernel on every pair of diplotypes. */
export function expectationOf(
  kernel: PairKernel,
  one: Diplotypes,
  other: Diplotypes,
  selfed: boolean,
  negligible: number = 0,
): Expectation {
  if (one.probabilities.length === 1 && other.probabilities.length === 1) {
    const log = kernel(one.haplotypes, 0, other.haplotypes, 0);
    return log === -Infinity ? IMPOSSIBLE : { logMean: log, possible: 1, meanLog: log };
  }
  const stride = one.haplotypes.length / one.probabilities.length;
  const sum = new ExpectationSum();
  for (let a = 0; a < one.probabilities.length; a++) {
    for (let b = 0; b < other.probabilities.length; b++) {
      const joint = jointProbability(one, a, other, b, selfed);
      if (joint > negligible) sum.add(joint, kernel(one.haplotypes, a * stride, other.haplotypes, b * stride));
    }
  }
  return sum.result();
}

/** The expectation on one chromosome for any two parents. */
export type Expecter = (one: Diplotypes, other: Diplotypes, selfed: boolean) => Expectation;

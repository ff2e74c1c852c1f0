import type { Versions } from './candidates.ts';
import type { PairKernel } from './pcv.ts';

/** The probability that parent 1 is in version `a` while parent 2 is in version `b`. */
export function jointProbability(one: Versions, a: number, other: Versions, b: number, selfed: boolean): number {
  // Both parents of a self are one plant, so they share one draw from its posterior.
  if (selfed) return a === b ? one.probabilities[a] : 0;
  if (one.shared === undefined || one.shared.caseProbabilities !== other.shared?.caseProbabilities) {
    return one.probabilities[a] * other.probabilities[b];
  }
  const { caseProbabilities, givenCase } = one.shared;
  const cases = caseProbabilities.length;
  let joint = 0;
  for (let each = 0; each < cases; each++) {
    joint += caseProbabilities[each] * givenCase[a * cases + each] * other.shared.givenCase[b * cases + each];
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

export function expectationOf(kernel: PairKernel, one: Versions, other: Versions, selfed: boolean): Expectation {
  const stride = one.haplotypes.length / one.probabilities.length;
  // The sum is kept relative to its largest term, since the values themselves can underflow.
  let largest = -Infinity;
  let relativeSum = 0;
  let possible = 0;
  let logSum = 0;
  for (let a = 0; a < one.probabilities.length; a++) {
    for (let b = 0; b < other.probabilities.length; b++) {
      const joint = jointProbability(one, a, other, b, selfed);
      if (joint === 0) continue;
      const log = kernel(one.haplotypes, a * stride, other.haplotypes, b * stride);
      if (log === -Infinity) continue;
      if (log > largest) {
        relativeSum = relativeSum === 0 ? joint : relativeSum * Math.exp(largest - log) + joint;
        largest = log;
      } else {
        relativeSum += joint * Math.exp(log - largest);
      }
      possible += joint;
      logSum += joint * log;
    }
  }
  if (possible === 0) return { logMean: -Infinity, possible, meanLog: -Infinity };
  const logMean = relativeSum === 1 ? largest : largest + Math.log(relativeSum);
  return { logMean: Math.min(0, logMean), possible: Math.min(1, possible), meanLog: logSum / possible };
}

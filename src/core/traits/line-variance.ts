/**
 * The variance of all a cross's lines on one chromosome. It is a squared distance between the parents, plus a term for
 * each parent's own heterozygosity, so nearly all the work is done once for each plant and not for each pair.
 */
import type { LineType } from '../goal/trait-options.ts';
import { DOSE, type Draws, type IndexChromosome, isInbred, patternOf, PHASE } from './index-model.ts';

/** The correlation of two loci among lines, as weights on λ, λ², λ³…: λ itself, or λ / (2 − λ). */
const CORRELATION: Record<LineType, number[]> = {
  dh: [1],
  ril: Array.from({ length: 32 }, (_, power) => 2 ** -(power + 1)),
};

export interface Spread {
  /** At each locus, copies of the counted allele less one, averaged over the draws. */
  doses: Float32Array;
  /** The covariance matrix of the loci's values, times the doses. */
  smoothed: Float64Array;
  /** What its own meiosis adds to any cross, and what doubt about its doses adds to one with another plant. */
  heterozygosity: number;
  doubt: number;
}

function dot(one: ArrayLike<number>, other: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < one.length; at++) sum += one[at] * other[at];
  return sum;
}

/** Returns the function that sums a plant up. */
export function spreadsOn({ linkage, effects }: IndexChromosome, lineType: LineType): (draws: Draws) => Spread {
  const between = CORRELATION[lineType];
  // A parent's phase reaches a line through its own meiosis, λ, if both loci come from that parent: (1 + k) / 4.
  const within = [1, ...between].map((weight) => weight / 4);
  const powers = within.map((_, power) => linkage.map((lambda) => lambda ** (power + 1)));
  const count = effects.length;
  // λ is a product along the chromosome, so each power takes one pass from either end.
  const smooth = (doses: Float32Array, weights: number[]): Float64Array => {
    const result = new Float64Array(count);
    weights.forEach((weight, power) => {
      const lambdas = powers[power];
      for (let at = 0, sum = 0; at < count; at++)
        result[at] += weight * (sum = lambdas[at] * sum + effects[at] * doses[at]);
      for (let at = count - 1, sum = 0; at > 0; at--)
        result[at - 1] += weight * (sum = lambdas[at] * (sum + effects[at] * doses[at]));
    });
    for (let at = 0; at < count; at++) result[at] *= effects[at];
    return result;
  };
  const decoded = (diplotype: Uint8Array, code: number[]): Float32Array => {
    const values = new Float32Array(count);
    for (let at = 0; at < count; at++) values[at] = code[patternOf(diplotype, at)];
    return values;
  };
  const square = (values: Float32Array, weights: number[]): number => dot(values, smooth(values, weights));
  return ({ diplotypes }) => {
    const drawn = diplotypes.map((diplotype) => decoded(diplotype, DOSE));
    const doses = drawn.length === 1 ? drawn[0] : new Float32Array(count);
    if (drawn.length > 1)
      for (const each of drawn) for (let at = 0; at < count; at++) doses[at] += each[at] / drawn.length;
    const smoothed = smooth(doses, between);
    let [heterozygosity, squares] = [0, 0];
    diplotypes.forEach((diplotype, draw) => {
      if (!isInbred(diplotype)) heterozygosity += square(decoded(diplotype, PHASE), within) / drawn.length;
      if (drawn.length > 1) squares += square(drawn[draw], between) / drawn.length;
    });
    return { doses, smoothed, heterozygosity, doubt: drawn.length > 1 ? (squares - dot(doses, smoothed)) / 4 : 0 };
  };
}

/** A quarter of the squared distance between two sets of doses. */
export function distanceOf(one: Spread, other: Spread): number {
  const { doses, smoothed } = one;
  const { doses: otherDoses, smoothed: otherSmoothed } = other;
  let sum = 0;
  for (let at = 0; at < doses.length; at++) sum += (doses[at] - otherDoses[at]) * (smoothed[at] - otherSmoothed[at]);
  return Math.max(0, sum / 4);
}

export function lineVariance(one: Spread, other: Spread): number {
  const apart = one === other ? 0 : distanceOf(one, other) + one.doubt + other.doubt;
  return Math.max(0, apart + one.heterozygosity + other.heterozygosity);
}

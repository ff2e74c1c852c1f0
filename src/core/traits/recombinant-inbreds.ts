/**
 * The recombinant inbred lines of two inbred parents, on one chromosome. They are no Markov chain, so the figures come
 * from moments of s, which is +1 where a line has the first parent's allele and −1 elsewhere. Having the needed alleles
 * is the product of (1 ± s) / 2 over their loci, and a moment of an odd number of loci is zero.
 */
import { countBits } from '../genome/bits.ts';
import { type IndexChromosome, type Moments, momentsOf, NO_LINES, patternOf } from './index-model.ts';

/** The work grows eightfold with each further needed locus that segregates on one chromosome. */
const MOST_NEEDED = 4;

const evenSubsets = Array.from({ length: MOST_NEEDED + 3 }, (_, size) =>
  [...Array(2 ** size).keys()].filter((subset) => countBits(subset) % 2 === 0),
);

/**
 * The mean product of s over an even number of places, given in order as sums of −log λ. After one selfing a line takes
 * a subset of the places from one gamete of the F1 and the rest from the other, and chooses it as a line of the F1
 * would choose between the parents. That is one equation in this moment and smaller ones.
 */
function momentAt(places: number[]): number {
  if (places.length === 0) return 1;
  if (places.length === 2) return 1 / (2 * Math.exp(places[1] - places[0]) - 1);
  const subsets = evenSubsets[places.length];
  const smaller = subsets.slice(0, -1).map((subset) => momentAt(places.filter((_, at) => (subset >> at) & 1)));
  let [own, rest] = [0, 0];
  for (const taken of subsets) {
    // In a gamete, the moment is the product of λ between the first place and the second, the third and the fourth…
    let [log, signs] = [0, 0];
    for (let at = 0; at < places.length; at++) {
      const gamete = 1 << ((taken >> at) & 1);
      log += signs & gamete ? -places[at] : places[at];
      signs ^= gamete;
    }
    const weight = Math.exp(log) / 2 ** places.length;
    own += weight;
    for (let at = 0; at < smaller.length; at++)
      rest += (countBits(taken & subsets[at]) & 1 ? -weight : weight) * smaller[at];
  }
  return rest / (1 - own);
}

/** Keeps the moments that it has worked out, which hold for every cross. */
export class RecombinantInbreds {
  private readonly chromosome: IndexChromosome;
  private readonly places: Float64Array;
  /** By the needed loci that they include: a row for each further locus, of its moments with each earlier one. */
  private readonly tables = new Map<string, Float64Array[]>();

  constructor(chromosome: IndexChromosome) {
    this.chromosome = chromosome;
    let sum = 0;
    this.places = chromosome.linkage.map((lambda) => (sum += Math.min(40, -Math.log(lambda))));
  }

  private moment(loci: number[]): number {
    return momentAt(loci.sort((a, b) => a - b).map((locus) => this.places[locus]));
  }

  private quadratic(beside: number[], loci: number[], gains: number[]): number {
    const table = this.tables.get(beside.join()) ?? [];
    this.tables.set(beside.join(), table);
    let sum = 0;
    for (let at = 0; at < loci.length; at++) {
      const row = (table[loci[at]] ??= new Float64Array(loci[at] + 1));
      let withEarlier = 0;
      for (let before = 0; before <= at; before++) {
        if (row[loci[before]] === 0) row[loci[before]] = this.moment([...beside, loci[at], loci[before]]);
        withEarlier += gains[before] * row[loci[before]];
      }
      sum += gains[at] * (2 * withEarlier - gains[at] * row[loci[at]]);
    }
    return sum;
  }

  /** Null where more needed loci segregate than it can follow. */
  of(one: Uint8Array, other: Uint8Array): Moments | null {
    const { effects, needed } = this.chromosome;
    if (needed.some((locus) => (patternOf(one, locus) | patternOf(other, locus)) === 0)) return NO_LINES;
    const differs = (locus: number): boolean => patternOf(one, locus) !== patternOf(other, locus);
    const sign = (locus: number): number => (patternOf(one, locus) === 0 ? -1 : 1);
    const open = needed.filter(differs);
    if (open.length > MOST_NEEDED) return null;
    const loci: number[] = [];
    let constant = 0;
    effects.forEach((effect, locus) => {
      if (!differs(locus)) constant += sign(locus) * effect;
      else if (effect !== 0) loci.push(locus);
    });
    const gains = loci.map((locus) => sign(locus) * effects[locus]);
    let [carrying, first, second] = [0, 0, 0];
    for (let subset = 0; subset < 2 ** open.length; subset++) {
      const beside = open.filter((_, at) => (subset >> at) & 1);
      const weight = beside.reduce((product, locus) => product * sign(locus), 2 ** -open.length);
      if (beside.length % 2 === 1) {
        loci.forEach((locus, at) => (first += weight * gains[at] * this.moment([...beside, locus])));
      } else {
        second += weight * this.quadratic(beside, loci, gains);
        carrying += weight * this.moment(beside);
      }
    }
    // Alleles in repulsion at one place leave nothing but rounding.
    return carrying < 1e-13 ? NO_LINES : momentsOf(carrying, first, second, constant);
  }
}

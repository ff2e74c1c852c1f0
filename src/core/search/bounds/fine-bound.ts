/**
 * A fine bound of a chromosome: the plants' diplotypes at some of its loci, with those that then agree added together.
 * Like a coarse bound, it drops demands and so bounds PCV. It keeps many more loci, and is worked out pair by pair.
 */
import { combineRecombination } from '../../genome/map.ts';
import { knownDiplotypes, patternAt, type Diplotypes } from '../../candidates/candidates.ts';
import { wordsFor } from '../../genome/bits.ts';

/** Two bits for each must fit a small integer. */
export const FINE_LOCI = 15;

/** The recombination fractions between the kept loci, which are in map order. */
export function fractionsBetween(kept: number[], recombinationToNext: Float64Array): Float64Array {
  const combined = new Float64Array(kept.length - 1);
  for (let at = 0; at < combined.length; at++) {
    for (let locus = kept[at]; locus < kept[at + 1]; locus++) {
      combined[at] = combineRecombination(combined[at], recombinationToNext[locus]);
    }
  }
  return combined;
}

export function atFineLoci(
  { haplotypes, probabilities, shared }: Diplotypes,
  kept: number[],
  loci: number,
): Diplotypes {
  const words = wordsFor(loci);
  const distinct: number[] = [];
  const joins: number[] = [];
  for (let diplotype = 0; diplotype < probabilities.length; diplotype++) {
    let both = 0;
    for (let at = 0; at < kept.length; at++) {
      const pattern = patternAt(haplotypes, 2 * diplotype * words, words, kept[at]);
      both |= ((pattern & 1) | ((pattern >> 1) << FINE_LOCI)) << at;
    }
    const earlier = distinct.indexOf(both);
    joins.push(earlier >= 0 ? earlier : distinct.push(both) - 1);
  }
  const reduced = new Uint32Array(2 * distinct.length);
  distinct.forEach((both, at) => {
    reduced[2 * at] = both & ~(-1 << FINE_LOCI);
    reduced[2 * at + 1] = both >> FINE_LOCI;
  });
  if (distinct.length === 1) return knownDiplotypes(reduced);
  const added = (values: Float64Array, width: number): Float64Array => {
    const sums = new Float64Array(distinct.length * width);
    values.forEach((value, at) => (sums[joins[Math.floor(at / width)] * width + (at % width)] += value));
    return sums;
  };
  return {
    haplotypes: reduced,
    probabilities: added(probabilities, 1),
    shared: shared && {
      ...shared,
      givenConfiguration: added(shared.givenConfiguration, shared.configurationProbabilities.length),
    },
  };
}

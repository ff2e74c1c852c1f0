/** A plant's diplotypes at some of a chromosome's loci, with those that then agree added together. */
import { type Diplotypes, knownDiplotypes, patternAt, setPattern } from '../../genome/diplotypes.ts';
import { wordsFor } from '../../genome/bits.ts';
import { combineRecombination } from '../../genome/map.ts';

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

function areEqual(haplotypes: Uint32Array, a: number, b: number, stride: number): boolean {
  for (let word = 0; word < stride; word++)
    if (haplotypes[a * stride + word] !== haplotypes[b * stride + word]) return false;
  return true;
}

export function atLoci({ haplotypes, probabilities, shared }: Diplotypes, kept: number[]): Diplotypes {
  const wordsBefore = haplotypes.length / (2 * probabilities.length);
  const words = wordsFor(kept.length);
  const reduced = new Uint32Array(2 * words * probabilities.length);
  const joins: number[] = [];
  let count = 0;
  for (let diplotype = 0; diplotype < probabilities.length; diplotype++) {
    for (let word = 0; word < 2 * words; word++) reduced[2 * words * count + word] = 0;
    for (let at = 0; at < kept.length; at++)
      setPattern(
        reduced,
        2 * words * count,
        words,
        at,
        patternAt(haplotypes, 2 * diplotype * wordsBefore, wordsBefore, kept[at]),
      );
    let same = 0;
    while (!areEqual(reduced, same, count, 2 * words)) same++;
    joins.push(same);
    if (same === count) count++;
  }
  if (count === 1) return knownDiplotypes(reduced.slice(0, 2 * words));
  const added = (values: Float64Array, width: number): Float64Array => {
    const sums = new Float64Array(count * width);
    values.forEach((value, at) => (sums[joins[Math.floor(at / width)] * width + (at % width)] += value));
    return sums;
  };
  return {
    haplotypes: reduced.slice(0, 2 * words * count),
    probabilities: added(probabilities, 1),
    shared: shared && {
      ...shared,
      givenConfiguration: added(shared.givenConfiguration, shared.configurationProbabilities.length),
    },
  };
}

import type { Candidate, GoalChromosome } from '../objective/chain.ts';
import { patternAt } from '../genome/diplotypes.ts';
import { wordsFor } from '../genome/bits.ts';

function idealOnChromosome(haplotypes: Uint32Array, start: number, recombinationToNext: Float64Array): number {
  const words = wordsFor(recombinationToNext.length + 1);
  let onFirst = 0.5;
  let onSecond = 0.5;
  for (let locus = 0; locus <= recombinationToNext.length && onFirst + onSecond > 0; locus++) {
    const flow = locus === 0 ? 0 : recombinationToNext[locus - 1] * (onSecond - onFirst);
    const pattern = patternAt(haplotypes, start, words, locus);
    onFirst = (onFirst + flow) * (pattern & 1);
    onSecond = (onSecond - flow) * (pattern >> 1);
  }
  return onFirst + onSecond;
}

/** The probability that `gametes` gametes of a plant are all ideal. With 2, that a progeny of its self is ideal. */
export function idealGameteProbability(chromosomes: GoalChromosome[], plant: Candidate, gametes: 1 | 2 = 1): number {
  let product = 1;
  for (let index = 0; index < chromosomes.length && product > 0; index++) {
    const { haplotypes, probabilities } = plant.chromosomes[index];
    const stride = haplotypes.length / probabilities.length;
    let expected = 0;
    for (let diplotype = 0; diplotype < probabilities.length; diplotype++) {
      const one = idealOnChromosome(haplotypes, diplotype * stride, chromosomes[index].recombinationToNext);
      expected += probabilities[diplotype] * (gametes === 1 ? one : one * one);
    }
    product *= expected;
  }
  return product;
}

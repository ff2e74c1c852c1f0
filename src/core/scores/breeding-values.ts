import { countBits } from '../genome/bits.ts';
import type { Candidate } from '../objective/chain.ts';

function expectedCount(plant: Candidate, count: (first: number, second: number) => number): number {
  let expected = 0;
  for (const { haplotypes, probabilities } of plant.chromosomes) {
    const words = haplotypes.length / (2 * probabilities.length);
    for (let diplotype = 0; diplotype < probabilities.length; diplotype++) {
      let total = 0;
      for (let word = 2 * diplotype * words; word < (2 * diplotype + 1) * words; word++) {
        total += count(haplotypes[word], haplotypes[word + words]);
      }
      expected += probabilities[diplotype] * total;
    }
  }
  return expected;
}

/** The expected number of desirable alleles at the loci that matter (Equation 3). */
export function gebv(plant: Candidate): number {
  return expectedCount(plant, (first, second) => countBits(first) + countBits(second));
}

/** The GEBV of the best doubled haploid that free recombination could give (Equation 4). */
export function ohv(plant: Candidate): number {
  return expectedCount(plant, (first, second) => 2 * countBits(first | second));
}

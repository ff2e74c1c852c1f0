import { countBits } from '../genome/bits.ts';
import type { Candidate } from '../candidates/candidates.ts';

function expectedCount(plant: Candidate, count: (first: number, second: number) => number): number {
  let expected = 0;
  for (const { haplotypes, probabilities } of plant.chromosomes) {
    const words = haplotypes.length / (2 * probabilities.length);
    for (let version = 0; version < probabilities.length; version++) {
      let total = 0;
      for (let word = 2 * version * words; word < (2 * version + 1) * words; word++) {
        total += count(haplotypes[word], haplotypes[word + words]);
      }
      expected += probabilities[version] * total;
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

import type { Candidates } from '../../candidates/candidates.ts';
import { atLikeliest } from './best-pairs.ts';

/** Two bits a locus must fit a number's 53. With more loci than that, few plants are alike. */
const MOST_LOCI = 26;

/**
 * The indices of the surest `copies` plants of each genotype, and of those to `keep`. With a few genes and no background
 * most of a family is alike, and no bound can prune ties.
 */
export function distinctPlants(candidates: Candidates, copies: number, keep: number[]): number[] {
  const { chromosomes, plants } = atLikeliest(candidates);
  if (chromosomes.reduce((sum, { loci }) => sum + loci.length, 0) > MOST_LOCI) return [...plants.keys()];
  const counts = new Map<number, number>();
  const kept: number[] = [];
  const sureness = candidates.plants.map((plant) =>
    plant.chromosomes.reduce((product, { probabilities }) => product * probabilities[0], 1),
  );
  for (const plant of [...plants.keys()].sort((a, b) => sureness[b] - sureness[a])) {
    let [key, known] = [0, true];
    for (let index = 0; index < chromosomes.length; index++) {
      const { haplotypes, probabilities } = plants[plant].chromosomes[index];
      const kinds = 1 << chromosomes[index].loci.length;
      key = (key * kinds + Math.min(haplotypes[0], haplotypes[1])) * kinds + Math.max(haplotypes[0], haplotypes[1]);
      known &&= probabilities.length === 1;
    }
    const count = known ? (counts.get(key) ?? 0) : 0;
    if (count >= copies && !keep.includes(plant)) continue;
    if (known) counts.set(key, count + 1);
    kept.push(plant);
  }
  return kept.sort((a, b) => a - b);
}

import type { Candidate } from '../../objective/chain.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import type { Diplotypes } from '../../genome/diplotypes.ts';
import { type IndexedPair, plantsOf } from './season.ts';

/** Where there is nothing to select, this many allow for a few accidental selfs and give pollen enough. */
export const UNIFORM_FAMILY_SEEDS = 10;
/** A founder is taken at its word. Any other plant may hide a heterozygote behind a missing call. */
const SURE_ENOUGH = 0.95;

function chanceOfHomozygous({ haplotypes, probabilities }: Diplotypes): number {
  const words = haplotypes.length / (2 * probabilities.length);
  let chance = 0;
  for (let diplotype = 0, start = 0; diplotype < probabilities.length; diplotype++, start += 2 * words) {
    let word = 0;
    while (word < words && haplotypes[start + word] === haplotypes[start + words + word]) word++;
    if (word === words) chance += probabilities[diplotype];
  }
  return chance;
}

/** Whether all its gametes are alike in what the goal asks. */
export function breedsTrue({ chromosomes }: Candidate, isLine: boolean): boolean {
  return chromosomes.every((diplotypes) => chanceOfHomozygous(diplotypes) > (isLine ? 0.5 : SURE_ENOUGH));
}

/** Whether the progeny are all alike in what the goal asks, as in the F1 of two inbred founders. */
export function isUniformFamily({ plants }: Candidates, pair: IndexedPair, lines: number[]): boolean {
  return plantsOf(pair).every((plant) => breedsTrue(plants[plant], lines.includes(plant)));
}

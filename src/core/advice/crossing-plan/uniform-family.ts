import type { Candidates, Diplotypes } from '../../candidates/candidates.ts';
import { plantsOf } from './choose-pairs.ts';
import type { IndexedPair } from './rules.ts';

/** Where there is nothing to select, this many allow for a few accidental selfs and give pollen enough. */
export const UNIFORM_FAMILY_SEEDS = 10;

function isProbablyHomozygous({ haplotypes, probabilities }: Diplotypes): boolean {
  const words = haplotypes.length / (2 * probabilities.length);
  const isHomozygous = (start: number): boolean =>
    haplotypes.subarray(start, start + words).every((word, at) => word === haplotypes[start + words + at]);
  return (
    probabilities.reduce((sum, each, diplotype) => sum + (isHomozygous(2 * diplotype * words) ? each : 0), 0) > 0.5
  );
}

/** Whether the progeny are all alike in what the goal asks, as in the F1 of two inbred founders. */
export function isUniformFamily({ plants }: Candidates, pair: IndexedPair, lines: string[]): boolean {
  return plantsOf(pair).every(
    (plant) => lines.includes(plants[plant].id) && plants[plant].chromosomes.every(isProbablyHomozygous),
  );
}

/** Drag is limited beside the targets that a plant has. Beside an optional one that it lacks, donor genome only costs RPP. */
import type { AppliedGoal } from './apply-goal.ts';
import type { GoalChromosome } from './candidates.ts';

/** The goal's chromosomes for a plant that lacks these optional targets, which are indices into the goal's. */
export function withoutFlanksOf(
  inference: AppliedGoal,
  chromosomes: GoalChromosome[],
  lacked: number[],
): GoalChromosome[] {
  if (lacked.length === 0) return chromosomes;
  return chromosomes.map((chromosome) => {
    const { demands } = chromosome;
    const sites = inference.chromosomes.find(({ name }) => name === chromosome.name)?.sites ?? [];
    const isFreed = sites
      .filter(({ locus }) => locus !== null)
      .map(({ flankOf }) => flankOf?.every((target) => lacked.includes(target)));
    if (demands === undefined || !isFreed.includes(true)) return chromosome;
    return {
      ...chromosome,
      demands: { ...demands, copies: demands.copies.map((copies, at) => (isFreed[at] ? 0 : copies)) },
    };
  });
}

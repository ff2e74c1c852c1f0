import type { Candidate, GoalChromosome } from '../objective/chain.ts';

/** Plants reduced to what the goal asks of them: all that ranking needs. Survives structured cloning. */
export interface Candidates {
  chromosomes: GoalChromosome[];
  plants: Candidate[];
}

/** Whether any list leaves something out. */
export function isApproximate({ plants }: Candidates): boolean {
  return plants.some(({ chromosomes }) =>
    chromosomes.some(({ approximationError }) => approximationError !== undefined),
  );
}

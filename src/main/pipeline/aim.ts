import { DEFAULT_LIMITS, type Pair } from '../../core/advice/crossing-plan/crossing-plan.ts';
import { type Aim, aimOfCross } from '../../core/advice/explain/aim.ts';
import type { Analysis } from './analysis.ts';

function noAims(..._rests: unknown[]): Map<string, Aim | null> {
  return new Map();
}

/** For any two plants of the analysis. Every page that gives the seeds of a cross asks here, so that they agree. */
export function aimOf(analysis: Analysis, { parent1, parent2 }: Pair): Aim | null {
  const parents = [...new Set([parent1, parent2])];
  const options = {
    plants: analysis.rankSettings().familySize ?? DEFAULT_LIMITS.totalPlants,
    avoided: analysis.goal.avoid?.map(({ name }) => name),
  };
  const aims = analysis.keep('aims', noAims, analysis.inference(), options);
  const key = JSON.stringify(parents.toSorted());
  if (!aims.has(key)) aims.set(key, aimOfCross(analysis.candidates(parents.sort()), 0, parents.length - 1, options));
  return aims.get(key) ?? null;
}

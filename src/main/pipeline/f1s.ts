import { isSamePair, type Pair, type PlanRequest } from '../../core/advice/crossing-plan/crossing-plan.ts';
import { breedsTrue } from '../../core/advice/policy/uniform-family.ts';
import type { Analysis } from './analysis.ts';

/** A second F1 of two inbred lines would be the same plant a season later, so their cross is barred unless pinned. */
export function barringKnownF1s(analysis: Analysis, request: PlanRequest): PlanRequest {
  const { plants } = analysis.candidates();
  const { founders, population } = analysis.inference();
  const entries = new Map(population.pedigree.map((entry) => [entry.id, entry]));
  const { limits, restrictions } = request;
  const crosses = plants.flatMap((plant): Pair[] => {
    const { parent1 = null, parent2 = null, selfings } = entries.get(plant.id) ?? {};
    if (parent1 === null || parent2 === null || selfings || restrictions.get(plant.id) === 'dead') return [];
    // One that breeds true is an accidental self.
    return founders.includes(parent1) && founders.includes(parent2) && !breedsTrue(plant, true)
      ? [{ parent1, parent2 }]
      : [];
  });
  if (crosses.length === 0) return request;
  const inbred = analysis
    .passingCandidates(founders)
    .plants.flatMap((plant) => (breedsTrue(plant, true) ? plant.id : []));
  const known = crosses.filter(
    (cross) =>
      inbred.includes(cross.parent1) &&
      inbred.includes(cross.parent2) &&
      !limits.pinned.some((pin) => isSamePair(pin, cross)),
  );
  return { ...request, limits: { ...limits, barred: [...limits.barred, ...known] } };
}

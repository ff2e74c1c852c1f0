import type { PedigreeEntry } from './pedigree.ts';
import { depthCounter } from './depth.ts';

/** Plants that came in one import with their own descendants, or with those of their contemporaries. */
export interface OlderPlants {
  ancestors: string[];
  /** No ancestors themselves, but as many generations from the founders as one. */
  contemporaries: string[];
}

/** Founders are lines that can be sown again, so they are never older. */
export function olderPlantsOf(pedigree: PedigreeEntry[], plantIds: string[], founders: string[]): OlderPlants {
  const parents = new Map(
    pedigree.map(({ id, parent1, parent2 }) => [id, [parent1, parent2].filter((each) => each !== null)]),
  );
  const lineage = new Set(plantIds.flatMap((id) => parents.get(id) ?? []));
  for (const id of lineage) for (const parent of parents.get(id) ?? []) lineage.add(parent);

  const bred = plantIds.filter((id) => !founders.includes(id));
  const ancestors = bred.filter((id) => lineage.has(id));
  const depthOf = depthCounter(pedigree);
  const depths = new Set(ancestors.map(depthOf).filter((depth) => depth > 0));
  return { ancestors, contemporaries: bred.filter((id) => !lineage.has(id) && depths.has(depthOf(id))) };
}

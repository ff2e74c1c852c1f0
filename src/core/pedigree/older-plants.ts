import { ancestryOf, reachableFrom } from './ancestry.ts';
import { parentsOf, type PedigreeEntry } from './pedigree.ts';
import { depthCounter } from './depth.ts';

/** Plants that came in one import with their own descendants, or with those of their contemporaries. */
export interface OlderPlants {
  ancestors: string[];
  /** No ancestors themselves, but as many generations from the founders as one. */
  contemporaries: string[];
}

/** Founders are lines that can be sown again, so they are never older. */
export function olderPlantsOf(pedigree: PedigreeEntry[], plantIds: string[], founders: string[]): OlderPlants {
  const { entries } = ancestryOf(pedigree);
  const up = (id: string): string[] => parentsOf(entries.get(id));
  const lineage = reachableFrom(plantIds.flatMap(up), up);

  const bred = plantIds.filter((id) => !founders.includes(id));
  const ancestors = bred.filter((id) => lineage.has(id));
  const depthOf = depthCounter(pedigree);
  const depths = new Set(ancestors.map(depthOf).filter((depth) => depth > 0));
  return { ancestors, contemporaries: bred.filter((id) => !lineage.has(id) && depths.has(depthOf(id))) };
}

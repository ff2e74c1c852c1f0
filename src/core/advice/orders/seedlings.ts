import { depthCounter } from '../../pedigree/depth.ts';
import { familiesIn } from '../../pedigree/families.ts';
import { parentsOf, type PedigreeEntry } from '../../pedigree/pedigree.ts';
import type { Population } from '../../population/population.ts';

/**
 * The pedigree's youngest plants, if they have no calls yet. A family of which some were tested is no longer waiting,
 * and neither is one that was left behind in an earlier generation.
 */
export function untestedSeedlings({ pedigree, table, candidateIds }: Population, founders: string[]): PedigreeEntry[] {
  const called = new Set(table.samples);
  const entries = new Map(pedigree.map((entry) => [entry.id, entry]));
  const parents = new Set(pedigree.flatMap(parentsOf));
  const bred = pedigree.filter((entry) => parentsOf(entry).length > 0 && !founders.includes(entry.id));
  const waiting = familiesIn(bred, () => 0).filter(
    ({ plants }) => !plants.some((id) => called.has(id) || parents.has(id)),
  );
  const depthOf = depthCounter(pedigree);
  const living = new Set(candidateIds.filter((id) => !founders.includes(id)));
  const deepest = [...living].reduce((most, id) => Math.max(most, depthOf(id)), 0);
  const isChild = (id: string): boolean => parentsOf(entries.get(id)).some((parent) => living.has(parent));
  const recent = waiting.filter(({ plants: [id] }) => depthOf(id) > deepest || isChild(id));
  // Where the pedigree runs on beyond the children of the living plants, those children are not the youngest.
  const grandchildren = recent.filter(({ parents: own }) =>
    own.some((id) => id !== null && !called.has(id) && isChild(id)),
  );
  const youngest = grandchildren.length === 0 ? recent : recent.filter(({ plants: [id] }) => !isChild(id));
  const young = new Set((youngest.length === 0 ? recent : youngest).flatMap(({ plants }) => plants));
  return pedigree.filter(({ id }) => young.has(id));
}

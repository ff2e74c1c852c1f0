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
  const isNew = (id: string): boolean =>
    depthOf(id) > deepest || parentsOf(entries.get(id)).some((parent) => living.has(parent));
  const young = new Set(waiting.flatMap(({ plants }) => (isNew(plants[0]) ? plants : [])));
  return pedigree.filter(({ id }) => young.has(id));
}

import { reachableFrom } from '../pedigree/ancestry.ts';
import { parentsOf, type PedigreeEntry } from '../pedigree/pedigree.ts';
import type { Batch } from './programme.ts';

/**
 * The plants of the last batch that is no retest. An earlier plant that was run again beside them is a repeat of that
 * plant: as a member, a parent would hide that its progeny have lost a target. A line that has yet to be crossed stays,
 * and so do known plants that are most of the batch and no ancestors of the rest.
 */
export function lastGeneration(batches: Batch[], pedigree: PedigreeEntry[]): string[] {
  const last = batches.findLastIndex(({ retest }) => !retest);
  const listed = [...new Set(batches[last]?.table.samples)];
  const earlier = new Set(batches.slice(0, last).flatMap(({ table }) => table.samples));
  const fresh = listed.filter((id) => !earlier.has(id));
  const entries = new Map(pedigree.map((entry) => [entry.id, entry]));
  const up = (id: string): string[] => parentsOf(entries.get(id));
  const ancestors = reachableFrom(fresh.flatMap(up), up);
  const isUnusedLine = (id: string): boolean => ancestors.size > 0 && up(id).length === 0;
  const areControls = 2 * fresh.length > listed.length;
  return listed.filter((id) => !earlier.has(id) || !(ancestors.has(id) || (areControls && !isUnusedLine(id))));
}

import type { PedigreeEntry } from '../../../core/pedigree/pedigree.ts';
import { crossParentsOf } from '../../project/cross-parents.ts';
import { PARENTS } from '../../project/kinds/programme.ts';
import type { Records } from '../../project/records.ts';

/** The parents of those new plants that a name pattern has placed, or whose ids name a recorded cross. */
export function findParents(project: Records, plantIds: string[]): PedigreeEntry[] {
  const matched = project.byKey(PARENTS);
  const ofCrosses = new Map(crossParentsOf(project, plantIds).map((entry) => [entry.id, entry]));
  return plantIds.flatMap((id) => matched.get(id) ?? ofCrosses.get(id) ?? []);
}

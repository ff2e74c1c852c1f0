import { crossesOfProgeny, pedigreeEntryOf } from '../../../core/field/progeny-parents.ts';
import type { PedigreeEntry } from '../../../core/pedigree/pedigree.ts';
import { FIELD_CROSSES } from '../../project/kinds/field.ts';
import { PARENTS } from '../../project/kinds/programme.ts';
import type { Records } from '../../project/records.ts';

/** The parents of those new plants that a name pattern has placed, or whose ids name a recorded cross. */
export function findParents(project: Records, plantIds: string[]): PedigreeEntry[] {
  const matched = project.byKey(PARENTS);
  const crosses = crossesOfProgeny(plantIds, project.values(FIELD_CROSSES));
  return plantIds.flatMap((id) => {
    const cross = crosses.get(id);
    return matched.get(id) ?? (cross === undefined ? [] : pedigreeEntryOf(id, cross));
  });
}

import { parentsOf } from '../pedigree/pedigree.ts';
import type { Membership } from './membership.ts';

/** F1, BC2, BC2F2 and so on; null where the pedigree does not tell, or holds a cross that has no such name. */
export function generationNameOf({ entries, shared }: Membership, recipient: string, plant: string): string | null {
  const visited = new Set<string>();
  const stepsTo = (id: string): { backcrosses: number; filial: number } | null => {
    const entry = entries.get(id);
    if (entry === undefined || entry.doubledHaploid || visited.has(id)) return null;
    visited.add(id);
    const { parent1, parent2, selfings = 0 } = entry;
    if (parent1 !== null && parent1 === parent2) {
      const before = stepsTo(parent1);
      return before && { ...before, filial: before.filial + 1 + selfings };
    }
    const others = parentsOf(entry).filter((parent) => parent !== recipient);
    if (others.length !== 1 || parentsOf(entry).length !== 2) return null;
    const before = shared.has(others[0]) ? { backcrosses: -1 } : stepsTo(others[0]);
    return before && { backcrosses: before.backcrosses + 1, filial: 1 + selfings };
  };
  const steps = stepsTo(plant);
  if (steps === null) return null;
  const { backcrosses, filial } = steps;
  return backcrosses === 0 ? `F${filial}` : `BC${backcrosses}${filial > 1 ? `F${filial}` : ''}`;
}

import type { Ancestry } from './ancestry.ts';
import { parentsOf, type PedigreeEntry } from './pedigree.ts';

/** Counts a plant's generations from the founders, an F1 being 1. A plant without parents on record has 0. */
export function depthCounter(pedigree: PedigreeEntry[]): (id: string) => number {
  const entries = new Map(pedigree.map((entry) => [entry.id, entry]));
  const known = new Map<string, number>();
  const depthOf = (id: string | null): number => {
    const entry = id === null ? undefined : entries.get(id);
    if (entry === undefined || (entry.parent1 === null && entry.parent2 === null)) return 0;
    const { parent1, parent2, selfings = 0, doubledHaploid } = entry;
    const doubling = doubledHaploid && (parent1 !== parent2 || selfings > 0) ? 1 : 0;
    const found = known.get(entry.id);
    if (found !== undefined) return found;
    // Set first, so that a pedigree loop ends here.
    known.set(entry.id, 0);
    const depth = 1 + selfings + doubling + Math.max(depthOf(parent1), depthOf(parent2));
    known.set(entry.id, depth);
    return depth;
  };
  return depthOf;
}

/** The depth of most of these plants. Null unless the pedigree gives parents for at least half of them. */
export function generationsFromFounders(pedigree: PedigreeEntry[], plantIds: string[]): number | null {
  return (
    plantIds
      .map(depthCounter(pedigree))
      .sort((a, b) => a - b)
      .at(plantIds.length >> 1) || null
  );
}

/** Counts the entries between a plant and its farthest founder, whatever selfing each holds. There must be no loop. */
export function entryDepthCounter({ entries }: Ancestry): (id: string) => number {
  const known = new Map<string, number>();
  const depthOf = (id: string): number => {
    const depth = known.get(id) ?? 1 + Math.max(-1, ...parentsOf(entries.get(id)).map(depthOf));
    known.set(id, depth);
    return depth;
  };
  return depthOf;
}

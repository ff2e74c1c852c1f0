/** Both parents null is a founder; the same parent twice is a self. A parent need not be genotyped or have an entry. */
export interface PedigreeEntry {
  id: string;
  parent1: string | null;
  parent2: string | null;
  /**
   * Ungenotyped selfing steps after the cross or self of the parents: an F3 of two lines has 2, and OptiMAS's S2 has 1.
   * When absent, it is 0 unless the family's calls show otherwise.
   */
  selfings?: number;
  /**
   * The plant is a doubled gamete: of the parent, if both are one plant and `selfings` is 0, or else of their progeny.
   */
  doubledHaploid?: boolean;
}

/** The parents on record, female first; one for a self. */
export function parentsOf(entry: PedigreeEntry | undefined): string[] {
  return [...new Set([entry?.parent1 ?? null, entry?.parent2 ?? null])].filter((parent) => parent !== null);
}

import { type Descent, descentOf } from './descent.ts';
import type { PedigreeEntry } from './pedigree.ts';

/** Full sibs: plants that descend in the same way from the same parents. Reciprocal crosses are one family. */
export interface Family {
  /** As its first plant's entry has them. */
  parents: [string | null, string | null];
  descent: Descent;
  /** Undefined where the pedigree does not say, so that the calls may. */
  selfings: number | undefined;
  plants: string[];
}

/** `cohortOf` splits a family further: the same cross can give an F1 in one import and F3s in another. */
export function familiesIn(entries: PedigreeEntry[], cohortOf: (id: string) => unknown): Family[] {
  const sibships = Map.groupBy(entries, ({ id, parent1, parent2, selfings, doubledHaploid = false }) =>
    JSON.stringify([cohortOf(id), [parent1, parent2].sort(), selfings, doubledHaploid]),
  );
  return [...sibships.values()].map((sibs) => ({
    parents: [sibs[0].parent1, sibs[0].parent2],
    descent: descentOf(sibs[0]),
    selfings: sibs[0].selfings,
    plants: sibs.map(({ id }) => id),
  }));
}

/** A cross of two plants of which the pedigree does not say whether selfing followed. */
export function mayHideSelfing({ parents, descent, selfings }: Family): boolean {
  return descent === 'direct' && selfings === undefined && parents[0] !== parents[1];
}

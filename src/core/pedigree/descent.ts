import type { PedigreeEntry } from './pedigree.ts';

/** How a plant comes from its two parents: as their direct progeny, after selfing steps, or as a doubled haploid. */
export type Descent = 'direct' | 'selfed' | 'doubled';

export function descentOf(entry: PedigreeEntry | undefined): Descent {
  return entry?.doubledHaploid ? 'doubled' : entry?.selfings ? 'selfed' : 'direct';
}

export function describeParents([first, second]: readonly [string | null, string | null]): string {
  if (first === second) return first === null ? 'a plant of unknown parents' : `a self of ${first}`;
  return `${first ?? 'an unknown plant'} × ${second ?? 'an unknown plant'}`;
}

/** The parents, and what followed their cross. */
export function describeDescent({ parent1, parent2, selfings, doubledHaploid }: Omit<PedigreeEntry, 'id'>): string {
  const steps = selfings
    ? `, selfed ${selfings === 1 ? 'once' : `${selfings} times`}${parent1 === parent2 ? ' more' : ''}`
    : '';
  if (doubledHaploid && parent1 !== null && parent1 === parent2 && !selfings) return `a doubled haploid of ${parent1}`;
  return `${describeParents([parent1, parent2])}${steps}${doubledHaploid ? ', then doubled' : ''}`;
}

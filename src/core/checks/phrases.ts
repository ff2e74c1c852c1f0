import { countOf } from '../text/numbers.ts';
import type { PedigreeEntry } from '../pedigree/pedigree.ts';

export function nameOrCount(names: readonly string[], noun: string): string {
  return names.length === 1 ? names[0] : countOf(names.length, noun);
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(share > 0 && share < 0.095 ? 1 : 0)}%`;
}

export function describeParents([first, second]: readonly [string | null, string | null]): string {
  if (first === second) return first === null ? 'a plant of unknown parents' : `a self of ${first}`;
  return `${first ?? 'an unknown plant'} × ${second ?? 'an unknown plant'}`;
}

/** "about 1 in 3,400", for an upper bound on a small probability. */
export function describeChance(probability: number): string {
  if (probability < 1e-9) return 'less than 1 in a billion';
  return `about 1 in ${Number((1 / probability).toPrecision(2)).toLocaleString('en')}`;
}

/** The parents, and what followed their cross. */
export function describeDescent({ parent1, parent2, selfings, doubledHaploid }: Omit<PedigreeEntry, 'id'>): string {
  const steps = selfings
    ? `, selfed ${selfings === 1 ? 'once' : `${selfings} times`}${parent1 === parent2 ? ' more' : ''}`
    : '';
  if (doubledHaploid && parent1 !== null && parent1 === parent2 && !selfings) return `a doubled haploid of ${parent1}`;
  return `${describeParents([parent1, parent2])}${steps}${doubledHaploid ? ', then doubled' : ''}`;
}

import { countOf } from '../../text/numbers.ts';

export function nameOrCount(names: readonly string[], noun: string): string {
  return names.length === 1 ? names[0] : countOf(names.length, noun);
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(share > 0 && share < 0.095 ? 1 : 0)}%`;
}

/** "about 1 in 3,400", for an upper bound on a small probability. */
export function describeChance(probability: number): string {
  if (probability < 1e-9) return 'less than 1 in a billion';
  return `about 1 in ${Number((1 / probability).toPrecision(2)).toLocaleString('en')}`;
}

import { listNames } from '../../core/text/names.ts';
import { countOf } from '../../core/text/numbers.ts';
import type { Strays } from '../api/recipients.ts';

export function describeUnlisted(unlisted: Strays['unlisted']): string {
  const plants = countOf(
    unlisted.reduce((sum, each) => sum + each.plants, 0),
    'plant belongs',
    'plants belong',
  );
  const names = listNames(unlisted.map(({ name }) => name));
  const lines =
    unlisted.length === 1
      ? `the family of ${names}, which is not a recipient`
      : `the families of ${names}, which are not recipients`;
  return `${plants} to ${lines}, so no cross is advised for ${unlisted.length === 1 ? 'that line' : 'those lines'}.`;
}

export function describeUnplaced(unplaced: string[]): string {
  return `Neither the pedigree nor the calls tie ${countOf(unplaced.length, 'plant')} to a recipient (${listNames(unplaced)}), so no ranking has ${unplaced.length === 1 ? 'it' : 'them'}.`;
}

import { listNames } from '../../core/text/names.ts';
import type { Population } from '../../core/population/population.ts';
import { untestedF1s } from '../../core/population/untested-f1s.ts';
import { InputError } from '../../core/text/input-error.ts';
import type { Analysis } from './analysis.ts';

/** The genotyped plants, and the recipient, which can be crossed without having been genotyped. */
export function knownPlants({ table }: Population, recipient: string | null): string[] {
  return recipient === null || table.samples.includes(recipient) ? table.samples : [...table.samples, recipient];
}

export function requireKnownPlants(analysis: Analysis, ids: string[], among: Population = analysis.population()): void {
  const known = new Set([...knownPlants(among, analysis.goal.recipient), ...untestedF1s(among)]);
  const unknown = [...new Set(ids)].filter((id) => !known.has(id));
  if (unknown.length === 0) return;
  const owner = analysis.isOneOfSeveral ? analysis.membership().placements.get(unknown[0])?.recipient : undefined;
  if (owner !== undefined && owner !== analysis.goal.recipient) {
    throw new InputError({ plant: unknown[0] }, `It belongs to ${owner}.`, 'Switch to that recipient.');
  }
  throw new InputError(
    {},
    `The project has no plant named ${listNames(unknown)}.`,
    'Check the spelling, and whether a data check has excluded it.',
  );
}

import type { Programme } from '../../core/population/programme.ts';
import { InputError } from '../../core/text/input-error.ts';
import { listNames } from '../../core/text/names.ts';

/** A parent is ranked by its calls, so a name without any would silently count for nothing. */
export function requireKeptParents({ batches }: Programme, ids: string[] = []): void {
  const implied = batches.some(({ table }) => table.allelesNameFounders) ? ['A', 'B'] : [];
  const genotyped = [...implied, ...batches.flatMap(({ table }) => table.samples)];
  const unknown = ids.find((id) => !genotyped.includes(id));
  if (unknown === undefined) return;
  const similar = genotyped.filter((id) => id.toLowerCase().includes(unknown.toLowerCase())).slice(0, 3);
  throw new InputError(
    { plant: unknown },
    'It is to be kept as a parent, but there are no calls for it.',
    `Import its calls, or check its spelling${similar.length > 0 ? ` against ${listNames(similar)}` : ''}.`,
  );
}

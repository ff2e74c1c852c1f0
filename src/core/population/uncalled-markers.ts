import { MISSING_CODE } from '../genome/calls.ts';
import type { Population } from './population.ts';

/**
 * The table's columns at which no plant of the last generation has a call, as when the parents were run on a chip and
 * their progeny on a small panel. Empty while there are only founders.
 */
export function uncalledMarkers({ table, candidateIds }: Population, founders: string[]): Set<number> {
  const progeny = new Set(candidateIds).difference(new Set(founders));
  const width = table.markers.length;
  let uncalled = progeny.size === 0 ? [] : [...table.markers.keys()];
  table.samples.forEach((id, row) => {
    if (progeny.has(id)) uncalled = uncalled.filter((marker) => table.codes[row * width + marker] === MISSING_CODE);
  });
  return new Set(uncalled);
}

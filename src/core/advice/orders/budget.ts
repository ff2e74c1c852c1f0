/** What a generation's budget has left, from the imports alone. */
import type { Batch } from '../../population/programme.ts';
import { blocksOf } from '../../population/stages.ts';
import { billFor, type LabTerms } from './prices.ts';

export interface Spending {
  spent: number;
  /** The lines whose seedlings have been tested under this budget. */
  lines: Set<string>;
}

/**
 * A budget lasts until a line has its next generation. Each import is billed whole, at today's prices, whichever lines
 * shared its plates. `lineOf` gives none for a founder or a control.
 */
export function spendingOf(
  batches: Batch[],
  lineOf: (plant: string) => string | undefined,
  panelSize: number,
  terms: LabTerms,
): Spending {
  const seen = new Set<string>();
  let [lines, start] = [new Set<string>(), batches.length];
  batches.forEach(({ table: { samples }, retest }, at) => {
    const arriving = new Set(retest ? [] : samples.flatMap((id) => (seen.has(id) ? [] : (lineOf(id) ?? []))));
    if (arriving.size > 0 && (lines.size === 0 || !arriving.isDisjointFrom(lines))) [lines, start] = [new Set(), at];
    lines = lines.union(arriving);
    for (const id of samples) seen.add(id);
  });
  let spent = 0;
  for (const batch of batches.slice(start)) {
    for (const { rows, markers } of blocksOf(batch)) {
      const plants = rows.filter((row) => lineOf(batch.table.samples[row]) !== undefined).length;
      const isPanel = 2 * markers.length > panelSize && (batch.retest || markers.length >= panelSize);
      const bySample = terms.charge === 'sample' || (terms.charge === 'both' && isPanel);
      spent += billFor(plants, markers.length, bySample, terms).price;
    }
  }
  return { spent, lines };
}

import type { CheckReport } from '../../core/checks/finding.ts';
import type { Programme } from '../../core/population/programme.ts';
import { InputError } from '../../core/text/input-error.ts';

/**
 * The checks take a plant without a pedigree for progeny of the goal's founders, so an elite line that the goal does
 * not name fits no parents. These are the lines of such alarms' imports, where inference finds nothing but founders.
 * A lone stranger among progeny stays an alarm.
 */
export function unnamedLines({ findings }: CheckReport, { batches }: Programme, infer: () => string[]): string[] {
  const misfits = new Set(findings.flatMap(({ kind, plants }) => (kind === 'impossible-calls' ? plants : [])));
  if (misfits.size === 0) return [];
  try {
    const founders = new Set(infer());
    return batches.flatMap(({ table: { samples } }) =>
      samples.some((id) => misfits.has(id)) && samples.every((id) => founders.has(id)) ? samples : [],
    );
  } catch (error) {
    // The checks must run where inference cannot.
    if (error instanceof InputError) return [];
    throw error;
  }
}

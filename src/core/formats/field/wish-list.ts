import { InputError } from '../../input-error.ts';
import { guardText } from '../export/table.ts';
import type { FieldCross } from './field-cross.ts';

const HEADER = 'femaleDbId,maleDbId,femaleName,maleName,wishType,wishMin,wishMax';
/** Intercross splits a line at every comma and knows no quoting. */
const UNWRITABLE = /[,\r\n]/;
/** Seed beyond what is wanted covers losses at germination. */
const MOST_PER_WANTED = 1.5;

/** The crosses that have not failed, as seed wishes. It has no byte-order mark, which would spoil the first header. */
export function writeWishList(crosses: readonly FieldCross[]): { bytes: Uint8Array; warnings: string[] } {
  const warnings = new Set<string>();
  const wished = crosses.filter((cross) => cross.status !== 'failed' && !cross.doubledHaploid);
  const lines = wished.flatMap(({ family, female, male, seedsWanted }) => {
    const unwritable = [female, male].find((name) => UNWRITABLE.test(name));
    if (unwritable !== undefined) {
      warnings.add(
        `${family} is left out: Intercross cannot read the comma or line break in the name "${unwritable}".`,
      );
      return [];
    }
    for (const name of [female, male].filter((each) => guardText(each) !== each)) {
      warnings.add(`A spreadsheet would take the name "${name}" for a formula. Open this file only in Intercross.`);
    }
    const least = Math.max(1, seedsWanted);
    return [[female, male, female, male, 'seed', least, Math.ceil(MOST_PER_WANTED * least)].join(',')];
  });
  if (lines.length === 0) {
    const cause = ['No cross can go on the wish list.', ...warnings].join(' ');
    throw new InputError({}, cause, wished.length === 0 ? 'Plan a cross first.' : 'Use the crossing sheet instead.');
  }
  return { bytes: new TextEncoder().encode([HEADER, ...lines, ''].join('\n')), warnings: [...warnings] };
}

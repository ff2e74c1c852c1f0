import { listNames } from '../text/names.ts';
import { InputError } from '../text/input-error.ts';
import { guardText } from '../formats/export/table.ts';
import type { FieldCross } from './field-cross.ts';

/**
 * Intercross wants the headers in the language that it is set to. Version 2 counts towards a wish only if its type is the
 * name of a property, letter for letter.
 */
const WORDS = {
  en: { header: 'femaleDbId,maleDbId,femaleName,maleName,wishType,wishMin,wishMax', wishType: 'seeds' },
  es: { header: 'hembraDbId,machoDbId,nombreHembra,machoNombre,deseoTipo,deseosMin,deseosMax', wishType: 'semillas' },
};
/** Intercross splits a line at every comma and knows no quoting, so its export of a leading quote is no CSV. */
const UNWRITABLE = /[,\r\n]|^"/;
/** Seed beyond what is wanted covers losses at germination. */
const MOST_PER_WANTED = 1.5;

/** The crosses that have not failed, as seed wishes. It has no byte-order mark, which would spoil the first header. */
export function writeWishList(
  crosses: readonly FieldCross[],
  language: keyof typeof WORDS,
): { bytes: Uint8Array; warnings: string[] } {
  const { header, wishType } = WORDS[language];
  const warnings = new Set<string>();
  const formulas = new Set<string>();
  const wished = crosses.filter((cross) => cross.status !== 'failed' && !cross.doubledHaploid);
  const lines = wished.flatMap(({ family, female, male, seedsWanted }) => {
    const unwritable = [female, male].find((name) => UNWRITABLE.test(name));
    if (unwritable !== undefined) {
      warnings.add(
        `${family} is left out: a name in Intercross cannot hold a comma or a line break, or start with a quotation mark (${unwritable}).`,
      );
      return [];
    }
    for (const name of [female, male]) if (guardText(name) !== name) formulas.add(`"${name}"`);
    const least = Math.max(1, seedsWanted);
    return [[female, male, female, male, wishType, least, Math.ceil(MOST_PER_WANTED * least)].join(',')];
  });
  if (lines.length === 0) {
    const cause = ['No cross can go on the wish list.', ...warnings].join(' ');
    throw new InputError({}, cause, wished.length === 0 ? 'Plan a cross first.' : 'Use the crossing sheet instead.');
  }
  if (formulas.size > 0) {
    warnings.add(
      `A spreadsheet would take ${listNames([...formulas])} for a formula. Open this file only in Intercross.`,
    );
  }
  return { bytes: new TextEncoder().encode([header, ...lines, ''].join('\n')), warnings: [...warnings] };
}

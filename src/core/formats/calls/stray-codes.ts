import type { ReadContext } from '../format.ts';
import type { CellMatrix, Vocabulary } from './cells.ts';
import { eventWordMeaning, isHeterozygoteWord } from './codes.ts';
import { shareOf, vocabularyOf } from './infer-coding.ts';
import { chosenMeanings, isHalf, missingCodeTest, plainNumber, wholeNumber } from './spelling.ts';

/** Some labs write these for a failed call, and others mean an allele, a heterozygote or "not detected" by them. */
const STRAY_CODE = /^(ND|XX?|9{1,3}([.,]0+)?)$/i;
/** Failed calls are rarer than this. */
const MOST_FAILED = 0.25;

const spellsHeterozygote = (text: string): boolean =>
  isHeterozygoteWord(text) || /^([A-Z])\W*(?!\1)[A-Z]$|^[RYSWKM]$/i.test(text);

function hasNoOtherMeaning(code: string, calls: string[]): boolean {
  const areDoses =
    calls.some((text) => wholeNumber(text) === 0) &&
    calls.every((text) => isHalf(text) || /^(-1|[012])$/.test(plainNumber(text)));
  if (/^9/.test(code)) return areDoses || calls.every((text) => /^\D/.test(text));
  // At an event assay it is "not detected", and N and D can be the parents' initials.
  if (/^N/i.test(code))
    return !calls.some((text) => /^(DD|\+)$/i.test(text) || (eventWordMeaning(text) && !isHeterozygoteWord(text)));
  // X is a call unless the others leave none for it to be.
  if (calls.some((text) => /^(X\W*\w|\w\W*X)$/i.test(text))) return false;
  const distinct = new Set(calls.map((text) => text.toUpperCase()));
  return distinct.size >= 3 && (calls.some(spellsHeterozygote) || areDoses);
}

/** The context, with `ND`, `X` or `9` among its missing codes where the file's calls leave them no other meaning. */
export function withStrayMissingCodes(context: ReadContext, matrix: CellMatrix): ReadContext {
  const { choices, notes } = context;
  const [isMissing, meaningOf] = [missingCodeTest(choices), chosenMeanings(choices)];
  // A single X or 9 may be a slip of the finger for a real call.
  const isSlip = (text: string, id: number): boolean =>
    text.length === 1 && matrix.cells.indexOf(id) === matrix.cells.lastIndexOf(id);
  const strays = matrix.texts.filter(
    (text, id) => STRAY_CODE.test(text) && !isMissing(text) && !meaningOf(text) && !isSlip(text, id),
  );
  // Whoever says that the calls name alleles or founders may mean any code as one.
  if (strays.length === 0 || choices.coding === 'alleles' || choices.coding === 'founder-names') return context;
  const vocabulary: Vocabulary = vocabularyOf(matrix, isMissing);
  const calls = [...vocabulary.keys()].filter((text) => !strays.includes(text));
  const codes = [...new Set(strays.map((text) => text.toUpperCase()))].filter(
    (code) =>
      shareOf(vocabulary, (text) => text.toUpperCase() === code) < MOST_FAILED && hasNoOtherMeaning(code, calls),
  );
  for (const code of codes) notes.askMeaning(code, 'missing', "The file's other calls leave it no other meaning.");
  return { ...context, choices: { ...choices, missingCodes: [...(choices.missingCodes ?? []), ...codes] } };
}

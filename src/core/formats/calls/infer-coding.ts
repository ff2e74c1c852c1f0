import { listNames } from '../../text/names.ts';
import type { Coding } from '../choices.ts';
import type { Decision } from '../notes.ts';
import type { CellMatrix, Vocabulary } from './cells.ts';
import { isHeterozygoteWord } from './codes.ts';
import { couldNameFounder, foundersNamedIn, UNNAMED_FOUNDER } from './founder-names.ts';
import { isHalf, separateAlleles, wholeNumber } from './spelling.ts';

/** What the format says about bare codes: R/qtl's name founders, Flapjack's are alleles, and TASSEL's are shares. A backcross lacks one homozygote. */
export type Convention = 'founders' | 'alleles' | 'shares' | 'backcross' | 'none';

const COUNTED_CELLS = 1 << 20;

/** Counts are from a spread of cells, since only shares matter; every text of the file is there. */
export function vocabularyOf({ texts, cells }: CellMatrix, isMissing: (text: string) => boolean): Vocabulary {
  const counts = new Uint32Array(texts.length);
  const step = cells.length > COUNTED_CELLS ? Math.floor(cells.length / COUNTED_CELLS) | 1 : 1;
  for (let at = 0; at < cells.length; at += step) counts[cells[at]]++;
  const vocabulary = new Map<string, number>();
  texts.forEach((text, id) => {
    if (!isMissing(text)) vocabulary.set(text, (vocabulary.get(text) ?? 0) + Math.max(1, counts[id]));
  });
  return vocabulary;
}

export function shareOf(vocabulary: Vocabulary, fits: (text: string) => boolean): number {
  let [fitting, all] = [0, 0];
  for (const [text, count] of vocabulary) {
    all += count;
    if (fits(text)) fitting += count;
  }
  return all === 0 ? 0 : fitting / all;
}

function numericCoding(vocabulary: Vocabulary, convention: Convention): Decision<Coding> {
  const values = new Set([...vocabulary.keys()].map(wholeNumber));
  if (shareOf(vocabulary, (text) => /^[1-9]\d|^0\d$/.test(text)) > 0.5) {
    return { value: 'alleles', reason: 'The numbers are too large to be doses.' };
  }
  if (
    [...vocabulary.keys()].some(isHalf) &&
    shareOf(vocabulary, (text) => isHalf(text) || /^[01]$/.test(String(wholeNumber(text)))) === 1
  ) {
    return { value: 'half-doses', reason: 'The calls are 0, 0.5 and 1, as TASSEL writes them.' };
  }
  if (convention === 'shares' && !values.has(2) && !values.has(-1))
    return { value: 'half-doses', reason: "In TASSEL's numeric files, 0 and 1 are the homozygotes." };
  if (values.has(-1) && !values.has(2)) {
    const doubtful = values.has(0) && shareOf(vocabulary, (text) => wholeNumber(text) === -1) < 0.1;
    const reason = `The calls are -1, 0 and 1${doubtful ? ', but -1 is rare enough to be a missing code' : ''}.`;
    return { value: 'centred-doses', reason, doubtful, rival: 'doses' };
  }
  if (values.has(-1)) {
    return {
      value: 'doses',
      reason: 'The calls are 0, 1 and 2, so -1 is taken as missing, as Axiom writes it.',
      doubtful: true,
    };
  }
  if (values.has(0) && values.has(2)) {
    return { value: 'doses', reason: 'The calls are 0, 1 and 2. The alleles are named 0 and 1, and 2 is read as 1/1.' };
  }
  if (convention === 'alleles') return { value: 'alleles', reason: 'In this format a single code is a homozygote.' };
  if (convention === 'backcross')
    return { value: 'doses', reason: 'The plants are named as a backcross, which lacks one homozygote.' };
  if (values.has(0)) {
    return {
      value: 'doses',
      reason: 'With no 2, the 1 could also be the second allele of inbred lines.',
      doubtful: true,
      rival: 'alleles',
    };
  }
  if (convention === 'founders')
    return { value: 'abh', reason: 'R/qtl numbers A, H and B as 1, 2 and 3.', doubtful: true };
  return {
    value: 'alleles',
    reason: 'There is no 0, so each number is taken as an allele and not as a dose.',
    doubtful: true,
    rival: 'doses',
  };
}

function letterCoding(vocabulary: Vocabulary, convention: Convention): Decision<Coding> {
  const share = (pattern: RegExp): number => shareOf(vocabulary, (text) => pattern.test(text));
  const hasH = share(/^H$/i) > 0;
  const bases = share(/^[ACGT]$/i);
  const letters = [...'ABCD'].filter((letter) => vocabulary.has(letter) || vocabulary.has(letter.toLowerCase()));
  // In an F2 half of the calls are H, whatever the homozygotes are called.
  const areBases = share(/^[GT]$/i) > Math.max(0.05, share(/^B$/i));
  if (
    !areBases &&
    share(/^[ABHCD]$/i) > 0.5 &&
    (share(/^[AB]$/i) > 0 || share(/^[CDHU]$/i) === 1) &&
    share(/^[BH]$/i) > share(/^[GT]$|^(?![ABHCDU])[A-Z]$/i) &&
    share(/^A\W?B$|^B\W?A$/i) === 0
  ) {
    const lacksFounder = share(/^[CD]$/i) > 0 && !(letters.includes('A') && letters.includes('B'));
    if (lacksFounder && hasH && letters.length === 2) {
      const reason = `${letters.join(' and ')} are taken as the parents' initials, and not as R/qtl's dominant calls.`;
      return { value: 'alleles', reason, doubtful: true, rival: 'abh' };
    }
    if (hasH || convention === 'founders') {
      return lacksFounder
        ? {
            value: 'abh',
            reason: 'C is taken as "not A" and D as "not B", though A or B never occurs.',
            doubtful: true,
          }
        : { value: 'abh', reason: 'The calls are A, H and B.' };
    }
    if (share(/^[CD]$/i) === 0) return { value: 'abh', reason: 'The calls are A and B alone.' };
    return { value: 'alleles', reason: 'With no H, the letters C and D are taken as further alleles.', doubtful: true };
  }
  if (convention === 'founders' && share(/^(A|B|H|AA|AB|BA|BB)$/i) > 0.9) {
    return { value: 'abh', reason: "In R/qtl's files A and B are the founders." };
  }
  if (bases > 0 && share(/^[RYSWKM]$/i) > 0 && share(/^[ACGTRYSWKM]$/i) > 0.5 && (!hasH || areBases)) {
    return { value: 'iupac', reason: 'Single bases occur together with R, Y, S, W, K or M.' };
  }
  const letterCount = [...vocabulary.keys()].filter((text) => /^[A-Z]$/i.test(text)).length;
  if (!hasH && letterCount === 3 && share(/^[A-Z]$/i) === 1 && share(/^[ACGT]$/i) < 0.9) {
    const reason =
      'Each of the three letters is taken as a homozygote. If one is the heterozygote, say what the codes mean.';
    return { value: 'alleles', reason, doubtful: true };
  }
  return {
    value: 'alleles',
    reason: hasH ? "The calls name alleles; H is taken as the marker's heterozygote." : 'The calls name their alleles.',
  };
}

function nameCoding(vocabulary: Vocabulary): Decision<Coding> | undefined {
  const founders = foundersNamedIn(vocabulary);
  if (founders.length < 2) return undefined;
  const names = new Set(founders.map((name) => name.toUpperCase()));
  const isNamed = (text: string): boolean =>
    (separateAlleles(text)?.alleles ?? [text]).every((name) => names.has(name.toUpperCase()));
  const isBare = (text: string): boolean => couldNameFounder(text) && isNamed(text);
  if (
    shareOf(vocabulary, isBare) < 0.1 ||
    shareOf(vocabulary, (text) => isNamed(text) || isHeterozygoteWord(text)) < 0.9
  )
    return undefined;
  if (founders.includes(UNNAMED_FOUNDER)) {
    const reason = `Only ${founders[0]} is named, so the heterozygotes' other allele is put down to a founder called "${UNNAMED_FOUNDER}". To name it, add a plant with that name as its id and as every call.`;
    return { value: 'founder-names', reason, doubtful: true };
  }
  const doubtful = shareOf(vocabulary, isBare) === 1;
  const doubt = doubtful ? ' No call is heterozygous, so they could also be the scores of a trait.' : '';
  return { value: 'founder-names', reason: `The founders are ${listNames(founders)}.${doubt}`, doubtful };
}

export function inferCoding(vocabulary: Vocabulary, convention: Convention): Decision<Coding> {
  const named = nameCoding(vocabulary);
  if (named !== undefined) return named;
  const hasNumberPairs = [...vocabulary.keys()].some((text) =>
    separateAlleles(text)?.alleles.every((allele) => /^\d+$/.test(allele)),
  );
  const isNumeric = shareOf(vocabulary, (text) => /^[+-]?[\d.,]+(e[+-]\d\d)?$/i.test(text)) > 0.5;
  return isNumeric && !hasNumberPairs ? numericCoding(vocabulary, convention) : letterCoding(vocabulary, convention);
}

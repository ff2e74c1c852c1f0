import type { Call } from '../../genome/calls.ts';
import type { CodeMeaning, ReadingChoices } from '../choices.ts';
import type { Fault } from './cells.ts';

const MISSING_SIGNS = /^(|-+|\?+|\.|([?.])\s*[/|:]\s*\2|-9+|N|NN|NA|NA[/|:]NA|N\/A|#N\/A|<NA>|NaN|null|none|NC)$/i;
const MISSING_WORDS =
  /^(uncallable|uncalled|missing|unused|bad|dupe|empty|NTC|negative control( \(NC\))?|no[ _-]?call|no[ _-]?data|no[ _-]?amp|fail(ed)?|undetermined|unknown|invalid|over|short|OTV|n\.d\.|#N\/D|s[ie][nm] da[td]os?|faltante|perdido|manquante?|indeterminado|ind[eé]termin[eé])$/i;

export function isUsualMissingCode(text: string): boolean {
  return MISSING_SIGNS.test(text) || MISSING_WORDS.test(text);
}

/** What the user said a code means. Its letter case matters only between two codes that differ in nothing else. */
export function chosenMeanings({ codes = [] }: ReadingChoices): (text: string) => CodeMeaning | undefined {
  const exact = new Map(codes.map(({ code, meaning }) => [code.trim(), meaning]));
  const folded = new Map(codes.map(({ code, meaning }) => [code.trim().toUpperCase(), meaning]));
  return (text) => exact.get(text) ?? folded.get(text.toUpperCase());
}

export function missingCodeTest(choices: ReadingChoices): (text: string) => boolean {
  const added = new Set(choices.missingCodes?.map((code) => code.trim().toUpperCase()));
  const meaningOf = choices.codes?.length ? chosenMeanings(choices) : undefined;
  return (text) => {
    const meaning = meaningOf?.(text);
    return meaning === undefined ? isUsualMissingCode(text) || added.has(text.toUpperCase()) : meaning === 'missing';
  };
}

const ALLELE = /^([\p{L}\p{N}][\p{L}\p{N}_.+]*|[-+*?.]|<[^<>]+>)$/u;

export interface Separated {
  alleles: string[];
  separator: string;
}

/** The alleles of `A/G`, `A|G`, `A:G`, `A / G` or `A G`, however many; null for any other text. */
export function separateAlleles(written: string): Separated | null {
  // QuantStudio writes Heterozygous Allele 1/Allele 2.
  const text = written.length > 12 ? written.replace(/^(homo|hetero)zygous +|allele *(?=\d)/gi, '') : written;
  const separator = /[/|:]/.exec(text)?.[0] ?? (/^([A-Z]|\d+)( +([A-Z]|\d+))+$/i.test(text) ? ' ' : null);
  if (separator === null) return null;
  const alleles = text.split(separator === ' ' ? / +/ : /[/|:]/).map((allele) => allele.trim());
  return alleles.every((allele) => ALLELE.test(allele)) ? { alleles, separator } : null;
}

/** `[A/G]` or `A>G`, which Illumina and others put under the heading SNP. */
export const listsAlleles = (text: string): boolean => /^\[\w\/\w\]$|^[ACGT]>[ACGT]$/.test(text);

export const isBases = (allele: string): boolean => /^[ACGT]+$/i.test(allele);

/** `1`, and `1.0` or `1.00e+00` as a data frame with gaps writes it. */
export function wholeNumber(text: string): number | null {
  return /^[+-]?\d+([.,]0+)?(e\+00)?$/i.test(text) ? parseInt(text, 10) : null;
}

/** `1` for `1.0`, `1E+00` or a full-width digit. Other texts stay as they are. */
export const plainNumber = (text: string): string =>
  /^\d*$/.test(text) ? text : String(wholeNumber(text.normalize('NFKC')) ?? text);

/** TASSEL's heterozygote. */
export const isHalf = (text: string): boolean => /^(0?[.,]50*|5([.,]0+)?e-0?1)$/i.test(text);

export function unphased(first: string, second: string | null): Call {
  return { first, second, phased: false };
}

const DIPLOID_ONLY = 'Crosswise reads diploid calls only.';
const AS_MISSING = 'If it means a failed call, add it to the missing codes.';
const SPREADSHEET_DATE =
  /^(\d{4}-\d\d-\d\d|\d{1,2}[-. ](jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w*|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)-\d\d)$/i;

export const looksLikeDate = (text: string): boolean => SPREADSHEET_DATE.test(text);

export function polyploidCall(alleleCount: number): Fault {
  return { cause: `has ${alleleCount} alleles, as a polyploid call has.`, wayOut: DIPLOID_ONLY };
}

export const POLYPLOID_DOSE: Fault = { cause: 'is a polyploid dose.', wayOut: `${DIPLOID_ONLY} ${AS_MISSING}` };

export function unknownCode(text: string): Fault {
  if (looksLikeDate(text)) {
    return {
      cause: 'is a date: a spreadsheet has probably changed a call such as 1/2.',
      wayOut: "Import the lab's file without saving it from the spreadsheet.",
    };
  }
  if (/^-?\d*[.,]\d+$/.test(text)) {
    return {
      cause: 'is a fraction, not a call.',
      wayOut:
        'Import the calls as they were before imputation. If this is a trait, leave its column out or delete its row.',
    };
  }
  return {
    cause: 'is an unknown code.',
    wayOut: `${AS_MISSING} Otherwise say what the code means, correct the cell or choose another coding. If these are no calls, leave the column out or delete the row.`,
  };
}

import type { Call } from '../../genome/calls.ts';
import type { DashMeaning } from '../choices.ts';
import type { Meaning, Vocabulary } from './cells.ts';
import { isHeterozygoteWord } from './codes.ts';
import { shareOf } from './infer-coding.ts';
import { isBases, polyploidCall, separateAlleles, unknownCode, unphased, wholeNumber } from './spelling.ts';

const IUPAC = new Map(Object.entries({ R: 'AG', Y: 'CT', S: 'CG', W: 'AT', K: 'GT', M: 'AC' }));
const INDEL = /^([-+*ID]|INS|DEL|<.*>)$/i;

export interface AlleleOptions {
  iupac: boolean;
  dash: DashMeaning;
  /** The user chose this coding, so an odd allele is an allele. */
  trusted: boolean;
  /** The user said what a dash means, so no marker is an exception. */
  dashIsChosen: boolean;
}

/** `a/g` is `A/G` typed carelessly, but `R/r` is a heterozygote. */
function caseMatters(spellings: string[][]): boolean {
  const differInCase = (one: string, other: string): boolean =>
    one !== other && one.toUpperCase() === other.toUpperCase();
  if (spellings.some(([first, second = first]) => differInCase(first, second))) return true;
  const forms = Map.groupBy(new Set(spellings.flat()), (allele) => allele.toUpperCase());
  return [...forms].some(
    ([allele, each]) => each.length > 1 && (forms.size === 1 || !/^([ACGT]+|[BHN])$/.test(allele)),
  );
}

/**
 * Two letters that no other call has, as FL beside AA, AB and BB, are a lab's code and no heterozygote. Bases
 * and JoinMap's small letters always are one.
 */
function lonePairsIn(vocabulary: Vocabulary): string[] {
  const texts = [...vocabulary.keys()];
  const hasHomozygotes = texts.some((text) => /^([A-Z])\1$/i.test(text));
  return texts.filter(
    (text) =>
      /^([A-Z])(?!\1)[A-Z]$/i.test(text) &&
      !/^[ACGT]{2}$|^[a-p]{2}$/.test(text) &&
      !texts.some((other) => other !== text && new RegExp(`[${text}]`, 'i').test(other)) &&
      (/^N[DR]$/i.test(text) || (hasHomozygotes && shareOf(vocabulary, (each) => each === text) < 0.1)),
  );
}

/** Reads calls that name their alleles. What a bare code means depends on the file's other calls. */
export class AlleleReader {
  private readonly options: AlleleOptions;
  private readonly keepsCase: boolean;
  private readonly ofBases: boolean;
  private readonly ofSizes: boolean;
  private readonly ofDigitPairs: boolean;
  private readonly zeroIsAllele: boolean;
  private readonly bareLetters: boolean;
  private readonly bareNumbers: boolean;
  private readonly letterPairs: boolean;
  /** Alleles that a call with a separator has shown. */
  private readonly shown: Set<string>;
  private readonly homozygoteLetters: string[];
  private readonly pairedLetters: string[];
  private readonly lonePairs: Set<string>;
  private readonly known = new Map<string, Meaning>();

  constructor(vocabulary: Vocabulary, options: AlleleOptions) {
    const share = (pattern: RegExp): number => shareOf(vocabulary, (text) => pattern.test(text));
    const texts = [...vocabulary.keys()];
    const separated = texts.flatMap((text) => separateAlleles(text) ?? []).map(({ alleles }) => alleles);
    const joined = share(/[CGT]/i) > 0 ? [] : texts.filter((text) => /^[A-Z]{1,2}$/i.test(text));
    this.options = options;
    this.keepsCase = !options.iupac && caseMatters([...separated, ...joined.map((text) => [...text])]);
    this.shown = new Set(separated.flat().map((allele) => this.fold(allele)));
    this.ofBases = options.iupac || (share(/^[-ACGT/|: ]+$/i) > 0.6 && share(/[CGT]/i) > 0);
    this.ofSizes = share(/^[1-9]\d{2}|^[5-9]\d/) > 0.5;
    this.ofDigitPairs = share(/^[0-4]{2}$/) > 0.9;
    this.zeroIsAllele = share(/^(01|10)$/) > 0 || share(/2/) === 0;
    this.bareLetters = !this.ofBases && share(/^[A-Z]$/i) > 0.3;
    this.bareNumbers = share(/^[\d/|:., ]+$/) > 0.5;
    this.letterPairs = !this.ofBases && share(/^[A-Z]{2}$/i) > 0.5;
    this.pairedLetters = [...new Set(this.fold(texts.filter((text) => /^[A-Z]{2}$/i.test(text)).join('')))];
    this.lonePairs = new Set(this.letterPairs && !options.trusted ? lonePairsIn(vocabulary) : []);
    this.homozygoteLetters = [
      ...new Set(texts.filter((text) => /^[A-GI-Z]$/i.test(text)).map((text) => this.fold(text))),
    ];
  }

  /** `hasDeletion` says that the file lists a deletion among this marker's alleles. */
  readMarker(texts: string[], isMissing: (text: string) => boolean, hasDeletion: boolean): Meaning[] {
    const longAlleles = texts.flatMap((text) => (text.length > 3 && separateAlleles(text)?.alleles) || []);
    const bases = texts.filter((text) => /^[ACGT]$/.test(text));
    const isPresence = !this.options.iupac && !texts.some((text) => /^(\+\W?-|-\W?\+)$/.test(text));
    const meanings = texts.map((text): Meaning => {
      if (hasDeletion && /^(-|--|-\/-)$/.test(text)) return unphased('-', '-');
      if (hasDeletion && /^[^-]-$|^-[^-]$/.test(text) && text !== '-9')
        return unphased(this.fold(text[0]), this.fold(text[1]));
      // TASSEL's 0 is a deletion with any other allele.
      if (this.options.iupac && text === '0' && hasDeletion)
        return unphased(bases.length === 1 && !texts.includes('+') ? bases[0] : '+', '-');
      if (text === '+' && isPresence) return unphased('+', null);
      if (this.options.dashIsChosen && this.options.dash === 'deletion' && text === '--') return unphased('-', '-');
      if (isMissing(text)) return null;
      if (this.lonePairs.has(text)) return unknownCode(text);
      return longAlleles.includes(text) && isBases(text) ? unphased(this.fold(text), this.fold(text)) : this.read(text);
    });
    const calls = meanings.filter((meaning): meaning is Call => meaning !== null && 'first' in meaning);
    const alleles = [...new Set(calls.flatMap((call) => [call.first, call.second ?? call.first]))];
    // An assay tells two alleles apart, so beside two bases -:- is a failed call and no deletion.
    const hasNoDeletion =
      !this.options.dashIsChosen &&
      alleles.length > 2 &&
      !calls.some(({ first, second }) => (first === '-') !== (second === '-'));
    return meanings.map((meaning, index) => {
      if (hasNoDeletion && texts[index] === '-:-') return null;
      if (isHeterozygoteWord(texts[index]) && meaning !== null && 'cause' in meaning)
        return this.heterozygote(alleles) ?? meaning;
      return meaning !== null && 'first' in meaning && this.isStray(meaning, alleles)
        ? unknownCode(texts[index])
        : meaning;
    });
  }

  private fold(allele: string): string {
    return this.keepsCase ? allele : allele.toUpperCase();
  }

  /** `X/X` at a marker of A and G is a code of the lab's, and no third allele. */
  private isStray({ first, second }: Call, alleles: string[]): boolean {
    if (!this.ofBases || this.options.trusted || alleles.length < 3 || alleles.filter(isBases).length < 2) return false;
    const isFounderLetters = this.shown.has('B') && alleles.every((allele) => /^[A-H]$/.test(allele));
    return !isFounderLetters && [first, second ?? first].some((allele) => !isBases(allele) && !INDEL.test(allele));
  }

  private heterozygote(alleles: string[]): Call | null {
    if (this.shown.size > 0) return null;
    const pair = this.homozygoteLetters.length === 2 ? this.homozygoteLetters : alleles;
    // Where no homozygote shows the second allele, all that is known is a copy of the first.
    return pair.length === 1 || pair.length === 2 ? unphased(pair[0], pair[1] ?? null) : null;
  }

  private read(text: string): Meaning {
    if (!this.known.has(text)) this.known.set(text, this.readAnew(this.fold(text)));
    return this.known.get(text) ?? null;
  }

  private readAnew(text: string): Meaning {
    // R/qtl's "not SS" is at least one copy of the cross's other allele.
    const excluded = /^not ([A-Z])\1$/i.exec(text)?.[1];
    const others = this.pairedLetters.filter((letter) => letter !== excluded);
    if (this.pairedLetters.length === 2 && others.length === 1) return unphased(others[0], null);
    const separated = separateAlleles(text);
    if (separated !== null) {
      const { alleles, separator } = separated;
      if (alleles.length > 2) return /^\d+\/\d+\/\d{4}$/.test(text) ? unknownCode(text) : polyploidCall(alleles.length);
      return this.pair(alleles[0], alleles[1], separator);
    }
    const number = wholeNumber(text);
    if (number !== null) return this.readNumber(text, number);
    if (text.length === 1) return this.readLetter(text);
    if (
      text.length === 2 &&
      (/^[ACGTN+-]{2}$|^[ID]{2}$|^[AB]{2}$/i.test(text) || (this.letterPairs && /^[A-Z-]+$/i.test(text)))
    ) {
      return this.pair(text[0], text[1], '');
    }
    if (this.shown.has(text) || /^(INS|DEL)$/.test(text)) return unphased(text, text);
    return /^([ACGT]{3,8}|[AB]{3,8})$/i.test(text) ? polyploidCall(text.length) : unknownCode(text);
  }

  private readNumber(text: string, number: number): Meaning {
    if (this.ofDigitPairs && text.length === 2)
      return text === '00' && !this.zeroIsAllele ? null : unphased(text[0], text[1]);
    // 152158 is two sizes run together, and no homozygote.
    if (text.length > 4 && number > 0) return unknownCode(text);
    if (number === 0 && (this.ofSizes || (this.ofBases && text === '00'))) return null;
    const allele = String(number);
    return number >= 0 && (this.bareNumbers || this.shown.has(allele)) ? unphased(allele, allele) : unknownCode(text);
  }

  private readLetter(letter: string): Meaning {
    const bases = this.options.iupac ? IUPAC.get(letter) : undefined;
    if (bases !== undefined) return unphased(bases[0], bases[1]);
    const isAllele =
      this.shown.has(letter) ||
      letter === '+' ||
      (this.shown.size > 0 && isBases(letter)) ||
      (this.ofBases
        ? /[ACGT]/i.test(letter) || (!this.options.iupac && /[ID]/.test(letter))
        : this.bareLetters && /[A-GI-Z]/i.test(letter));
    return isAllele || (this.options.trusted && /[A-GI-Z]/i.test(letter))
      ? unphased(letter, letter)
      : unknownCode(letter);
  }

  private pair(first: string, second: string, separator: string): Meaning {
    const isUnknown = (allele: string): boolean =>
      allele === '?' ||
      allele === '.' ||
      (allele === '-' && this.options.dash === 'unknown') ||
      (allele === 'N' && (this.ofBases || this.shown.size === 1 || this.shown.has('A'))) ||
      (allele === '0' && this.ofSizes);
    if (isUnknown(first)) return isUnknown(second) ? null : unphased(second, null);
    return isUnknown(second) ? unphased(first, null) : { first, second, phased: separator === '|' };
  }
}

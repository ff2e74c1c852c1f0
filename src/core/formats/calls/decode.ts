import type { Call } from '../../genome/calls.ts';
import { countOf } from '../../text/numbers.ts';
import { CODING_LABELS, DASH_LABELS } from '../choice-labels.ts';
import type { Coding, DashMeaning } from '../choices.ts';
import type { ReadContext } from '../format.ts';
import { chosen, type Decision } from '../notes.ts';
import { share } from '../weigh.ts';
import { AlleleReader } from './allele-calls.ts';
import type { CellMatrix, DecodeMarker, Meaning, PackedCalls, Vocabulary } from './cells.ts';
import { CodeReader, isHeterozygoteWord } from './codes.ts';
import { founderNameReader, foundersNamedIn } from './founder-names.ts';
import { type Convention, inferCoding, shareOf, vocabularyOf } from './infer-coding.ts';
import { packCalls } from './pack.ts';
import {
  chosenMeanings,
  isHalf,
  missingCodeTest,
  POLYPLOID_DOSE,
  separateAlleles,
  unknownCode,
  unphased,
  wholeNumber,
} from './spelling.ts';
import { withStrayMissingCodes } from './stray-codes.ts';

/** What a format knows about its calls. The user's choices override it. */
export interface CodingHints {
  convention?: Convention;
  coding?: Decision<Coding>;
  dash?: Decision<DashMeaning>;
  /** A marker's reference and alternate alleles, where the file lists them. */
  allelesOf?: (marker: number) => readonly string[];
  /** Whether the file lists a deletion among a marker's alleles, so that a bare dash is a call there. */
  deletionAt?: (marker: number) => boolean;
}

const HIGHEST_PLOIDY = 8;

const [AA, AB, BB] = [unphased('A', 'A'), unphased('A', 'B'), unphased('B', 'B')];
/** R/qtl's D is "not B" and its C is "not A". */
const FOUNDER_CALLS = new Map<string, Call | null>([
  ...Object.entries({ A: AA, AA, H: AB, AB, BA: AB, B: BB, BB, U: null }),
  ...Object.entries({ D: unphased('A', null), 'NOT BB': unphased('A', null) }),
  ...Object.entries({ C: unphased('B', null), 'NOT AA': unphased('B', null) }),
]);

function founderCall(text: string, numbered: boolean): Meaning {
  const separated = separateAlleles(text.toUpperCase());
  if (separated?.alleles.length === 2 && /^[AB][AB?]$/.test(separated.alleles.join(''))) {
    const [first, second] = separated.alleles;
    return second === '?' ? unphased(first, null) : { first, second, phased: separated.separator === '|' };
  }
  const call = FOUNDER_CALLS.get(
    numbered ? ('UAHBDC'[wholeNumber(text) ?? -1] ?? '') : isHeterozygoteWord(text) ? 'H' : text.toUpperCase(),
  );
  return call === undefined ? unknownCode(text) : call;
}

/** Copies of the second allele that each score stands for; null is missing. */
const COPIES: Partial<Record<Coding, Map<number, number | null>>> = {
  doses: new Map([
    [0, 0],
    [1, 1],
    [2, 2],
    [-1, null],
  ]),
  'centred-doses': new Map([
    [-1, 0],
    [0, 1],
    [1, 2],
  ]),
  'half-doses': new Map([
    [0, 0],
    [0.5, 1],
    [1, 2],
  ]),
  dart: new Map([
    [0, 0],
    [2, 1],
    [1, 2],
  ]),
};

function scoredCall(text: string, copiesOf: Map<number, number | null>, [first, second]: readonly string[]): Meaning {
  const score = wholeNumber(text) ?? (isHalf(text) && copiesOf.has(0.5) ? 0.5 : NaN);
  const copies = copiesOf.get(score);
  if (copies === undefined) return Math.abs(score) <= HIGHEST_PLOIDY ? POLYPLOID_DOSE : unknownCode(text);
  return copies === null ? null : unphased(copies === 2 ? second : first, copies === 0 ? first : second);
}

function inferDash(vocabulary: Vocabulary): Decision<DashMeaning> | undefined {
  const dashed = [...vocabulary.keys()].filter((text) => /^-\s*[/|:]|[/|:]\s*-$|^[A-Z+]-$|^-[A-Z+]$/i.test(text));
  if (dashed.length === 0) return undefined;
  if (dashed.some((text) => text.includes('+')) || (vocabulary.has('+/?') && dashed.join() === '-:-'))
    return { value: 'deletion', reason: 'Its other allele is +.' };
  if (dashed.some((text) => text.includes('|'))) return { value: 'deletion', reason: 'It occurs in phased calls.' };
  const half = dashed.find((text) => /[^-/|:\s]/.test(text));
  if (dashed.some((text) => text.includes(':'))) {
    return {
      value: 'deletion',
      reason: 'KASP labs write a deletion so.',
      doubtful: half === undefined,
      rival: 'unknown',
    };
  }
  if (half === undefined)
    return { value: 'unknown', reason: `${dashed[0]} occurs with no heterozygote, so it is missing.` };
  return {
    value: 'unknown',
    reason: `${half} is taken to show one allele and hide the other.`,
    doubtful: true,
    rival: 'deletion',
  };
}

/** N is missing in most files, but a cross may name a parent so: NN, NS and SS, or N, H and K. */
function missingTestFor({ choices, notes }: ReadContext, texts: string[]): (text: string) => boolean {
  const isMissing = missingCodeTest(choices);
  const spellings = new Set(texts.map((text) => text.toUpperCase()));
  const letters = [...spellings].filter((text) => /^[A-Z]$/.test(text) && text !== 'H' && !isMissing(text));
  const isHomozygote = {
    N: spellings.has('H') && letters.length === 1 && !/[ABCGT]/.test(letters[0]),
    NN: [...spellings].some((text) => /^(N[^ACGTN\W\d]|[^ACGTN\W\d]N)$/.test(text) && !isMissing(text)),
  };
  const chosenMissing = choices.missingCodes?.map((code) => code.toUpperCase()) ?? [];
  const kept = (['N', 'NN'] as const).find(
    (code) => spellings.has(code) && isHomozygote[code] && !chosenMissing.includes(code),
  );
  // U is the mapping programs' missing call, whatever letters the parents have.
  if (kept === undefined && spellings.has('H') && letters.length === 3 && letters.includes('U'))
    return (text) => text.toUpperCase() === 'U' || isMissing(text);
  if (kept === undefined) return isMissing;
  const reason = `It has heterozygotes. If ${kept} means a failed call, add it to the missing codes.`;
  notes.state('Letter N', `${kept} is a homozygote`, reason, true);
  return (text) => text.toUpperCase() !== kept && isMissing(text);
}

/** If the user says that the calls are names, even a single letter is one. */
function foundersOf({ choices }: ReadContext, vocabulary: Vocabulary): string[] {
  const isName = (text: string): boolean => !isHeterozygoteWord(text) && separateAlleles(text) === null;
  return foundersNamedIn(vocabulary, choices.coding === 'founder-names' ? isName : undefined);
}

function decoderOf(
  context: ReadContext,
  coding: Coding,
  vocabulary: Vocabulary,
  isMissing: (text: string) => boolean,
  hints: CodingHints,
  hasDashPair: boolean,
): DecodeMarker {
  const { choices, notes } = context;
  const copiesOf = COPIES[coding];
  if (copiesOf !== undefined) {
    return (texts, marker) => {
      const alleles = hints.allelesOf?.(marker);
      return texts.map((text) =>
        isMissing(text) ? null : scoredCall(text, copiesOf, alleles?.length === 2 ? alleles : ['0', '1']),
      );
    };
  }
  if (coding === 'abh') {
    const numbered = ![...vocabulary.keys()].some((text) => /^[ABH]/i.test(text));
    return (texts) => texts.map((text) => (isMissing(text) ? null : founderCall(text, numbered)));
  }
  if (coding === 'founder-names') {
    const read = founderNameReader(foundersOf(context, vocabulary));
    return (texts) => texts.map((text) => (isMissing(text) ? null : read(text)));
  }
  const seen = inferDash(vocabulary);
  const decision = (seen || hasDashPair ? chosen(choices.dash) : undefined) ?? (seen && (hints.dash ?? seen));
  const dash = decision === undefined ? 'unknown' : notes.decide('dash', decision, DASH_LABELS);
  if (coding === 'alleles' && vocabulary.has('+')) {
    notes.state(
      'Plus and minus',
      'Presence and absence',
      'At a marker with a +, a dash is taken as a call, not as missing.',
      true,
    );
  }
  const reader = new AlleleReader(vocabulary, {
    iupac: coding === 'iupac',
    dash,
    trusted: choices.coding === coding,
    dashIsChosen: choices.dash !== undefined,
  });
  return (texts, marker) => {
    const listed = hints.deletionAt?.(marker) === true || texts.includes('+') || texts.includes('+/?');
    return reader.readMarker(texts, isMissing, listed);
  };
}

/** Beside A and B alone, X is MSTmap's heterozygote, where U is missing, and QTL IciMapping's missing call. */
function withLetterX({ choices, notes }: ReadContext, matrix: CellMatrix): CellMatrix {
  const counts = vocabularyOf(matrix, missingCodeTest(choices));
  const letters = [...new Set([...counts.keys()].map((text) => text.toUpperCase()))].sort().join('');
  const x = matrix.texts.find((text) => /^x$/i.test(text)) ?? '';
  if (!/^ABU?X$/.test(letters) || (choices.coding ?? 'abh') !== 'abh' || chosenMeanings(choices)(x)) return matrix;
  const isHeterozygote = letters.includes('U') || shareOf(counts, (text) => text === x) > 0.25;
  notes.askMeaning(
    x,
    isHeterozygote ? 'one' : 'missing',
    'Some mapping programs write X for a heterozygote, and some for no call.',
    isHeterozygote ? 'missing' : 'one',
  );
  return { ...matrix, texts: matrix.texts.map((text) => (/^x$/i.test(text) ? (isHeterozygote ? 'H' : '-') : text)) };
}

/** Works out how the cells are coded, says so, and packs them. */
export function decodeCalls(
  given: ReadContext,
  written: CellMatrix,
  names: { samples: string[]; markers: string[] },
  hints: CodingHints = {},
): PackedCalls {
  const matrix = written.texts.some((text) => /^x$/i.test(text)) ? withLetterX(given, written) : written;
  const context = withStrayMissingCodes(given, matrix);
  const isMissing = missingTestFor(context, matrix.texts);
  const codes = new CodeReader(context, matrix.texts);
  const vocabulary = vocabularyOf(matrix, (text) => isMissing(text) || codes.takes(text));
  const isBackcross = share(names.samples, (name) => /^BC\d(F1)?(?![\dFS]|\W*DH)/i.test(name)) > 0.5;
  const convention = hints.convention ?? (isBackcross ? 'backcross' : 'none');
  const decision = chosen(context.choices.coding) ?? hints.coding ?? inferCoding(vocabulary, convention);
  const coding = context.notes.decide('coding', decision, CODING_LABELS);
  const founders = coding === 'founder-names' ? foundersOf(context, vocabulary) : undefined;
  const countedAlleles = (marker: number): readonly string[] | undefined => {
    if (COPIES[coding] !== undefined) return hints.allelesOf?.(marker) ?? ['0', '1'];
    return coding === 'abh' ? ['A', 'B'] : founders?.length === 2 ? founders : undefined;
  };
  const decode = codes.around(
    decoderOf(context, coding, vocabulary, isMissing, hints, matrix.texts.includes('--')),
    names.markers,
    countedAlleles,
  );
  let halfKnown = 0;
  const counting: DecodeMarker = (texts, marker) => {
    const meanings = decode(texts, marker);
    const heterozygote = meanings[texts.findIndex((text) => text === 'H' || text === 'h')];
    if (heterozygote && 'second' in heterozygote && heterozygote.second === null) halfKnown++;
    return meanings;
  };
  const calls = packCalls(context, { matrix, ...names, decode: counting, allelesNameFounders: coding === 'abh' });
  if (halfKnown > 0) {
    context.notes.warnings.push(
      `At ${countOf(halfKnown, 'marker')} no plant shows the second allele, so H is read as at least one copy of the first. Add the donor's calls to this file, or write both alleles.`,
    );
  }
  codes.report(names.markers.length);
  return { ...calls, founders };
}

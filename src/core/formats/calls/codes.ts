import type { Call } from '../../genome/calls.ts';
import { listNames } from '../../text/names.ts';
import type { CodeMeaning } from '../choices.ts';
import type { ReadContext } from '../format.ts';
import { quoted } from '../notes.ts';
import { plainLetters } from '../text/headings.ts';
import type { DecodeMarker, Meaning } from './cells.ts';
import { chosenMeanings, unphased } from './spelling.ts';

/** The words of event assays. On their own, Null is a gap and Het is any heterozygote, so they prove no such assay. */
const EVENT_WORDS: [RegExp, CodeMeaning][] = [
  [/^(null|nul[oa]?|nulli(zygous)?|azygous|wt|wild[ _-]?type)$/, 'zero'],
  [/^(hemi|het(ero)?|hetero(zyg|[cz]ig)\w+|hemi(zyg|[cz]ig)\w+)$/, 'one'],
  [/^(homo?|homo(zyg|[cz]ig)\w+|mut(ant)?)$/, 'two'],
  [/^(pos|positi(f|v[eoa])|presente?)$/, 'present'],
  [/^(neg|negati(f|v[eoa])|absente?|ausente)$/, 'absent'],
];

/** The allele that an event assay detects. Its absence is a dash. */
export const EVENT_ALLELE = '+';

export function eventWordMeaning(text: string): CodeMeaning | undefined {
  const word = plainLetters(text);
  return EVENT_WORDS.find(([pattern]) => pattern.test(word))?.[1];
}

export const isHeterozygoteWord = (text: string): boolean => /^(h|het|htz|both|h[eé]t[eé]ro\w*)$/i.test(text);
const isNull = (text: string): boolean => /^null$/i.test(text);

function provesEvent(text: string): boolean {
  return eventWordMeaning(text) !== undefined && !isNull(text) && !isHeterozygoteWord(text) && !/^w/i.test(text);
}

const meansNoCopy = (text: string): boolean => eventWordMeaning(text) === 'zero';

/** A backcross has no Homo. Where the other heterozygotes are spelled out, its Null and Het still stand apart. */
function suggestEvent(texts: string[]): boolean {
  return (
    texts.some(meansNoCopy) &&
    texts.some((text) => eventWordMeaning(text) === 'one') &&
    texts.some((text) => /^([ACGT])[/|:]?(?!\1)[ACGT]$/.test(text))
  );
}

function callOf(meaning: CodeMeaning, [without, counted]: readonly string[]): Call | null {
  if (meaning === 'missing') return null;
  if (meaning === 'present') return unphased(counted, null);
  return unphased(meaning === 'two' ? counted : without, meaning === 'one' || meaning === 'two' ? counted : without);
}

/** Beside T/T and A/T, the plant with no copy is A/A: the homozygote that the lab never spells out. */
function allelesBeside(others: Meaning[], codeMeanings: (CodeMeaning | undefined)[]): string[] {
  const calls = others.filter((meaning): meaning is Call => meaning !== null && 'first' in meaning);
  const alleles = [...new Set(calls.flatMap((call) => [call.first, call.second ?? call.first]))];
  const spelled = alleles.filter((allele) => calls.some(({ first, second }) => first === allele && second === allele));
  if (alleles.length === 0 || alleles.some((allele) => /^[+-]$/.test(allele))) return ['-', EVENT_ALLELE];
  if (alleles.length === 1) return ['-', alleles[0]];
  if (alleles.length > 2 || spelled.length !== 1) return alleles.length === 2 ? alleles.sort() : ['-', EVENT_ALLELE];
  const pair = [alleles.find((allele) => allele !== spelled[0]) ?? '-', spelled[0]];
  return codeMeanings.includes('two') && !codeMeanings.includes('zero') ? pair.reverse() : pair;
}

/** Reads the words of event assays and the user's own codes, and leaves a marker's other cells to the file's coding. */
export class CodeReader {
  private readonly context: ReadContext;
  private readonly chosen: (text: string) => CodeMeaning | undefined;
  private readonly hasEvents: boolean;
  private readonly events: string[] = [];
  private readonly unsureEvents: string[] = [];
  private readonly withNull: string[] = [];
  private readonly used = new Set<string>();
  private readonly nullText: string | undefined;
  private unsureWord: string = '';

  constructor(context: ReadContext, texts: string[]) {
    this.context = context;
    this.chosen = chosenMeanings(context.choices);
    this.hasEvents = texts.some(provesEvent) || suggestEvent(texts);
    this.nullText = texts.find((text) => isNull(text) && this.meaningChosen(text) === undefined);
    for (const text of texts) if (this.chosen(text) !== undefined) this.used.add(text);
  }

  /** Whether a text says nothing of how the file's other calls are coded. */
  takes(text: string): boolean {
    return this.used.has(text) || (this.hasEvents && eventWordMeaning(text) !== undefined);
  }

  /** `allelesOf` gives the allele that the coding does not count and the one that it does, if it names any. */
  around(
    decode: DecodeMarker,
    markers: string[],
    allelesOf: (marker: number) => readonly string[] | undefined,
  ): DecodeMarker {
    if (this.used.size === 0 && !this.hasEvents && this.nullText === undefined) return decode;
    return (texts, marker) => {
      const decoded = decode(texts, marker);
      const isEvent =
        this.hasEvents &&
        (texts.some(provesEvent) ||
          (texts.some(meansNoCopy) && texts.every((text, at) => decoded[at] === null || this.takes(text))));
      const meanings = texts.map((text) => this.meaningChosen(text) ?? (isEvent ? eventWordMeaning(text) : undefined));
      if (isEvent) this.noteEvent(markers[marker], texts, meanings);
      else if (this.nullText !== undefined && texts.some(isNull)) this.withNull.push(markers[marker]);
      if (meanings.every((meaning) => meaning === undefined)) return decoded;
      const others = decoded.filter((_, at) => meanings[at] === undefined);
      const isCoded = !isEvent || others.some((other) => other !== null);
      const alleles = (isCoded ? allelesOf(marker) : undefined) ?? allelesBeside(others, meanings);
      return meanings.map((meaning, at) => (meaning === undefined ? decoded[at] : callOf(meaning, alleles)));
    };
  }

  report(markerCount: number): void {
    const { notes, choices } = this.context;
    if (this.events.length > 0) {
      const reason = `Null and Neg are no copy, Hemi one, Homo two and Pos at least one. The event's allele is named ${EVENT_ALLELE}.`;
      notes.state('Event assays', listNames(this.events), reason);
    }
    if (this.unsureEvents.length > 0) {
      const reason = `At ${listNames(this.unsureEvents)} no plant is Null or Hemi, so it could mean either homozygote.`;
      notes.askMeaning(this.unsureWord, 'two', reason, 'zero');
    }
    const usedCodes = new Set([...this.used].map((text) => text.toUpperCase()));
    for (const { code, meaning } of choices.codes ?? [])
      if (usedCodes.has(code.trim().toUpperCase())) notes.askMeaning(code, meaning);
    // A database writes null for a failed call at any marker. An event's Null keeps to a few.
    const isConfined = this.withNull.length <= Math.max(3, markerCount / 10);
    if (this.nullText !== undefined && this.withNull.length > 0 && (isConfined || this.nullText === 'Null')) {
      const reason = `At ${listNames(this.withNull)}, ${quoted(this.nullText)} could also mean that the plant has no copy of an event.`;
      notes.askMeaning(this.nullText, 'missing', reason, 'zero');
    }
  }

  private meaningChosen(text: string): CodeMeaning | undefined {
    const isAdded = this.context.choices.missingCodes?.some((code) => code.trim().toUpperCase() === text.toUpperCase());
    return this.chosen(text) ?? (isAdded ? 'missing' : undefined);
  }

  private noteEvent(marker: string, texts: string[], meanings: (CodeMeaning | undefined)[]): void {
    this.events.push(marker);
    const homozygote = texts.find((text) => eventWordMeaning(text) === 'two' && this.chosen(text) === undefined);
    const isSure =
      meanings.some((meaning) => /zero|sent/.test(meaning ?? '')) || texts.some((text) => /^hemi/i.test(text));
    if (homozygote === undefined || isSure || !meanings.includes('one')) return;
    this.unsureEvents.push(marker);
    this.unsureWord = homozygote;
  }
}

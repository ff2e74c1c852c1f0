import type { CallTable } from '../../genome/calls.ts';
import { nameResolver } from '../../text/names.ts';
import type { Meaning, Vocabulary } from './cells.ts';
import { eventWordMeaning, isHeterozygoteWord } from './codes.ts';
import { looksLikeDate, separateAlleles, unknownCode, unphased } from './spelling.ts';

const MOST_FOUNDERS = 8;
/** Below this share of the calls, a third name is more likely a slip or a lab's code than a founder. */
const RAREST_FOUNDER = 0.03;
/** Stands for the parent that a backcross shows only in heterozygotes. */
export const UNNAMED_FOUNDER = 'Other parent';

const ROLE = /^([RD]P|P[12]|parent ?[12AB]|(recurrent|recipient|donor)( parent)?)$/i;
const FEWEST_PURE_CALLS = 12;

/** Whether a cell could be the name of a line, as OAK7, RP, P1 and 9311 could, and AG, HET and 152 could not. */
export function couldNameFounder(text: string): boolean {
  return (
    /^(?=.*\p{L}|[1-9]\d{3}$)[\p{L}\p{N}][\p{L}\p{N}_. -]{1,29}$/u.test(text) &&
    !/^([ACGTN-]+|[AB]+|[A-Z]-|[ID]{2}|INS|DEL|not .*|true|false|yes|no)$|^(.)\2$/i.test(text) &&
    (text.length > 2 || /\d|^[RD]P$/i.test(text)) &&
    separateAlleles(text) === null &&
    !looksLikeDate(text) &&
    !isHeterozygoteWord(text) &&
    (eventWordMeaning(text) === undefined || /^w/i.test(text))
  );
}

/** The founders whose names the calls are, the commonest first. */
export function foundersNamedIn(vocabulary: Vocabulary, fits: (text: string) => boolean = couldNameFounder): string[] {
  const spellings = Map.groupBy(
    [...vocabulary].filter(([text]) => fits(text)).sort((a, b) => b[1] - a[1]),
    ([text]) => text.toUpperCase(),
  );
  const names = [...spellings.values()]
    .map((each) => ({ name: each[0][0], count: each.reduce((sum, [, count]) => sum + count, 0) }))
    .sort((a, b) => b.count - a.count);
  const all = names.reduce((sum, { count }) => sum + count, 0);
  const hasHeterozygotes = [...vocabulary.keys()].some(isHeterozygoteWord);
  const founders = names
    .filter(
      ({ count }, rank) => rank < 2 || (!hasHeterozygotes && rank < MOST_FOUNDERS && count >= RAREST_FOUNDER * all),
    )
    .map(({ name }) => name);
  if (founders.every((name) => /^\d+$/.test(name))) return [];
  if (founders.length !== 1) return founders;
  const paired = [...vocabulary.keys()].flatMap((text) => separateAlleles(text)?.alleles ?? []);
  const other = paired.find((name) => fits(name) && name.toUpperCase() !== founders[0].toUpperCase());
  return other === undefined && !hasHeterozygotes ? founders : [founders[0], other ?? UNNAMED_FOUNDER];
}

export function founderNameReader(founders: string[]): (text: string) => Meaning {
  const founderOf = nameResolver(founders);
  return (text) => {
    if (isHeterozygoteWord(text) && founders.length === 2) return unphased(founders[0], founders[1]);
    const named = founderOf(text) === undefined ? separateAlleles(text)?.alleles : [text, text];
    const [first, second] = named?.length === 2 ? named.map(founderOf) : [];
    return first === undefined || second === undefined ? unknownCode(text) : unphased(first, second);
  };
}

/** Whether the founders' own rows are there under other names, as Elite and Wild beside calls written RP and DP. */
function haveOwnRows({ samples, markers, codes, callsOfMarker }: CallTable, founders: string[]): boolean {
  const isPure = (sample: number, founder: string): boolean => {
    let called = 0;
    for (let marker = 0; marker < markers.length; marker++) {
      const call = callsOfMarker[marker][codes[sample * markers.length + marker] - 1];
      if (call === undefined) continue;
      if (call.first !== founder || call.second !== founder) return false;
      called++;
    }
    return called >= FEWEST_PURE_CALLS;
  };
  return founders.every((founder) => samples.some((_, sample) => isPure(sample, founder)));
}

/** A founder that the calls name is by definition homozygous for its own allele, so it gets a row if it has none. */
export function withFounderRows(table: CallTable, founders: string[]): CallTable {
  const listed = nameResolver(table.samples);
  const added = founders.filter((founder) => listed(founder) === undefined);
  if (added.every((name) => ROLE.test(name)) && haveOwnRows(table, founders)) return table;
  const width = table.markers.length;
  const codes = new (table.codes instanceof Uint8Array ? Uint8Array : Uint16Array)(
    table.codes.length + added.length * width,
  );
  codes.set(table.codes, added.length * width);
  const callsOfMarker = table.callsOfMarker.map((known, marker) => {
    // An event assay among the markers has alleles of its own.
    if (known.some(({ first }) => !founders.includes(first))) return known;
    const calls = [...known];
    added.forEach((founder, row) => {
      const at = calls.findIndex(({ first, second }) => first === founder && second === founder);
      codes[row * width + marker] = at + 1 || calls.push(unphased(founder, founder));
    });
    return calls;
  });
  return { ...table, samples: [...added, ...table.samples], callsOfMarker, codes };
}

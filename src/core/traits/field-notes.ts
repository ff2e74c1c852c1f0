/** What field notes say of who can be a parent, and with whom. */
import { type Comparison, describeLimit, type NoteLimit } from '../goal/trait-options.ts';
import { DAY_MS, headingOf, type NoteColumn, type NotedTrait } from '../population/traits.ts';
import { InputError } from '../text/input-error.ts';
import { listNames, looseName } from '../text/names.ts';

/** The trait that a name means: with or without its unit, in any case, or as the start of just one. */
export function findTrait<Trait extends Pick<NotedTrait, 'name' | 'unit'>>(
  traits: Trait[],
  name: string,
): Trait | undefined {
  const key = looseName(name);
  const longer = traits.filter((each) => looseName(each.name).startsWith(`${key} `));
  return (
    traits.find((each) => each.name === name) ??
    traits.find((each) => [each.name, headingOf(each)].map(looseName).includes(key)) ??
    (longer.length === 1 ? longer[0] : undefined)
  );
}

export function noSuchTrait(name: string, known: string[], source: string): InputError {
  const wayOut = known.length === 0 ? `Add ${source} that have it.` : `They have ${listNames(known)}.`;
  return new InputError({}, `There is no trait ${name} in the ${source}.`, wayOut);
}

/** Of a new trait, from its typed notes. What looks like a date of another form is one, and is not kept as a word. */
export function kindOfNotes(texts: string[]): NotedTrait['kind'] {
  const some = (pattern: RegExp): boolean => texts.some((text) => pattern.test(text));
  return some(/^\d+[-/.]\w+[-/.]\d+$/) ? 'date' : some(/^[-−]?\d[\d., ]*$|^[.,]\d+$/) ? 'number' : 'text';
}

/** A number, a date as 2027-06-14, or a word. */
export function noteFromText({ name, kind }: NotedTrait, text: string): number | string {
  if (kind === 'text') return text;
  const day = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) / DAY_MS : NaN;
  const value = kind === 'date' ? day : Number(text.replace(/^(-?\d+),(\d\d?)$/, '$1.$2'));
  if (Number.isFinite(value)) return value;
  const wayOut = kind === 'date' ? 'Write a date as 2027-06-14.' : 'Write a number, without its unit.';
  throw new InputError({}, `${name} holds ${kind}s, and "${text}" is none.`, wayOut);
}

const HOLDS: Record<Comparison, (sign: number) => boolean> = {
  '<=': (sign) => sign <= 0,
  '>=': (sign) => sign >= 0,
  '<': (sign) => sign < 0,
  '>': (sign) => sign > 0,
  '=': (sign) => sign === 0,
  '!=': (sign) => sign !== 0,
};

/** Whether a plant meets a requirement; undefined if it has no note. */
function testOf(columns: NoteColumn[], { trait, comparison, limit }: NoteLimit): (id: string) => boolean | undefined {
  const column = findTrait(columns, trait);
  if (column === undefined)
    throw noSuchTrait(
      trait,
      columns.map(({ name }) => name),
      'field notes',
    );
  if (column.kind === 'text' && !['=', '!='].includes(comparison))
    throw new InputError(
      {},
      `${column.name} holds words, which have no order.`,
      'Require that it is, or is not, a word.',
    );
  const bound = noteFromText(column, limit);
  return (id) => {
    const value = column.values.get(id);
    if (value === undefined) return undefined;
    if (typeof value === 'string')
      return HOLDS[comparison](+!value.toLowerCase().split('; ').includes(limit.toLowerCase()));
    // A mean of repeats can miss the limit by rounding alone.
    return HOLDS[comparison](+(value - Number(bound)).toFixed(9));
  };
}

export interface Screening {
  /** With the first requirement that each breaks, in words. */
  ruledOut: Map<string, string>;
  /** Who is ruled out, and who stays in for want of a note. */
  remarks: string[];
}

export function screenPlants(columns: NoteColumn[], requirements: NoteLimit[], ids: string[]): Screening {
  const ruledOut = new Map<string, string>();
  const tests = requirements.map((each) => ({ words: describeLimit(each), meets: testOf(columns, each) }));
  const remarks = tests.flatMap(({ words, meets }) => {
    const failing = ids.filter((id) => meets(id) === false);
    for (const id of failing) ruledOut.set(id, ruledOut.get(id) ?? words);
    return failing.length === 0 ? [] : `"${words}" rules out ${listNames(failing)}.`;
  });
  for (const { words, meets } of tests) {
    const unnoted = ids.filter((id) => meets(id) === undefined && !ruledOut.has(id));
    const [has, stays] = unnoted.length === 1 ? ['has', 'it stays'] : ['have', 'they stay'];
    if (unnoted.length > 0) remarks.push(`${listNames(unnoted)} ${has} no note for "${words}", so ${stays} in.`);
  }
  return { ruledOut, remarks };
}

const FLOWERING = /flower|anthesis|heading|bloom|silk|\b(dtf|dff|dth|flw|hd)\b/;
const IN_DAYS = /\b(days?|date|time|doy|das|dap|julian|d|dtf|dff|dth)\b|^(flowering|heading|anthesis)$/;

/** The column that says when plants flower, as a date or in days. */
export function floweringOf(columns: NoteColumn[]): NoteColumn | undefined {
  const wordsOf = (column: NoteColumn): string => looseName(headingOf(column).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '));
  const named = columns.filter((column) => FLOWERING.test(wordsOf(column)));
  return (
    named.find(({ kind }) => kind === 'date') ??
    named.find((column) => column.kind === 'number' && IN_DAYS.test(wordsOf(column)))
  );
}

const YEAR_DAYS = 365.25;

/** Dates of different years are compared by their place in the year. 0 where either plant has no note. */
export function daysApart(one: number | undefined, other: number | undefined): number {
  if (one === undefined || other === undefined) return 0;
  return Math.abs(one - other - Math.round(YEAR_DAYS * Math.round((one - other) / YEAR_DAYS)));
}

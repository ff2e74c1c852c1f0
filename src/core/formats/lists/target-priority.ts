/** How much a listed target matters: essential, optional with a weight, or to be avoided. */
import type { Priority } from '../../goal/goal.ts';
import type { ReadContext } from '../format.ts';
import type { ListedTarget } from '../input-file.ts';
import { chosen, quoted } from '../notes.ts';
import type { Row } from '../text/grid.ts';
import { columnOf, headingKey } from '../text/headings.ts';
import { readNumbers } from '../text/numbers.ts';

const WORDS: [RegExp, Priority | 'avoid'][] = [
  [/^(essential|must(have)?|required|mandatory|obligatory|critical|compulsory|necessary)$/, 'essential'],
  [/^(optional|nice(tohave)?|desirable|preferred|goodtohave|bonus|ifpossible)$/, 'optional'],
  [/^(avoid(ed)?|unwanted|undesirable|exclude|against)$/, 'avoid'],
];

const meaningOf = (text: string): Priority | 'avoid' | undefined =>
  WORDS.find(([pattern]) => pattern.test(headingKey(text)))?.[1];

const RANKS = [
  /^(1|a|top|high(est)?|major|primary|yes|y|true|x)$/,
  /^(2|b|medium|mid|moderate|secondary)$/,
  /^(\d+|c|low(est)?|minor|no|n|false)$/,
];

/**
 * The column that says how much each target matters, whatever its heading, and its cells as essential, optional or avoid.
 * Ranks do not say what may be done without, so they are asked about.
 */
export function findPriorities(
  { notes, choices }: ReadContext,
  headings: string[],
  rows: Row[],
  taken: number[],
): { column: number; texts: string[] } {
  const under = (column: number): string[] => rows.map(({ cells }) => cells[column] ?? '');
  const free = headings.map((heading, column) => (taken.includes(column) ? '' : heading));
  const worded = headings.findIndex((_, column) => !taken.includes(column) && under(column).some(meaningOf));
  const ranked = free.findIndex(
    (heading, at) => heading !== '' && under(at).every((text) => /^(high|medium|low)$/i.test(text)),
  );
  const headed = columnOf(
    free,
    /^(priority|importance|need(ed)?|rank|tier)(level)?$/,
    ...WORDS.map(([pattern]) => pattern),
  );
  const column = [worded, headed, ranked].find((each) => each >= 0) ?? -1;
  const [texts, flagged] = [under(column), meaningOf(headings[column] ?? '')];
  if (worded >= 0 || column < 0) return { column, texts };
  // Under a heading such as Optional, each cell says yes or no.
  if (flagged !== undefined && texts.every((text) => /^(|[01]|y(es)?|no?|true|false|x)$/i.test(text))) {
    const otherwise = flagged === 'essential' && texts.some(Boolean) ? 'optional' : '';
    return { column, texts: texts.map((text) => (/^[1ytx]/i.test(text) ? flagged : otherwise)) };
  }
  if (flagged !== undefined) return { column: -1, texts: under(-1) };
  const ranks = texts.map((text) => (text === '' ? 0 : RANKS.findIndex((pattern) => pattern.test(headingKey(text)))));
  if (ranks.includes(-1)) return { column, texts };
  const highest = ranks.reduce((least, rank) => Math.min(least, rank));
  const lower = texts.find((_, row) => ranks[row] > highest);
  if (lower === undefined) return { column, texts: under(-1) };
  const reason = `A priority of ${quoted(lower)} does not say whether a finished plant can do without the target.`;
  const decision = chosen(choices.lowerPriority) ?? { value: 'optional', reason, doubtful: true, rival: 'essential' };
  const meaning = notes.decide('lowerPriority', decision, { optional: 'Optional', essential: 'Essential' });
  return { column, texts: ranks.map((rank) => (rank > highest ? meaning : '')) };
}

export function priorityOf(
  { grid }: ReadContext,
  row: number,
  text: string,
  weightText: string,
): Pick<ListedTarget, 'priority' | 'weight' | 'avoid'> {
  if (text === '') return {};
  const priority = meaningOf(text);
  if (priority === undefined)
    throw grid.error({ row }, `${quoted(text)} is no priority.`, 'Write essential, optional or avoid.');
  if (priority === 'avoid') return { avoid: true };
  if (priority === 'essential' || weightText === '') return { priority };
  const [weight] = readNumbers([weightText], false).values;
  if (weight > 0 && Number.isFinite(weight)) return { priority, weight };
  throw grid.error({ row }, `${quoted(weightText)} is no weight.`, 'Give a number above 0, or leave it empty for 1.');
}

/** How much a listed target matters: essential, optional with a weight, or to be avoided. */
import type { Priority } from '../../goal/goal.ts';
import type { ReadContext } from '../format.ts';
import type { ListedTarget } from '../input-file.ts';
import { quoted } from '../notes.ts';
import { headingKey } from '../text/headings.ts';
import { readNumbers } from '../text/numbers.ts';

const WORDS: [RegExp, Priority | 'avoid'][] = [
  [/^(essential|must(have)?|required|mandatory)$/, 'essential'],
  [/^(optional|nice(tohave)?|desirable|bonus|ifpossible)$/, 'optional'],
  [/^(avoid(ed)?|unwanted|undesirable|exclude|against)$/, 'avoid'],
];

const meaningOf = (text: string): Priority | 'avoid' | undefined =>
  WORDS.find(([pattern]) => pattern.test(headingKey(text)))?.[1];

/** A column of ranks (1, 2, 3; high, low) does not say what may be done without, so it is left out, with a warning. */
export function statesPriorities({ notes }: ReadContext, texts: string[]): boolean {
  const filled = texts.filter((text) => text !== '');
  if (filled.length === 0 || filled.some(meaningOf)) return true;
  notes.warnings.push(
    `Priorities such as ${quoted(filled[0])} are not understood, so every target is essential. Write essential, optional or avoid.`,
  );
  return false;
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

import { listsAlleles } from '../calls/spelling.ts';
import type { ReadContext } from '../format.ts';
import { chosen, type Decision } from '../notes.ts';
import {
  CHROMOSOME_HEADING,
  columnOf,
  END_HEADING,
  FIRST_PARENT_HEADING,
  headingKey,
  MARKER_HEADINGS,
  MIDDLE_HEADING,
  NAME_HEADING,
  PLANT_HEADINGS,
  POSITION_HEADINGS,
  SECOND_PARENT_HEADING,
  START_HEADING,
} from '../text/headings.ts';
import { type Evidence, share, weigh, WEIGHTS } from '../weigh.ts';
import { columnsNamed, NEVER_CALLS } from './table-columns.ts';

/** A column that holds no calls, with its first cells. */
export interface LabelColumn {
  index: number;
  heading: string;
  values: string[];
}

export interface IdColumn extends Omit<Decision<string>, 'value'> {
  /** −1 if no column can name the rows. */
  index: number;
}

const NAME_HEADINGS = [NAME_HEADING, ...PLANT_HEADINGS, ...MARKER_HEADINGS];
const NEVER_NAMES = [NEVER_CALLS, CHROMOSOME_HEADING, ...POSITION_HEADINGS, START_HEADING, END_HEADING, MIDDLE_HEADING];
/** A list's own numbering, which says less of a plant than its name does. */
const COUNTER_HEADING = /^(entry(no|number)?|no|nr|n|number|order|index|serial|sno|)$/;

const isDistinct = ({ values }: LabelColumn, least: number): boolean => new Set(values).size > least * values.length;
const holdsText = ({ values }: LabelColumn): boolean => values.some((value) => /[^\d.,-]/.test(value));

const NUMBER_HEADING = /^(line|ril|plant|ind|individual|sample|genotype|progeny|tag)?(no|nr|num|number|numero)$/;
const TRAIT_HEADING = /height|yield|weight|length|days|score|count|trait|pheno|tiller|seed|lea[fv]|^(ph|dt[a-z]|y)$/;
const FEWEST_NUMBERS = 5;

/** Why a column of distinct whole numbers is the plants' numbering, or nothing if it could as well be a trait. */
export function whyNumbering({ index, heading, values }: LabelColumn): string | undefined {
  const numbers = values.map(Number);
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  const span = most - least + 1;
  // So many pairs of plants would share a value, were it a trait's.
  const ties = (numbers.length * (numbers.length - 1)) / 2 / span;
  // Numbering starts just past nothing or a round number, as at 1 or 2001.
  const startsLow = least % 10 ** Math.max(2, Math.ceil(Math.log10(span))) <= 1 + (2 * span) / numbers.length;
  const isLong = numbers.length >= FEWEST_NUMBERS;
  const clue = (holds: boolean, weight: number, reason: string): Evidence<'numbering'> | false =>
    holds && { value: 'numbering', weight, reason };
  const { value, reason } = weigh<'numbering' | 'trait'>([
    {
      value: 'trait',
      weight: TRAIT_HEADING.test(headingKey(heading)) ? WEIGHTS.heading : 1.5 * WEIGHTS.hint,
      reason: '',
    },
    clue(
      numbers.length > 2 && numbers.every((number, at) => at === 0 || number > numbers[at - 1]),
      WEIGHTS.format,
      'Its whole numbers rise down the file, as those of lines do.',
    ),
    clue(NUMBER_HEADING.test(headingKey(heading)), WEIGHTS.format, 'Its heading speaks of a number.'),
    clue(
      ties >= 2,
      ties >= 5 ? WEIGHTS.format : WEIGHTS.hint,
      "No two of its numbers are equal, as some of a trait's would be.",
    ),
    clue(isLong && startsLow, WEIGHTS.hint, 'Its whole numbers all differ, and start where a numbering would.'),
    clue(isLong && index === 0, WEIGHTS.hint, 'It comes first, and its whole numbers all differ.'),
  ]);
  return value === 'numbering' ? reason : undefined;
}

function firstHeaded(columns: LabelColumn[], patterns: RegExp[]): LabelColumn | undefined {
  return columns[
    columnOf(
      columns.map(({ heading }) => heading),
      ...patterns,
    )
  ];
}

/** The column that names the rows, weighed by its heading, its cells and the names that other files have given. */
export function weighIdColumn(context: ReadContext, columns: LabelColumn[], namesMarkers: boolean = false): IdColumn {
  const { choices, knownMarkers, knownPlants } = context;
  const picked = chosen(choices.idColumn);
  if (picked !== undefined) {
    const [at] = columnsNamed(
      context,
      columns.map(({ heading }) => heading),
      [picked.value],
      true,
    );
    return { index: columns[at].index, reason: picked.reason };
  }
  const filled = columns.filter(({ values }) => values.some((value) => value !== '' && !listsAlleles(value)));
  // Over names, a corner cell such as "bin center" says what the header row holds.
  const labelsHeader = (column: LabelColumn): boolean =>
    column.index === 0 &&
    columnOf([column.heading], START_HEADING, END_HEADING, MIDDLE_HEADING) === 0 &&
    column.values.every((value) => /\p{L}/u.test(value));
  const possible = filled.filter((column) => columnOf([column.heading], ...NEVER_NAMES) < 0 || labelsHeader(column));
  const preferred = [...(namesMarkers ? MARKER_HEADINGS : PLANT_HEADINGS), ...NAME_HEADINGS];
  const texts = possible.filter((column) => holdsText(column) && isDistinct(column, 0.5));
  const usual = firstHeaded(filled, preferred) ?? texts.at(0) ?? possible.at(0);
  if (usual === undefined) return { index: -1, reason: '' };
  const clue = (column: LabelColumn, weight: number, reason: string): Evidence<string> => ({
    value: String(column.index),
    weight,
    reason,
  });
  const named = firstHeaded(
    texts.filter((column) => column !== usual && isDistinct(column, 0.8)),
    preferred,
  );
  const next = texts.find((column) => column.index === usual.index + 1 && isDistinct(column, 0.8));
  const onlyCounts = !holdsText(usual) && COUNTER_HEADING.test(headingKey(usual.heading));
  const isGroup = !isDistinct(usual, 0.3) && firstHeaded([usual], preferred) === undefined;
  const numbered = possible.find(
    (column) =>
      isGroup &&
      isDistinct(column, 0.95) &&
      column.values.every((value) => /^\d+$/.test(value)) &&
      whyNumbering(column),
  );
  const known = possible.filter(
    (column) =>
      isDistinct(column, 0.8) &&
      columnOf([column.heading], FIRST_PARENT_HEADING, SECOND_PARENT_HEADING) < 0 &&
      share(column.values, (value) => knownPlants.has(value) || knownMarkers.has(value)) > 0.5,
  );
  const { value, rival, ...decision } = weigh([
    clue(usual, WEIGHTS.heading, `${numbered ? 'That column' : 'It'} looks most like a column of names.`),
    named &&
      onlyCounts &&
      clue(named, WEIGHTS.format, `It holds names, whereas ${usual.heading} only numbers the rows.`),
    !named &&
      next &&
      onlyCounts &&
      clue(next, WEIGHTS.look + WEIGHTS.hint, `It may hold names, whereas ${usual.heading} only numbers the rows.`),
    numbered &&
      clue(
        numbered,
        WEIGHTS.heading + WEIGHTS.hint,
        `It gives each row its own number, whereas ${usual.heading} repeats.`,
      ),
    ...known.map((column) =>
      clue(
        column,
        holdsText(column) ? WEIGHTS.known : WEIGHTS.look + WEIGHTS.hint,
        'Its names are those that the other files use.',
      ),
    ),
  ]);
  return { ...decision, index: Number(value), rival: columns.find(({ index }) => String(index) === rival)?.heading };
}

/** Plain numbers would be taken for the file's own, and the wrong plant would be crossed. */
export function unnamedPlants({ notes }: ReadContext, count: number): string[] {
  notes.state(
    'Plant names',
    'unnamed-1, unnamed-2 and so on',
    'The file names no plants, so they are numbered in its order. A table of sample names can give them ids.',
    true,
  );
  return Array.from({ length: count }, (_, plant) => `unnamed-${plant + 1}`);
}

import type { MapUnit } from '../choices.ts';
import type { ReadContext } from '../format.ts';
import type { Decision } from '../notes.ts';
import {
  BP_HEADING,
  CM_HEADING,
  GENETIC_HEADING,
  headingKey,
  KB_HEADING,
  MB_HEADING,
  MORGANS_HEADING,
} from '../text/headings.ts';
import { filledCount, isRemark } from '../text/rows.ts';
import { type Evidence, share, weigh, WEIGHTS } from '../weigh.ts';

/** No chromosome is this long in cM, or this short in base pairs. */
export const LONGEST_CM = 5000;
const LONGEST_MORGANS = 6;
const LONGEST_MB = 2500;
export const BASE_PAIRS_IN = { bp: 1, kb: 1e3, Mb: 1e6 } as const;

const UNIT_WORDS: [RegExp, MapUnit][] = [
  [/\b(cM|centimorgans?)\b(?!\s*(\/|per))/i, 'cM'],
  [/\bmorgans\b/i, 'morgans'],
  [/(?<!(\/|per)\s*)\b(Mbp?|Mpb|megabases?)\b/i, 'Mb'],
  [/\b(kbp?|kilobases?)\b/i, 'kb'],
  [/\b(bp|base ?pairs)\b/i, 'bp'],
];

export function statedUnit(heading: string): MapUnit | undefined {
  const units: [RegExp, MapUnit][] = [
    [CM_HEADING, 'cM'],
    [MORGANS_HEADING, 'morgans'],
    [MB_HEADING, 'Mb'],
    [KB_HEADING, 'kb'],
    [BP_HEADING, 'bp'],
  ];
  return units.find(([pattern]) => pattern.test(headingKey(heading)))?.[1];
}

export interface UnitSource {
  heading: string;
  /** NaN where there is none. */
  values: number[];
  markers: string[];
  /** What the format's positions are in, where a heading does not say. */
  usualUnit?: MapUnit;
  /** Whether it is the only column of positions in a file of its own, so that a title or a rate must speak of it. */
  standsAlone?: boolean;
}

type Clue = Evidence<MapUnit> | undefined | false;

function byTitle({ grid }: ReadContext): Clue {
  const firstRow = grid.head.findIndex(({ cells }) => !isRemark(cells) && filledCount(cells) > 2);
  const titles = grid.head
    .slice(0, Math.max(0, firstRow))
    .map(({ cells }) => cells.join(' '))
    .join(' ');
  const named = UNIT_WORDS.filter(([pattern]) => pattern.test(titles));
  if (named.length !== 1) return undefined;
  return {
    value: named[0][1],
    weight: WEIGHTS.format,
    reason: `A line above the table says ${named[0][0].exec(titles)?.[0]}.`,
  };
}

/** Markers such as `S1_11200450` are named after their base pair. */
function byNames({ markers, values }: UnitSource): Clue {
  const named = markers
    .slice(0, 200)
    .map((marker, at) => ({ bp: Number(/\d{4,}$/.exec(marker)?.[0]), value: values[at] }));
  const value = (['Mb', 'kb'] as const).find(
    (unit) =>
      named.length > 2 &&
      share(named, ({ bp, value }) => Math.abs(value * BASE_PAIRS_IN[unit] - bp) < 0.005 * bp) > 0.7,
  );
  return (
    value && { value, weight: WEIGHTS.cells, reason: "The markers' names end in the same positions, in base pairs." }
  );
}

function bySize({ values, usualUnit }: UnitSource, largest: number): Clue {
  if (largest > LONGEST_CM)
    return { value: 'bp', weight: WEIGHTS.cells, reason: `Positions reach ${largest}, too far for cM.` };
  if (usualUnit !== undefined) return { value: usualUnit, weight: WEIGHTS.heading, reason: 'This format uses them.' };
  if (largest >= LONGEST_MORGANS || largest === 0)
    return {
      value: 'cM',
      weight: WEIGHTS.look,
      reason: `No heading gives the unit; the largest position, ${largest}, suits cM.`,
    };
  const value = values.length >= 5 && values.some((each) => each % 1 > 0) ? 'morgans' : 'cM';
  return { value, weight: WEIGHTS.hint, reason: `No heading gives the unit, and no position passes ${largest}.` };
}

/** Base pairs are whole numbers, and `Physical position` says only that the unit is not genetic. */
function physicalUnit({ heading, values }: UnitSource, largest: number): Decision<MapUnit> {
  const saysBp = /bp|pb|base/i.test(heading);
  if (largest > 1e6 || (!values.some((value) => value % 1 > 0) && (saysBp || largest > LONGEST_MB)))
    return { value: 'bp', reason: `The column is headed ${heading}.` };
  if (!values.some((value) => value % 1 > 0))
    return {
      value: 'bp',
      reason: `The column is headed ${heading}, but its largest value is ${largest}.`,
      doubtful: true,
      rival: 'Mb',
    };
  const value = largest > LONGEST_MB ? 'kb' : 'Mb';
  const reason = `The column is headed ${heading}, and has fractions that reach ${largest}, so they are not base pairs.`;
  return { value, reason, doubtful: saysBp || value === 'kb', rival: 'bp' };
}

/**
 * The unit of a column of positions, by its heading, its size, the file's title, the markers' names and the user's
 * rate.
 */
export function weighUnit(context: ReadContext, source: UnitSource): Decision<MapUnit> {
  const { heading, values, usualUnit, standsAlone = false } = source;
  const stated = statedUnit(heading);
  const largest = values.reduce((most, value) => (value > most ? value : most), 0);
  const fitsMorgans = values.length >= 30 && largest > 0 && largest < LONGEST_MORGANS;
  if (stated === 'bp') return physicalUnit(source, largest);
  if (stated !== undefined) {
    const isOdd =
      (stated === 'cM' && (fitsMorgans || largest > 20 * LONGEST_CM)) || (stated === 'Mb' && largest > 20 * LONGEST_MB);
    const reason = `The column is headed ${heading}${isOdd ? `, but its largest value is ${largest}` : ''}.`;
    return { value: stated, reason, doubtful: isOdd, ...(isOdd && { rival: fitsMorgans ? 'morgans' : 'bp' }) };
  }
  const isOpen = standsAlone && !GENETIC_HEADING.test(headingKey(heading));
  const title = isOpen && byTitle(context);
  const rate = 'A rate of cM per Mb is given, which only a physical map needs.';
  return weigh<MapUnit>(
    [
      title &&
        (largest <= LONGEST_CM
          ? title.value !== 'bp' && title
          : title.value === 'kb' && { ...title, weight: WEIGHTS.known }),
      byNames(source),
      bySize(source, largest),
      isOpen &&
        !title &&
        context.choices.cmPerMb !== undefined &&
        largest <= LONGEST_MB && { value: 'Mb', weight: 2.75, reason: rate },
      usualUnit === 'cM' &&
        fitsMorgans && { value: 'morgans', weight: WEIGHTS.look, reason: `No position passes ${largest}.` },
    ],
    largest < LONGEST_MORGANS ? ['cM', 'morgans'] : ['cM', 'Mb'],
  );
}

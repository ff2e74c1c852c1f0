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
import { fitsCropInMb, unitForCrop, USUAL_CM } from './crop-maps.ts';

/** No chromosome is this long in cM, or this short in base pairs. */
export const LONGEST_CM = 5000;
const LONGEST_MORGANS = 6;
const LONGEST_MB = 2500;
const LONGEST_KB = 1.5e6;
const FEWEST_MARKERS = 12;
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
  chromosomes: string[];
  /** A second column of positions, with no unit either. One of the two is genetic. */
  beside?: number[];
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
  const value = (['Mb', 'kb', 'bp'] as const).find(
    (unit) =>
      named.length > 2 &&
      share(named, ({ bp, value }) => Math.abs(value * BASE_PAIRS_IN[unit] - bp) < 0.005 * bp) > 0.7,
  );
  return (
    value && { value, weight: WEIGHTS.cells, reason: "The markers' names end in the same positions, in base pairs." }
  );
}

interface Lengths {
  /** Where each chromosome ends. */
  ends: number[];
  largest: number;
  /** Enough markers on several chromosomes for these to be about their whole lengths. */
  isGenome: boolean;
  startAtZero: boolean;
  areWhole: boolean;
}

export function lengthsOf(values: number[], chromosomes: string[]): Lengths {
  const spans = new Map<string, [number, number]>();
  values.forEach((value, at) => {
    if (Number.isNaN(value)) return;
    const span = spans.get(chromosomes[at]);
    if (span === undefined) spans.set(chromosomes[at], [value, value]);
    else [span[0], span[1]] = [Math.min(span[0], value), Math.max(span[1], value)];
  });
  const ends = [...spans.values()].map(([, end]) => end);
  return {
    ends,
    largest: ends.reduce((most, end) => Math.max(most, end), 0),
    isGenome: spans.size > 1 && values.length >= Math.max(FEWEST_MARKERS, 2 * spans.size),
    startAtZero: share([...spans.values()], ([start]) => start === 0) > 0.5,
    areWhole: !values.some((value) => value % 1 > 0),
  };
}

const clue = (value: MapUnit, weight: number, reason: string): Clue => ({ value, weight, reason });

function byCrop({ knownCrop }: ReadContext, { ends, isGenome }: Lengths): Clue {
  const unit = isGenome && knownCrop && unitForCrop(knownCrop, ends.reduce((a, b) => a + b) / ends.length);
  return unit && clue(unit, WEIGHTS.heading, `In ${unit}, its chromosomes are as long as those of ${knownCrop.name}.`);
}

/** Nothing genetic is so large. Base pairs are whole, and no crop's chromosomes are as short as a million or so. */
function byGreatSize({ largest, isGenome, areWhole }: Lengths, mayBeKb: boolean): Clue[] {
  const isKb = largest < LONGEST_KB && mayBeKb && (isGenome || !areWhole);
  return [
    (areWhole || !isKb) && clue('bp', WEIGHTS.cells, `Positions reach ${largest}, too far for cM.`),
    isKb &&
      clue('kb', WEIGHTS.cells + WEIGHTS.hint, `Its longest chromosome, at ${largest}, is too short for base pairs.`),
  ];
}

/** Genetic lengths differ little between crops, so they are the usual reading wherever they fit. */
function byLengths(
  { values, usualUnit }: UnitSource,
  { ends, largest, isGenome, startAtZero, areWhole }: Lengths,
): Clue[] {
  const longest = `its longest chromosome ends at ${largest}`;
  if (largest < LONGEST_MORGANS && largest > 0) {
    const weight = isGenome && largest > 0.5 && !areWhole ? WEIGHTS.heading : WEIGHTS.hint;
    const reason = `No heading gives the unit, and no position passes ${largest}.`;
    if (usualUnit === undefined) return [clue(values.length >= 5 && !areWhole ? 'morgans' : 'cM', weight, reason)];
    return [
      clue(usualUnit, WEIGHTS.heading, 'This format uses them.'),
      usualUnit === 'cM' && values.length >= 30 && clue('morgans', WEIGHTS.look, reason),
    ];
  }
  const isLong = largest > USUAL_CM.most && values.length >= 5;
  const isOpen = isGenome && usualUnit === undefined;
  const isShort = isOpen && largest < USUAL_CM.least;
  const total = ends.reduce((sum, end) => sum + end, 0);
  return [
    usualUnit === undefined
      ? clue(
          'cM',
          isLong || isShort ? WEIGHTS.hint : WEIGHTS.look,
          isLong || isShort
            ? 'Such a column is usually in cM.'
            : `No heading gives the unit; ${longest}, which suits cM.`,
        )
      : clue(usualUnit, WEIGHTS.heading, 'This format uses them.'),
    startAtZero &&
      (usualUnit ?? 'cM') === 'cM' &&
      clue('cM', WEIGHTS.heading, 'Its chromosomes start at 0, as those of a genetic map do.'),
    (isLong || isShort) &&
      (usualUnit ?? 'cM') === 'cM' &&
      clue(
        'Mb',
        isLong ? WEIGHTS.look : 2 * WEIGHTS.hint,
        `No heading gives the unit, and ${longest}, where ${USUAL_CM.least} to ${USUAL_CM.most} cM are usual.`,
      ),
    isOpen &&
      !startAtZero &&
      fitsCropInMb(ends.length, total) &&
      clue('Mb', WEIGHTS.hint, `In Mb, its ${ends.length} chromosomes are as long as a crop's.`),
    isOpen &&
      share(values, (value) => /\.\d{5,6}$/.test(String(value))) > 0.8 &&
      clue('Mb', WEIGHTS.hint, 'It has six decimals, as base pairs in Mb have.'),
  ];
}

/** Of a column that is not genetic. Crops have 0.2 to 5 cM per Mb, so beside cM only one unit can fit. */
export function physicalUnitOf(
  heading: string,
  { largest, isGenome, areWhole }: Lengths,
  longestCm: number = 0,
): Decision<MapUnit> {
  const saysBp = /bp|pb|base/i.test(heading);
  const reason = `The column is headed ${heading}, and ${areWhole ? 'reaches' : 'has fractions that reach'} ${largest}.`;
  if (largest > LONGEST_KB) return { value: 'bp', reason: `The column is headed ${heading}.` };
  const value = largest > LONGEST_MB ? 'kb' : 'Mb';
  const rate = (longestCm / largest) * (value === 'kb' ? 1e3 : 1);
  if (!saysBp && rate > 0.03 && rate < 30) return { value, reason };
  if (areWhole && (saysBp || (value === 'kb' && !isGenome)))
    return { value: 'bp', reason, doubtful: isGenome, rival: value };
  return { value, reason, doubtful: saysBp || areWhole || value === 'kb', rival: 'bp' };
}

/** Distances from the marker before rise and fall, as positions do only in rows that are not sorted. */
function areIntervals({ heading, values, chromosomes }: UnitSource): boolean {
  const steps = /dist/i.test(heading) ? [...values.keys()].filter((at) => chromosomes[at] === chromosomes[at - 1]) : [];
  return steps.filter((at) => values[at] < values[at - 1]).length >= Math.max(2, steps.length / 4);
}

/** The unit of a column of positions, by its heading, its chromosomes' lengths, the rest of its file and the user's rate. */
export function weighUnit(context: ReadContext, source: UnitSource): Decision<MapUnit> {
  const { heading, values, chromosomes, beside, usualUnit, standsAlone = false } = source;
  const [stated, lengths] = [statedUnit(heading), lengthsOf(values, chromosomes)];
  const { largest, isGenome } = lengths;
  if (stated === 'bp') return physicalUnitOf(heading, lengths);
  if ((stated ?? 'cM') === 'cM' && areIntervals(source))
    return { value: 'cM-intervals', reason: `The values under ${heading} rise and fall.`, doubtful: true, rival: 'cM' };
  if (stated !== undefined) {
    const fitsMorgans = stated === 'cM' && values.length >= 30 && largest > 0 && largest < LONGEST_MORGANS;
    const most = { cM: LONGEST_CM, Mb: LONGEST_MB, kb: LONGEST_KB }[stated as string] ?? Infinity;
    const isOdd = fitsMorgans || largest > (isGenome ? 1 : 20) * most;
    const reason = `The column is headed ${heading}${isOdd ? `, but its largest value is ${largest}` : ''}.`;
    const rival = fitsMorgans ? 'morgans' : largest < LONGEST_KB && isGenome ? 'kb' : 'bp';
    return { value: stated, reason, doubtful: isOdd, ...(isOdd && { rival }) };
  }
  const isGenetic = GENETIC_HEADING.test(headingKey(heading));
  const title = standsAlone && !isGenetic && byTitle(context);
  const other = beside && lengthsOf(beside, chromosomes);
  const isGreat = largest > LONGEST_CM;
  const rate = standsAlone && !isGenetic && !title ? (context.choices.cmPerMb ?? NaN) : NaN;
  const byRate = 'A rate of cM per Mb is given, which only a physical map needs.';
  return weigh<MapUnit>(
    [
      title &&
        (isGreat ? /bp|kb/.test(title.value) && { ...title, weight: WEIGHTS.known } : title.value !== 'bp' && title),
      byNames(source),
      !isGenetic && usualUnit === undefined && byCrop(context, lengths),
      ...(isGreat ? byGreatSize(lengths, usualUnit !== 'bp') : byLengths(source, lengths)),
      isGenetic &&
        !isGreat &&
        largest >= LONGEST_MORGANS &&
        clue('cM', WEIGHTS.format, `The column is headed ${heading}.`),
      rate > 0 && largest <= LONGEST_MB && clue('Mb', 2.75, byRate),
      isGreat &&
        isGenome &&
        Math.abs(Math.log10((rate * largest) / 1e3 / 150)) < 0.5 &&
        clue('kb', WEIGHTS.heading, byRate),
      other &&
        other.largest <= LONGEST_CM &&
        other.largest >= (other.isGenome ? USUAL_CM.least : 0) &&
        clue('Mb', WEIGHTS.look + (other.startAtZero ? WEIGHTS.heading : 0), 'The next column suits cM.'),
    ],
    largest < LONGEST_MORGANS ? ['cM', 'morgans'] : ['cM', 'Mb'],
  );
}

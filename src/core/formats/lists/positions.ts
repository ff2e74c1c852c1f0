import { chromosomeKey, type MapEntry } from '../../genome/map.ts';
import { listNames } from '../../text/names.ts';
import type { Place } from '../../text/input-error.ts';
import { MAP_UNIT_LABELS } from '../choice-labels.ts';
import type { MapUnit } from '../choices.ts';
import type { ReadContext } from '../format.ts';
import type { Anchor, FileContents, PhysicalEntry } from '../input-file.ts';
import { chosen, quoted } from '../notes.ts';
import {
  BP_HEADING,
  CHROMOSOME_HEADING,
  CM_HEADING,
  columnOf,
  GENETIC_HEADING,
  KB_HEADING,
  MB_HEADING,
  MORGANS_HEADING,
  POSITION_HEADINGS,
} from '../text/headings.ts';
import { isNoValue, readNumbers } from '../text/numbers.ts';
import { BASE_PAIRS_IN, lengthsOf, LONGEST_CM, physicalUnitOf, statedUnit, weighUnit } from './map-unit.ts';

const UNPLACED = /^(u|un|unk|unplaced|unassigned|unlinked|unanchored|unmapped|unknown|-9)$/;
const FUNCTION_LABELS = { haldane: 'Haldane', kosambi: 'Kosambi' };

export interface PositionColumn {
  heading: string;
  texts: string[];
}

export interface PositionSource {
  /** Empty names for a map of anchors alone. */
  markers: string[];
  chromosomes: string[];
  /** One, or a genetic and a physical one. */
  columns: PositionColumn[];
  /** What the format's positions are in, where a heading does not say. */
  usualUnit?: MapUnit;
  statedFunction?: 'haldane' | 'kosambi';
  zeroIsUnplaced?: boolean;
  /** Within a genotype file, where markers with no place are no surprise. */
  embedded?: boolean;
  placeOf(marker: number): Place;
}

export type Positions = Pick<FileContents, 'map' | 'physical' | 'physicalUnit' | 'anchors' | 'cmPerMb'>;

export function positionColumns(headings: string[]): { chromosome: number; positions: number[] } | null {
  const chromosome = columnOf(headings, CHROMOSOME_HEADING, /^group$/);
  // Beside a position, a distance is that from the marker before.
  const [genetic = -1] = [headings.map((heading) => (/dist/i.test(heading) ? '' : heading)), headings]
    .map((each) => columnOf(each, CM_HEADING, MORGANS_HEADING, GENETIC_HEADING))
    .filter((column) => column >= 0);
  const physical = columnOf(headings, BP_HEADING, MB_HEADING, KB_HEADING);
  const unspecific = columnOf(headings, ...POSITION_HEADINGS.slice(-1));
  const positions = [genetic, physical < 0 || genetic < 0 ? unspecific : -1, physical].filter((column) => column >= 0);
  return chromosome < 0 || positions.length === 0 ? null : { chromosome, positions };
}

/** A data frame with gaps in its column of chromosomes writes 1 as 1.0. */
export const chromosomeName = (text: string): string => text.replace(/^(\d+)(\.0+|(\.0+)?e\+00)$/i, '$1');

function isUnplaced(chromosome: string, zeroIsUnplaced: boolean = false): boolean {
  return (
    isNoValue(chromosome) ||
    UNPLACED.test(chromosomeKey(chromosome)) ||
    (zeroIsUnplaced && chromosomeKey(chromosome) === '0')
  );
}

/** After 300, a position of 6.225 can only be 6225. */
function risesWithThousands(texts: string[]): boolean {
  if (!texts.every((text) => /^\d{1,3}([.,]\d{3})?$/.test(text) || isNoValue(text))) return false;
  const [bare, marked] = [false, true].map((hasMark) =>
    texts.filter((text) => /\d/.test(text) && /\D/.test(text) === hasMark),
  );
  const most = marked.reduce((soFar, text) => Math.max(soFar, parseInt(text, 10)), 0);
  const leadsMarked = (text: string, at: number): boolean => Number(text) > most && /^\d+\D/.test(texts[at + 1] ?? '');
  return (
    marked.length > bare.length &&
    texts.some(
      (text, at) => /^\d+$/.test(text) && leadsMarked(text, at) && !(parseInt(texts[at - 1], 10) > 0.7 * Number(text)),
    )
  );
}

/** NaN where there is no value. */
export function numbersOf(
  context: ReadContext,
  { heading, texts }: PositionColumn,
  placeOf: (index: number) => Place,
): number[] {
  const isWhole = /^(bp|kb)$/.test(statedUnit(heading) ?? '') || texts.some((text) => /^\d+([.,]\d{3}){2}/.test(text));
  const { values, ambiguous } = readNumbers(texts, isWhole || risesWithThousands(texts));
  const bad = values.findIndex((value, index) => Number.isNaN(value) && !isNoValue(texts[index]));
  if (bad >= 0) {
    throw context.grid.error(
      placeOf(bad),
      `${quoted(texts[bad])}${heading && ` under ${heading}`} is not a number.`,
      'Write it in digits, such as 12.5.',
    );
  }
  if (ambiguous !== null) {
    context.notes.state(
      'Numbers',
      'Decimal commas',
      `${ambiguous} could also have a thousands separator.`,
      context.grid.separator !== ';',
    );
  }
  return values;
}

interface Scales {
  cm?: number[];
  bp?: number[];
  physicalUnit?: keyof typeof BASE_PAIRS_IN;
}

/** Each chromosome's intervals run from the marker before, or, where its first is not zero, to the marker after. */
export function summed(chromosomes: string[], intervals: number[]): number[] {
  const positions: number[] = new Array(intervals.length);
  for (const rows of Map.groupBy(chromosomes.keys(), (row) => chromosomes[row]).values()) {
    const toNext = intervals[rows[0]] > 0 && !intervals[rows[rows.length - 1]];
    rows.forEach(
      (row, at) => (positions[row] = at === 0 ? 0 : positions[rows[at - 1]] + intervals[toNext ? rows[at - 1] : row]),
    );
  }
  return positions;
}

/** The unit of the first column is weighed, and can be chosen. Any second column is then of the other sort. */
function readScales(context: ReadContext, source: PositionSource): Scales {
  const { choices, notes, knownPlaces } = context;
  const { markers, chromosomes, columns, embedded = false } = source;
  const scales: Scales = {};
  const placeOf = (marker: number): Place => ({ ...source.placeOf(marker), marker: markers[marker] || undefined });
  const all = columns.map((column) => numbersOf(context, column, placeOf));
  const stated = columns.map(({ heading }) => statedUnit(heading));
  const unitOfFirst = (): MapUnit => {
    const inferred = weighUnit(context, {
      heading: columns[0].heading,
      values: all[0],
      markers,
      chromosomes,
      beside: columns[1]?.heading === '' ? all[1] : undefined,
      usualUnit: source.usualUnit ?? (stated[1] && lengthsOf(all[0], chromosomes).largest >= 6 ? 'cM' : undefined),
      standsAlone: columns.length === 1 && !embedded,
    });
    // A map of its own takes the place of these positions, so there is nothing to ask.
    if (embedded && markers.some((marker) => knownPlaces.has(marker))) inferred.doubtful = false;
    // A genotype file may hold any few stretches of its chromosomes.
    if (embedded && stated[0] === 'bp' && inferred.value === 'bp') inferred.doubtful = false;
    // The chosen unit may be meant for another file of the same command, so it spares what is plain.
    const isPlain = stated[0] !== undefined || all[0].some((value) => value > LONGEST_CM);
    if (
      isPlain &&
      !inferred.doubtful &&
      (embedded || columns.length > 1) &&
      !(choices.mapUnit && !embedded && /morgans|intervals/.test(choices.mapUnit))
    )
      return inferred.value;
    return notes.decide('mapUnit', chosen(choices.mapUnit) ?? inferred, MAP_UNIT_LABELS);
  };
  all.forEach((values, index) => {
    const physical = (): MapUnit =>
      physicalUnitOf(
        columns[index].heading,
        lengthsOf(values, chromosomes),
        lengthsOf(scales.cm ?? [], chromosomes).largest,
      ).value;
    const own = stated[index] === 'bp' ? undefined : stated[index];
    const unit = index === 0 ? unitOfFirst() : (own ?? (scales.bp && !stated[index] ? 'cM' : physical()));
    if (unit === 'cM') scales.cm ??= values;
    else if (unit === 'morgans' || unit === 'cM-intervals') {
      const cm = unit === 'morgans' ? values.map((value) => 100 * value) : summed(chromosomes, values);
      scales.cm ??= cm.map((value) => Number(value.toPrecision(12)));
    } else if (scales.bp === undefined) {
      scales.bp = unit === 'bp' ? values : values.map((value) => Math.round(BASE_PAIRS_IN[unit] * value));
      scales.physicalUnit = unit;
    }
  });
  // Programs that need a column of cM fill it with zeros where there is no genetic map.
  if (scales.bp !== undefined && scales.bp.length > 1 && scales.cm?.every((value) => !value)) delete scales.cm;
  const { cmPerMb } = choices;
  if (scales.cm === undefined && scales.bp !== undefined && (cmPerMb !== undefined || !source.embedded)) {
    const reason =
      cmPerMb === undefined
        ? 'The positions are physical. Say how many cM make one Mb, or add a map in both units.'
        : 'You chose it.';
    notes.decide('cmPerMb', { value: String(cmPerMb ?? 'None'), reason });
  }
  return scales;
}

/** Drops exact repeats. A marker in two places is refused, unless a large consensus map has a few of them. */
export function withoutRepeats(context: ReadContext, entries: (MapEntry & { place: Place })[]): MapEntry[] {
  const copies = [...Map.groupBy(entries, (entry) => entry.marker).values()];
  const differs = (entry: MapEntry, first: MapEntry): boolean =>
    entry.positionCm !== first.positionCm || chromosomeKey(entry.chromosome) !== chromosomeKey(first.chromosome);
  const torn = new Set(copies.filter((each) => each.some((entry) => differs(entry, each[0]))));
  if (torn.size > entries.length / 200) {
    const [[first, ...others]] = torn;
    const { place, marker } = others.find((entry) => differs(entry, first)) ?? first;
    const cause = `This marker is a duplicate: row ${first.place.row} has it at another position.`;
    throw context.grid.error({ ...place, marker }, cause, 'Keep one of the two rows.');
  }
  if (torn.size > 0)
    context.notes.warnings.push(
      `Markers with several positions were left out: ${listNames([...torn].map(([entry]) => entry.marker))}.`,
    );
  return copies
    .filter((each) => !torn.has(each))
    .map(([{ marker, chromosome, positionCm }]) => ({ marker, chromosome, positionCm }));
}

export function readPositions(context: ReadContext, source: PositionSource): Positions {
  const { choices, notes } = context;
  const { cm, bp, physicalUnit } = readScales(context, source);

  const entries: (MapEntry & { place: Place })[] = [];
  const [physical, anchors, unplaced]: [PhysicalEntry[], Anchor[], string[]] = [[], [], []];
  const isOff = new Map(
    [...new Set(source.chromosomes)].map((name) => [name, isUnplaced(chromosomeName(name), source.zeroIsUnplaced)]),
  );
  source.markers.forEach((marker, index) => {
    const chromosome = chromosomeName(source.chromosomes[index]);
    // A rounded position can be zero. In base pairs beside cM or in a program's file, zero means that it is not known.
    const isUnknown = bp?.[index] === 0 && physicalUnit === 'bp' && marker !== '' && (cm ?? source.zeroIsUnplaced);
    const positionBp = isUnknown ? NaN : (bp?.[index] ?? NaN);
    const positionCm = cm?.[index] ?? (positionBp * (choices.cmPerMb ?? NaN)) / 1e6;
    // PLINK marks an excluded marker by a negative position. Beside cM, -1 and -9 only stand for no value.
    const isExcluded = positionBp < 0 && (cm === undefined || (source.zeroIsUnplaced && positionBp < -9));
    if (isOff.get(source.chromosomes[index]) || isExcluded || (Number.isNaN(positionCm) && Number.isNaN(positionBp)))
      unplaced.push(marker);
    else if (Number.isNaN(positionCm)) physical.push({ marker, chromosome, positionBp });
    else {
      if (marker !== '') entries.push({ marker, chromosome, positionCm, place: source.placeOf(index) });
      if (cm !== undefined && positionBp >= 0) anchors.push({ chromosome, positionBp, positionCm });
    }
  });
  if (unplaced.length > 0 && !source.embedded) {
    notes.warnings.push(
      `Markers with no chromosome or position (${unplaced.length}) were left out: ${listNames(unplaced)}.`,
    );
  }
  const usual = {
    value: 'haldane' as const,
    reason: 'A file does not say; choose Kosambi if the map was made with it.',
  };
  const stated = source.statedFunction && { value: source.statedFunction, reason: 'The file says so.' };
  const hasMap = entries.length + anchors.length > 0;
  const mapFunction = hasMap
    ? notes.decide('mapFunction', chosen(choices.mapFunction) ?? stated ?? usual, FUNCTION_LABELS)
    : 'haldane';
  return {
    ...(hasMap && { map: { entries: withoutRepeats(context, entries), mapFunction } }),
    ...(cm === undefined && physicalUnit && !source.embedded && { physicalUnit }),
    ...(physical.length > 0 && { physical }),
    ...(anchors.length > 0 && { anchors }),
    ...(hasMap && cm === undefined && { cmPerMb: choices.cmPerMb }),
  };
}

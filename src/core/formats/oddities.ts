import { chromosomeKey } from '../genome/map.ts';
import { countOf, formatCount } from '../text/numbers.ts';
import type { ReadContext } from './format.ts';
import type { InputFile } from './input-file.ts';
import { share, WEIGHTS } from './weigh.ts';

/** Something that a breeder would not believe of a file as it was read. */
export interface Oddity {
  weight: number;
  cause: string;
  wayOut: string;
  choice?: 'idColumn';
}

const SHORTEST_CM = 0.1;
const LONGEST_CM = 2000;
const LAYOUT_OR_HEADER = 'Check the header row, the layout and the id column.';

function oddLength({ contents: { map, cmPerMb } }: InputFile): Oddity | false {
  const spans = new Map<string, { name: string; least: number; most: number }>();
  for (const [name, entries] of Map.groupBy(map?.entries ?? [], ({ chromosome }) => chromosome)) {
    const span = spans.get(chromosomeKey(name)) ?? { name, least: Infinity, most: -Infinity };
    for (const { positionCm } of entries)
      [span.least, span.most] = [Math.min(span.least, positionCm), Math.max(span.most, positionCm)];
    spans.set(chromosomeKey(name), span);
  }
  const [longest] = [...spans.values()]
    .map(({ name, least, most }) => ({ name, cm: most - least, end: most }))
    .sort((a, b) => b.cm - a.cm);
  if (longest === undefined) return false;
  // Kilobases that were read as base pairs give a whole genome chromosomes of under 1 cM.
  const isWholeGenome = cmPerMb !== undefined && spans.size > 1 && (map?.entries.length ?? 0) >= 20;
  const isShort = longest.cm > 0 && longest.end < (isWholeGenome ? 30 : 1) * SHORTEST_CM;
  // A small map may set its markers thousands of cM apart to say that they are unlinked.
  const isLong = longest.cm > LONGEST_CM * ((map?.entries.length ?? 0) < 20 ? 50 : 1);
  const length = isShort
    ? longest.cm.toLocaleString('en', { maximumSignificantDigits: 2 })
    : formatCount(Math.round(longest.cm));
  return (
    (isShort || isLong) && {
      weight: WEIGHTS.heading,
      cause: `Its longest chromosome, ${longest.name}, comes to ${length} cM, where 50 to 300 are usual.`,
      wayOut: 'Check the map unit, and any rate of cM per Mb.',
    }
  );
}

function repeatedMarkers({ contents: { table } }: InputFile): Oddity | false {
  const copies = table?.markers.filter((marker) => marker.endsWith(')') && / \(copy \d+\)$/.test(marker)).length ?? 0;
  const all = table?.markers.length ?? 0;
  return (
    (copies >= 100 || (copies >= 3 && copies > all / 3)) && {
      weight: WEIGHTS.heading,
      cause: `${formatCount(copies)} of its ${countOf(all, 'marker name')} repeat an earlier one, so they may be chromosomes or genes.`,
      wayOut: LAYOUT_OR_HEADER,
    }
  );
}

function repeatedPlants({ report: { repeats, counts } }: InputFile): Oddity | false {
  const torn = repeats.filter(
    ({ copies, conflicts }) => copies > 30 || (copies > 3 && conflicts > (counts?.markers ?? 0) / 3),
  );
  return (
    torn.reduce((sum, { copies }) => sum + copies, 0) > (counts?.samples ?? 0) / 2 && {
      weight: WEIGHTS.heading,
      cause: `Most samples share a few names, such as ${torn[0].sample}, so those may be families or groups.`,
      choice: 'idColumn' as const,
      wayOut: LAYOUT_OR_HEADER,
    }
  );
}

function markersAsPlants({ contents: { table } }: InputFile, { knownMarkers }: ReadContext): Oddity | false {
  const plant = table?.samples.find((id) => knownMarkers.has(id));
  return (
    plant !== undefined &&
    !table?.markers.some((marker) => knownMarkers.has(marker)) && {
      weight: WEIGHTS.known,
      cause: `Plants such as ${plant} have the names of markers on the map.`,
      wayOut: 'Check the layout, and what kind of file it is.',
    }
  );
}

/** A map, a pedigree or a list of targets can have one column that passes for calls. */
function hardlyCalls({ contents: { table }, report }: InputFile, { knownMarkers }: ReadContext): Oddity | false {
  const isOneColumn = table !== undefined && (report.counts?.samples === 1 || table.markers.length === 1);
  return (
    isOneColumn &&
    report.format === 'plain' &&
    report.columnsLeftOut.length > 0 &&
    !table.markers.some((marker) => knownMarkers.has(marker) && table.markers.length === 1) &&
    !table.callsOfMarker.some((calls) => calls.some(({ first, second }) => first !== second)) && {
      weight: WEIGHTS.look,
      cause: 'Only one of its columns was read as calls, and none of them is heterozygous.',
      wayOut: 'If it is a map, a pedigree or a list of targets, say which kind it is and which column is which.',
    }
  );
}

export function odditiesOf(file: InputFile, context: ReadContext): Oddity[] {
  return [oddLength, repeatedMarkers, repeatedPlants, markersAsPlants, hardlyCalls].flatMap(
    (check) => check(file, context) || [],
  );
}

/** The support of a reading that agrees with all that is known. */
export const fullSupport = ({ knownMarkers, knownPlants }: ReadContext): number =>
  WEIGHTS.heading * (Number(knownMarkers.size > 0) + Number(knownPlants.size > 0));

/** How far the whole of a reading agrees with the other files. */
export function supportOf(
  { contents: { table, map, physical, targets } }: InputFile,
  { knownMarkers, knownPlants }: ReadContext,
): number {
  const listed = [map?.entries, physical, targets].some((each) =>
    each?.some((entry) => 'marker' in entry && knownMarkers.has(entry.marker)),
  );
  const isMapped = listed || (table?.markers.some((marker) => knownMarkers.has(marker)) ?? false);
  return WEIGHTS.heading * (Number(isMapped) + Number(share(table?.samples ?? [], (id) => knownPlants.has(id)) > 0.5));
}

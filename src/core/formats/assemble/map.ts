import { chromosomeKey, type GeneticMap, type MapEntry } from '../../genome/map.ts';
import { nameResolver } from '../../text/names.ts';
import type { FileContents, NamedContents } from '../input-file.ts';
import { interpolate } from './interpolate.ts';

/** R writes `AX-947` as `AX.947` and `11_104` as `X11_104`; this is equal for a name before and after. */
function looseKey(marker: string): string {
  return marker
    .toLowerCase()
    .replace(/^x(?=\d)/, '')
    .replace(/[^\p{L}\p{N}]/gu, '.');
}

/** Gives map entries the genotype files' spelling of their names, where only punctuation differs. */
function respelled(entries: MapEntry[], genotyped: string[], warnings: string[]): MapEntry[] {
  const onMap = nameResolver(entries.map((entry) => entry.marker));
  const matched = new Set(genotyped.map(onMap));
  if (!matched.has(undefined)) return entries;
  const strays = Map.groupBy(new Set(genotyped.filter((marker) => onMap(marker) === undefined)), looseKey);
  const unused = Map.groupBy(
    entries.filter((entry) => !matched.has(entry.marker)),
    (entry) => looseKey(entry.marker),
  );
  const spelling = new Map<string, string>();
  for (const [key, names] of strays) {
    const candidates = unused.get(key);
    if (names.length === 1 && candidates?.length === 1) spelling.set(candidates[0].marker, names[0]);
  }
  if (spelling.size === 0) return entries;
  const [[mapName, fileName]] = spelling;
  warnings.push(
    `Markers were matched to the map despite their punctuation (${spelling.size}, such as ${fileName} to ${mapName}).`,
  );
  return entries.map((entry) => ({ ...entry, marker: spelling.get(entry.marker) ?? entry.marker }));
}

/** One entry per marker, from the first source that has it. */
function firstEntries(entries: MapEntry[]): MapEntry[] {
  const byMarker = new Map<string, MapEntry>();
  for (const entry of entries) if (!byMarker.has(entry.marker)) byMarker.set(entry.marker, entry);
  return [...byMarker.values()];
}

/**
 * The map of a set of files. A later map file overrides an earlier one marker by marker. Maps within genotype files
 * count only where no map file places any marker in cM, since positions of two maps cannot be mixed.
 */
export function assembleMap(files: readonly NamedContents[], warnings: string[] = []): GeneticMap {
  const latestFirst = files.map((file) => file.contents).reverse();
  const hasEntries = (contents: FileContents): boolean => (contents.map?.entries.length ?? 0) > 0;
  const separate = latestFirst.filter((contents) => contents.table === undefined);
  const sources = separate.some(hasEntries) ? separate : latestFirst;
  const maps = sources.filter(hasEntries).flatMap((contents) => contents.map ?? []);
  const stated = firstEntries(maps.flatMap((map) => map.entries));

  const anchors = [...separate, ...sources].find((contents) => contents.anchors?.length)?.anchors ?? [];
  const onMap = nameResolver(stated.map((entry) => entry.marker));
  const physical = anchors.length === 0 ? [] : latestFirst.flatMap((contents) => contents.physical ?? []);
  const unplaced = physical.filter((entry) => onMap(entry.marker) === undefined);
  const interpolated = firstEntries(interpolate(unplaced, anchors));
  if (interpolated.length > 0) {
    warnings.push(`Markers with base pairs alone (${interpolated.length}) were interpolated on the map's positions.`);
  }

  const genotyped = latestFirst.flatMap((contents) => contents.table?.markers ?? []);
  const lengths = maps.toReversed().flatMap((map) => map.chromosomeLengths ?? []);
  const chromosomeLengths = [...new Map(lengths.map((each) => [chromosomeKey(each.chromosome), each])).values()];
  return {
    entries: respelled([...stated, ...interpolated], genotyped, warnings),
    mapFunction: maps[0]?.mapFunction ?? separate.find((contents) => contents.map)?.map?.mapFunction ?? 'haldane',
    ...(chromosomeLengths.length > 0 && { chromosomeLengths }),
  };
}

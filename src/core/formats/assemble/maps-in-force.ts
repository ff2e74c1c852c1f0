/** What a project's maps say now: the later one replaces the earlier, and physical positions follow the one rate. */
import { nameResolver } from '../../text/names.ts';
import type { FileContents, NamedContents } from '../input-file.ts';
import type { Crop } from '../../crop/crop.ts';

export interface MapFile extends NamedContents {
  addsToMap?: boolean;
}

/** A map of its own, and not one within a genotype file. */
export function isMap({ table, map, physical }: FileContents): boolean {
  return table === undefined && (map ?? physical) !== undefined;
}

/** A list of base pairs and the reference map that turns them into cM need each other, whichever came first. */
export function replacesMap({ contents: later, addsToMap }: MapFile, { contents: earlier }: MapFile): boolean {
  if (addsToMap || !isMap(later) || !isMap(earlier)) return false;
  if (later.map === undefined) return earlier.anchors === undefined;
  if (earlier.map !== undefined || later.anchors === undefined) return true;
  const placed = nameResolver(later.map.entries.map(({ marker }) => marker));
  const { physical = [] } = earlier;
  return 2 * physical.filter(({ marker }) => placed(marker) !== undefined).length > physical.length;
}

export function isReplaced(files: readonly MapFile[], index: number): boolean {
  return files.slice(index + 1).some((later) => replacesMap(later, files[index]));
}

/** It may still name a PLINK file's markers, or OptiMAS's founders. */
function withoutPositions(contents: FileContents): FileContents {
  const { markerOrder, founderAliases, pedigree, recipient, donors } = contents;
  return { markerOrder, founderAliases, pedigree, recipient, donors };
}

function atRate(contents: FileContents, cmPerMb: number, hasReference: boolean): FileContents {
  const { map, physical, cmPerMb: readAt } = contents;
  if (readAt === cmPerMb || (readAt === undefined && hasReference)) return contents;
  if (map === undefined ? physical === undefined : readAt === undefined) return { ...contents, cmPerMb };
  const basePairs =
    map?.entries.map((entry) => ({ ...entry, positionBp: Math.round((1e6 * entry.positionCm) / (readAt ?? NaN)) })) ??
    physical?.filter(({ marker }) => marker !== '');
  const entries = (basePairs ?? []).map(({ marker, chromosome, positionBp }) => ({
    marker,
    chromosome,
    positionCm: (positionBp * cmPerMb) / 1e6,
  }));
  return { ...contents, physical: undefined, cmPerMb, map: { entries, mapFunction: map?.mapFunction ?? 'haldane' } };
}

/** Whether there are physical positions, and nothing that places any marker in cM. */
export function needsRate(files: readonly NamedContents[]): boolean {
  return (
    files.some(({ contents }) => contents.physical?.length) &&
    !files.some(({ contents }) => contents.map?.entries.length || contents.anchors?.length)
  );
}

export interface Rates {
  cmPerMb?: number | null;
  crop?: Pick<Crop, 'genome'> | null;
}

/**
 * Without a rate, each file keeps any that it was read with. A map in both units outranks a rate, and the crop's usual
 * one is the last resort.
 */
export function mapsInForce<File extends MapFile>(files: readonly File[], rates: Rates = {}): File[] {
  const kept = files.map((file, index) =>
    isReplaced(files, index) ? { ...file, contents: withoutPositions(file.contents) } : file,
  );
  const cmPerMb = rates.cmPerMb ?? (needsRate(kept) ? rates.crop?.genome?.cmPerMb : null);
  if (!cmPerMb) return kept;
  const hasReference = kept.some(({ contents }) => contents.anchors?.length);
  return kept.map((file) => ({ ...file, contents: atRate(file.contents, cmPerMb, hasReference) }));
}

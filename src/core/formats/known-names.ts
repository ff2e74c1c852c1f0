import type { PedigreeEntry } from '../pedigree/pedigree.ts';
import type { Crop } from '../crop/crop.ts';
import type { FileContents } from './input-file.ts';
import { type AlleleSummary, summariseAlleles } from './allele-summary.ts';

/** What other files say, which helps to settle how the next is to be read. */
export interface Known {
  knownMarkers: string[];
  knownPlants: string[];
  /** Pairs of a marker that is placed in cM and its chromosome. */
  knownPlaces: [string, string][];
  knownPedigree: PedigreeEntry[];
  knownAlleles: AlleleSummary[];
  knownCrop?: Crop;
}

export function namesIn(files: FileContents[]): Known {
  const markers = files.flatMap(({ map, physical = [], table, markersUnnamed }) => [
    ...[...(map?.entries ?? []), ...physical].map(({ marker }) => marker),
    ...(markersUnnamed ? [] : (table?.markers ?? [])),
  ]);
  const plants = files.flatMap(({ pedigree = [], sampleNames = [], table }) => [
    ...pedigree.flatMap(({ id, parent1, parent2 }) => [id, parent1 ?? id, parent2 ?? id]),
    ...sampleNames.map(([sample]) => sample),
    ...(table?.samples ?? []),
  ]);
  return {
    knownMarkers: [...new Set(markers)],
    knownPlants: [...new Set(plants)],
    knownPlaces: files.flatMap(
      ({ map }) => map?.entries.map((each): [string, string] => [each.marker, each.chromosome]) ?? [],
    ),
    knownPedigree: files.flatMap(({ pedigree = [] }) => pedigree),
    knownAlleles: files.flatMap(({ table, markersUnnamed }) =>
      table && !markersUnnamed ? summariseAlleles(table) : [],
    ),
  };
}

export function joinKnown(...all: Partial<Known>[]): Known {
  return {
    knownMarkers: all.flatMap((each) => each.knownMarkers ?? []),
    knownPlants: all.flatMap((each) => each.knownPlants ?? []),
    knownPlaces: all.flatMap((each) => each.knownPlaces ?? []),
    knownPedigree: all.flatMap((each) => each.knownPedigree ?? []),
    knownAlleles: all.flatMap((each) => each.knownAlleles ?? []),
    knownCrop: all.find((each) => each.knownCrop)?.knownCrop,
  };
}

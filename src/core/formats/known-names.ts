import type { FileContents } from './input-file.ts';

export interface Known {
  knownMarkers: string[];
  knownPlants: string[];
}

/** The markers that these files place or call, and the plants that they name. */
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
  return { knownMarkers: [...new Set(markers)], knownPlants: [...new Set(plants)] };
}

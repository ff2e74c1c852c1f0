import type { CallTable } from '../../genome/calls.ts';
import type { GeneticMap, MapFunction } from '../../genome/map.ts';
import { listNames, nameResolver } from '../../text/names.ts';
import type { PedigreeEntry } from '../../pedigree/pedigree.ts';
import { type Batch, DEFAULT_ERROR_RATE, type PopulationType, type Programme } from '../../population/programme.ts';
import { InputError } from '../../text/input-error.ts';
import type { ListedTarget, NamedContents } from '../input-file.ts';
import { describeClashes, describeRepeats, mergePlates } from '../merge-samples.ts';
import { assembleMap } from './map.ts';
import { withTiedMarkers } from './target-positions.ts';

/** The plates of one generation, or of one retest. */
export interface BatchFiles {
  name: string;
  files: NamedContents[];
  retest?: boolean;
}

export interface ProgrammeFiles {
  /** Oldest first. */
  batches: BatchFiles[];
  /** Maps, pedigrees and sample names, oldest first: the later file wins. */
  others: NamedContents[];
  /** The goal's, for the gene markers that only they place. */
  targets?: ListedTarget[];
  errorRate?: number;
  populationType?: PopulationType;
  mapFunction?: MapFunction;
}

const stemOf = (name: string): string => name.replace(/\.gz$/i, '').replace(/\.[^./\\]*$/, '');

function withMarkerNames(file: NamedContents, others: NamedContents[]): NamedContents {
  const { table, markersUnnamed } = file.contents;
  if (table === undefined || !markersUnnamed) return file;
  const fitting = others.filter((other) => other.contents.markerOrder?.length === table.markers.length);
  const companion = fitting.findLast((other) => stemOf(other.name) === stemOf(file.name)) ?? fitting.at(-1);
  if (companion?.contents.markerOrder === undefined) {
    throw new InputError(
      { file: file.name },
      `A PLINK file does not name its markers, and no PLINK map of ${table.markers.length} markers came with it.`,
      'Give the .map file that was written with it.',
    );
  }
  return { ...file, contents: { ...file.contents, table: { ...table, markers: companion.contents.markerOrder } } };
}

function plantIdResolver(files: NamedContents[]): (sample: string) => string {
  const plantOf = new Map(files.flatMap((file) => file.contents.sampleNames ?? []));
  const listed = nameResolver([...plantOf.keys()]);
  return (sample) => plantOf.get(listed(sample) ?? sample) ?? sample;
}

/** A later file may spell a known plant in another letter case; two spellings within one file are two plants. */
function withKnownSpellings(names: string[], known: readonly string[]): string[] {
  const [spellingOf, own] = [nameResolver(known), new Set(names)];
  const spellingsInFile = Map.groupBy(own, (name) => name.toLowerCase());
  return names.map((name) => (spellingsInFile.get(name.toLowerCase())?.length === 1 && spellingOf(name)) || name);
}

function assembleBatches(files: BatchFiles[], plantOf: (sample: string) => string, warnings: string[]): Batch[] {
  const [known, knownMarkers] = [new Set<string>(), new Set<string>()];
  return files.map(({ name, files: plates, retest }) => {
    const tables = plates.flatMap(({ contents: { table } }): CallTable[] => {
      if (table === undefined) return [];
      const samples = withKnownSpellings(table.samples.map(plantOf), [...known]);
      for (const sample of samples) known.add(sample);
      const markers = withKnownSpellings(table.markers, [...knownMarkers]);
      for (const marker of markers) knownMarkers.add(marker);
      return [{ ...table, samples, markers }];
    });
    const { table, repeats } = mergePlates(tables);
    warnings.push(...[...describeClashes(tables), ...describeRepeats(repeats)].map((warning) => `${name}: ${warning}`));
    const listed = tables.map(({ samples, markers }) => ({ samples, markers }));
    return { name, table, ...(listed.length > 1 && { plates: listed }), ...(retest && { retest }) };
  });
}

function assemblePedigree(files: NamedContents[], batches: Batch[], plantOf: (id: string) => string): PedigreeEntry[] {
  const genotyped = batches.flatMap((batch) => batch.table.samples);
  const entries = files.flatMap(({ contents: { pedigree = [] } }) => {
    const listed = [...new Set(pedigree.map((entry) => entry.id))];
    const ids = withKnownSpellings(listed.map(plantOf), genotyped);
    const idOf = new Map(listed.map((name, index) => [name, ids[index]]));
    const spellingOf = nameResolver([...genotyped, ...ids]);
    const parentOf = (name: string | null): string | null =>
      name === null ? null : (idOf.get(name) ?? spellingOf(plantOf(name)) ?? plantOf(name));
    return pedigree.map((entry) => ({
      ...entry,
      id: idOf.get(entry.id) ?? entry.id,
      parent1: parentOf(entry.parent1),
      parent2: parentOf(entry.parent2),
    }));
  });
  return [...new Map(entries.map((entry) => [entry.id, entry])).values()];
}

/** The markers of a table that a map does not place. */
export function unmappedMarkers(table: CallTable, map: GeneticMap): string[] {
  const onMap = nameResolver(map.entries.map((entry) => entry.marker));
  return table.markers.filter((marker) => onMap(marker) === undefined);
}

/** Brings files that were read one by one together. The window and the command line both go through here. */
export function assembleProgramme(input: ProgrammeFiles): { programme: Programme; warnings: string[] } {
  const warnings: string[] = [];
  const named = input.batches.map((batch) => ({
    ...batch,
    files: batch.files.map((file) => withMarkerNames(file, input.others)),
  }));
  const files = [...named.flatMap((batch) => batch.files), ...input.others];
  const plantOf = plantIdResolver(files);
  const batches = assembleBatches(named, plantOf, warnings);
  const map = withTiedMarkers(assembleMap(files, warnings), input.targets ?? [], files);
  for (const { name, table } of map.entries.length > 0 ? batches : []) {
    const unmapped = unmappedMarkers(table, map);
    if (unmapped.length === 0) continue;
    if (unmapped.length === table.markers.length) {
      warnings.push(
        `${name}: None of its markers (such as ${unmapped[0]}) is on the map (which has, for example, ${map.entries[0].marker}), so no ranking can use its calls. Give a map with the same marker names.`,
      );
      continue;
    }
    const share = `${unmapped.length} of ${table.markers.length}`;
    warnings.push(
      `${name}: Some markers (${share}) are not on the map, so no ranking uses them: ${listNames(unmapped)}.`,
    );
  }
  const isOfFractions = input.others.findLast((file) => file.contents.map)?.contents.mapIsOfFractions;
  const programme: Programme = {
    batches,
    map: { ...map, mapFunction: isOfFractions ? 'haldane' : (input.mapFunction ?? map.mapFunction) },
    pedigree: assemblePedigree(files, batches, plantOf),
    corrections: [],
    errorRate: input.errorRate ?? DEFAULT_ERROR_RATE,
    populationType: input.populationType ?? 'auto',
  };
  return { programme, warnings };
}

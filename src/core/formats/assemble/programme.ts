import { callAt, type CallTable } from '../../genome/calls.ts';
import type { GeneticMap, MapFunction } from '../../genome/map.ts';
import { listNames, looseMatches, nameResolver } from '../../text/names.ts';
import type { PedigreeEntry } from '../../pedigree/pedigree.ts';
import type { Batch, PopulationType, Programme } from '../../population/programme.ts';
import { InputError } from '../../text/input-error.ts';
import type { ListedTarget, NamedContents } from '../input-file.ts';
import { describeClashes, describeRepeats, mergePlates } from '../merge-samples.ts';
import { assembleMap } from './map.ts';
import { bareUnitOf, withTiedMarkers } from './target-positions.ts';
import { assembleTraits } from './traits.ts';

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
  errorRate?: number | null;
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

function noteMatches(name: string, matches: Map<string, string>, warnings: string[]): void {
  if (matches.size === 0) return;
  const [[own, known]] = matches;
  warnings.push(
    `${name}: Names were matched despite their zeros or punctuation (${matches.size}, such as ${own} to ${known}).`,
  );
}

function plantIdResolver(files: NamedContents[], warnings: string[]): (sample: string) => string {
  const plantOf = new Map(files.flatMap((file) => file.contents.sampleNames ?? []));
  const listed = nameResolver([...plantOf.keys()]);
  const samples = plantOf.size === 0 ? [] : files.flatMap((file) => file.contents.table?.samples ?? []);
  const matches = looseMatches(samples, [...plantOf.keys()]);
  noteMatches(files.findLast((file) => file.contents.sampleNames)?.name ?? '', matches, warnings);
  return (sample) => plantOf.get(listed(sample) ?? matches.get(sample) ?? sample) ?? sample;
}

/** A later file may spell a known plant in another letter case; two spellings within one file are two plants. */
function withKnownSpellings(names: string[], known: readonly string[]): string[] {
  const [spellingOf, own] = [nameResolver(known), new Set(names)];
  const spellingsInFile = Map.groupBy(own, (name) => name.toLowerCase());
  return names.map((name) => (spellingsInFile.get(name.toLowerCase())?.length === 1 && spellingOf(name)) || name);
}

/**
 * Two generations may number their plants 1 and 001, so names are matched only in a retest, or in what can only be one.
 */
function matchesToKnown(ids: string[], known: string[], retest: boolean = false): Map<string, string> {
  const matches = known.length === 0 ? new Map<string, string>() : looseMatches(ids, known);
  const exact = new Set(known);
  return retest || ids.every((id) => exact.has(id) || (matches.has(id) && /\p{L}/u.test(id))) ? matches : new Map();
}

function assembleBatches(files: BatchFiles[], plantOf: (sample: string) => string, warnings: string[]): Batch[] {
  const [known, knownMarkers] = [new Set<string>(), new Set<string>()];
  return files.map(({ name, files: plates, retest }) => {
    const tables = plates.flatMap(({ contents: { table } }): CallTable[] => {
      if (table === undefined) return [];
      const ids = withKnownSpellings(table.samples.map(plantOf), [...known]);
      const matches = matchesToKnown(ids, [...known], retest);
      noteMatches(name, matches, warnings);
      const samples = ids.map((id) => matches.get(id) ?? id);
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

/** Heterozygous calls are few in a late backcross too, but there the rarer allele is hardly ever homozygous. */
function areInbred(batches: Batch[], plants: Set<string>): boolean {
  let [heterozygous, rarer] = [0, 0];
  for (const { table } of batches) {
    const rows = table.samples.flatMap((id, row) => (plants.has(id) ? row : []));
    for (const marker of table.markers.keys()) {
      const calls = rows.flatMap((row) => callAt(table, row, marker) ?? []).filter(({ second }) => second !== null);
      const homozygous = calls.filter(({ first, second }) => first === second);
      const counts = [...Map.groupBy(homozygous, ({ first }) => first).values()].map(({ length }) => length);
      heterozygous += calls.length - homozygous.length;
      rarer += homozygous.length - Math.max(0, ...counts);
    }
  }
  return heterozygous < 0.5 * rarer;
}

function assemblePedigree(
  files: NamedContents[],
  batches: Batch[],
  renamed: (id: string) => string,
  warnings: string[],
): PedigreeEntry[] {
  const genotyped = batches.flatMap((batch) => batch.table.samples);
  const inAnyPedigree = new Set(files.flatMap(({ contents }) => contents.pedigree?.map(({ id }) => renamed(id)) ?? []));
  const entries = files.flatMap(({ name: file, contents: { pedigree = [] } }) => {
    const names = pedigree.flatMap(({ id, parent1, parent2 }) => [id, parent1 ?? id, parent2 ?? id]).map(renamed);
    const matches = looseMatches(names, genotyped);
    noteMatches(file, matches, warnings);
    const plantOf = (name: string): string => matches.get(renamed(name)) ?? renamed(name);
    const listed = [...new Set(pedigree.map((entry) => entry.id))];
    const ids = withKnownSpellings(listed.map(plantOf), genotyped);
    const idOf = new Map(listed.map((name, index) => [name, ids[index]]));
    const isGenotyped = nameResolver(genotyped);
    const bred = pedigree.filter(({ parent1, parent2 }) => (parent1 ?? parent2) !== null).map(({ id }) => plantOf(id));
    const named = new Set(names.map((name) => isGenotyped(matches.get(name) ?? name)));
    const strangers = genotyped.filter((id) => !named.has(id) && !inAnyPedigree.has(id));
    // A pedigree may come before its plants' calls, which is no fault if it accounts for those that there are, or if
    // the rest are founders that no cross uses: inbred lines, where it lists none.
    const listsLines = pedigree.some(({ selfings = 0, doubledHaploid }) => selfings > 0 || doubledHaploid);
    const areSpareFounders = (): boolean =>
      !listsLines && strangers.length < genotyped.length && areInbred(batches, new Set(strangers));
    const hasNoCalls = bred.length > 0 && !bred.some((id) => isGenotyped(id));
    if (hasNoCalls && strangers.length > genotyped.length / 2 && !areSpareFounders()) {
      warnings.push(
        `${file}: None of the progeny in this pedigree (such as ${bred.at(-1)}) has calls (as ${strangers.at(-1)} has). If they are the same plants, name them alike or give a table of sample names.`,
      );
    }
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
  const plantOf = plantIdResolver(files, warnings);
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
  warnings.push(...files.flatMap((file) => bareUnitOf(file, files)?.warning ?? []));
  const isOfFractions = input.others.findLast((file) => file.contents.map)?.contents.mapIsOfFractions;
  const programme: Programme = {
    batches,
    map: { ...map, mapFunction: isOfFractions ? 'haldane' : (input.mapFunction ?? map.mapFunction) },
    pedigree: assemblePedigree(files, batches, plantOf, warnings),
    corrections: [],
    errorRate: input.errorRate ?? null,
    populationType: input.populationType ?? 'auto',
  };
  const traits = assembleTraits(files, programme, plantOf, warnings);
  return { programme: { ...programme, ...(traits && { traits }) }, warnings };
}

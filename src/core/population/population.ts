import { InputError } from '../text/input-error.ts';
import { type Call, type CallTable, MISSING_CODE } from '../genome/calls.ts';
import { chromosomesOf, type MapChromosome, type MapEntry, type MapFunction } from '../genome/map.ts';
import { nameResolver } from '../text/names.ts';
import type { PedigreeEntry } from '../pedigree/pedigree.ts';
import { type ErrorRates, ratesOfBatch } from './error-rates.ts';
import { lastGeneration } from './last-generation.ts';
import type { Batch, Correction, PopulationType, Programme } from './programme.ts';
import { blocksOf, type Stage } from './stages.ts';

export interface PopulationChromosome extends MapChromosome {
  /** Its genotyped markers are the table's columns from `firstMarker` up to, and not including, `endMarker`. */
  firstMarker: number;
  endMarker: number;
}

/** An earlier call of a plant at a marker where the table holds a later one. Both are evidence. */
export interface RepeatedCall {
  marker: number;
  code: number;
  batch: number;
}

/** A programme's batches as one table, with the user's corrections applied. */
export interface Population {
  /** Every genotyped plant, at the markers that are both genotyped and mapped, in map order. */
  table: CallTable;
  /** Where each of the table's markers lies. */
  markers: MapEntry[];
  chromosomes: PopulationChromosome[];
  mapFunction: MapFunction;
  /** By the table's row. */
  repeats: Map<number, RepeatedCall[]>;
  /** For each row, the first batch that lists it; −1 for the founders that an A/H/B file implies. */
  batchOfSample: number[];
  /** For the rows that several batches list, the batch of the call at each marker. */
  batchOfCall: Map<number, Uint16Array>;
  batchNames: string[];
  /** Who was tested at what, oldest first. The table holds an untested marker like a missing call. */
  stages: Stage[];
  /** The plants of the last generation, without the earlier ones that were run again beside them. */
  candidateIds: string[];
  pedigree: PedigreeEntry[];
  /** The plants whose parents the user has set by a correction. */
  correctedParents: Set<string>;
  unmappedMarkers: string[];
  /** As stated; null to estimate. */
  errorRate: number | null;
  /** By batch: the stated rates, or else the usual ones until inference has estimated them. */
  errorRates: ErrorRates[];
  populationType: PopulationType;
}

const IMPLIED_FOUNDERS = ['A', 'B'];

function correctionsOfKind<Kind extends Correction['kind']>(
  programme: Programme,
  kind: Kind,
): Extract<Correction, { kind: Kind }>[] {
  return programme.corrections.filter((each): each is Extract<Correction, { kind: Kind }> => each.kind === kind);
}

/** The founders of an A/H/B file, as the batch that the lab would have sent for them. */
function impliedFounders(batches: Batch[]): Batch[] {
  const coded = batches.filter((batch) => batch.table.allelesNameFounders);
  if (coded.length === 0) return [];
  // An event assay among the markers has alleles of its own, and the file does not say which founder has the event.
  const namesFounders = (calls: readonly Call[]): boolean =>
    calls.every(({ first }) => IMPLIED_FOUNDERS.includes(first));
  const markers = [
    ...new Set(coded.flatMap(({ table }) => table.markers.filter((_, at) => namesFounders(table.callsOfMarker[at])))),
  ];
  const calls = IMPLIED_FOUNDERS.map((allele) => ({ first: allele, second: allele, phased: false }));
  const codes = new Uint8Array(2 * markers.length).fill(1).fill(2, markers.length);
  const callsOfMarker = markers.map(() => calls);
  return [{ name: '', table: { samples: IMPLIED_FOUNDERS, markers, callsOfMarker, codes, allelesNameFounders: true } }];
}

function renamed(call: Call, renames: [string, string][][]): Call {
  const rename = (allele: string): string =>
    renames.reduce((current, pairs) => pairs.find(([old]) => old === current)?.[1] ?? current, allele);
  return { first: rename(call.first), second: call.second === null ? null : rename(call.second), phased: call.phased };
}

function codeOf(call: Call, known: Call[]): number {
  const index = known.findIndex(
    ({ first, second, phased }) =>
      phased === call.phased &&
      ((first === call.first && second === call.second) || (!phased && first === call.second && second === call.first)),
  );
  return index >= 0 ? index + 1 : known.push(call);
}

/** How one batch's cells land in the merged table. */
interface Translation {
  /** For each of the batch's markers, the merged column, or −1. */
  columns: Int32Array;
  /** The merged code of code k at the batch's marker m is at `offsets[m] + k`. */
  offsets: Int32Array;
  codes: Uint16Array;
}

function translate(batch: Batch, columns: Int32Array, callsOfMarker: Call[][], programme: Programme): Translation {
  const flips = Map.groupBy(
    correctionsOfKind(programme, 'flip-marker').filter((flip) => flip.batch === batch.name),
    (flip) => flip.marker,
  );
  const offsets = new Int32Array(columns.length);
  const codes: number[] = [];
  columns.forEach((column, marker) => {
    offsets[marker] = codes.push(MISSING_CODE) - 1;
    if (column < 0) return;
    const renames = flips.get(batch.table.markers[marker])?.map((flip) => flip.renames);
    for (const call of batch.table.callsOfMarker[marker]) {
      codes.push(codeOf(renames === undefined ? call : renamed(call, renames), callsOfMarker[column]));
    }
  });
  return { columns, offsets, codes: Uint16Array.from(codes) };
}

/**
 * Copies a sample's calls into its merged row, and returns the earlier calls that they displace. Where an earlier batch
 * has listed the sample, `batchOfCall` is kept up to date.
 */
function mergeRow(
  batch: Batch,
  index: number,
  sample: number,
  translation: Translation,
  row: CallTable['codes'],
  batchOfCall?: Uint16Array,
): RepeatedCall[] {
  const { columns, offsets, codes } = translation;
  const cells = batch.table.codes.subarray(sample * columns.length);
  const displaced: RepeatedCall[] = [];
  for (let marker = 0; marker < columns.length; marker++) {
    const column = columns[marker];
    if (column < 0 || cells[marker] === MISSING_CODE) continue;
    const code = codes[offsets[marker] + cells[marker]];
    const earlier = row[column];
    // Breeders paste a parent's row into the next file. Only a retest makes an identical call new evidence.
    if (earlier === code && !batch.retest) continue;
    if (earlier !== MISSING_CODE)
      displaced.push({ marker: column, code: earlier, batch: batchOfCall?.[column] ?? index });
    row[column] = code;
    if (batchOfCall !== undefined) batchOfCall[column] = index;
  }
  return displaced;
}

function correctedPedigree(programme: Programme): PedigreeEntry[] {
  const entries = [...programme.pedigree, ...correctionsOfKind(programme, 'set-parents').map(({ entry }) => entry)];
  return [...new Map(entries.map((entry) => [entry.id, entry])).values()];
}

function layOutMarkers(programme: Programme): Pick<Population, 'markers' | 'chromosomes' | 'unmappedMarkers'> {
  const excluded = new Set(correctionsOfKind(programme, 'exclude-marker').map(({ marker }) => marker));
  const genotyped = [...new Set(programme.batches.flatMap((batch) => batch.table.markers))];
  const nameOnMap = nameResolver(programme.map.entries.map((entry) => entry.marker));
  const unmappedMarkers = genotyped.filter((marker) => nameOnMap(marker) === undefined);
  if (genotyped.length > 0 && unmappedMarkers.length === genotyped.length) {
    const [example] = programme.map.entries;
    throw new InputError(
      { file: programme.batches[0].name },
      example === undefined
        ? 'There is no map to say where its markers lie.'
        : `None of its markers (such as ${genotyped[0]}) is on the map (which has, for example, ${example.marker}).`,
      'Give a map with the columns marker, chromosome and cM that uses the same marker names.',
    );
  }
  const used = new Set(genotyped.filter((marker) => !excluded.has(marker)).map(nameOnMap));
  const markers: MapEntry[] = [];
  const chromosomes = chromosomesOf(programme.map).map((chromosome) => {
    const firstMarker = markers.length;
    for (const entry of chromosome.entries) {
      if (used.has(entry.marker) && !excluded.has(entry.marker)) markers.push(entry);
    }
    return { ...chromosome, firstMarker, endMarker: markers.length };
  });
  return { markers, chromosomes, unmappedMarkers };
}

export function gatherPopulation(programme: Programme): Population {
  const layout = layOutMarkers(programme);
  const markerNames = layout.markers.map((entry) => entry.marker);
  const width = markerNames.length;
  const columnOfName = new Map(markerNames.map((name, column) => [name, column]));
  const nameOnMap = nameResolver(programme.map.entries.map((entry) => entry.marker));
  const columnOf = (marker: string): number => columnOfName.get(nameOnMap(marker) ?? marker) ?? -1;

  const excluded = new Set(correctionsOfKind(programme, 'exclude-plant').map(({ plant }) => plant));
  const batches = [...programme.batches, ...impliedFounders(programme.batches)];
  const rowOf = new Map<string, number>();
  const batchOfSample: number[] = [];
  batches.forEach((batch, index) => {
    for (const id of batch.table.samples) {
      if (excluded.has(id) || rowOf.has(id)) continue;
      rowOf.set(id, rowOf.size);
      batchOfSample.push(index < programme.batches.length ? index : -1);
    }
  });

  const callsOfMarker = markerNames.map((): Call[] => []);
  const translations = batches.map((batch) =>
    translate(batch, Int32Array.from(batch.table.markers, columnOf), callsOfMarker, programme),
  );
  const fitsBytes = callsOfMarker.every((calls) => calls.length < 256);
  const codes = new (fitsBytes ? Uint8Array : Uint16Array)(rowOf.size * width);
  const repeats = new Map<number, RepeatedCall[]>();
  const batchOfCall = new Map<number, Uint16Array>();
  batches.forEach((batch, index) => {
    batch.table.samples.forEach((id, sample) => {
      const row = rowOf.get(id);
      if (row === undefined) return;
      const first = batchOfSample[row];
      if (first >= 0 && first !== index && !batchOfCall.has(row))
        batchOfCall.set(row, new Uint16Array(width).fill(first));
      const own = codes.subarray(row * width);
      const displaced = mergeRow(batch, index, sample, translations[index], own, batchOfCall.get(row));
      if (displaced.length > 0) repeats.set(row, [...(repeats.get(row) ?? []), ...displaced]);
    });
  });
  for (const { plant, marker } of correctionsOfKind(programme, 'exclude-call')) {
    const [row, column] = [rowOf.get(plant), columnOf(marker)];
    if (row === undefined || column < 0) continue;
    codes[row * width + column] = MISSING_CODE;
    const earlier = repeats.get(row);
    if (earlier !== undefined)
      repeats.set(
        row,
        earlier.filter((call) => call.marker !== column),
      );
  }

  const ascending = (indices: number[]): number[] =>
    [...new Set(indices)].filter((at) => at >= 0).sort((a, b) => a - b);
  const stages = batches.flatMap((batch, index) =>
    blocksOf(batch).map(({ rows, markers, inferred }) => ({
      batch: index < programme.batches.length ? index : -1,
      rows: ascending(rows.map((sample) => rowOf.get(batch.table.samples[sample]) ?? -1)),
      markers: ascending(markers.map((marker) => translations[index].columns[marker])),
      inferred,
    })),
  );

  const allelesNameFounders = batches.length > programme.batches.length;
  const { errorRate } = programme;
  const rates = ratesOfBatch({ errorRate, errorRates: [] }, -1);
  const pedigree = correctedPedigree(programme);
  return {
    ...layout,
    table: { samples: [...rowOf.keys()], markers: markerNames, callsOfMarker, codes, allelesNameFounders },
    mapFunction: programme.map.mapFunction,
    repeats,
    batchOfSample,
    batchOfCall,
    batchNames: programme.batches.map((batch) => batch.name),
    stages: stages.filter(({ rows }) => rows.length > 0),
    candidateIds: lastGeneration(programme.batches, pedigree).filter((id) => !excluded.has(id)),
    pedigree,
    correctedParents: new Set(correctionsOfKind(programme, 'set-parents').map(({ entry }) => entry.id)),
    errorRate,
    errorRates: programme.batches.map(() => rates),
    populationType: programme.populationType,
  };
}

/**
 * The plants that may be crossed: the last generation, the recipient, which is always to hand, and any kept parents.
 * One of those that has since been excluded or removed drops out.
 */
export function crossablePlants(population: Population, recipient: string | null, kept: string[] = []): string[] {
  const parents = kept.filter((id) => population.table.samples.includes(id));
  return [...new Set([...population.candidateIds, ...(recipient === null ? [] : [recipient]), ...parents])];
}

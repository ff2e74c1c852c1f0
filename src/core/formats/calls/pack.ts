import { type Call, type CallTable, formatCall, isHeterozygous, MISSING_CODE } from '../../genome/calls.ts';
import type { InputError } from '../../text/input-error.ts';
import { listNames } from '../../text/names.ts';
import { countOf } from '../../text/numbers.ts';
import type { ReadContext } from '../format.ts';
import { LIMITS } from '../limits.ts';
import { quoted } from '../notes.ts';
import type { CellMatrix, DecodeMarker, Fault, PackedCalls } from './cells.ts';

export interface CallSource {
  matrix: CellMatrix;
  samples: string[];
  markers: string[];
  decode: DecodeMarker;
  allelesNameFounders?: boolean;
}

interface Sighting extends Fault {
  text: string;
  count: number;
  sample: number;
  marker: number;
}

/** Markers are taken in blocks so that turning a table round stays within the processor's cache. */
const BLOCK_MARKERS = 64;
/** A table of imputed doses has a fault in nearly every cell, and listing them all would take gigabytes. */
const MOST_FAULTS = 100_000;

function faultError({ grid }: ReadContext, source: CallSource, sightings: Sighting[], isPartial: boolean): InputError {
  const placed = sightings
    .map((sighting) => ({ ...sighting, place: source.matrix.placeOf(sighting.sample, sighting.marker) }))
    .sort((a, b) => (a.place.row ?? 0) - (b.place.row ?? 0) || (a.place.column ?? 0) - (b.place.column ?? 0));
  const [{ text, cause, wayOut, place, marker }] = placed;
  const totals = [...Map.groupBy(placed, (sighting) => sighting.text)].map(([code, each]) => ({
    code,
    times: countOf(
      each.reduce((sum, sighting) => sum + sighting.count, 0),
      'time',
    ),
  }));
  const others = totals.slice(1).map(({ code, times }) => `${quoted(code)} (${times})`);
  const more = others.length === 0 ? '' : ` Also not understood: ${listNames(others)}.`;
  return grid.error(
    { ...place, marker: source.markers[marker] },
    `${quoted(text)} ${cause} It occurs ${isPartial ? 'at least ' : ''}${totals[0].times}.${more}`,
    wayOut,
  );
}

class Packer {
  codes: CallTable['codes'];
  readonly callsOfMarker: (readonly Call[])[] = [];
  readonly missing = new Map<string, number>();
  readonly faults: Sighting[] = [];
  heterozygous = 0;
  private readonly source: CallSource;
  private readonly sharedLists = new Map<string, Call[]>();
  /** For each marker of the block and each text: first its count, then its code. */
  private readonly tally: Uint32Array;
  private readonly sampleStep: number;
  private readonly markerStep: number;

  constructor(source: CallSource) {
    const { sampleCount, markerCount, samplesInRows, texts } = source.matrix;
    this.source = source;
    this.codes = new Uint8Array(sampleCount * markerCount);
    this.tally = new Uint32Array(BLOCK_MARKERS * texts.length);
    [this.sampleStep, this.markerStep] = samplesInRows ? [markerCount, 1] : [1, sampleCount];
  }

  packBlock(first: number, size: number): void {
    const seen = this.countTexts(first, size);
    seen.forEach((texts, offset) => this.assignCodes(first + offset, offset, texts));
    this.writeCodes(first, size);
    const textCount = this.source.matrix.texts.length;
    seen.forEach((texts, offset) => texts.forEach(({ id }) => (this.tally[offset * textCount + id] = 0)));
  }

  private countTexts(first: number, size: number): { id: number; sample: number }[][] {
    const { tally, sampleStep, markerStep } = this;
    const { cells, sampleCount, texts } = this.source.matrix;
    const seen = Array.from({ length: size }, (): { id: number; sample: number }[] => []);
    for (let sample = 0; sample < sampleCount; sample++) {
      let at = sample * sampleStep + first * markerStep;
      for (let offset = 0; offset < size; offset++, at += markerStep) {
        if (tally[offset * texts.length + cells[at]]++ === 0) seen[offset].push({ id: cells[at], sample });
      }
    }
    return seen;
  }

  private assignCodes(marker: number, offset: number, seen: { id: number; sample: number }[]): void {
    const { texts } = this.source.matrix;
    const codeOf = new Map<string, number>();
    const calls: Call[] = [];
    const meanings = this.source.decode(
      seen.map(({ id }) => texts[id]),
      marker,
    );
    seen.forEach(({ id, sample }, index) => {
      const [meaning, text, slot] = [meanings[index], texts[id], offset * texts.length + id];
      const count = this.tally[slot];
      this.tally[slot] = MISSING_CODE;
      if (meaning === null) this.missing.set(text, (this.missing.get(text) ?? 0) + count);
      else if ('cause' in meaning) this.faults.push({ ...meaning, text, count, sample, marker });
      else {
        const key = formatCall(meaning);
        this.tally[slot] = codeOf.get(key) ?? calls.push(meaning);
        codeOf.set(key, this.tally[slot]);
        if (isHeterozygous(meaning)) this.heterozygous += count;
      }
    });
    if (calls.length > 255 && this.codes instanceof Uint8Array) this.codes = new Uint16Array(this.codes);
    const listKey = [...codeOf.keys()].join('\n');
    if (!this.sharedLists.has(listKey)) this.sharedLists.set(listKey, calls);
    this.callsOfMarker.push(this.sharedLists.get(listKey) ?? calls);
  }

  private writeCodes(first: number, size: number): void {
    const { codes, tally, sampleStep, markerStep } = this;
    const { cells, sampleCount, markerCount, texts } = this.source.matrix;
    for (let sample = 0; sample < sampleCount; sample++) {
      let at = sample * sampleStep + first * markerStep;
      const row = sample * markerCount + first;
      for (let offset = 0; offset < size; offset++, at += markerStep) {
        codes[row + offset] = tally[offset * texts.length + cells[at]];
      }
    }
  }
}

/** A name that recurs gets a number, which keeps it off the map: two assays of one name may not be one marker. */
function distinctMarkers({ grid, notes }: ReadContext, { markers, matrix }: CallSource): string[] {
  const unnamed = markers.indexOf('');
  if (unnamed >= 0) {
    const { row, column } = matrix.placeOf(0, unnamed);
    throw grid.error(
      matrix.samplesInRows ? { column } : { row },
      'These calls have no marker name.',
      'Name the marker, or remove its calls.',
    );
  }
  const copies = new Map<string, number>();
  const names = markers.map((marker) => {
    const copy = (copies.get(marker) ?? 0) + 1;
    copies.set(marker, copy);
    return copy === 1 ? marker : `${marker} (copy ${copy})`;
  });
  const repeated = [...copies].filter(([, count]) => count > 1).map(([marker]) => marker);
  if (repeated.length > 0) {
    notes.warnings.push(
      `Duplicate marker names: ${listNames(repeated)}. Only the first of each keeps its name and is used.`,
    );
  }
  return names;
}

/** Turns cells into calls, or refuses the file at the first cell that is no call. */
export function packCalls(context: ReadContext, source: CallSource): PackedCalls {
  const { matrix, samples, allelesNameFounders = false } = source;
  if (matrix.texts.length > LIMITS.distinctCalls) {
    throw context.grid.error(
      {},
      'The cells hold too many different values to be genotype calls.',
      'Check that this is the report of calls.',
    );
  }
  const markers = distinctMarkers(context, source);
  const packer = new Packer(source);
  for (let first = 0; first < markers.length; first += BLOCK_MARKERS) {
    context.onProgress(0.8 + (0.2 * first) / markers.length, 'Reading calls');
    packer.packBlock(first, Math.min(BLOCK_MARKERS, markers.length - first));
    if (packer.faults.length > MOST_FAULTS) throw faultError(context, source, packer.faults, true);
  }
  if (packer.faults.length > 0) throw faultError(context, source, packer.faults, false);
  const { codes, callsOfMarker, heterozygous } = packer;
  samples.forEach((id, sample) => {
    const marker =
      id === '' ? codes.subarray(sample * markers.length, (sample + 1) * markers.length).findIndex(Boolean) : -1;
    if (marker < 0) return;
    const { row, column } = matrix.placeOf(sample, marker);
    throw context.grid.error(
      matrix.samplesInRows ? { row } : { column },
      'These calls have no plant id.',
      'Name the plant, or remove its calls.',
    );
  });
  const missingCodes = [...packer.missing].map(([code, count]) => ({ code, count })).sort((a, b) => b.count - a.count);
  const missingCalls = missingCodes.reduce((sum, { count }) => sum + count, 0);
  return {
    table: { samples, markers, callsOfMarker, codes, allelesNameFounders },
    counts: { samples: samples.length, markers: markers.length, missingCalls, heterozygousCalls: heterozygous },
    missingCodes,
  };
}

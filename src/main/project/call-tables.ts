import { endianness } from 'node:os';
import type { Call, CallTable } from '../../core/genome/calls.ts';
import type { Edit } from './edit.ts';
import { explainingFileErrors, ProjectFileError } from './file-faults.ts';
import { type Records, sha256 } from './records.ts';

/** What a table's codes stand for. Most markers share one of a few lists of calls, so each list is kept once. */
interface Legend {
  markers: string[];
  callLists: (readonly Call[])[];
  listOfMarker: number[];
  bytesPerCall: 1 | 2;
  allelesNameFounders: boolean;
}

/** A table made ready in a worker, so that storing it is only writing. */
export interface PackedCalls {
  hash: string;
  legend: string;
  samples: string[];
  markers: number;
  /** One row per sample; two-byte codes are little-endian. */
  codes: Uint8Array;
}

function hashOf({ legend, samples, codes }: Omit<PackedCalls, 'hash' | 'markers'>): string {
  return sha256(legend, JSON.stringify(samples), codes);
}

export function packCalls(table: CallTable): PackedCalls {
  const listOfText = new Map<string, number>();
  const callLists: Legend['callLists'] = [];
  const listOfMarker = table.callsOfMarker.map((calls) => {
    const text = JSON.stringify(calls);
    const list = listOfText.get(text) ?? callLists.push(calls) - 1;
    listOfText.set(text, list);
    return list;
  });
  const bytesPerCall = table.codes instanceof Uint8Array ? 1 : 2;
  const { markers, samples, allelesNameFounders } = table;
  const legend = JSON.stringify({
    markers,
    callLists,
    listOfMarker,
    bytesPerCall,
    allelesNameFounders,
  } satisfies Legend);
  const bytes = new Uint8Array(table.codes.buffer, table.codes.byteOffset, table.codes.byteLength);
  const codes = bytesPerCall === 2 && endianness() === 'BE' ? Buffer.from(bytes).swap16() : bytes;
  return { hash: hashOf({ legend, samples, codes }), legend, samples, markers: markers.length, codes };
}

export function storeCalls({ records }: Edit, calls: PackedCalls): void {
  if (records.rows('SELECT 1 FROM call_tables WHERE hash = ?', calls.hash).length > 0) return;
  records.run('INSERT INTO call_tables VALUES (?, ?)', calls.hash, calls.legend);
  const width = calls.codes.length / calls.samples.length;
  calls.samples.forEach((sample, row) => {
    const codes = calls.codes.subarray(row * width, (row + 1) * width);
    records.run('INSERT INTO plant_calls VALUES (?, ?, ?, ?)', calls.hash, row, sample, codes);
  });
}

/** The names that the lab gave, without reading the calls. */
export function loadSamples(records: Records, hash: string): string[] {
  return records
    .rows<{ sample: string }>('SELECT sample FROM plant_calls WHERE call_table = ? ORDER BY row', hash)
    .map(({ sample }) => sample);
}

export type CallNames = Pick<CallTable, 'samples' | 'markers'>;

function loadLegend(records: Records, hash: string): string {
  return records.rows<{ legend: string }>('SELECT legend FROM call_tables WHERE hash = ?', hash).at(0)?.legend ?? '{}';
}

export function callNamesOf({ legend, samples }: Pick<PackedCalls, 'legend' | 'samples'>): CallNames {
  return { samples, markers: (JSON.parse(legend) as Partial<Legend>).markers ?? [] };
}

export function loadCallNames(records: Records, hash: string): CallNames {
  return callNamesOf({ legend: loadLegend(records, hash), samples: loadSamples(records, hash) });
}

function loadCodes(records: Records, hash: string): Uint8Array {
  const [{ size }] = records.rows<{ size: number }>(
    'SELECT total(length(codes)) AS size FROM plant_calls WHERE call_table = ?',
    hash,
  );
  const codes = new Uint8Array(size);
  explainingFileErrors(records.path, () => {
    const rows = records.database.prepare('SELECT codes FROM plant_calls WHERE call_table = ? ORDER BY row').pluck();
    let offset = 0;
    for (const row of rows.iterate(hash)) offset += (row as Buffer).copy(codes, offset);
  });
  return codes;
}

export function unpackCalls({ legend: text, samples, codes }: Omit<PackedCalls, 'hash' | 'markers'>): CallTable {
  const legend = JSON.parse(text) as Legend;
  const twoByteCodes = (): Uint16Array => {
    const wide = new Uint16Array(codes.length / 2);
    for (let cell = 0; cell < wide.length; cell++) wide[cell] = codes[2 * cell] | (codes[2 * cell + 1] << 8);
    return wide;
  };
  return {
    samples,
    markers: legend.markers,
    callsOfMarker: legend.listOfMarker.map((list) => legend.callLists[list]),
    codes: legend.bytesPerCall === 1 ? codes : twoByteCodes(),
    allelesNameFounders: legend.allelesNameFounders,
  };
}

export function loadCalls(records: Records, hash: string): CallTable {
  const stored = {
    legend: loadLegend(records, hash),
    samples: loadSamples(records, hash),
    codes: loadCodes(records, hash),
  };
  // SQLite does not notice a changed byte inside a blob, and here that would be a wrong call.
  if (hashOf(stored) !== hash) throw new ProjectFileError(records.path, 'damaged');
  return unpackCalls(stored);
}

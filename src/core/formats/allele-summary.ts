import { type Call, callAt, type CallTable } from '../genome/calls.ts';
import { partOfTable } from './calls/reshape.ts';
import { share } from './weigh.ts';

const MOST_INBREDS = 24;
export const [COUNTED_PLANTS, COUNTED_MARKERS] = [60, 200];

/** Enough of a table to tell whether a later one names the alleles as it does. */
export interface AlleleSummary {
  /** Its first inbred plants, with the distinct calls of all. */
  inbreds: CallTable;
  /** For each marker, the allele that has most of the homozygotes, as the recipient's has in a backcross. */
  majors: (string | null)[];
}

export const homozygoteOf = (call: Call | null): string | null =>
  call?.first === call?.second ? (call?.first ?? null) : null;
export const spread = (length: number, most: number): number[] =>
  Array.from({ length: Math.min(length, most) }, (_, at) => Math.floor(at * Math.max(1, length / most)));

export function isInbred(table: CallTable, row: number): boolean {
  const calls = spread(table.markers.length, COUNTED_MARKERS).flatMap((marker) => callAt(table, row, marker) ?? []);
  return share(calls, (call) => homozygoteOf(call) !== null) >= 0.95;
}

export function summariseAlleles(table: CallTable): AlleleSummary {
  const rows = spread(table.samples.length, COUNTED_PLANTS);
  const majors = table.markers.map((_, marker) => {
    let [one, other, ones, others]: [string | null, string | null, number, number] = [null, null, 0, 0];
    for (const row of rows) {
      const allele = homozygoteOf(callAt(table, row, marker));
      if (allele === null) continue;
      if (allele === (one ??= allele)) ones++;
      else [other, others] = [allele, others + 1];
    }
    return ones > 2 * others + 1 ? one : others > 2 * ones + 1 ? other : null;
  });
  const inbreds = [...table.samples.keys()].filter((row) => isInbred(table, row)).slice(0, MOST_INBREDS);
  return { inbreds: partOfTable(table, inbreds), majors };
}

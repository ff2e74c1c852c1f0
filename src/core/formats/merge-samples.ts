import { type Call, type CallTable, formatCall, MISSING_CODE } from '../genome/calls.ts';
import { listNames } from '../text/names.ts';
import type { RepeatedSample } from './input-file.ts';
import { countOf } from '../text/numbers.ts';

export interface MergedCalls {
  table: CallTable;
  repeats: RepeatedSample[];
}

const EXAMPLES_OF_CONFLICT = 10;

/** The call that says all that both say, or null where they disagree. */
function agreedCall(one: Call, other: Call): Call | null {
  if (one.second === null) return other.first === one.first || other.second === one.first ? other : null;
  if (other.second === null) return agreedCall(other, one);
  const sameOrder = one.first === other.first && one.second === other.second;
  const swapped = one.first === other.second && one.second === other.first;
  if (one.phased && other.phased) return sameOrder ? one : null;
  if (!sameOrder && !swapped) return null;
  return other.phased ? other : one;
}

function mergeCopies(table: CallTable, sample: string, rows: number[], into: CallTable['codes']): RepeatedSample {
  const repeat: RepeatedSample = { sample, copies: rows.length, conflicts: 0, examples: [] };
  const width = table.markers.length;
  table.callsOfMarker.forEach((calls, marker) => {
    const codes = new Set(rows.map((row) => table.codes[row * width + marker]));
    codes.delete(MISSING_CODE);
    if (codes.size === 0) return;
    const given = [...codes].map((code) => calls[code - 1]);
    const agreed = given.reduce<Call | null>((soFar, call) => soFar && agreedCall(soFar, call), given[0]);
    if (agreed !== null) into[marker] = calls.indexOf(agreed) + 1;
    else if (repeat.conflicts++ < EXAMPLES_OF_CONFLICT) {
      repeat.examples.push({ marker: table.markers[marker], calls: given.map(formatCall) });
    }
  });
  return repeat;
}

/** Gives each id one row, and drops the rows whose id is null. Where copies disagree, the call becomes missing. */
export function mergeSamples(table: CallTable, ids: readonly (string | null)[] = table.samples): MergedCalls {
  const rowsOf = Map.groupBy(ids.keys(), (row) => ids[row]);
  rowsOf.delete(null);
  const samples = [...rowsOf.keys()].filter((id) => id !== null);
  if (samples.length === ids.length) return { table: { ...table, samples }, repeats: [] };
  const width = table.markers.length;
  const codes = new (table.codes instanceof Uint8Array ? Uint8Array : Uint16Array)(samples.length * width);
  const repeats: RepeatedSample[] = [];
  [...rowsOf.values()].forEach((rows, row) => {
    if (rows.length === 1) codes.set(table.codes.subarray(rows[0] * width, (rows[0] + 1) * width), row * width);
    else repeats.push(mergeCopies(table, samples[row], rows, codes.subarray(row * width)));
  });
  return { table: { ...table, samples, codes }, repeats };
}

/** Several plates of one generation as one table, over all their markers. */
export function mergePlates(plates: readonly CallTable[]): MergedCalls {
  if (plates.length === 1) return mergeSamples(plates[0]);
  const markers = [...new Set(plates.flatMap((plate) => plate.markers))];
  const columnOf = new Map(markers.map((marker, column) => [marker, column]));
  const callsOfMarker = markers.map((): Call[] => []);
  const translations = plates.map((plate) =>
    plate.markers.map((marker, index) => {
      const column = columnOf.get(marker) ?? 0;
      const known = callsOfMarker[column];
      const codes = plate.callsOfMarker[index].map(
        (call) => known.findIndex((other) => formatCall(other) === formatCall(call)) + 1 || known.push(call),
      );
      return { column, codes: [MISSING_CODE, ...codes] };
    }),
  );
  const samples = plates.flatMap((plate) => plate.samples);
  const fitsBytes = callsOfMarker.every((calls) => calls.length < 256);
  const codes = new (fitsBytes ? Uint8Array : Uint16Array)(samples.length * markers.length);
  let rowStart = 0;
  plates.forEach((plate, index) => {
    for (let sample = 0, cell = 0; sample < plate.samples.length; sample++, rowStart += markers.length) {
      for (const each of translations[index]) codes[rowStart + each.column] = each.codes[plate.codes[cell++]];
    }
  });
  const allelesNameFounders = plates.some((plate) => plate.allelesNameFounders);
  return mergeSamples({ samples, markers, callsOfMarker, codes, allelesNameFounders });
}

/** Plates that share no allele at a marker were read from opposite strands, or are coded in different ways. */
export function describeClashes(plates: readonly CallTable[]): string[] {
  const earlier = new Map<string, string[]>();
  const clashes = new Map<string, string>();
  for (const { markers, callsOfMarker } of plates.length > 1 ? plates : []) {
    markers.forEach((marker, index) => {
      const alleles = [
        ...new Set(callsOfMarker[index].flatMap((call) => [call.first, call.second ?? call.first])),
      ].sort();
      const known = earlier.get(marker) ?? [];
      const isApart = known.length * alleles.length > 1 && !alleles.some((allele) => known.includes(allele));
      if (isApart) clashes.set(marker, `${marker} (${listNames(known)} against ${listNames(alleles)})`);
      if (alleles.length > known.length) earlier.set(marker, alleles);
    });
  }
  if (clashes.size === 0) return [];
  const [first] = clashes.values();
  return [
    `Its plates share no allele at ${countOf(clashes.size, 'marker')}, such as ${first}. Check that they are coded alike and read from the same strand.`,
  ];
}

export function describeRepeats(repeats: readonly RepeatedSample[]): string[] {
  const conflicting = repeats.filter((repeat) => repeat.conflicts > 0);
  if (conflicting.length === 0) return [];
  const total = conflicting.reduce((sum, repeat) => sum + repeat.conflicts, 0);
  const [{ sample, examples }] = conflicting;
  const first = `${sample} at ${examples[0].marker} (${examples[0].calls.join(' and ')})`;
  return [`Repeated samples disagree in ${total} of their calls, which are now missing. The first is ${first}.`];
}

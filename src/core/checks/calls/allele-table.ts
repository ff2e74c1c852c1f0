import { type CallTable, MISSING_CODE } from '../../genome/calls.ts';

/** A set of one marker's alleles, one bit each. */
export type AlleleSet = number;

/** Alleles past this many share the last bit, which can hide a conflict and never invents one. */
const MOST_ALLELES = 30;
export const ANY_ALLELE: AlleleSet = 2 ** MOST_ALLELES - 1;

/**
 * The calls as sets of alleles. Each distinct call of each marker has a slot: code k of marker m has
 * `firstSlot[m] + k`. What is worked out once per slot then takes one look-up per cell.
 */
export interface AlleleTable {
  table: CallTable;
  width: number;
  /** One entry more than there are markers. */
  firstSlot: Int32Array;
  /** By slot: one allele for a homozygous or dominant call, two for a heterozygous one, none for a missing one. */
  alleles: Int32Array;
  dominant: Uint8Array;
  /** By marker, the commonest first. */
  alleleNames: string[][];
  /** By slot: how many plants have the call. */
  plantsWithCall: Int32Array;
}

export function lowestAllele(set: AlleleSet): AlleleSet {
  return set & -set;
}

export function isSingle(set: AlleleSet): boolean {
  return set !== 0 && set === lowestAllele(set);
}

export function isPair(set: AlleleSet): boolean {
  return isSingle(set ^ lowestAllele(set));
}

export function alleleBit(names: readonly string[], allele: string): AlleleSet {
  return 1 << Math.min(names.indexOf(allele), MOST_ALLELES - 1);
}

export function alleleName({ alleleNames }: AlleleTable, marker: number, allele: AlleleSet): string {
  return alleleNames[marker][31 - Math.clz32(allele)];
}

export function codesOfRow({ table, width }: Pick<AlleleTable, 'table' | 'width'>, row: number): CallTable['codes'] {
  return table.codes.subarray(row * width, (row + 1) * width);
}

/** By slot, how many of these plants have the call. */
export function countCalls(
  calls: Pick<AlleleTable, 'table' | 'width' | 'firstSlot'>,
  rows: Iterable<number>,
): Int32Array {
  const { firstSlot, width } = calls;
  const counts = new Int32Array(firstSlot[width]);
  for (const row of rows) {
    const codes = codesOfRow(calls, row);
    for (let marker = 0; marker < width; marker++) counts[firstSlot[marker] + codes[marker]]++;
  }
  return counts;
}

export function alleleTableOf(table: CallTable): AlleleTable {
  const width = table.markers.length;
  const firstSlot = new Int32Array(width + 1);
  table.callsOfMarker.forEach((calls, marker) => (firstSlot[marker + 1] = firstSlot[marker] + calls.length + 1));
  const plantsWithCall = countCalls({ table, width, firstSlot }, table.samples.keys());
  const alleles = new Int32Array(firstSlot[width]);
  const dominant = new Uint8Array(firstSlot[width]);
  const alleleNames = table.callsOfMarker.map((calls, marker) => {
    const slotOf = (index: number): number => firstSlot[marker] + MISSING_CODE + 1 + index;
    const copies = new Map<string, number>();
    calls.forEach(({ first, second }, index) => {
      for (const allele of [first, second ?? first]) {
        copies.set(allele, (copies.get(allele) ?? 0) + plantsWithCall[slotOf(index)]);
      }
    });
    const names = [...copies].sort((a, b) => b[1] - a[1]).map(([allele]) => allele);
    calls.forEach(({ first, second }, index) => {
      alleles[slotOf(index)] = alleleBit(names, first) | alleleBit(names, second ?? first);
      dominant[slotOf(index)] = second === null ? 1 : 0;
    });
    return names;
  });
  return { table, width, firstSlot, alleles, dominant, alleleNames, plantsWithCall };
}

/** The same table with these markers read as missing, so that one bad marker does not incriminate every plant. */
export function withoutMarkers(calls: AlleleTable, markers: Iterable<number>): AlleleTable {
  const alleles = calls.alleles.slice();
  for (const marker of markers) alleles.fill(0, calls.firstSlot[marker], calls.firstSlot[marker + 1]);
  return { ...calls, alleles };
}

import { type AlleleSet, type AlleleTable, codesOfRow, lowestAllele } from '../calls/allele-table.ts';
import type { Descent } from '../../pedigree/descent.ts';

/** Whether parents that can pass on `first` and `second` can give a call. */
export function canGive(
  first: AlleleSet,
  second: AlleleSet,
  descent: Descent,
  call: AlleleSet,
  dominant: boolean,
): boolean {
  const one = lowestAllele(call);
  if (call === one && (dominant || descent !== 'direct')) return ((first | second) & call) !== 0;
  if (descent === 'doubled') return false;
  const other = call === one ? one : call ^ one;
  return ((first & one) !== 0 && (second & other) !== 0) || ((first & other) !== 0 && (second & one) !== 0);
}

/** By slot, 1 for each call that these parents cannot give. */
export function impossibleSlots(
  calls: AlleleTable,
  first: Int32Array,
  second: Int32Array,
  descent: Descent,
): Uint8Array {
  const { alleles, dominant, firstSlot, width } = calls;
  const impossible = new Uint8Array(alleles.length);
  for (let marker = 0; marker < width; marker++) {
    for (let slot = firstSlot[marker]; slot < firstSlot[marker + 1]; slot++) {
      if (alleles[slot] === 0) continue;
      if (!canGive(first[marker], second[marker], descent, alleles[slot], dominant[slot] === 1)) impossible[slot] = 1;
    }
  }
  return impossible;
}

/** The markers at which a plant's call has a marked slot. */
export function markersMarked(calls: AlleleTable, row: number, marked: Uint8Array): number[] {
  const { firstSlot, width } = calls;
  const codes = codesOfRow(calls, row);
  const markers: number[] = [];
  for (let marker = 0; marker < width; marker++) if (marked[firstSlot[marker] + codes[marker]]) markers.push(marker);
  return markers;
}

/** Among the given markers, how many a plant has a call at. */
export function calledAmong(calls: AlleleTable, row: number, markers: ArrayLike<number>): number {
  const { alleles, firstSlot } = calls;
  const codes = codesOfRow(calls, row);
  let called = 0;
  for (let index = 0; index < markers.length; index++) {
    const marker = markers[index];
    if (alleles[firstSlot[marker] + codes[marker]] !== 0) called++;
  }
  return called;
}

/** The markers that pass a test, in map order. */
export function markersWhere(width: number, test: (marker: number) => boolean): number[] {
  const markers: number[] = [];
  for (let marker = 0; marker < width; marker++) if (test(marker)) markers.push(marker);
  return markers;
}

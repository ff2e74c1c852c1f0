import { countBits } from '../../genome/bits.ts';
import { type AlleleTable, codesOfRow } from './allele-table.ts';

/**
 * Calls as two bits a marker, 32 markers a word: has the marker's commonest allele, and has another. Neither is set
 * for a missing or dominant call. Telling only two kinds of allele apart can hide a difference and never invents one.
 */
export interface GenotypeBits {
  words: number;
  common: Int32Array;
  other: Int32Array;
}

export interface PackedGenotypes extends GenotypeBits {
  /** The marker at each bit. The most variable come first, so that comparing two unlike plants ends early. */
  order: Int32Array;
}

export function packGenotypes(calls: AlleleTable): PackedGenotypes {
  const { firstSlot, width, plantsWithCall } = calls;
  const outsideCommonestCall = calls.alleleNames.map((_, marker) => {
    const counts = plantsWithCall.subarray(firstSlot[marker] + 1, firstSlot[marker + 1]);
    return counts.reduce((sum, count) => sum + count, 0) - Math.max(0, ...counts);
  });
  const order = Int32Array.from(
    [...outsideCommonestCall.keys()].sort((a, b) => outsideCommonestCall[b] - outsideCommonestCall[a]),
  );
  const kinds = calls.alleles.map((set, slot) => (calls.dominant[slot] ? 0 : (set & 1) | (set > 1 ? 2 : 0)));
  const words = (width + 31) >> 5;
  const plants = calls.table.samples.length;
  const [common, other] = [new Int32Array(plants * words), new Int32Array(plants * words)];
  for (let row = 0; row < plants; row++) {
    const codes = codesOfRow(calls, row);
    for (let bit = 0; bit < width; bit++) {
      const kind = kinds[firstSlot[order[bit]] + codes[order[bit]]];
      common[row * words + (bit >> 5)] |= (kind & 1) << bit;
      other[row * words + (bit >> 5)] |= (kind >> 1) << bit;
    }
  }
  return { words, order, common, other };
}

export function bitsOfRow({ words, common, other }: GenotypeBits, row: number): GenotypeBits {
  const [start, end] = [row * words, (row + 1) * words];
  return { words, common: common.subarray(start, end), other: other.subarray(start, end) };
}

/** What a plant can pass on, from its calls: either allele where it has none. */
export function gameteBitsOfRow(packed: GenotypeBits, row: number): GenotypeBits {
  const { words, common, other } = bitsOfRow(packed, row);
  return {
    words,
    common: common.map((bits, at) => bits | ~other[at]),
    other: other.map((bits, at) => bits | ~common[at]),
  };
}

export function gameteBitsOfAlleles({ words, order }: PackedGenotypes, alleles: Int32Array): GenotypeBits {
  const [common, other] = [new Int32Array(words), new Int32Array(words)];
  order.forEach((marker, bit) => {
    common[bit >> 5] |= (alleles[marker] & 1) << bit;
    other[bit >> 5] |= (alleles[marker] > 1 ? 1 : 0) << bit;
  });
  return { words, common, other };
}

/** The markers at which two plants are both called, and those among them at which they differ. */
export function compareRows(
  packed: GenotypeBits,
  first: number,
  second: number,
): { compared: number; differing: number } {
  const { words, common, other } = packed;
  let [compared, differing] = [0, 0];
  for (let a = first * words, b = second * words, end = a + words; a < end; a++, b++) {
    const both = (common[a] | other[a]) & (common[b] | other[b]);
    compared += countBits(both);
    differing += countBits(both & ((common[a] ^ common[b]) | (other[a] ^ other[b])));
  }
  return { compared, differing };
}

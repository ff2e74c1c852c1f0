/** Sets of loci as words of 32 bits: locus l is bit `l & 31` of word `l >> 5`. */

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

export function wordsFor(loci: number): number {
  return (loci + 31) >> 5;
}

/** The bits of a word that stand for loci. */
export function usedBits(loci: number, word: number): number {
  return loci - 32 * word >= 32 ? -1 : ~(-1 << (loci & 31));
}

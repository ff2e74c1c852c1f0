/**
 * What one plant's chromosome may be: a list of diplotypes, each a pair of haplotypes, with their probabilities.
 * A haplotype has one bit per locus, set where it is desirable: locus l is bit `l & 31` of word `l >> 5`.
 */
export interface Diplotypes {
  /** For each diplotype in turn, the words of its first haplotype and then those of its second. Spare bits are 0. */
  haplotypes: Uint32Array;
  /** They sum to 1. */
  probabilities: Float64Array;
  /** Present when the parents' haplotypes are in doubt, a doubt that the whole family shares. */
  shared?: SharedDoubt;
  /** Present when the list leaves something out: the probability that it has moved from one diplotype to another. */
  approximationError?: number;
}

export interface SharedDoubt {
  /** The probability of each configuration of the parents. Full sibs hold the very same array. */
  configurationProbabilities: Float64Array;
  /** P(diplotype | configuration), at `diplotype * configurations + configuration`. */
  givenConfiguration: Float64Array;
}

/** Whether a haplotype (0 or 1) of a diplotype is desirable at a locus. */
export function isDesirable(diplotypes: Diplotypes, diplotype: number, haplotype: number, locus: number): boolean {
  const words = diplotypes.haplotypes.length / (2 * diplotypes.probabilities.length);
  return ((diplotypes.haplotypes[(2 * diplotype + haplotype) * words + (locus >> 5)] >>> (locus & 31)) & 1) === 1;
}

const CERTAIN = Float64Array.of(1);

/** A chromosome whose two haplotypes are known: the words of the first, then those of the second. */
export function knownDiplotypes(haplotypes: Uint32Array): Diplotypes {
  return { haplotypes, probabilities: CERTAIN };
}

/** Bit 0 is set where the first haplotype is desirable at the locus and bit 1 where the second is. */
export function patternAt(haplotypes: Uint32Array, start: number, words: number, locus: number): number {
  const word = start + (locus >> 5);
  return ((haplotypes[word] >>> (locus & 31)) & 1) | (((haplotypes[word + words] >>> (locus & 31)) & 1) << 1);
}

export const BOTH_DESIRABLE = 3;

export function setPattern(
  haplotypes: Uint32Array,
  start: number,
  words: number,
  locus: number,
  pattern: number,
): void {
  haplotypes[start + (locus >> 5)] |= (pattern & 1) << (locus & 31);
  haplotypes[start + words + (locus >> 5)] |= (pattern >> 1) << (locus & 31);
}

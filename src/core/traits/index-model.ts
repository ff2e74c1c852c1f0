/** The index and the essential targets along the map, and the plants as the value of a cross needs them. */
import type { LineType } from '../goal/trait-options.ts';

/** A locus has an effect or is needed, never both: a target's marker with an effect is two loci at one place. */
export interface IndexChromosome {
  /** λ = 1 − 2r between each locus and the one before it; 0 at the first. */
  linkage: Float64Array;
  /** A line gains this with the counted allele, and loses it with any other. */
  effects: Float64Array;
  /** The loci at which a line must have the counted allele, in order. */
  needed: number[];
}

export interface IndexModel {
  chromosomes: IndexChromosome[];
  lineType: LineType;
  /** What a unit of the index is worth on the scale of log PCV. A power of two, so that scaling by it is exact. */
  worthPerUnit: number;
}

/** One chromosome of a plant. */
export interface Draws {
  /**
   * Equally likely diplotypes, or one if it is known. Each has two bits for a locus, set where the first and the second
   * haplotype have the counted allele, and four loci to a byte.
   */
  diplotypes: Uint8Array[];
  /** The plant's expected value here, and the probability that a gamete has each needed allele: exact, unlike draws. */
  value: number;
  carried: number[];
}

export interface IndexedPlant {
  /** All plants hold the same one. */
  model: IndexModel;
  chromosomes: Draws[];
}

export const HOMOZYGOUS = 3;

export function patternOf(diplotype: Uint8Array, locus: number): number {
  return (diplotype[locus >> 2] >> ((locus & 3) << 1)) & 3;
}

export function packPatterns(patterns: ArrayLike<number>): Uint8Array {
  const diplotype = new Uint8Array((patterns.length + 3) >> 2);
  for (let locus = 0; locus < patterns.length; locus++) diplotype[locus >> 2] |= patterns[locus] << ((locus & 3) << 1);
  return diplotype;
}

export function isInbred(diplotype: Uint8Array): boolean {
  return diplotype.every((byte) => ((byte ^ (byte >> 1)) & 0x55) === 0);
}

/** By pattern: copies of the counted allele less one, and half the difference between the two haplotypes. */
export const DOSE = [-1, 0, 0, 1];
export const PHASE = [0, 1, -1, 0];

export function valueOf({ chromosomes }: IndexedPlant): number {
  return chromosomes.reduce((sum, { value }) => sum + value, 0);
}

/** The share of a cross's lines that have every needed allele, and the mean and variance of those lines' value. */
export interface Moments {
  carrying: number;
  mean: number;
  variance: number;
}

export const NO_LINES: Moments = { carrying: 0, mean: 0, variance: 0 };

/** From the sums of probability, value and squared value over the lines that are kept. */
export function momentsOf(carrying: number, first: number, second: number, constant: number): Moments {
  if (!(carrying > 0)) return NO_LINES;
  const mean = first / carrying;
  return { carrying, mean: constant + mean, variance: Math.max(0, second / carrying - mean * mean) };
}

import type { Locus } from '../goal/loci.ts';
import type { IndexedPlant } from '../traits/index-model.ts';

/** The loci of one chromosome that matter to the goal, in map order. */
export interface GoalChromosome {
  name: string;
  loci: Locus[];
  /** One entry fewer than `loci`. */
  recombinationToNext: Float64Array;
  /** The water pipe's (1 − r)(1 − 2r), multiplied over the map's intervals up to the next locus. See water-pipe.ts. */
  pipeMemoryToNext: Float64Array;
  /** A diplotype of each parent that are together less likely than this add nothing to PCV. By default 0. */
  negligible?: number;
  /** Sums over lists of diplotypes may overlook double crossovers within this recombination fraction. By default 0. */
  leastStep?: number;
  /** The loci of targets that no marker lies on. */
  unmarked?: number[];
  /** Absent where the goal is the paper's: two desirable alleles at every locus. */
  demands?: Demands;
}

/** What a goal asks at each locus of a chromosome. demands.ts makes and reads them. */
export interface Demands {
  /** The desirable copies that a finished plant needs: 2, 1 for a target that need only be carried, or 0. */
  copies: Uint8Array;
  /** Each locus's part of an optional target's weight. */
  weights: Float64Array;
  /** The share of the genome that one undesirable allele stands for; 0 but at tolerated background loci. */
  donorShares: Float64Array;
  /** The same for each desirable allele of a target beyond the copies that are needed, since it is a donor's too. */
  targetShares: Float64Array;
  /** The most that those may add up to over the genome, less a margin for what lies between loci. Alike on all. */
  toleratedShare: number;
  /** What `recommended` multiplies a gamete's worth by for an undesirable allele: 0 where one is needed. */
  factors: Float64Array;
  /** The same for PCV: 0, or 1 at a locus that it leaves out. */
  pcvFactors: Float64Array;
}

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

export interface Candidate {
  id: string;
  /** One for each goal chromosome. */
  chromosomes: Diplotypes[];
  /**
   * The expected share of its genome that is a donor's and out of reach of every locus, as where a former recipient
   * resembles the new one. Only backcrossing lowers it: a progeny has the mean of its parents'. By default 0.
   */
  unseenShare?: number;
  /** For the value of its crosses, where the goal has an index. A simulated plant has none. */
  indexed?: IndexedPlant;
  /** Its day of flowering, and how far from that a partner's may lie. */
  flowering?: { day: number; withinDays: number };
}

/** Plants reduced to what the goal asks of them: all that ranking needs. Survives structured cloning. */
export interface Candidates {
  chromosomes: GoalChromosome[];
  plants: Candidate[];
}

/** Whether any list leaves something out. */
export function isApproximate({ plants }: Candidates): boolean {
  return plants.some(({ chromosomes }) =>
    chromosomes.some(({ approximationError }) => approximationError !== undefined),
  );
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

/** What is left, across an interval, of the difference between the water pipe's two valves of one parent. */
export function pipeMemory(r: number): number {
  return (1 - r) * (1 - 2 * r);
}

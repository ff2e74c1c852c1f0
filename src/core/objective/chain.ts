/** The goal as scores, bounds, orders and the simulator take it: loci along each chromosome, and a plant at those. */
import type { Diplotypes } from '../genome/diplotypes.ts';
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

/** What is left, across an interval, of the difference between the water pipe's two valves of one parent. */
export function pipeMemory(r: number): number {
  return (1 - r) * (1 - 2 * r);
}

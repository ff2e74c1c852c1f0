import type { Candidate, Candidates } from '../candidates/candidates.ts';
import type { Goal } from '../goal/goal.ts';
import type { Random } from '../genome/random.ts';
import type { Assays } from '../advice/orders/assays.ts';
import type { Bill, LabTerms } from '../advice/orders/prices.ts';

/** Indices into the candidates. The same one twice is a self. */
export interface Pair {
  first: number;
  second: number;
}

export interface Mating extends Pair {
  seeds: number;
  /** The seeds are doubled haploids of `first`. */
  doubled: boolean;
  /** The seeds are all alike, as in an F1, so none is genotyped or charged for. */
  uniform?: boolean;
}

/** The living generation of one run. It ends with the founders that stay to hand, and they with the recipient. */
export interface SimulatedGeneration {
  /** What the plants truly are, laid out for `Meiosis`. */
  readonly genomes: Uint32Array[];
  /** For each generation that was grown, if it was genotyped in stages. */
  readonly work?: LabWork[];
  /** What the breeder knows of the same plants. */
  candidates(): Candidates;
  /** The paper's Reproduce: replaces the generation with the progeny of the matings. */
  grow(matings: Mating[], random: Random): void;
  /** A plant's place among the seeds that were sown, where some of those are gone. */
  seedlingOf?(plant: number): number;
  /** Tests again the calls that most affect these crosses, and returns how many it tested. */
  retest(pairs: Pair[], limit: number, random: Random): number;
}

/** What the lab can run, and what it charges. */
export interface Ordering {
  assays: Assays;
  /** Null if the lab can run any marker. */
  panel: string[] | null;
  terms: LabTerms;
}

/** The lab's work on one generation. */
export interface LabWork extends Pick<Bill, 'dataPoints' | 'samples'> {
  /** Plants times markers, however they were charged. */
  calls: number;
}

export interface Start {
  /** From the founders, generation 1 is the F1. From the current plants, it is the next one to be grown. */
  from: 'founders' | 'current';
  candidates: Candidates;
  /** When true, it is the last of the candidates. */
  hasRecipient: boolean;
  /** Data points for each plant that is genotyped. */
  markers: number;
  /** All of them, whether among the candidates or not. */
  founders?: Candidate[];
  /** How many of the last candidates stay to hand in every generation. By default only the recipient does. */
  stock?: number;
  /** For naming what is selected. */
  goal?: Goal;
  /**
   * This season's crosses, where a crossing plan has settled them. Their parents are among the candidates or the
   * founders.
   */
  plan?: { female: string; male: string; seeds: number; uniform: boolean }[];
  /** Needed for genotyping in stages. */
  ordering?: Ordering;
}

export function stockOf({ stock, hasRecipient }: Start): number {
  return stock ?? +hasRecipient;
}

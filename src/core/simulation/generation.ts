import type { Candidates } from '../candidates/candidates.ts';
import type { Random } from './random.ts';

/** Indices into the candidates. The same one twice is a self. */
export interface Pair {
  first: number;
  second: number;
}

export interface Mating extends Pair {
  seeds: number;
  /** The seeds are doubled haploids of `first`. */
  doubled: boolean;
}

/** The living generation of one run. The recipient, if there is one, is the last plant of every generation. */
export interface SimulatedGeneration {
  /** What the plants truly are, laid out for `Meiosis`. */
  readonly genomes: Uint32Array[];
  /** What the breeder knows of the same plants. */
  candidates(): Candidates;
  /** The paper's Reproduce: replaces the generation with the progeny of the matings. */
  grow(matings: Mating[], random: Random): void;
  /** Tests again the calls that most affect these crosses, and returns how many it tested. */
  retest(pairs: Pair[], limit: number, random: Random): number;
}

export interface Start {
  /** From the founders, generation 1 is the F1. From the current plants, it is the next one to be grown. */
  from: 'founders' | 'current';
  candidates: Candidates;
  /** When true, it is the last of the candidates. */
  hasRecipient: boolean;
  /** Data points for each plant that is genotyped. */
  markers: number;
}

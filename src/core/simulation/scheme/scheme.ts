/** Who is crossed to whom in each generation to come, and what is selected. */

/** A plant that is wanted from a family, as it was in the typical run. */
export interface Selected {
  fixed: string[];
  carried: string[];
  /** Avoided alleles of which it has no copy. */
  freeOf: string[];
  /** Where the goal has a least RPP. */
  rpp: number | null;
  /** Otherwise, the share of background alleles that are the recipient's; null with no background. */
  background: number | null;
}

export interface SchemeCross {
  /** Its generation, and a letter if that has several crosses: "2", "3b". */
  id: string;
  /** A plant or a line by its name, or a selection such as "best of 2a". */
  female: string;
  male: string;
  /** The ids of the crosses that its parents are selected from. */
  from: string[];
  kind: 'cross' | 'self' | 'doubled-haploids' | 'single-seed-descent';
  /** Its progeny's generation, such as BC2F1. A stored scheme may lack it. */
  name?: string;
  seeds: number;
  /** By hand, where the crop counts them. */
  pollinations?: number;
  /** Its progeny are all alike, so none is genotyped or charged for. */
  uniform: boolean;
  /** Empty for a cross that only backs up the others. */
  select: Selected[];
}

export interface SchemeGeneration {
  /** Single-seed descent passes over some numbers. */
  generation: number;
  /** When its plants are grown and tested, in words. Only a calendar gives it. */
  date?: string;
  crosses: SchemeCross[];
  /** Those that are genotyped. */
  plants: number;
  /** Over all runs. */
  finishedBy: number;
}

export interface Scheme {
  from: 'founders' | 'current';
  strategy: string;
  /** The course of one run of median length and effort. Only the first is sure: later crosses will follow the calls. */
  generations: SchemeGeneration[];
  /** Of finishing by the last of those generations, and by the one after it. */
  chance: number;
  chanceOneLater: number;
  /** Over the runs that finished. */
  meanGenerations: number;
  /** Over all runs, as in the forecast. */
  plants: number;
  cost: number;
  runs: number;
}

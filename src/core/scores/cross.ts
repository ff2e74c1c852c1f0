import type { Locus } from '../goal/loci.ts';
import type { CrossValue } from '../traits/usefulness.ts';

export const METHODS = ['recommended', 'pcv', 'water-pipe', 'gebv', 'ohv', 'usefulness'] as const;
export type Method = (typeof METHODS)[number];

export interface RankOptions {
  method: Method;
  selfing: boolean;
  top: number;
  /** Plants that the next generation will hold. `recommended` uses it to see when a cross can finish the programme. */
  familySize?: number;
  /** Keeps only the pairs that it accepts. Takes indices into `plants`, the lower first. */
  allowPair?: (first: number, second: number) => boolean;
}

/** It has a `CrossValue` where the goal has an index. */
export interface Cross extends Partial<CrossValue> {
  parent1: string;
  parent2: string;
  /** The method's own value; higher is better. Always finite. */
  score: number;
  /** Exact PCV, expected over what the parents' haplotypes may be. Below 1e-308 it reads 0 and `log10Pcv` holds it. */
  pcv: number;
  /** Null when PCV is truly zero. */
  log10Pcv: number | null;
  /** The probability that neither parent carries some allele that the goal needs. */
  lossRisk: number;
  /** The locus likeliest to be lacking in both; null when there is no risk. */
  lossLocus: Locus | null;
  /** The expected inbreeding of its progeny, where the crop does not self. Only the pipeline has the pedigree for it. */
  inbreeding?: number;
}

const VALUE_FIELDS = ['carrying', 'mean', 'sd', 'usefulness'] as const;

/** The further columns of a table of these crosses: none without an index. */
export function valueFieldsOf(crosses: Cross[]): readonly (keyof CrossValue)[] {
  return crosses.some(({ carrying }) => carrying !== undefined) ? VALUE_FIELDS : [];
}

/** A reason why the goal cannot be met, or hardly, from these plants. */
export interface Obstacle {
  kind: 'allele-absent' | 'same-position' | 'no-pair-covers' | 'likely-lost';
  loci: Locus[];
  cause: string;
  wayOut: string;
}

export interface Ranking {
  /** Best first; ties go to the pair whose plants come first. Empty when an obstacle leaves nothing to rank. */
  crosses: Cross[];
  /** How many pairs there were to choose from. */
  pairs: number;
  obstacles: Obstacle[];
}

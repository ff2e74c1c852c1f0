import type { Population } from '../population/population.ts';
import type { AlleleTable } from './calls/allele-table.ts';
import type { Ancestry } from '../pedigree/ancestry.ts';
import type { Gametes } from './inheritance/gametes.ts';
import type { Coverage } from './calls/coverage.ts';

export const UNPLACED = 'unplaced';
export const LOWEST_ERROR_RATE = 0.001;

/** What every check works from. */
export interface Material {
  population: Population;
  /** The homozygous calls of an import that undercalls heterozygotes count as dominant here, but not `asCalled`. */
  calls: AlleleTable;
  asCalled: AlleleTable;
  coverage: Coverage;
  rowOf: ReadonlyMap<string, number>;
  /** Plants on a pedigree loop have no parents here. */
  ancestry: Ancestry;
  gametesOf: (id: string | null) => Gametes;
  /** False before there is a map, when every marker is on the chromosome `UNPLACED`. */
  mapped: boolean;
  /** The recipient first, where there is one. */
  founders: string[];
  /** The highest of any import, and never 0: a lab makes some errors whatever is stated. */
  errorRate: number;
  undercallRate: number;
  /** The plants that inference takes for selfed after their stated cross. */
  selfedByInference: ReadonlySet<string>;
  /** Long loops call it often, since it is where a cancelled run stops. */
  checkpoint: () => void;
}

/** A call is impossible through an error in the plant, or, about as often in all, in one of its two parents. */
export function impossibleRateOf(errorRate: number): number {
  return Math.min(0.5, 2 * errorRate);
}

import { shareSeeds } from '../../advice/crossing-plan/share-seeds.ts';
import type { IndexedPair } from '../../advice/policy/season.ts';
import type { Scenario } from '../scenario.ts';

export interface Mating extends IndexedPair {
  seeds: number;
  /** The seeds are doubled haploids of `first`. */
  doubled: boolean;
  /** Generations of single-seed descent that come before the seeds. */
  selfings?: number;
  /** By hand, where the crop counts them. */
  pollinations?: number | null;
  /** The seeds are all alike, as in an F1, so none is genotyped or charged for. */
  uniform?: boolean;
}

/** Only a score that is the log of a probability says how much more seed a better cross deserves. */
export type WeighedPair = IndexedPair & { score?: number };

/** How many crosses it takes to fill a family. */
export function crossesFor({ crosses, seedsPerCross }: Scenario, familySize: number): number {
  return Math.max(crosses, Math.ceil(familySize / (seedsPerCross ?? Infinity)));
}

/**
 * Shares the family among the first `crosses` pairs as the crossing plan does, and goes on down the list for what a cap
 * on seeds leaves unfilled.
 */
export function matingsOf(pairs: WeighedPair[], crosses: number, familySize: number, cap: number | null): Mating[] {
  const logWeights = pairs.slice(0, Math.min(crosses, familySize)).map(({ score }) => score ?? 0);
  const shares = shareSeeds(logWeights, { totalPlants: familySize, leastSeeds: null, mostSeeds: null });
  const matings: Mating[] = [];
  for (let at = 0, owed = 0; at < pairs.length && (owed > 0 || at < shares.length); at++) {
    const { first, second } = pairs[at];
    owed += shares[at] ?? 0;
    const seeds = first === second ? owed : Math.min(owed, cap ?? Infinity);
    matings.push({ first, second, seeds, doubled: false });
    owed -= seeds;
  }
  return matings;
}

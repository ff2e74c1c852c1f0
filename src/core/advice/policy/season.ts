import type { ScoredPair } from '../../search/leaderboard.ts';
import type { Crop } from '../../crop/crop.ts';
import type { Quota } from '../../objective/quota.ts';

/** Indices into the candidates, the lower first. The same one twice is a self. */
export interface IndexedPair {
  first: number;
  second: number;
}

export type AllowPair = (first: number, second: number) => boolean;

/** What the policy must know of a season besides its plants. All plants are given as indices into the candidates. */
export interface Season {
  /** Founders, which can be sown again in any generation. */
  lines: number[];
  recipient: number | null;
  /** The lines that are as good as the recipient. */
  elites?: number[];
  /** The size of the next generation. */
  plants: number;
  allowPair?: AllowPair;
  /** For each plant, how many further crosses it may be in. */
  uses?: readonly number[];
  /** Crosses that are pinned or made. */
  given?: IndexedPair[];
  /** The most crosses besides those. */
  mostCrosses?: number;
  crop?: Crop;
  quota?: Quota;
  /** Doubled haploids can be made of a plant that may not be selfed. */
  mayDouble?: (plant: number) => boolean;
}

/** Accepts a pair whose parents have a use left after these crosses. */
export function leavesRoom({ uses, given = [], allowPair }: Season, crosses: IndexedPair[]): AllowPair {
  const used = crosses.filter((cross) => !isAmong(given, cross)).flatMap(plantsOf);
  const isFree = (plant: number): boolean => used.filter((each) => each === plant).length < (uses?.[plant] ?? Infinity);
  return (first, second) =>
    allowPair?.(first, second) !== false && !isAmong(crosses, { first, second }) && isFree(first) && isFree(second);
}

export function plantsOf({ first, second }: IndexedPair): number[] {
  return first === second ? [first] : [first, second];
}

export function pairOf(one: number, other: number): IndexedPair {
  return { first: Math.min(one, other), second: Math.max(one, other) };
}

export function isAmong(pairs: readonly IndexedPair[], { first, second }: IndexedPair): boolean {
  return pairs.some((pair) => pair.first === first && pair.second === second);
}

/** The ranking, under the season's limits. */
export interface Ranked {
  /** The best pair that is allowed or given, whatever the limits on uses. */
  leader: ScoredPair | undefined;
  /** The best set of so many crosses, pinned ones included; fewer if there are no more. */
  bestSet(count: number): ScoredPair[];
  /** The best further pair that `allowPair` accepts. */
  bestPair(allowPair: AllowPair): ScoredPair | undefined;
  pinned: ScoredPair[];
  made: ScoredPair[];
}

import type { OnProgress } from '../../text/progress.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import type { ScoredPair } from '../../search/leaderboard.ts';
import { type Scorer, searchPairs } from '../../search/pair-search.ts';
import { rankCrosses } from '../../search/rank-crosses.ts';
import type { Obstacle } from '../../scores/cross.ts';
import { type ScoreOptions, scorerFor } from '../../search/scorers.ts';
import { shortfallScore } from '../../scores/shortfall.ts';
import type { AllowPair } from '../policy/season.ts';
import { withHandCharge } from '../policy/hand-charge.ts';
import type { BestPairs } from './choose-pairs.ts';

/** The pairs that a plan draws on, scored so that scores can be added: a probability by its logarithm. */
export interface PairPool {
  bestPairs: BestPairs;
  scored(first: number, second: number): ScoredPair;
  obstacles: Obstacle[];
  /** The ranking's own first cross, if it lists any. */
  first: ScoredPair | undefined;
}

/**
 * A cross whose PCV is zero would waste seed, so it is in the pool only where the ranking leads with one, as in the
 * first steps of stacking three donors.
 */
export function pairPool(
  candidates: Candidates,
  options: ScoreOptions,
  alive: AllowPair,
  onProgress?: OnProgress,
  handCharge: number = 0,
): PairPool {
  const { crosses, obstacles } = rankCrosses(
    candidates,
    { ...options, selfing: true, top: 1, allowPair: alive },
    onProgress,
  );
  const scorer: Scorer =
    options.method === 'recommended' && crosses[0]?.log10Pcv === null
      ? { score: shortfallScore(candidates), plantBounds: new Float64Array(candidates.plants.length) }
      : withHandCharge(scorerFor(candidates, options), handCharge);
  const scored = (first: number, second: number): ScoredPair => ({
    first,
    second,
    score: scorer.score(first, second, -Infinity),
  });
  const indexOf = (name: string): number => candidates.plants.findIndex(({ id }) => id === name);
  return {
    bestPairs: (top, allowPair) => searchPairs(scorer, { selfing: true, top, allowPair }, onProgress),
    scored,
    obstacles,
    first: crosses[0] && scored(indexOf(crosses[0].parent1), indexOf(crosses[0].parent2)),
  };
}

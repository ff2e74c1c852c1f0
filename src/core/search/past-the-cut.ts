/** The best pairs by their final scores, found with a search on the lists of diplotypes that looks past its own cut. */
import type { Candidates } from '../candidates/candidates.ts';
import type { OnProgress } from '../text/progress.ts';
import { Leaderboard, type ScoredPair } from './leaderboard.ts';
import { type PairLimits, type Scorer, searchPairs } from './pair-search.ts';

/** A scorer that is higher by each parent's allowance. */
function raisedBy({ score, plantBounds, keepPartners }: Scorer, allowances: Float64Array): Scorer {
  const most = allowances.reduce((a, b) => Math.max(a, b), 0);
  return {
    score: (first, second, floor) => {
      const both = allowances[first] + allowances[second];
      return score(first, second, floor - both) + both;
    },
    plantBounds: plantBounds.map((bound, plant) => bound + allowances[plant] + most),
    keepPartners:
      keepPartners &&
      ((plant, partners, count, floor, bounds) => {
        const possible = keepPartners(plant, partners, count, floor - allowances[plant] - most, bounds);
        let kept = 0;
        for (let at = 0; at < possible; at++) {
          bounds[kept] = bounds[at] + allowances[plant] + allowances[(partners[kept] = partners[at])];
          kept += +(bounds[kept] >= floor);
        }
        return kept;
      }),
  };
}

/** For each plant, how far its lists may leave a score below the final one. */
export function allowancesOf({ plants }: Candidates, ofError: (approximationError: number) => number): Float64Array {
  return Float64Array.from(plants, ({ chromosomes }) =>
    ofError(chromosomes.reduce((sum, { approximationError = 0 }) => sum + approximationError, 0)),
  );
}

/** One outlier must not have every pair worked out in full. */
const MOST_EXCESS = 1;

/**
 * Takes pairs in the order of their listed scores plus allowances, and gives each its final score, until the next could
 * not reach the best `top`. Whenever a final score shows the allowances too small, it looks that much further.
 */
export function searchPastTheCut(
  scorer: Scorer,
  allowances: Float64Array,
  finalScore: (pair: ScoredPair) => number,
  limits: PairLimits,
  onProgress?: OnProgress,
): ScoredPair[] {
  const raised = raisedBy(scorer, allowances);
  const board = new Leaderboard(limits.top);
  const done = new Set<number>();
  let excess = 0;
  for (let top = Math.ceil(1.25 * limits.top) + 20; ; top *= 4) {
    const least = board.floor - excess;
    const hopeful = searchPairs(raised, { ...limits, top, least }, onProgress);
    for (const [at, { first, second, score }] of hopeful.entries()) {
      if (score + excess < board.floor) return board.best();
      const key = first * allowances.length + second;
      if (done.has(key)) continue;
      done.add(key);
      if (at % 16 === 15) onProgress?.(at / hopeful.length, 'Weighing the best crosses');
      const final = finalScore({ first, second, score: score - allowances[first] - allowances[second] });
      excess = Math.min(MOST_EXCESS, Math.max(excess, final - score));
      board.offer(first, second, final);
    }
    const best = board.best();
    if (hopeful.length < top && board.floor - excess >= least) return best;
  }
}

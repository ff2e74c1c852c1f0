import type { Candidates } from '../candidates/candidates.ts';
import type { ScoredPair } from './leaderboard.ts';
import { lossOf } from '../scores/loss.ts';
import type { Cross, Method } from '../scores/cross.ts';
import { exactExpecters } from './memory.ts';
import { scoreFunction, type ScoreOptions } from './scorers.ts';
import { shortfallScore } from '../scores/shortfall.ts';

/** Each chromosome's factor of a cross's expected PCV, as log10; −Infinity where it is zero. */
export function log10PcvByChromosome(candidates: Candidates, first: number, second: number): number[] {
  const [one, other] = [candidates.plants[first], candidates.plants[second]];
  return exactExpecters(candidates).map(
    (expect, index) => expect(one.chromosomes[index], other.chromosomes[index], first === second).logMean / Math.LN10,
  );
}

/** Adds PCV and loss risk to a pair that the method has scored (see `scoreFunction`). */
export function describeCross(candidates: Candidates, { first, second, score }: ScoredPair, method: Method): Cross {
  const log10Pcv =
    method === 'pcv' ? score / Math.LN10 : log10PcvByChromosome(candidates, first, second).reduce((a, b) => a + b, 0);
  const pcv = method === 'pcv' ? Math.exp(score) : 10 ** log10Pcv;
  return {
    parent1: candidates.plants[first].id,
    parent2: candidates.plants[second].id,
    score: method === 'pcv' || method === 'water-pipe' ? Math.exp(score) : score,
    pcv,
    log10Pcv: log10Pcv === -Infinity ? null : log10Pcv,
    ...lossOf(candidates, first, second),
  };
}

/** One cross, as `rankCrosses` would list it. Takes indices into `plants`. */
export function scoreCross(candidates: Candidates, first: number, second: number, options: ScoreOptions): Cross {
  let score = scoreFunction(candidates, options)(first, second, -Infinity);
  if (score === -Infinity && options.method === 'recommended') {
    score = shortfallScore({ ...candidates, plants: [candidates.plants[first], candidates.plants[second]] })(0, 1);
  }
  return describeCross(candidates, { first, second, score }, options.method);
}

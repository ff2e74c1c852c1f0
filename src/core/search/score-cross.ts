import type { Candidates } from '../candidates/candidates.ts';
import type { Cross, Method } from '../scores/cross.ts';
import { lossOf } from '../scores/loss.ts';
import { DEFAULT_FAMILY_SIZE, HOPELESS_RISK } from '../scores/recommended.ts';
import { shortfallScore } from '../scores/shortfall.ts';
import { RISK_WEIGHT } from '../objective/weights.ts';
import { crossValue } from '../traits/usefulness.ts';
import { finalLoss, logPcvByChromosome } from './final-values.ts';
import type { ScoredPair } from './leaderboard.ts';
import { scoreFunction, type ScoreOptions } from './scorers.ts';

/** Each chromosome's factor of a cross's expected PCV, as log10; −Infinity where it is zero. */
export function log10PcvByChromosome(candidates: Candidates, first: number, second: number): number[] {
  return logPcvByChromosome(candidates, first, second).map((log) => log / Math.LN10);
}

function logPcv(candidates: Candidates, first: number, second: number): number {
  return logPcvByChromosome(candidates, first, second).reduce((a, b) => a + b, 0);
}

/** A score from the lists (see `scoreFunction`), with the PCV or the loss risk in it replaced by the final one. */
export function finalScore(
  candidates: Candidates,
  { first, second, score }: ScoredPair,
  options: ScoreOptions,
): number {
  if (options.method === 'pcv') return logPcv(candidates, first, second);
  if (options.method !== 'recommended' || score === -Infinity) return score;
  const [listed, final] = [lossOf, finalLoss].map((loss) => loss(candidates, first, second).lossRisk);
  if (final > HOPELESS_RISK) return -Infinity;
  return final === listed ? score : score + RISK_WEIGHT * (Math.log1p(-final) - Math.log1p(-listed));
}

/** Whether a method lists the crosses that cannot give what it seeks, by what they lack. */
export function ordersImpossible(method: Method): boolean {
  return method === 'recommended' || method === 'usefulness';
}

/** Adds PCV and loss risk to a pair that has its final score. */
export function describeCross(
  candidates: Candidates,
  { first, second, score }: ScoredPair,
  options: ScoreOptions,
): Cross {
  const { method, familySize = DEFAULT_FAMILY_SIZE } = options;
  const [one, other] = [candidates.plants[first].indexed, candidates.plants[second].indexed];
  const scale = method === 'usefulness' ? (one?.model.worthPerUnit ?? 1) : 1;
  const log = method === 'pcv' && score > -Infinity ? score : logPcv(candidates, first, second);
  return {
    parent1: candidates.plants[first].id,
    parent2: candidates.plants[second].id,
    score: method === 'pcv' ? Math.exp(log) : method === 'water-pipe' ? Math.exp(score) : score / scale,
    pcv: Math.exp(log),
    log10Pcv: log === -Infinity ? null : log / Math.LN10,
    ...finalLoss(candidates, first, second),
    ...(one && other && crossValue(one, other, familySize)),
  };
}

/** One cross, as `rankCrosses` would list it. Takes indices into `plants`. */
export function scoreCross(candidates: Candidates, first: number, second: number, options: ScoreOptions): Cross {
  const parents = { ...candidates, plants: [...new Set([first, second])].map((plant) => candidates.plants[plant]) };
  const pair = { first: 0, second: parents.plants.length - 1 };
  const listed = options.method === 'pcv' ? 0 : scoreFunction(parents, options)(pair.first, pair.second, -Infinity);
  let score = finalScore(parents, { ...pair, score: listed }, options);
  if (score === -Infinity && ordersImpossible(options.method)) score = shortfallScore(parents)(pair.first, pair.second);
  return describeCross(parents, { ...pair, score }, options);
}

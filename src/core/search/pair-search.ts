import type { OnProgress } from '../text/progress.ts';
import { Leaderboard, type ScoredPair } from './leaderboard.ts';
import type { RankOptions } from '../scores/cross.ts';

/** A method's score with upper bounds on it, which let the search leave most pairs unscored. */
export interface Scorer {
  /**
   * −Infinity for a cross that cannot give an ideal gamete. Once sure of a score below `floor`, it may return any such.
   */
  score(first: number, second: number, floor: number): number;
  /** No cross of the plant, its self included, scores higher. */
  plantBounds: Float64Array;
  /** As `PcvBounds.keepPartners`, with the partners in falling order of `plantBounds`. Never called for a self. */
  keepPartners?(plant: number, partners: Int32Array, count: number, floor: number, bounds: Float64Array): number;
}

export type PairLimits = Pick<RankOptions, 'selfing' | 'top' | 'allowPair'>;

/** Covers rounding in a bound, which may equal the score that it bounds. */
export const BOUND_MARGIN = 1e-7;

/**
 * The best pairs, exactly as if all were scored. Plants are taken in order of promise, and pairs wait to be scored
 * until a batch has gathered, so that the most promising ones raise the floor before the rest are looked at.
 * Pairs that score below `least` are left out.
 */
export function searchPairs(
  scorer: Scorer,
  limits: PairLimits & { least?: number },
  onProgress?: OnProgress,
): ScoredPair[] {
  const { plantBounds } = scorer;
  const board = new Leaderboard(limits.top, limits.least);
  const promising = Int32Array.from(plantBounds.keys())
    .filter((plant) => plantBounds[plant] > -Infinity)
    .sort((a, b) => plantBounds[b] - plantBounds[a]);
  const partners = new Int32Array(promising.length);
  const bounds = new Float64Array(promising.length);
  let waiting: ScoredPair[] = [];
  let batchSize = 32 * limits.top;

  const scoreWaiting = (most: number): void => {
    waiting.sort((a, b) => b.score - a.score);
    let scored = 0;
    for (; scored < Math.min(most, waiting.length) && waiting[scored].score >= board.floor - BOUND_MARGIN; scored++) {
      const { first, second } = waiting[scored];
      board.offer(first, second, scorer.score(first, second, board.floor));
      if (most === Infinity && scored % 256 === 255) onProgress?.(0.5 + scored / waiting.length / 2, 'Scoring crosses');
    }
    if (most < Infinity) board.best();
    waiting = waiting.filter((pair, index) => index >= scored && pair.score >= board.floor - BOUND_MARGIN);
  };
  const consider = (one: number, other: number, bound: number): void => {
    const first = Math.min(one, other);
    const second = Math.max(one, other);
    if (limits.allowPair?.(first, second) === false) return;
    if (scorer.keepPartners === undefined) board.offer(first, second, scorer.score(first, second, board.floor));
    else waiting.push({ first, second, score: bound });
  };

  for (let rank = 0; rank < promising.length; rank++) {
    const plant = promising[rank];
    const floor = board.floor - BOUND_MARGIN;
    if (plantBounds[plant] < floor) break;
    for (let at = 0; at < rank; at++) partners[at] = promising[at];
    const kept = scorer.keepPartners?.(plant, partners, rank, floor, bounds) ?? rank;
    for (let at = 0; at < kept; at++) consider(plant, partners[at], bounds[at]);
    if (limits.selfing && limits.allowPair?.(plant, plant) !== false) {
      board.offer(plant, plant, scorer.score(plant, plant, board.floor));
    }
    if (waiting.length >= batchSize) {
      scoreWaiting(Math.max(limits.top, Math.min(waiting.length >> 4, 4096)));
      batchSize = Math.max(batchSize, 2 * waiting.length);
    }
    if (rank % 64 === 63) onProgress?.((rank / promising.length) ** 2 / 2, 'Scoring crosses');
  }
  scoreWaiting(Infinity);
  return board.best();
}

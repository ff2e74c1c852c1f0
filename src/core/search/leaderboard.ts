export interface ScoredPair {
  /** Indices of plants, the lower first. */
  first: number;
  second: number;
  score: number;
}

/** Scores that differ by less are ties: equal crosses can differ in their last bits by the order of a sum. */
const SCORE_RESOLUTION = 1e-9;

function bestFirst(a: ScoredPair, b: ScoredPair): number {
  const steps = Math.round(b.score / SCORE_RESOLUTION) - Math.round(a.score / SCORE_RESOLUTION);
  return steps || a.first - b.first || a.second - b.second;
}

/** The best pairs offered so far. Ties go to the pair whose plants come first, whatever the order of the offers. */
export class Leaderboard {
  /** No pair that scores below this can get on the board. */
  floor: number;
  readonly size: number;
  private readonly pairs: ScoredPair[] = [];

  constructor(size: number, floor: number = -Infinity) {
    this.size = size;
    this.floor = floor;
  }

  offer(one: number, other: number, score: number): void {
    if (score < this.floor || score === -Infinity) return;
    this.pairs.push({ first: Math.min(one, other), second: Math.max(one, other), score });
    if (this.pairs.length >= (this.floor === -Infinity ? 1 : 1.125) * this.size) this.best();
  }

  best(): ScoredPair[] {
    this.pairs.sort(bestFirst);
    if (this.pairs.length >= this.size) {
      this.pairs.length = this.size;
      this.floor = this.pairs[this.size - 1].score - 2 * SCORE_RESOLUTION;
    }
    return this.pairs;
  }
}

import { InputError } from '../text/input-error.ts';
import type { OnProgress } from '../text/progress.ts';
import type { Candidates } from '../candidates/candidates.ts';
import type { ScoredPair } from './leaderboard.ts';
import { findObstacles, likelyLost, noPairCovers } from './obstacles.ts';
import { searchPairs } from './pair-search.ts';
import type { Ranking, RankOptions } from '../scores/cross.ts';
import { describeCross } from './score-cross.ts';
import { isBreedingValue, scorerFor } from './scorers.ts';
import { shortfallScore } from '../scores/shortfall.ts';

function countPairs(plants: number, { selfing, allowPair }: RankOptions): number {
  if (allowPair === undefined) return (plants * (plants + (selfing ? 1 : -1))) / 2;
  let pairs = 0;
  for (let first = 0; first < plants; first++) {
    for (let second = selfing ? first : first + 1; second < plants; second++) pairs += +allowPair(first, second);
  }
  return pairs;
}

/** The crosses whose PCV is zero, for the places that the possible ones leave. */
function impossiblePairs(candidates: Candidates, options: RankOptions, possible: ScoredPair[]): ScoredPair[] {
  const plants = candidates.plants.length;
  const listed = new Set(possible.map(({ first, second }) => first * plants + second));
  const shortfall = shortfallScore(candidates);
  const score = (first: number, second: number, floor: number): number => {
    const own = shortfall(first, second, floor);
    return own < floor || listed.has(first * plants + second) ? -Infinity : own;
  };
  return searchPairs({ score, plantBounds: new Float64Array(plants) }, { ...options, top: options.top - listed.size });
}

/** The best crosses among all pairs of the candidates, with whatever stands in the goal's way. */
export function rankCrosses(candidates: Candidates, options: RankOptions, onProgress?: OnProgress): Ranking {
  const { method, top } = options;
  if (!(top >= 1)) throw new InputError({}, `${top} crosses cannot be listed.`, 'Ask for at least one.');
  const pairs = countPairs(candidates.plants.length, options);
  if (pairs === 0) return { crosses: [], pairs, obstacles: [] };

  const possible = searchPairs(scorerFor(candidates, options), options, onProgress);
  const impossible = possible.length < Math.min(top, pairs) ? impossiblePairs(candidates, options, possible) : [];
  const listed = [
    ...possible,
    ...impossible.map((pair) => (method === 'recommended' ? pair : { ...pair, score: -Infinity })),
  ];
  const crosses = listed.map((pair, index) => {
    if (index % 256 === 255) onProgress?.(index / listed.length, 'Weighing risks');
    return describeCross(candidates, pair, method);
  });
  if (crosses[0].log10Pcv !== null && crosses[0].lossRisk <= 0.5) return { crosses, pairs, obstacles: [] };

  const obstacles = findObstacles(candidates);
  if (isBreedingValue(method)) return { crosses, pairs, obstacles };
  if (possible.length > 0)
    return { crosses, pairs, obstacles: obstacles.length > 0 ? obstacles : likelyLost(crosses[0]) };
  if (obstacles.length > 0) return { crosses: [], pairs, obstacles };
  // The goal can still be met in more steps, and `recommended` says where to start.
  const nearest = noPairCovers(candidates, impossible[0].first, impossible[0].second);
  return { crosses: method === 'recommended' ? crosses : [], pairs, obstacles: [nearest] };
}

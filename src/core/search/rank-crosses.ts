import { type Candidates, isApproximate } from '../candidates/candidates.ts';
import type { Method, Ranking, RankOptions } from '../scores/cross.ts';
import { shortfallScore } from '../scores/shortfall.ts';
import { InputError } from '../text/input-error.ts';
import type { OnProgress } from '../text/progress.ts';
import { searchUnlike } from './alike.ts';
import type { ScoredPair } from './leaderboard.ts';
import { findObstacles, likelyLost, noPairCovers } from './obstacles.ts';
import { searchPairs } from './pair-search.ts';
import { allowancesOf, searchPastTheCut } from './past-the-cut.ts';
import { describeCross, finalScore, ordersImpossible } from './score-cross.ts';
import { isBreedingValue, scorerFor } from './scorers.ts';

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

/**
 * How far a plant's lists may leave a score too low, from their approximation error. A mean can rest on a rare crossover that no list
 * holds, and a mean log cannot. The benchmark `accuracy` counts the crosses that are missed with these.
 */
const ALLOWANCES: Partial<Record<Method, (approximationError: number) => number>> = {
  pcv: (approximationError) => 0.25 + 0.07 * Math.min(approximationError, 30),
  recommended: (approximationError) => 0.01 + 0.05 * Math.min(approximationError, 30),
};

function bestPairs(all: Candidates, options: RankOptions, onProgress?: OnProgress): ScoredPair[] {
  // Plants that are alike in the chain can differ at other markers with an effect.
  if (options.method === 'usefulness') return searchPairs(scorerFor(all, options), options, onProgress);
  return searchUnlike(all, options, (candidates, limits) => {
    const scorer = scorerFor(candidates, options);
    const ofError = ALLOWANCES[options.method];
    if (ofError === undefined || !isApproximate(candidates)) return searchPairs(scorer, limits, onProgress);
    const final = (pair: ScoredPair): number => finalScore(candidates, pair, options);
    return searchPastTheCut(scorer, allowancesOf(candidates, ofError), final, limits, onProgress);
  });
}

/** A cross takes some microseconds to describe, or a millisecond from the full chains. */
const MOST_CROSSES = { known: 1_000_000, approximate: 100_000 };

function refuseTooMany(candidates: Candidates, asked: number): void {
  const most = isApproximate(candidates) ? MOST_CROSSES.approximate : MOST_CROSSES.known;
  if (asked <= most) return;
  const [count, limit] = [asked, most].map((number) => number.toLocaleString('en-US'));
  const because = most === MOST_CROSSES.approximate ? ' where haplotypes are in doubt' : '';
  throw new InputError(
    {},
    `That would list ${count} crosses, and the limit is ${limit}${because}.`,
    'Ask for fewer, or rank fewer plants.',
  );
}

/** The best crosses among all pairs of the candidates, with whatever stands in the goal's way. */
export function rankCrosses(candidates: Candidates, options: RankOptions, onProgress?: OnProgress): Ranking {
  const { method, top } = options;
  if (!(top >= 1)) throw new InputError({}, `${top} crosses cannot be listed.`, 'Ask for at least one.');
  const pairs = countPairs(candidates.plants.length, options);
  if (pairs === 0) return { crosses: [], pairs, obstacles: [] };
  refuseTooMany(candidates, Math.min(top, pairs));

  const possible = bestPairs(candidates, options, onProgress);
  const impossible = possible.length < Math.min(top, pairs) ? impossiblePairs(candidates, options, possible) : [];
  const listed = [
    ...possible,
    ...impossible.map((pair) => (ordersImpossible(method) ? pair : { ...pair, score: -Infinity })),
  ];
  const crosses = listed.map((pair, index) => {
    if (index % 16 === 15) onProgress?.(index / listed.length, 'Weighing risks');
    return describeCross(candidates, pair, options);
  });
  if (crosses[0].log10Pcv !== null && crosses[0].lossRisk <= 0.5) return { crosses, pairs, obstacles: [] };

  const obstacles = findObstacles(candidates);
  if (isBreedingValue(method) || (method === 'usefulness' && possible.length > 0)) return { crosses, pairs, obstacles };
  if (possible.length > 0)
    return { crosses, pairs, obstacles: obstacles.length > 0 ? obstacles : likelyLost(crosses[0]) };
  if (obstacles.length > 0) return { crosses: [], pairs, obstacles };
  // The goal can still be met in more steps, and `recommended` says where to start.
  const nearest = noPairCovers(candidates, impossible[0].first, impossible[0].second);
  return { crosses: ordersImpossible(method) ? crosses : [], pairs, obstacles: [nearest] };
}

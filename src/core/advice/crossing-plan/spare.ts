import type { Candidates } from '../../candidates/candidates.ts';
import type { ScoredPair } from '../../search/leaderboard.ts';
import { lossOf } from '../../scores/loss.ts';
import type { Funnel } from '../policy/funnel.ts';
import { leavesRoom, plantsOf, type Season } from '../policy/season.ts';
import type { BestPairs } from './choose-pairs.ts';
import type { Rules } from './rules.ts';

/** A spare that probably loses an allele would only look like insurance. */
const LARGEST_SPARE_RISK = 0.5;

/**
 * The best cross outside the plan and the made crosses that shares no mortal parent with them, and so survives
 * whichever parent dies. Failing that, the best that shares none with the plan's first cross.
 */
export function chooseSpare(
  candidates: Candidates,
  planned: ScoredPair[],
  isMortal: (plant: number) => boolean,
  rules: Rules,
  bestPairs: BestPairs,
): ScoredPair | null {
  const left = [...rules.uses];
  const isIn = (pairs: Rules['pinned'], first: number, second: number): boolean =>
    pairs.some((pair) => pair.first === first && pair.second === second);
  for (const pair of planned) {
    if (!isIn(rules.pinned, pair.first, pair.second)) for (const plant of plantsOf(pair)) left[plant]--;
  }
  for (const insured of [[...rules.made, ...planned], planned.slice(0, 1)]) {
    const avoided = new Set(insured.flatMap(plantsOf).filter(isMortal));
    if (avoided.size === 0) continue;
    const free = left.map((uses, plant) => uses >= 1 && !avoided.has(plant));
    const [spare] = bestPairs(
      1,
      (first, second) => free[first] && free[second] && rules.allowPair(first, second) && !isIn(planned, first, second),
    );
    if (spare && lossOf(candidates, spare.first, spare.second).lossRisk <= LARGEST_SPARE_RISK) return spare;
  }
  return null;
}

/** A stand-in, with other mortal parents, for the hardest stream that has one. */
export function spareOfFunnel(
  funnel: Funnel,
  planned: ScoredPair[],
  isMortal: (plant: number) => boolean,
  season: Season,
): ScoredPair | null {
  const hasRoom = leavesRoom(season, planned);
  for (const stream of funnel.streams.toSorted((a, b) => b.score - a.score)) {
    const avoided = plantsOf(stream).filter(isMortal);
    if (avoided.length === 0) continue;
    const spare = funnel.standIn(stream, (a, b) => !avoided.includes(a) && !avoided.includes(b) && hasRoom(a, b));
    if (spare !== null) return { ...spare, score: stream.score };
  }
  return null;
}

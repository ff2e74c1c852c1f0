/** The paper's Select, widened to several crosses with their seed numbers. */
import type { Candidates } from '../../candidates/candidates.ts';
import { shareSeeds } from '../../advice/crossing-plan/share-seeds.ts';
import { lossOf } from '../../scores/loss.ts';
import { searchPairs } from '../../search/pair-search.ts';
import { isBreedingValue, scorerFor } from '../../search/scorers.ts';
import type { FinishLine } from '../finish-line.ts';
import type { Mating, Pair } from '../generation.ts';
import type { Scenario } from '../scenario.ts';
import { backcrossPairs } from './backcross.ts';
import { adaptedSizing, finishingSize } from './family-size.ts';
import { finishingMove } from './finishing-move.ts';
import { suitKnownScorer, knownScorer } from '../../search/bounds/known-scorer.ts';
import { pyramidPairs } from './pyramid.ts';

export interface Selection {
  /** Empty when no cross can lead to the goal. */
  matings: Mating[];
  /** Whether the targets had to be spread over several crosses. */
  pyramiding: boolean;
}

/** Only a score that is the log of a probability says how much more seed a better cross deserves. */
type WeighedPair = Pair & { score?: number };

/** How many crosses it takes to fill a family. */
export function crossesFor({ crosses, seedsPerCross }: Scenario, familySize: number): number {
  return Math.max(crosses, Math.ceil(familySize / (seedsPerCross ?? Infinity)));
}

/** Only the best `top` + 1 plants can be in the best `top` pairs. Late generations are all ties, which no bound prunes. */
function highestValuePairs(candidates: Candidates, method: 'gebv' | 'ohv', top: number): Pair[] {
  const { score, plantBounds } = scorerFor(candidates, { method });
  const bestFirst = [...plantBounds.keys()].sort((a, b) => plantBounds[b] - plantBounds[a]);
  for (const plant of bestFirst.slice(top + 1)) plantBounds[plant] = -Infinity;
  return searchPairs({ score, plantBounds }, { selfing: false, top }).map(({ first, second }) => ({ first, second }));
}

function bestPairs(candidates: Candidates, line: FinishLine, scenario: Scenario, familySize: number): WeighedPair[] {
  const { strategy } = scenario;
  const top = crossesFor(scenario, familySize);
  if (strategy === 'backcross') return backcrossPairs(candidates, line, top);
  if (isBreedingValue(strategy)) return highestValuePairs(candidates, strategy, top);
  const bounded = (strategy === 'pcv' || strategy === 'recommended') && suitKnownScorer(candidates);
  const scorer = (bounded ? knownScorer : scorerFor)(candidates, { method: strategy, familySize });
  return searchPairs(scorer, { selfing: scenario.selfing, top });
}

/**
 * Shares the family among the first `crosses` pairs as the crossing plan does, and goes on down the list for what a cap
 * on seeds leaves unfilled.
 */
function matingsOf(pairs: WeighedPair[], crosses: number, familySize: number, cap: number | null): Mating[] {
  const logWeights = pairs.slice(0, Math.min(crosses, familySize)).map(({ score }) => score ?? 0);
  const shares = shareSeeds(logWeights, { totalPlants: familySize, leastSeeds: null, mostSeeds: null });
  const matings: Mating[] = [];
  for (let at = 0, owed = 0; at < pairs.length && (owed > 0 || at < shares.length); at++) {
    const { first, second } = pairs[at];
    owed += shares[at] ?? 0;
    const seeds = first === second ? owed : Math.min(owed, cap ?? Infinity);
    matings.push({ first, second, seeds, doubled: false });
    owed -= seeds;
  }
  return matings;
}

/** `mayPyramid` allows more crosses than the scenario's when no single pair holds every target. */
export function select(
  candidates: Candidates,
  line: FinishLine,
  scenario: Scenario,
  usualSize: number,
  mayPyramid: boolean,
): Selection {
  const { adaptiveSizes, seedsPerCross } = scenario;
  const inBatches = scenario.finishingBatch !== null;
  const move = finishingMove(candidates, line, scenario, usualSize);
  if (move !== null) {
    const seeds = adaptiveSizes ? finishingSize(move.chance, usualSize, inBatches) : usualSize;
    return { matings: [{ first: move.plant, second: move.plant, seeds, doubled: move.doubled }], pyramiding: false };
  }

  let pairs = bestPairs(candidates, line, scenario, usualSize);
  if (pairs.length === 0 || (mayPyramid && lossOf(candidates, pairs[0].first, pairs[0].second).lossRisk > 0.5)) {
    const pyramid = pyramidPairs(candidates, line);
    if (pyramid.length > 0 && (mayPyramid || pyramid.length <= crossesFor(scenario, usualSize))) {
      return { matings: matingsOf(pyramid, pyramid.length, usualSize, seedsPerCross), pyramiding: pyramid.length > 1 };
    }
    if (pairs.length === 0) return { matings: [], pyramiding: false };
  }
  const { plants, singleCross } = adaptiveSizes
    ? adaptedSizing(candidates, pairs[0], usualSize, inBatches)
    : { plants: usualSize, singleCross: false };
  if (crossesFor(scenario, plants) > crossesFor(scenario, usualSize))
    pairs = bestPairs(candidates, line, scenario, plants);
  return { matings: matingsOf(pairs, singleCross ? 1 : scenario.crosses, plants, seedsPerCross), pyramiding: false };
}

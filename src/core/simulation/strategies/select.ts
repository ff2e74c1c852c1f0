/** The paper's Select, widened to several crosses with their seed numbers. */
import type { Candidates, GoalChromosome } from '../../candidates/candidates.ts';
import { lossOf } from '../../scores/loss.ts';
import { searchPairs } from '../../search/pair-search.ts';
import { isBreedingValue, scorerFor } from '../../search/scorers.ts';
import type { IndexedPair } from '../../advice/policy/season.ts';
import type { Scenario } from '../scenario.ts';
import { backcrossPairs } from './backcross.ts';
import { pairFinder } from './best-pairs.ts';
import { adaptedSizing, finishingSize, type Sizes } from './family-size.ts';
import { finishingMove } from './finishing-move.ts';
import { followPolicy, type Lines } from './follow-policy.ts';
import { crossesFor, type Mating, matingsOf, type WeighedPair } from './matings.ts';
import { pyramidPairs } from './pyramid.ts';

export interface Selection {
  /** Empty when no cross can lead to the goal. */
  matings: Mating[];
  /** Whether the targets had to be spread over several crosses. */
  pyramiding: boolean;
}

/**
 * Only the best `top` + 1 plants can be in the best `top` pairs. Late generations are all ties, which no bound prunes.
 */
function highestValuePairs(candidates: Candidates, method: 'gebv' | 'ohv', top: number): IndexedPair[] {
  const { score, plantBounds } = scorerFor(candidates, { method });
  const bestFirst = [...plantBounds.keys()].sort((a, b) => plantBounds[b] - plantBounds[a]);
  for (const plant of bestFirst.slice(top + 1)) plantBounds[plant] = -Infinity;
  return searchPairs({ score, plantBounds }, { selfing: false, top }).map(({ first, second }) => ({ first, second }));
}

const withFlanks = new WeakMap<GoalChromosome[], GoalChromosome[]>();

/** PCV leaves out what lies within a window, but its ideal plant would never finish without the flanks there. */
function aimingAtFlanks({ chromosomes, plants }: Candidates): Candidates {
  const aimed =
    withFlanks.get(chromosomes) ??
    chromosomes.map(({ demands, ...chromosome }) => ({
      ...chromosome,
      demands: demands && {
        ...demands,
        pcvFactors: demands.pcvFactors.map((factor, at) => (demands.copies[at] > 0 ? 0 : factor)),
      },
    }));
  withFlanks.set(chromosomes, aimed);
  return { chromosomes: aimed, plants };
}

function bestPairs(candidates: Candidates, scenario: Scenario, familySize: number): WeighedPair[] {
  const { strategy } = scenario;
  const top = crossesFor(scenario, familySize);
  if (strategy === 'backcross') return backcrossPairs(candidates, top);
  if (isBreedingValue(strategy)) return highestValuePairs(candidates, strategy, top);
  return pairFinder(aimingAtFlanks(candidates), { method: strategy, familySize })({ selfing: scenario.selfing, top });
}

/**
 * `mayPyramid` allows the paper's strategies more crosses than the scenario's when no single pair holds every target.
 * `recommended` always makes as many as it takes.
 */
export function select(
  candidates: Candidates,
  scenario: Scenario,
  sizes: Sizes,
  mayPyramid: boolean,
  lines: Lines,
): Selection {
  const { adaptiveSizes, seedsPerCross } = scenario;
  const { usual: usualSize, inBatches } = sizes;
  const move = lines.lines.length === candidates.plants.length ? null : finishingMove(candidates, scenario, usualSize);
  if (move !== null) {
    const seeds = adaptiveSizes ? finishingSize(move.chance, usualSize, inBatches) : usualSize;
    return { matings: [{ first: move.plant, second: move.plant, seeds, doubled: move.doubled }], pyramiding: false };
  }

  if (scenario.strategy === 'recommended') {
    return { matings: followPolicy(candidates, lines, scenario, sizes), pyramiding: false };
  }
  let pairs = bestPairs(candidates, scenario, usualSize);
  if (pairs.length === 0 || (mayPyramid && lossOf(candidates, pairs[0].first, pairs[0].second).lossRisk > 0.5)) {
    const pyramid = pyramidPairs(candidates);
    if (pyramid.length > 0 && (mayPyramid || pyramid.length <= crossesFor(scenario, usualSize))) {
      return { matings: matingsOf(pyramid, pyramid.length, usualSize, seedsPerCross), pyramiding: pyramid.length > 1 };
    }
    if (pairs.length === 0) return { matings: [], pyramiding: false };
  }
  const { plants, singleCross } = adaptiveSizes
    ? adaptedSizing(candidates, pairs[0], sizes)
    : { plants: usualSize, singleCross: false };
  if (crossesFor(scenario, plants) > crossesFor(scenario, usualSize)) pairs = bestPairs(candidates, scenario, plants);
  return { matings: matingsOf(pairs, singleCross ? 1 : scenario.crosses, plants, seedsPerCross), pyramiding: false };
}

/** The paper's Select, widened to several crosses with their seed numbers. */
import type { Candidates } from '../../candidates/candidates.ts';
import type { GoalChromosome } from '../../objective/chain.ts';
import { lossOf } from '../../scores/loss.ts';
import { searchPairs } from '../../search/pair-search.ts';
import { isBreedingValue, scorerFor } from '../../search/scorers.ts';
import { type AllowPair, type IndexedPair } from '../../advice/policy/season.ts';
import type { Scenario } from '../scenario.ts';
import { type Crop, NO_CROP } from '../../crop/crop.ts';
import type { ScoredPair } from '../../search/leaderboard.ts';
import { UNIFORM_FAMILY_SEEDS } from '../../advice/policy/uniform-family.ts';
import { chooseFixing } from '../../advice/policy/fixing.ts';
import { shareEffort } from '../../advice/crossing-plan/share-effort.ts';
import { widened } from '../../advice/policy/families.ts';
import { yieldOf } from '../../crop/pollinations.ts';
import { backcrossPairs } from './backcross.ts';
import { atLikeliest, pairFinder } from './best-pairs.ts';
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

function bestPairs(candidates: Candidates, scenario: Scenario, familySize: number, lines: Lines): WeighedPair[] {
  const { strategy, selfing } = scenario;
  const top = Math.max(crossesFor(scenario, familySize), lines.quota?.families ?? 1);
  if (strategy === 'backcross') return backcrossPairs(candidates, top);
  if (isBreedingValue(strategy)) return highestValuePairs(candidates, strategy, top);
  const find = pairFinder(aimingAtFlanks(candidates), { method: strategy, familySize });
  const bestPair = (allowPair: AllowPair): ScoredPair | undefined => find({ selfing, top: 1, allowPair })[0];
  const season = { ...lines, plants: familySize };
  return widened(
    candidates,
    season,
    { bestPair, pinned: [], made: [] },
    find({ selfing, top, allowPair: lines.allowPair }),
  );
}

/** As in the crossing plan where a crop or several lines call for it, and otherwise one family of the usual size. */
function lastStep(candidates: Candidates, scenario: Scenario, sizes: Sizes, lines: Lines): Mating[] | null {
  if (lines.lines.length === candidates.plants.length) return null;
  if ((lines.crop ?? NO_CROP).fixing === 'selfing' && (lines.quota?.lines ?? 1) === 1) {
    const move = finishingMove(candidates, scenario, sizes.usual);
    if (move === null) return null;
    const seeds = scenario.adaptiveSizes ? finishingSize(move.chance, sizes.usual, sizes.inBatches) : sizes.usual;
    return [{ first: move.plant, second: move.plant, seeds, doubled: move.doubled }];
  }
  const season = {
    ...lines,
    plants: sizes.usual,
    allowPair: scenario.selfing ? lines.allowPair : (): boolean => false,
  };
  const steps = chooseFixing(candidates, season, { named: null, hedges: lines.hedges }, atLikeliest(candidates));
  return (
    steps?.map(({ first, second, seeds = 0, descent = {} }) => ({
      ...{ first, second, seeds },
      doubled: descent.doubledHaploid ?? false,
      selfings: descent.selfings,
    })) ?? null
  );
}

/** Where the crop counts pollinations, the seeds that they allow. `mostSeeds` is then a limit on hand crosses alone. */
export function withinEffort(matings: Mating[], crop: Crop, mostSeeds: number | null): Mating[] {
  if (yieldOf(crop) === null || matings.length === 0) return matings;
  const claims = matings.map(({ first, second, seeds, doubled, uniform }) => ({
    ...{ first, second, score: Math.log(seeds), descent: { doubledHaploid: doubled } },
    ...(uniform && { seeds: UNIFORM_FAMILY_SEEDS }),
  }));
  const totalPlants = matings.reduce((sum, { seeds }) => sum + seeds, 0);
  const efforts = shareEffort(claims, { totalPlants, leastSeeds: null, mostSeeds }, crop);
  return matings.map((mating, at) => ({ ...mating, ...efforts[at] })).filter(({ seeds }) => seeds > 0);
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
  const usualSize = sizes.usual;
  const last = lastStep(candidates, scenario, sizes, lines);
  if (last !== null) return { matings: last, pyramiding: false };

  if (scenario.strategy === 'recommended') {
    return { matings: followPolicy(candidates, lines, scenario, sizes), pyramiding: false };
  }
  let pairs = bestPairs(candidates, scenario, usualSize, lines);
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
  if (crossesFor(scenario, plants) > crossesFor(scenario, usualSize))
    pairs = bestPairs(candidates, scenario, plants, lines);
  const sharing = Math.max(singleCross ? 1 : scenario.crosses, lines.quota?.families ?? 1);
  return { matings: matingsOf(pairs, sharing, plants, seedsPerCross), pyramiding: false };
}

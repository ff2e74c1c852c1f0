import type { Highs } from 'highs';
import type { OnProgress } from '../../text/progress.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import type { ScoredPair } from '../../search/leaderboard.ts';
import type { Cross, Obstacle } from '../../scores/cross.ts';
import { scoreCross } from '../../search/score-cross.ts';
import { isBreedingValue } from '../../search/scorers.ts';
import type { PolicyCross } from '../policy/insurance.ts';
import { bestRanked, type Choice, chooseCrosses, USUAL_CROSSES } from '../policy/policy.ts';
import { describeRoute, genesOf } from '../policy/route.ts';
import { type IndexedPair, isAmong, pairOf, plantsOf } from '../policy/season.ts';
import { isUniformFamily, UNIFORM_FAMILY_SEEDS } from '../policy/uniform-family.ts';
import { plainConflicts, shortageConflict, standingEdits } from './conflicts.ts';
import {
  type CrossingPlan,
  distinctPairs,
  isSamePair,
  MOST_PLANNED_CROSSES,
  NOTHING_SETTLED,
  type Pair,
  type PlannedCross,
  type PlanRequest,
  seedsSetBy,
} from './crossing-plan.ts';
import { fixingUnder, rankedUnder, seasonOf } from './limits-for-policy.ts';
import { oriented } from './orientation.ts';
import { pairPool } from './pair-pool.ts';
import { rulesOf } from './rules.ts';
import type { Effort } from './crossing-plan.ts';
import { pollinationsLeft, shareAround, shareEffort } from './share-effort.ts';
import { NO_CROP } from '../../crop/crop.ts';
import { yieldOf } from '../../crop/pollinations.ts';
import { widened } from '../policy/families.ts';
import { handChargeOf, USUAL_PRICES } from '../policy/hand-charge.ts';
import { chooseSpare, spareOfFunnel } from './spare.ts';
import { warningsOf } from './warnings.ts';

const NO_PLAN: CrossingPlan = { crosses: [], spare: null, conflicts: [], obstacles: [], warnings: [] };

/** Where the breeder names no number of crosses: how many the pins and the plants call for, and how many to try. */
function openRange(
  { limits, settled = NOTHING_SETTLED, crop = NO_CROP }: PlanRequest,
  mustFill: boolean,
): { fewest: number; most: number } {
  const { pinned, leastSeeds, mostSeeds } = limits;
  const left = limits.totalPlants - settled.plants;
  const affordable = Math.min(Math.floor(left / (leastSeeds ?? 1)), MOST_PLANNED_CROSSES);
  // Where pollinations are counted, more seed comes from more of them and not from more crosses.
  const fills = yieldOf(crop) === null ? Infinity : USUAL_CROSSES;
  const filling = mustFill ? Math.min(affordable, fills, Math.ceil(left / (mostSeeds ?? left))) : 0;
  const fewest = Math.max(pinned.length, filling);
  return { fewest, most: Math.max(fewest, Math.min(affordable, USUAL_CROSSES - settled.made.length)) };
}

/** What a ranking says of single pairs is no obstacle to a plan of several crosses, which has the way out. */
function obstacleGiven(route: string, obstacle: Obstacle): Obstacle[] {
  if (obstacle.kind === 'likely-lost') return [];
  if (obstacle.kind !== 'no-pair-covers') return [obstacle];
  return [{ ...obstacle, cause: 'No two plants hold all that the goal needs.', wayOut: route }];
}

/**
 * The crosses that the method chooses under the limits, with their seeds and a spare. In mid-season, those still to
 * make.
 */
export function planCrosses(
  candidates: Candidates,
  asked: PlanRequest,
  highs: Highs,
  onProgress?: OnProgress,
): CrossingPlan {
  const { settled = NOTHING_SETTLED, crop = NO_CROP, prices = USUAL_PRICES } = asked;
  const { made } = settled;
  const allowed = { ...asked.limits, selfing: asked.limits.selfing && crop.selfs };
  const edits = standingEdits(candidates, { ...asked, limits: allowed });
  const kept = edits.filter(({ spare }) => !spare).map(({ parent1, parent2 }) => ({ parent1, parent2 }));
  const pinned = distinctPairs([...allowed.pinned, ...kept]).filter(
    (pin) => !made.some((cross) => isSamePair(cross, pin)),
  );
  const limits = { ...allowed, pinned, totalPlants: Math.max(allowed.totalPlants, settled.plants + seedsSetBy(edits)) };
  const request = { ...asked, limits, edits };
  if (settled.plants >= limits.totalPlants) return NO_PLAN;
  if (made.length >= (limits.crosses ?? Infinity) && kept.length === 0) return NO_PLAN;
  const conflicts = plainConflicts(candidates, request);
  if (conflicts.length > 0) return { ...NO_PLAN, conflicts };

  const { avoided = [] } = request;
  const ids = candidates.plants.map(({ id }) => id);
  const alive = ids.map((id) => request.restrictions.get(id) !== 'dead');
  const options = { method: request.method, familySize: limits.totalPlants };
  const charge = request.method === 'recommended' ? handChargeOf(crop, limits.totalPlants, prices) : 0;
  const pool = pairPool(candidates, options, (first, second) => alive[first] && alive[second], onProgress, charge);
  const { obstacles } = pool;
  if (pool.first === undefined && obstacles.length > 0 && limits.pinned.length === 0) return { ...NO_PLAN, obstacles };

  const rules = rulesOf(candidates, request);
  const season = seasonOf(candidates, request);
  const isUniform = (pair: IndexedPair): boolean => isUniformFamily(candidates, pair, season.lines);
  // A season of F1s is meant to stay far below the total.
  const open = openRange(request, !rules.made.some(isUniform));
  const choose = (count: number | null, under: PlanRequest = request): Choice => {
    const ranked = rankedUnder(candidates, under, pool, highs);
    const range = count === null ? { ...open, exact: false } : { fewest: count, most: count, exact: true };
    const own = seasonOf(candidates, under);
    if (request.method === 'recommended') return chooseCrosses(candidates, own, ranked, range);
    return { crosses: widened(candidates, own, ranked, bestRanked(ranked, range)), funnel: null };
  };
  const fixing = request.method === 'recommended' ? fixingUnder(candidates, request) : null;
  const { crosses: best, funnel } = fixing ?? choose(limits.crosses === null ? null : limits.crosses - made.length);
  const picked = best.filter(({ descent, first }) => descent === undefined || !settled.fixed?.includes(ids[first]));
  const fewest = (funnel ?? fixing) !== null && made.length > 0 ? 0 : open.fewest;
  const wanted = limits.crosses === null ? Math.min(1, fewest) : limits.crosses - made.length;
  if (best.length < wanted) {
    const canBeHad = (under: PlanRequest): boolean => choose(wanted, under).crosses.length >= wanted;
    const counted = limits.crosses === null ? 0 : made.length;
    const conflict = shortageConflict(request, counted + wanted, counted + best.length, canBeHad);
    return { ...NO_PLAN, obstacles, conflicts: [conflict] };
  }
  if (picked.length === 0) return NO_PLAN;

  picked.sort((a, b) => (Math.abs(a.score - b.score) > 1e-9 ? b.score - a.score : 0));
  const enoughOf = (pair: PolicyCross): number => pair.seeds ?? (isUniform(pair) ? UNIFORM_FAMILY_SEEDS : Infinity);
  // A breeding value is no probability, so it says nothing of how much more seed a better cross deserves.
  const claims = picked.map((pair) => ({
    ...pair,
    score: isBreedingValue(request.method) ? 0 : pair.score,
    seeds: enoughOf(pair),
  }));
  const pairNamed = ({ first, second }: IndexedPair): Pair => ({ parent1: ids[first], parent2: ids[second] });
  const ownSeedsOf = (pair: IndexedPair): number | undefined =>
    edits.find((edit) => isSamePair(edit, pairNamed(pair)))?.seeds;
  // One count of the user's must not crowd out another cross of theirs, nor a branch of a stack. The limits give way.
  const isNeeded = (pair: IndexedPair): boolean => funnel !== null || isAmong(rules.pinned, pair);
  const shares = shareAround(claims, picked.map(ownSeedsOf), limits, crop, settled).map((share, at) =>
    share.seeds === 0 && isNeeded(picked[at]) ? shareEffort(claims, limits, crop, settled)[at] : share,
  );
  const [chosen, efforts] = [picked.filter((_, at) => shares[at].seeds > 0), shares.filter(({ seeds }) => seeds > 0)];
  if (chosen.length === 0) return NO_PLAN;
  const describe = ({ first, second }: ScoredPair): Cross => scoreCross(candidates, first, second, options);
  const described = chosen.map(describe);
  const planned = (pair: PolicyCross, cross: Cross, effort: Effort): PlannedCross => ({
    ...cross,
    ...oriented(cross, [...made, ...described], request),
    ...effort,
    ...(pair.descent && { ...pair.descent, fixes: true, finishChance: pair.chance }),
    pinned: allowed.pinned.some((pin) => isSamePair(pin, cross)),
    uniform: pair.descent === undefined && isUniform(pair),
    ...(pair.backsUp && { backsUp: { ...pair.backsUp, plant: ids[pair.backsUp.plant] } }),
    ...(funnel && { carries: genesOf(candidates, plantsOf(pair), avoided) }),
  });
  const crosses = described.map((cross, index) => planned(chosen[index], cross, efforts[index]));

  const isMortal = (plant: number): boolean => !season.lines.includes(plant) && !request.untested?.includes(ids[plant]);
  const ownSpare = edits
    .filter((edit) => edit.spare && !crosses.some((cross) => isSamePair(cross, edit)))
    .map(({ parent1, parent2 }) => pairOf(ids.indexOf(parent1), ids.indexOf(parent2)))
    .map(({ first, second }) => pool.scored(first, second))
    .at(0);
  const sparePair =
    limits.spare &&
    fixing === null &&
    (ownSpare ??
      (funnel === null
        ? chooseSpare(candidates, chosen, isMortal, rules, pool.bestPairs)
        : spareOfFunnel(funnel, chosen, isMortal, season)));
  const spareOf = (pair: ScoredPair): PlannedCross | null => {
    const taken = [...made, ...crosses.map((cross) => ({ ...cross, plants: cross.seeds }))];
    const totalPlants = Math.min(Math.max(...taken.map(({ plants }) => plants)), enoughOf(pair));
    // It is made with the others, so it has only the pollinations that they leave.
    const left = { ...crop, pollinations: pollinationsLeft(crop, { ...settled, made: taken }) };
    const room = { totalPlants, leastSeeds: null, mostSeeds: null };
    const [effort] = shareAround([pair], [ownSeedsOf(pair)], room, left, NOTHING_SETTLED);
    const isWorthMaking = pair === ownSpare ? effort.seeds > 0 : 2 * effort.seeds >= totalPlants;
    return isWorthMaking ? planned(pair, describe(pair), effort) : null;
  };
  const spare = sparePair ? spareOf(sparePair) : null;
  if (funnel === null)
    return { crosses, spare, conflicts, obstacles, warnings: warningsOf(crosses, spare, request, ids) };

  const route = describeRoute(candidates, funnel, season.lines, avoided);
  const carried = genesOf(candidates, [...chosen, ...rules.made].flatMap(plantsOf), avoided);
  const leftOut = genesOf(
    candidates,
    [...ids.keys()].filter((plant) => alive[plant]),
    avoided,
  ).filter((gene) => !carried.includes(gene));
  return {
    crosses,
    spare,
    conflicts,
    obstacles: obstacles.flatMap((obstacle) => obstacleGiven(route, obstacle)),
    warnings: warningsOf(crosses, spare, request, ids, leftOut),
    route,
  };
}

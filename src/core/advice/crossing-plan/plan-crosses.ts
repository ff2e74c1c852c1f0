import type { Highs } from 'highs';
import type { OnProgress } from '../../text/progress.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import type { ScoredPair } from '../../search/leaderboard.ts';
import type { Cross } from '../../scores/cross.ts';
import { scoreCross } from '../../search/score-cross.ts';
import { isBreedingValue } from '../../search/scorers.ts';
import { choosePairs } from './choose-pairs.ts';
import { plainConflicts, shortageConflict } from './conflicts.ts';
import {
  type CrossingPlan,
  distinctPairs,
  isSamePair,
  MOST_PLANNED_CROSSES,
  NOTHING_SETTLED,
  type Pair,
  parentsOf,
  type PlannedCross,
  type PlanRequest,
} from './crossing-plan.ts';
import { pairPool } from './pair-pool.ts';
import { rulesOf } from './rules.ts';
import { shareSeeds } from './share-seeds.ts';
import { chooseSpare } from './spare.ts';
import { isUniformFamily, UNIFORM_FAMILY_SEEDS } from './uniform-family.ts';
import { warningsOf } from './warnings.ts';

const NO_PLAN: CrossingPlan = { crosses: [], spare: null, conflicts: [], obstacles: [], warnings: [] };

const USUAL_CROSSES = 3;
/** On the scale of log PCV: a cross that is ten times worse than the best is not worth seed unless it is asked for. */
const NEARLY_AS_GOOD = Math.log(10);

/** Where the breeder names no number of crosses: how many the pins and the plants call for, and how many to try. */
function openRange(
  { limits, settled = NOTHING_SETTLED }: PlanRequest,
  mustFill: boolean,
): { fewest: number; most: number } {
  const { pinned, leastSeeds, mostSeeds } = limits;
  const left = limits.totalPlants - settled.plants;
  const affordable = Math.min(Math.floor(left / (leastSeeds ?? 1)), MOST_PLANNED_CROSSES);
  const filling = mustFill ? Math.min(affordable, Math.ceil(left / (mostSeeds ?? left))) : 0;
  const fewest = Math.max(pinned.length, filling);
  return { fewest, most: Math.max(fewest, Math.min(affordable, USUAL_CROSSES - settled.made.length)) };
}

/**
 * A marked plant takes its role. Otherwise the recipient bears the seed, which brings back its cytoplasm and makes an
 * accidental self easy to spot, and the plant in more crosses gives the pollen, which goes further than flowers do.
 */
function oriented(cross: Cross, plan: Pair[], { restrictions, lines }: PlanRequest): { female: string; male: string } {
  const claimOf = (id: string): number[] => [
    +(restrictions.get(id) === 'female-only') - +(restrictions.get(id) === 'male-only'),
    +(id === lines[0]),
    -plan.filter((each) => parentsOf(each).includes(id)).length,
  ];
  const second = claimOf(cross.parent2);
  const lead = claimOf(cross.parent1).reduce((decided, claim, at) => decided || claim - second[at], 0);
  return lead >= 0 ? { female: cross.parent1, male: cross.parent2 } : { female: cross.parent2, male: cross.parent1 };
}

/** The crosses with the highest total score under the limits, with their seeds and a spare. In mid-season, those still to make. */
export function planCrosses(
  candidates: Candidates,
  asked: PlanRequest,
  highs: Highs,
  onProgress?: OnProgress,
): CrossingPlan {
  const { settled = NOTHING_SETTLED } = asked;
  const { made } = settled;
  const pinned = distinctPairs(asked.limits.pinned).filter((pin) => !made.some((cross) => isSamePair(cross, pin)));
  const limits = { ...asked.limits, pinned };
  const request = { ...asked, limits };
  if (settled.plants >= limits.totalPlants || made.length >= (limits.crosses ?? Infinity)) return NO_PLAN;
  const conflicts = plainConflicts(candidates, request);
  if (conflicts.length > 0) return { ...NO_PLAN, conflicts };

  const ids = candidates.plants.map(({ id }) => id);
  const alive = ids.map((id) => request.restrictions.get(id) !== 'dead');
  const options = { method: request.method, familySize: limits.totalPlants };
  const pool = pairPool(candidates, options, (first, second) => alive[first] && alive[second], onProgress);
  const { obstacles } = pool;
  if (pool.empty && obstacles.length > 0 && limits.pinned.length === 0) return { ...NO_PLAN, obstacles };

  const choose = (count: number, under: PlanRequest = request): ScoredPair[] => {
    const own = rulesOf(candidates, under);
    const free = choosePairs(pool.bestPairs, { ...own, count: count - own.pinned.length }, highs);
    return [...own.pinned.map(({ first, second }) => pool.scored(first, second)), ...free];
  };
  const isUniform = (pair: ScoredPair): boolean => isUniformFamily(candidates, pair, request.lines);
  const rules = rulesOf(candidates, request);
  const madePairs = rules.made.map(({ first, second }) => pool.scored(first, second));
  // A season of F1s is meant to stay far below the total.
  const { fewest, most } = openRange(request, !madePairs.some(isUniform));
  const chooseFreely = (): ScoredPair[] => {
    for (let count = most; ; count--) {
      const tried = choose(count);
      if (tried.length < count && tried.length > 0) count = tried.length + 1;
      else if (count <= fewest || tried.length === 0) return tried;
      else if (
        tried[count - 1].score >=
        Math.max(...[...madePairs, ...tried].map(({ score }) => score)) - NEARLY_AS_GOOD
      )
        return tried;
    }
  };
  const chosen = limits.crosses === null ? chooseFreely() : choose(limits.crosses - made.length);
  const wanted = limits.crosses === null ? Math.min(1, fewest) : limits.crosses - made.length;
  if (chosen.length < wanted) {
    const canBeHad = (under: PlanRequest): boolean => choose(wanted, under).length >= wanted;
    const counted = limits.crosses === null ? 0 : made.length;
    const conflict = shortageConflict(request, counted + wanted, counted + chosen.length, canBeHad);
    return { ...NO_PLAN, obstacles, conflicts: [conflict] };
  }
  if (chosen.length === 0) return NO_PLAN;

  chosen.sort((a, b) => (Math.abs(a.score - b.score) > 1e-9 ? b.score - a.score : 0));
  const enoughOf = (pair: ScoredPair): number => (isUniform(pair) ? UNIFORM_FAMILY_SEEDS : Infinity);
  // A breeding value is no probability, so it says nothing of how much more seed a better cross deserves.
  const seeds = shareSeeds(
    chosen.map(({ score }) => (isBreedingValue(request.method) ? 0 : score)),
    limits,
    chosen.map(enoughOf),
    settled,
  );
  const describe = ({ first, second }: ScoredPair): Cross => scoreCross(candidates, first, second, options);
  const described = chosen.map(describe);
  const planned = (pair: ScoredPair, cross: Cross, share: number): PlannedCross => ({
    ...cross,
    ...oriented(cross, [...made, ...described], request),
    seeds: share,
    pinned: limits.pinned.some((pin) => isSamePair(pin, cross)),
    uniform: isUniform(pair),
  });
  const crosses = described.map((cross, index) => planned(chosen[index], cross, seeds[index]));

  const isMortal = (plant: number): boolean => !request.lines.includes(ids[plant]);
  const sparePair = limits.spare && chooseSpare(candidates, chosen, isMortal, rules, pool.bestPairs);
  const spare = sparePair
    ? planned(
        sparePair,
        describe(sparePair),
        Math.min(Math.max(...seeds, ...made.map(({ plants }) => plants)), enoughOf(sparePair)),
      )
    : null;
  return { crosses, spare, conflicts, obstacles, warnings: warningsOf(crosses, spare, request, ids) };
}

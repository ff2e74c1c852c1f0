/** A request's limits, in the terms that the policy takes. */
import type { Highs } from 'highs';
import type { Candidates } from '../../candidates/candidates.ts';
import type { ScoredPair } from '../../search/leaderboard.ts';
import { chooseFixing } from '../policy/fixing.ts';
import type { Choice } from '../policy/policy.ts';
import type { Ranked } from '../policy/season.ts';
import { type AllowPair, type IndexedPair, isAmong, type Season } from '../policy/season.ts';
import { choosePairs } from './choose-pairs.ts';
import { isSamePair, NOTHING_SETTLED, type PlanRequest } from './crossing-plan.ts';
import type { PairPool } from './pair-pool.ts';
import { rulesOf } from './rules.ts';

export function seasonOf(candidates: Candidates, request: PlanRequest): Season {
  const { limits, lines, founders = lines, recipient = request.lines[0], settled = NOTHING_SETTLED } = request;
  const { allowPair, uses, pinned, made } = rulesOf(candidates, request);
  const ids = candidates.plants.map(({ id }) => id);
  const isFounder = new Set(founders);
  const affordable = Math.floor((limits.totalPlants - settled.plants) / (limits.leastSeeds ?? 1));
  return {
    lines: [...ids.keys()].filter((plant) => isFounder.has(ids[plant])),
    recipient: recipient !== null && ids.includes(recipient) ? ids.indexOf(recipient) : null,
    elites: [...ids.keys()].filter((plant) => request.elites?.includes(ids[plant])),
    plants: limits.totalPlants,
    allowPair,
    uses,
    given: [...made, ...pinned],
    mostCrosses: Math.min(affordable, (limits.crosses ?? Infinity) - settled.made.length) - pinned.length,
    crop: request.crop,
    quota: request.quota,
    mayDouble: (plant) =>
      request.mothers?.includes(ids[plant]) !== false &&
      !limits.barred.some((bar) => isSamePair(bar, { parent1: ids[plant], parent2: ids[plant] })),
  };
}

/** The fixing steps still to take, with any pinned crosses beside them. Null unless it is time to fix the lines. */
export function fixingUnder(candidates: Candidates, request: PlanRequest): Choice | null {
  const { pinned, made } = rulesOf(candidates, request);
  const isCross = ({ first, second }: IndexedPair): boolean => first !== second;
  const besides = [...pinned, ...made].filter(isCross).length;
  const named = request.limits.crosses === null ? null : request.limits.crosses - besides;
  if (named === 0) return null;
  const steps = chooseFixing(candidates, seasonOf(candidates, request), { named, hedges: true });
  if (steps === null) return null;
  const toTake = steps.filter((step) => !isAmong(made, step));
  const aside = pinned.filter((pin) => !isAmong(steps, pin)).map((pin) => ({ ...pin, score: steps[0].score }));
  return { crosses: [...toTake, ...aside], funnel: null };
}

export function rankedUnder(candidates: Candidates, request: PlanRequest, pool: PairPool, highs: Highs): Ranked {
  const rules = rulesOf(candidates, request);
  const scored = ({ first, second }: IndexedPair): ScoredPair => pool.scored(first, second);
  const [pinned, made] = [rules.pinned.map(scored), rules.made.map(scored)];
  const isOpen: AllowPair = (first, second) =>
    isAmong([...pinned, ...made], { first, second }) ||
    (rules.uses[first] >= 1 && rules.uses[second] >= 1 && rules.allowPair(first, second));
  const bestPair = (allowPair: AllowPair): ScoredPair | undefined => pool.bestPairs(1, allowPair)[0];
  return {
    leader: pool.first && isOpen(pool.first.first, pool.first.second) ? pool.first : bestPair(isOpen),
    bestSet: (count) => [...pinned, ...choosePairs(pool.bestPairs, { ...rules, count: count - pinned.length }, highs)],
    bestPair,
    pinned,
    made,
  };
}

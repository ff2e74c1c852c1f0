/** A request's limits, in the terms that the policy takes. */
import type { Highs } from 'highs';
import type { Candidates } from '../../candidates/candidates.ts';
import type { ScoredPair } from '../../search/leaderboard.ts';
import type { Ranked } from '../policy/policy.ts';
import { type AllowPair, type IndexedPair, isAmong, type Season } from '../policy/season.ts';
import { choosePairs } from './choose-pairs.ts';
import { NOTHING_SETTLED, type PlanRequest } from './crossing-plan.ts';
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
    plants: limits.totalPlants,
    allowPair,
    uses,
    given: [...made, ...pinned],
    mostCrosses: Math.min(affordable, (limits.crosses ?? Infinity) - settled.made.length) - pinned.length,
  };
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

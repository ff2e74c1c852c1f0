import type { Candidates } from '../../candidates/candidates.ts';
import { type IndexedPair, plantsOf } from '../policy/season.ts';
import { breedsTrue } from '../policy/uniform-family.ts';
import { flowerTogether } from '../../candidates/with-traits.ts';
import type { PairChoice } from './choose-pairs.ts';
import { NOTHING_SETTLED, type Pair, parentsOf, type PlanRequest } from './crossing-plan.ts';

/** A request's limits in terms of the candidates' indices. */
export interface Rules extends Omit<PairChoice, 'count'> {
  pinned: IndexedPair[];
  /** Those whose parents are both candidates. */
  made: IndexedPair[];
}

/** What is left to choose from once the made and pinned crosses have taken their uses. */
export function rulesOf(
  { plants }: Candidates,
  {
    method,
    limits,
    restrictions,
    lines,
    founders = lines,
    recipient = lines[0],
    settled = NOTHING_SETTLED,
    mayCross,
  }: PlanRequest,
): Rules {
  const indexOf = new Map(plants.map(({ id }, index) => [id, index]));
  const indexed = ({ parent1, parent2 }: Pair): IndexedPair[] => {
    const [one, other] = [indexOf.get(parent1), indexOf.get(parent2)];
    if (one === undefined || other === undefined) return [];
    return [{ first: Math.min(one, other), second: Math.max(one, other) }];
  };
  const pinned = limits.pinned.flatMap(indexed);
  const made = settled.made.flatMap(indexed);
  const madeUses = settled.made.flatMap(parentsOf);
  const taken = new Set(
    [...pinned, ...made, ...limits.barred.flatMap(indexed)].map(({ first, second }) => first * plants.length + second),
  );
  const restrictionOf = plants.map(({ id }) => restrictions.get(id));
  const uses = plants.map(({ id }, plant) => {
    if (restrictionOf[plant] === 'dead') return 0;
    if (lines.includes(id)) return Infinity;
    return (limits.usesPerParent ?? Infinity) - madeUses.filter((parent) => parent === id).length;
  });
  for (const plant of pinned.flatMap(plantsOf)) uses[plant]--;
  // A donor may have every target, but its self is only the donor again.
  const isIdle = (plant: number): boolean =>
    method === 'recommended' &&
    plants[plant].id !== recipient &&
    founders.includes(plants[plant].id) &&
    breedsTrue(plants[plant], true);
  return {
    pinned,
    made,
    uses,
    allowPair: (first, second) =>
      (first !== second || (limits.selfing && !isIdle(first))) &&
      (restrictionOf[first] === undefined || restrictionOf[first] !== restrictionOf[second]) &&
      flowerTogether(plants[first], plants[second]) &&
      !taken.has(first * plants.length + second) &&
      mayCross?.(first, second) !== false,
  };
}

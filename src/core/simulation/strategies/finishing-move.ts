import { fixingChances, worthTrying } from '../../advice/policy/fixing.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import { needsIdealPlant } from '../../objective/demands.ts';
import { chanceInFamily } from '../../scores/finishing.ts';
import type { Scenario } from '../scenario.ts';
import { atLikeliest } from './best-pairs.ts';

export interface FinishingMove {
  plant: number;
  doubled: boolean;
  /** That one progeny finishes. */
  chance: number;
}

/**
 * The ways to one finished plant that a ranking may not see: doubled haploids, and a self whose progeny need only be
 * good enough, which only `recommended` weighs for itself.
 */
export function finishingMove(
  candidates: Candidates,
  { strategy, selfing, doubledHaploids }: Scenario,
  familySize: number,
): FinishingMove | null {
  if (!doubledHaploids && (!selfing || needsIdealPlant(candidates.chromosomes) || strategy === 'recommended'))
    return null;
  const descent = { doubledHaploid: doubledHaploids };
  const [hopeOf, chanceOf] = [atLikeliest(candidates), candidates].map(fixingChances);
  let best = { plant: 0, doubled: doubledHaploids, chance: 0 };
  for (const plant of candidates.plants.keys()) {
    const chance = hopeOf(plant, descent) > best.chance ? chanceOf(plant, descent) : 0;
    if (chance > best.chance) best = { ...best, plant, chance };
  }
  return chanceInFamily(best.chance, familySize) >= worthTrying(descent) ? best : null;
}

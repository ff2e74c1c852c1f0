import type { Candidates } from '../../candidates/candidates.ts';
import { needsIdealPlant } from '../../candidates/demands.ts';
import { chanceInFamily, FinishingChances } from '../../scores/finishing.ts';
import { idealGameteProbability } from '../../scores/ideal-gamete.ts';
import type { Scenario } from '../scenario.ts';
import { atLikeliest } from './best-pairs.ts';

export interface FinishingMove {
  plant: number;
  doubled: boolean;
  /** That one progeny finishes. */
  chance: number;
}

/** A move that fails costs about a generation and one that works saves about one, so it must be likelier than not. */
const WORTH_TRYING = 0.6;

function chancesOf(candidates: Candidates, doubled: boolean): (plant: number) => number {
  const { chromosomes, plants } = candidates;
  if (needsIdealPlant(chromosomes))
    return (plant) => idealGameteProbability(chromosomes, plants[plant], doubled ? 1 : 2);
  const chances = new FinishingChances(candidates);
  return (plant) =>
    doubled ? chances.ofDoubledHaploid(plant) : chances.boundOnPlant(plant) && chances.ofCross(plant, plant);
}

/**
 * The ways to finish that a ranking may not see: doubled haploids, and a self whose progeny need only be good enough,
 * which only `recommended` weighs for itself.
 */
export function finishingMove(
  candidates: Candidates,
  { strategy, selfing, doubledHaploids }: Scenario,
  familySize: number,
): FinishingMove | null {
  if (!doubledHaploids && (!selfing || needsIdealPlant(candidates.chromosomes) || strategy === 'recommended'))
    return null;
  const [hopeOf, chanceOf] = [atLikeliest(candidates), candidates].map((seen) => chancesOf(seen, doubledHaploids));
  let best = { plant: 0, doubled: doubledHaploids, chance: 0 };
  for (const plant of candidates.plants.keys()) {
    const chance = hopeOf(plant) > best.chance ? chanceOf(plant) : 0;
    if (chance > best.chance) best = { ...best, plant, chance };
  }
  return chanceInFamily(best.chance, familySize) >= WORTH_TRYING ? best : null;
}

/** The `recommended` score (scores/recommended.ts) with the bounds that let the search skip most pairs. */
import type { Candidates } from '../candidates/candidates.ts';
import { lackingLoci, lackTheSameLocus } from '../scores/loss.ts';
import { fixedDonorCharge, HOPELESS_RISK, progressLessRisk, stretchedMap } from '../scores/recommended.ts';
import { MAP_STRETCH, RISK_WEIGHT } from '../objective/weights.ts';
import { boundsFor } from './bounds/estimates.ts';
import { boundOnNothingLost, packed } from './bounds/loss-bounds.ts';
import type { PcvBounds } from './bounds/pcv-bounds.ts';
import { type Rewards, rewardsOf } from './bounds/rewards.ts';
import { sumOverChromosomes } from './chromosome-sum.ts';
import { exactExpecters } from './memory.ts';
import type { Scorer } from './pair-search.ts';

/** A smaller chance of lacking a locus seldom rules a pair out. */
const WORTH_A_LOOK = 0.1;

export function recommendedFactors({ chromosomes }: Candidates): (Float64Array | undefined)[] {
  return chromosomes.map(({ demands }) => demands?.factors);
}

/** The score of any pair. With `bounds`, made on the stretched map, it gives up early on a pair below the floor. */
export function recommendedScore(candidates: Candidates, rewards: Rewards, bounds?: PcvBounds): Scorer['score'] {
  const expecters = exactExpecters(candidates, stretchedMap(candidates, MAP_STRETCH), recommendedFactors(candidates));
  const likelyLacking = bounds && lackingLoci(candidates, WORTH_A_LOOK);
  // By Jensen's inequality, meanLog + log(possible) is at most the log of expected PCV. The rest of the charge comes on
  // top.
  const progress = sumOverChromosomes(candidates, expecters, progressLessRisk, {
    bounds,
    leastPossible: 1 - HOPELESS_RISK,
    charge:
      likelyLacking &&
      ((first, second) => {
        const log = boundOnNothingLost(candidates, likelyLacking, first, second);
        return log < Math.log(1 - HOPELESS_RISK) ? -Infinity : (RISK_WEIGHT - 1) * log;
      }),
  });
  const fixedCharge = fixedDonorCharge(candidates);
  return (first, second, floor) => {
    const charge = fixedCharge(first, second);
    const most = rewards.mostOfPair(first, second);
    const sum = charge + progress(first, second, floor - charge - most);
    return most === 0 || sum + most < floor || sum === -Infinity ? sum : sum + rewards.ofPair(first, second);
  };
}

export function recommendedScorer(candidates: Candidates, familySize: number): Scorer {
  const lacking = packed(lackingLoci(candidates, (1 + HOPELESS_RISK) / 2));
  const fixedCharge = fixedDonorCharge(candidates);
  const pcvBounds = boundsFor(candidates, {
    recombination: stretchedMap(candidates, MAP_STRETCH),
    factors: recommendedFactors(candidates),
    logOf: ({ meanLog, possible }) => meanLog + Math.log(possible),
    lacking,
  });
  const rewards = rewardsOf(candidates, familySize);
  const mostRewards = rewards.mostOfPlants(lacking);
  const score = recommendedScore(candidates, rewards, pcvBounds);
  return {
    plantBounds: pcvBounds.ofPlant.map((bound, plant) => bound + mostRewards[plant]),
    score: (first, second, floor) =>
      lackTheSameLocus(lacking, first, second) ? -Infinity : score(first, second, floor),
    keepPartners: (plant, partners, count, floor, bounds) => {
      const possible = pcvBounds.keepPartners(plant, partners, count, floor - mostRewards[plant], bounds, lacking);
      let kept = 0;
      for (let at = 0; at < possible; at++) {
        const partner = (partners[kept] = partners[at]);
        const most = mostRewards[plant] * mostRewards[partner] > 0 ? rewards.mostOfPair(plant, partner) : 0;
        if (bounds[at] + most < floor) continue;
        bounds[kept] = bounds[at] + most + fixedCharge(plant, partner);
        kept += +(bounds[kept] >= floor);
      }
      return kept;
    },
  };
}

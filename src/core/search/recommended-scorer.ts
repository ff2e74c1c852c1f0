/** The `recommended` score (scores/recommended.ts) with the bounds that let the search skip most pairs. */
import type { Candidates } from '../candidates/candidates.ts';
import { idealGameteProbability } from '../scores/ideal-gamete.ts';
import { lackingLoci, type LackingLoci, lackTheSameLocus } from '../scores/loss.ts';
import { finishingReward, type Policy, progressLessRisk, stretchedMap } from '../scores/recommended.ts';
import { boundOnNothingLost, dropSureLosses } from './bounds/loss-bounds.ts';
import { PcvBounds } from './bounds/pcv-bounds.ts';
import { sumOverChromosomes } from './chromosome-sum.ts';
import { exactExpecters } from './memory.ts';
import type { Scorer } from './pair-search.ts';

/** A smaller chance of lacking a locus seldom rules a pair out. */
const WORTH_A_LOOK = 0.1;

/** The score of any pair. With `bounds`, made on the stretched map, it gives up early on a pair below the floor. */
export function recommendedScore(
  candidates: Candidates,
  familySize: number,
  policy: Policy,
  bounds?: PcvBounds,
): Scorer['score'] {
  const { chromosomes, plants } = candidates;
  const expecters = exactExpecters(candidates, stretchedMap(candidates, policy.mapStretch));
  const likelyLacking = bounds && lackingLoci(candidates, WORTH_A_LOOK);
  // By Jensen's inequality, meanLog + log(possible) is at most the log of expected PCV. The rest of the charge comes on top.
  const progress = sumOverChromosomes(
    candidates,
    expecters,
    (expectation) => progressLessRisk(expectation, policy),
    bounds,
    likelyLacking &&
      ((first, second) => (policy.riskWeight - 1) * boundOnNothingLost(candidates, likelyLacking, first, second)),
  );
  const idealGametes = new Float64Array(plants.length).fill(NaN);
  const idealGamete = (plant: number): number => {
    if (Number.isNaN(idealGametes[plant])) idealGametes[plant] = idealGameteProbability(chromosomes, plants[plant]);
    return idealGametes[plant];
  };
  return (first, second, floor) => {
    const idealProgeny =
      first === second
        ? idealGameteProbability(chromosomes, plants[first], 2)
        : idealGamete(first) * idealGamete(second);
    const reward = finishingReward(idealProgeny, familySize, policy);
    return reward + progress(first, second, floor - reward);
  };
}

export interface RewardBounds {
  /** Whoever the plant's partner is, itself included. */
  ofPlant: Float64Array;
  ofPair(first: number, second: number): number;
}

export function rewardBounds(
  { chromosomes, plants }: Candidates,
  lacking: LackingLoci,
  familySize: number,
  policy: Policy,
): RewardBounds {
  // The root of a self's chance is at least the chance of one gamete, so it bounds both kinds of cross.
  const gametes = new Float64Array(plants.length).map((_, plant) =>
    lackTheSameLocus(lacking, plant, plant) ? 0 : Math.sqrt(idealGameteProbability(chromosomes, plants[plant], 2)),
  );
  const best = gametes.reduce((a, b) => Math.max(a, b), 0);
  return {
    ofPlant: gametes.map((gamete) => finishingReward(gamete * best, familySize, policy)),
    ofPair: (first, second) => finishingReward(gametes[first] * gametes[second], familySize, policy),
  };
}

export function recommendedScorer(candidates: Candidates, familySize: number, policy: Policy): Scorer {
  const pcvBounds = new PcvBounds(candidates, stretchedMap(candidates, policy.mapStretch));
  const lacking = lackingLoci(candidates);
  const score = recommendedScore(candidates, familySize, policy, pcvBounds);
  const rewards = rewardBounds(candidates, lacking, familySize, policy);
  return {
    plantBounds: pcvBounds.ofPlant.map((bound, plant) => bound + rewards.ofPlant[plant]),
    score: (first, second, floor) =>
      lackTheSameLocus(lacking, first, second) ? -Infinity : score(first, second, floor),
    keepPartners: (plant, partners, count, floor, bounds) => {
      const possible = pcvBounds.keepPartners(plant, partners, count, floor - rewards.ofPlant[plant], bounds);
      const kept = dropSureLosses(lacking, plant, partners, possible, bounds);
      for (let at = 0; at < kept; at++) bounds[at] += rewards.ofPair(plant, partners[at]);
      return kept;
    },
  };
}

/**
 * The `recommended` score: progress, less a charge for risk, plus a reward for finishing.
 *
 * Progress is the expected log of PCV, given that nothing is lost. The log of the expected PCV would instead reward a
 * plant for a small chance of being very good, and a wrong or missing call is the cheapest way to have one.
 */
import type { Candidates } from './candidates.ts';
import { expectationOf } from './expectation.ts';
import { idealGameteProbability } from './ideal-gamete.ts';
import { dropSureLosses, lackingLoci, lackTheSameLocus, riskOnChromosome } from './loss.ts';
import type { Scorer } from './pair-search.ts';
import { exactKernel } from './pcv.ts';
import { PcvBounds } from './pcv-bounds.ts';

export interface Policy {
  /** Map distances are multiplied by this, since more meioses lie ahead than the two that PCV looks through. */
  mapStretch: number;
  /** The charge is this many times the log of the probability that nothing is lost. At least 1, or the bounds fail. */
  riskWeight: number;
  /** The reward is this many times the probability that the next family holds an ideal plant. */
  finishWeight: number;
}

export const RECOMMENDED_POLICY: Policy = { mapStretch: 1.5, riskWeight: 30, finishWeight: 4 };
export const DEFAULT_FAMILY_SIZE = 100;

function stretchedMap({ chromosomes }: Candidates, stretch: number): Float64Array[] {
  return chromosomes.map(({ recombinationToNext }) =>
    recombinationToNext.map((r) => -0.5 * Math.expm1(stretch * Math.log1p(-2 * r))),
  );
}

function finishingReward(idealProgeny: number, familySize: number, policy: Policy): number {
  return idealProgeny === 0
    ? 0
    : policy.finishWeight * -Math.expm1(familySize * Math.log1p(-Math.min(1, idealProgeny)));
}

/** The score of any pair, with no bounds made. */
export function recommendedScore(candidates: Candidates, familySize: number, policy: Policy): Scorer['score'] {
  const { chromosomes, plants } = candidates;
  const kernels = stretchedMap(candidates, policy.mapStretch).map(exactKernel);
  const idealGametes = new Float64Array(plants.length).fill(NaN);
  const idealGamete = (plant: number): number => {
    if (Number.isNaN(idealGametes[plant])) idealGametes[plant] = idealGameteProbability(chromosomes, plants[plant]);
    return idealGametes[plant];
  };
  return (first, second, floor) => {
    const selfed = first === second;
    let idealProgeny = idealGamete(first) * idealGamete(second);
    if (selfed && idealProgeny > 0) idealProgeny = idealGameteProbability(chromosomes, plants[first], 2);
    let score = finishingReward(idealProgeny, familySize, policy);
    for (let index = 0; index < kernels.length && score >= floor && score > -Infinity; index++) {
      const [one, other] = [plants[first].chromosomes[index], plants[second].chromosomes[index]];
      const { meanLog, possible } = expectationOf(kernels[index], one, other, selfed);
      score += meanLog + (possible === 1 ? 0 : policy.riskWeight * Math.log(possible));
    }
    return score;
  };
}

/** The log of the probability that a cross loses nothing. */
function logKept({ chromosomes, plants }: Candidates, first: number, second: number): number {
  let kept = 1;
  for (let index = 0; index < chromosomes.length; index++) {
    const [one, other] = [plants[first].chromosomes[index], plants[second].chromosomes[index]];
    if (one.probabilities.length * other.probabilities.length === 1) continue;
    kept *= 1 - riskOnChromosome(chromosomes[index].loci.length, one, other, first === second);
  }
  return Math.log(kept);
}

/**
 * By Jensen's inequality, progress is at most log(expected PCV) − log P(nothing lost). So a bound on expected PCV bounds
 * the score, and still does with `riskWeight − 1` times that second log added.
 */
export function recommendedScorer(candidates: Candidates, familySize: number, policy: Policy): Scorer {
  const { chromosomes, plants } = candidates;
  const pcvBounds = new PcvBounds(candidates, stretchedMap(candidates, policy.mapStretch));
  const lacking = lackingLoci(candidates);
  const score = recommendedScore(candidates, familySize, policy);
  // The root of a self's chance is at least the chance of one gamete, so it bounds both kinds of cross.
  const gameteBounds = Float64Array.from(plants, (plant, index) =>
    lackTheSameLocus(lacking, index, index) ? 0 : Math.sqrt(idealGameteProbability(chromosomes, plant, 2)),
  );
  const bestGamete = gameteBounds.reduce((a, b) => Math.max(a, b), 0);
  const rewardBounds = gameteBounds.map((gamete) => finishingReward(gamete * bestGamete, familySize, policy));
  const plantBounds = pcvBounds.ofPlant.map((bound, plant) => bound + rewardBounds[plant]);
  return {
    plantBounds,
    score: (first, second, floor) => {
      if (lackTheSameLocus(lacking, first, second)) return -Infinity;
      const bound = Math.min(plantBounds[first], plantBounds[second]);
      const charged = bound + (policy.riskWeight - 1) * logKept(candidates, first, second);
      return charged < floor - 1e-7 ? charged : score(first, second, floor);
    },
    keepPartners: (plant, partners, count, floor, bounds) => {
      const possible = pcvBounds.keepPartners(plant, partners, count, floor - rewardBounds[plant], bounds);
      const kept = dropSureLosses(lacking, plant, partners, possible, bounds);
      for (let at = 0; at < kept; at++) {
        bounds[at] += finishingReward(gameteBounds[plant] * gameteBounds[partners[at]], familySize, policy);
      }
      return kept;
    },
  };
}

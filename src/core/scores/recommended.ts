/**
 * The `recommended` score: progress, less charges for risk and for fixing donor genome, plus a reward for finishing.
 *
 * Progress is the expected log of PCV, given that nothing is lost. The log of the expected PCV would instead reward a
 * plant for a small chance of being very good, and a wrong or missing call is the cheapest way to have one. Where the
 * goal tolerates an undesirable allele, a gamete that has it counts by the locus's factor and not for nothing.
 */
import type { Candidates } from '../candidates/candidates.ts';
import { isDesirable } from '../genome/diplotypes.ts';
import { hasToleratedLoci, toleratedLoci, toleratedShareOf } from '../objective/demands.ts';
import { sumAtBits } from '../objective/at-loci.ts';
import type { Locus } from '../goal/loci.ts';
import { BEYOND_TOLERANCE, FINISH_WEIGHT, RISK_WEIGHT, WHOLE_TOLERANCE } from '../objective/weights.ts';
import { allowanceFor } from '../objective/between-markers.ts';
import type { Expectation } from './expectation.ts';
import { chanceInFamily } from './finishing.ts';
import { lackingLoci } from './loss.ts';

export const DEFAULT_FAMILY_SIZE = 100;

/**
 * A pair that is this sure to lose something would be ranked by the chance that its calls are wrong, so it is not
 * scored.
 */
export const HOPELESS_RISK = 0.95;

export function stretchedMap({ chromosomes }: Candidates, stretch: number): Float64Array[] {
  return chromosomes.map(({ recombinationToNext }) =>
    recombinationToNext.map((r) => -0.5 * Math.expm1(stretch * Math.log1p(-2 * r))),
  );
}

export function finishingReward(finishedProgeny: number, familySize: number): number {
  return FINISH_WEIGHT * chanceInFamily(finishedProgeny, familySize);
}

/** One chromosome's part of progress and of the charge for risk, from PCV on the stretched map. */
export function progressLessRisk({ meanLog, possible }: Expectation): number {
  return meanLog + (possible === 1 ? 0 : RISK_WEIGHT * Math.log(possible));
}

/**
 * For each plant, the targets that it is probably homozygous for, by what their copies beyond those needed take of the
 * tolerance.
 */
function fixedTargets({ chromosomes, plants }: Candidates): Map<Locus, number>[] {
  const places = chromosomes.flatMap(({ loci, demands }, index) =>
    loci.flatMap((locus, at) =>
      demands?.targetShares[at] ? { index, at, locus, share: (2 - demands.copies[at]) * demands.targetShares[at] } : [],
    ),
  );
  const none = new Map<Locus, number>();
  return plants.map((plant) => {
    const fixed = places.filter(({ index, at }) => {
      const own = plant.chromosomes[index];
      const isFixed = (diplotype: number): boolean =>
        isDesirable(own, diplotype, 0, at) && isDesirable(own, diplotype, 1, at);
      return (
        own.probabilities.reduce((sum, probability, diplotype) => sum + +isFixed(diplotype) * probability, 0) > 0.5
      );
    });
    return fixed.length === 0 ? none : new Map(fixed.map(({ locus, share }) => [locus, share]));
  });
}

/**
 * Zero or less. Donor genome that both parents are probably homozygous for stays in all their descendants, and so does
 * that which both have where no locus shows it.
 */
export function fixedDonorCharge(candidates: Candidates): (first: number, second: number) => number {
  const { chromosomes } = candidates;
  const unseen = Float64Array.from(candidates.plants, ({ unseenShare = 0 }) => allowanceFor(unseenShare));
  if (!chromosomes.some(hasToleratedLoci) && !unseen.some(Boolean)) return () => 0;
  const tolerated = toleratedShareOf(chromosomes);
  const { words, bits } = lackingLoci(candidates, 0.5, toleratedLoci);
  const shares = new Float64Array(32 * words);
  let start = 0;
  for (const chromosome of chromosomes) {
    shares.set(chromosome.demands?.donorShares ?? [], start);
    start += 32 * toleratedLoci(chromosome).length;
  }
  const targets = fixedTargets(candidates);
  return (first, second) => {
    let fixed = Math.min(unseen[first], unseen[second]);
    if (targets[first].size * targets[second].size > 0)
      for (const [locus, share] of targets[first]) fixed += targets[second].has(locus) ? share : 0;
    for (let word = 0; word < words && fixed <= tolerated; word++)
      fixed += 2 * sumAtBits(shares, word, bits[first * words + word] & bits[second * words + word]);
    return fixed > tolerated ? -BEYOND_TOLERANCE : (-WHOLE_TOLERANCE * fixed) / tolerated;
  };
}

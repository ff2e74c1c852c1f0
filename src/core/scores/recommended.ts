/**
 * The `recommended` score: progress, less a charge for risk, plus a reward for finishing.
 *
 * Progress is the expected log of PCV, given that nothing is lost. The log of the expected PCV would instead reward a
 * plant for a small chance of being very good, and a wrong or missing call is the cheapest way to have one.
 */
import type { Candidates } from '../candidates/candidates.ts';
import type { Expectation } from './expectation.ts';

export interface Policy {
  /** Map distances are multiplied by this, since more meioses lie ahead than the two that PCV looks through. */
  mapStretch: number;
  /** The charge is this many times the log of the probability that nothing is lost. At least 1, or the bounds fail. */
  riskWeight: number;
  /** The reward is this many times the probability that the next family holds an ideal plant. */
  finishWeight: number;
}

export const RECOMMENDED_POLICY: Policy = { mapStretch: 1.5, riskWeight: 35, finishWeight: 8 };
export const DEFAULT_FAMILY_SIZE = 100;

export function stretchedMap({ chromosomes }: Candidates, stretch: number): Float64Array[] {
  return chromosomes.map(({ recombinationToNext }) =>
    recombinationToNext.map((r) => -0.5 * Math.expm1(stretch * Math.log1p(-2 * r))),
  );
}

export function finishingReward(idealProgeny: number, familySize: number, policy: Policy): number {
  return idealProgeny === 0
    ? 0
    : policy.finishWeight * -Math.expm1(familySize * Math.log1p(-Math.min(1, idealProgeny)));
}

/** One chromosome's part of progress and of the charge for risk, from PCV on the stretched map. */
export function progressLessRisk({ meanLog, possible }: Expectation, { riskWeight }: Policy): number {
  return meanLog + (possible === 1 ? 0 : riskWeight * Math.log(possible));
}

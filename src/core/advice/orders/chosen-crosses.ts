import type { AppliedGoal } from '../../objective/apply-goal.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import type { Cross, RankOptions } from '../../scores/cross.ts';
import { DEFAULT_FAMILY_SIZE } from '../../scores/recommended.ts';
import { rankCrosses } from '../../search/rank-crosses.ts';
import { isSamePair } from '../crossing-plan/crossing-plan.ts';
import { withFounders } from '../policy/founders.ts';
import { planFunnel } from '../policy/funnel.ts';

export interface WeighedCross extends Pick<Cross, 'parent1' | 'parent2'> {
  /** 1 for a cross that will be made, and less for one that would take its place. */
  weight: number;
  /** Its parents or their progeny may be the finished plant. */
  finishes: boolean;
  /** How far its score is from the line between the crosses that are made and the others; 0 if that is unknown. */
  margin?: number;
}

/** A retest may bring these to the top, and testing their parents now saves another order. */
const RUNNERS_UP = 2;
const RUNNER_UP_WEIGHT = 0.4;
/** With this PCV, a family of the usual size may hold a finished plant. */
const FINISHING_PCV = 0.05;

/** The `top` best crosses and the next ones; or, where no pair holds every gene, the first crosses of the funnel. */
export function chosenCrosses(inference: AppliedGoal, candidates: Candidates, options: RankOptions): WeighedCross[] {
  const { crosses } = rankCrosses(candidates, { ...options, top: options.top + RUNNERS_UP });
  const ranked = crosses.map(({ parent1, parent2, pcv, score }, at) => ({
    parent1,
    parent2,
    finishes: pcv >= FINISHING_PCV,
    margin: Math.abs(score - (crosses[at < options.top ? options.top : options.top - 1]?.score ?? -Infinity)) || 0,
    weight: RUNNER_UP_WEIGHT ** Math.max(0, at + 1 - options.top),
  }));
  if (crosses.length === 0 || crosses[0].lossRisk <= 0.5) return ranked;
  const parents = withFounders(inference, candidates);
  const ids = parents.plants.map(({ id }) => id);
  const recipient = ids.indexOf(inference.goal.recipient ?? '');
  const season = {
    lines: [...ids.keys()].filter((plant) => inference.founders.includes(ids[plant])),
    recipient: recipient < 0 ? null : recipient,
    plants: options.familySize ?? DEFAULT_FAMILY_SIZE,
  };
  const streams = planFunnel(parents, season, 2)?.streams;
  return (
    streams?.map(({ first, second }) => ({ parent1: ids[first], parent2: ids[second], weight: 1, finishes: false })) ??
    ranked
  );
}

/** Pins, bars and limits can lead a crossing plan away from the best crosses, and then it is its parents that count. */
export function heedingPlan(best: WeighedCross[], planned: Cross[]): WeighedCross[] {
  const leading = best.slice(0, planned.length);
  if (planned.every((cross) => leading.some((other) => isSamePair(cross, other)))) return best;
  return planned.map(({ parent1, parent2, pcv }) => ({ parent1, parent2, weight: 1, finishes: pcv >= FINISHING_PCV }));
}

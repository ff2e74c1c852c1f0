import type { Goal } from '../goal/goal.ts';
import { placeTargets } from '../goal/placed-targets.ts';
import { learnFromCalls, type Learnt } from '../inference/learning/learn.ts';
import { reportSegments } from '../inference/learning/reach.ts';
import type { InferenceRequest } from '../inference/request.ts';
import { USUAL_RATES } from '../population/error-rates.ts';
import type { Population } from '../population/population.ts';
import { unlessBadInput } from '../text/input-error.ts';
import { type Finding, findingOf } from './finding.ts';

/** Far enough for markers to be unlinked. */
const APART_CM = 2000;

/**
 * What inference would learn from the calls with no error rate stated; null where it cannot run, which a check then
 * reports. Without a map only the parents can show a wrong call.
 */
export function learntForChecks(
  population: Population,
  mapped: boolean,
  founders: string[],
  goal: Goal | null,
): (Learnt & { segments: Finding[] }) | null {
  const targets =
    (goal === null || !mapped ? null : unlessBadInput(() => placeTargets(goal, population.chromosomes))) ?? [];
  const request: InferenceRequest = {
    recipient: goal?.recipient ? founders[0] : null,
    founders,
    origins: targets.map((target) => ({ ...target, marker: null, sources: [] })),
    soughtAlleles: [],
  };
  const markers = mapped
    ? population.markers
    : population.markers.map((entry, at) => ({ ...entry, positionCm: APART_CM * at }));
  const errorRates = population.errorRates.map(() => USUAL_RATES);
  const learnt = unlessBadInput(() => learnFromCalls({ ...population, markers, errorRate: null, errorRates }, request));
  if (learnt === null) return null;
  const segments = reportSegments(learnt, targets).map(({ chromosome, targets: names, title, explanation }) =>
    findingOf('suppressed-recombination', [chromosome, ...names], { title, explanation }),
  );
  return { ...learnt, segments };
}

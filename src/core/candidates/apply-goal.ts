import { foundersOfGoal, type Goal } from '../goal/goal.ts';
import { type PlacedTarget, placeTargets } from '../goal/placed-targets.ts';
import { unmappedMarkers } from '../inference/assumptions.ts';
import { type Inference, inferHaplotypes } from '../inference/infer.ts';
import { type InferenceRequest, originKey } from '../inference/request.ts';
import type { Population } from '../population/population.ts';
import { listNames } from '../text/names.ts';
import { countOf } from '../text/numbers.ts';
import type { OnProgress } from '../text/progress.ts';
import { countSpare, type GoalSites, layGoalOverSites, originOf } from './goal-sites.ts';
import { type DiplotypeLimits, diplotypeLimitsFor } from './list-diplotypes.ts';
import { WIDEST_GAP_CM } from './spare-markers.ts';

/** An inference seen through one goal. It shares the inference's posteriors, and so costs little. */
export interface AppliedGoal extends Omit<Inference, 'chromosomes'>, GoalSites {
  goal: Goal;
  placedTargets: PlacedTarget[];
  diplotypeLimits: DiplotypeLimits;
}

/** What one inference must follow to serve all of these goals. Windows, background and tolerance do not come into it. */
export function inferenceRequestFor({ chromosomes }: Population, ...goals: Goal[]): InferenceRequest {
  const placed = goals.flatMap((goal) => placeTargets(goal, chromosomes));
  const origins = placed.flatMap((each) => originOf(each) ?? []);
  return {
    recipient: goals[0].recipient,
    founders: [...new Set(goals.flatMap(foundersOfGoal))],
    origins: [...new Map(origins.map((origin) => [originKey(origin), origin])).values()],
    soughtAlleles: placed.flatMap(({ target, marker }) =>
      target.kind === 'allele' && marker !== null ? { marker, allele: target.allele } : [],
    ),
  };
}

function unknownBackground({ founders, founderAlleles, calls }: Inference, { recipient, background }: Goal): string[] {
  const unknown =
    recipient === null || background === 'none' ? [] : [...founderAlleles.unknown[founders.indexOf(recipient)]];
  const names = listNames(unknown.map((marker) => calls.table.markers[marker]));
  return unknown.length === 0
    ? []
    : [`The allele of ${recipient} is unknown at ${names}, so the background leaves that out.`];
}

function sparedMarkers(count: number): string[] {
  if (count === 0) return [];
  return [
    `The background leaves out ${countOf(count, 'marker')} at which the last generation has no calls. It keeps those beside each target, at the chromosomes' ends, and one every ${WIDEST_GAP_CM} cM.`,
  ];
}

/** The inference must have been asked for this goal, among any others. */
export function applyGoal(inference: Inference, goal: Goal): AppliedGoal {
  const { population, calls } = inference;
  const placedTargets = placeTargets(goal, population.chromosomes);
  const { chromosomes, sitesOfTarget } = layGoalOverSites(inference, goal, placedTargets);
  const sites = chromosomes.reduce((sum, chromosome) => sum + chromosome.sites.length, 0);
  const loci = chromosomes.reduce((sum, chromosome) => sum + (chromosome.goal?.loci.length ?? 0), 0);
  return {
    ...inference,
    goal,
    placedTargets,
    chromosomes,
    sitesOfTarget,
    diplotypeLimits: diplotypeLimitsFor(calls.table.samples.length, sites, loci),
    assumptions: [
      ...inference.assumptions,
      ...unknownBackground(inference, goal),
      ...sparedMarkers(countSpare(chromosomes)),
      ...unmappedMarkers(population.unmappedMarkers),
    ],
  };
}

/** Both steps, for an inference that only one goal will use. */
export function inferForGoal(population: Population, goal: Goal, onProgress?: OnProgress): AppliedGoal {
  return applyGoal(inferHaplotypes(population, inferenceRequestFor(population, goal), onProgress), goal);
}

import { foundersOfGoal, type Goal } from '../goal/goal.ts';
import { type PlacedTarget, placeTargets } from '../goal/placed-targets.ts';
import { unmappedMarkers } from '../inference/assumptions.ts';
import { type Inference, inferHaplotypes } from '../inference/infer.ts';
import { type InferenceRequest, originKey } from '../inference/request.ts';
import type { Population } from '../population/population.ts';
import { listNames } from '../text/names.ts';
import { countOf } from '../text/numbers.ts';
import type { OnProgress } from '../text/progress.ts';
import { countSpare, type GoalSites, layGoalOverSites, placeAvoided } from './goal-sites.ts';
import { type DiplotypeLimits, diplotypeLimitsFor } from './list-diplotypes.ts';
import { originOf } from './mark-targets.ts';
import { WIDEST_GAP_CM } from './spare-markers.ts';
import { unseenFounders } from './unseen-founders.ts';

/** An inference seen through one goal. It shares the inference's posteriors, and so costs little. */
export interface AppliedGoal extends Omit<Inference, 'chromosomes'>, GoalSites {
  goal: Goal;
  placedTargets: PlacedTarget[];
  diplotypeLimits: DiplotypeLimits;
}

/**
 * What one inference must follow to serve all of these goals. Windows, background and tolerance do not come into it.
 */
export function inferenceRequestFor(population: Population, ...goals: Goal[]): InferenceRequest {
  const placed = goals.flatMap((goal) => placeTargets(goal, population.chromosomes));
  const origins = [...placed, ...goals.flatMap((goal) => placeAvoided(goal, population))].flatMap(
    (each) => originOf(each) ?? [],
  );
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
    `The search leaves out ${countOf(count, 'marker')} at which the last generation has no calls. It keeps those beside each target, at the chromosomes' ends, and one every ${WIDEST_GAP_CM} cM. PCV and loss risk count them all.`,
  ];
}

/** No crossover can part a target from a marker at its own position. */
function colocatedMarkers({ chromosomes }: Population, goal: Goal, placedTargets: PlacedTarget[]): string[] {
  if (goal.background === 'none') return [];
  const targetMarkers = new Set(placedTargets.map(({ marker }) => marker));
  return placedTargets.flatMap(({ target, chromosome, marker, startCm, window }) => {
    if (marker === null || window.leftCm > 0 || window.rightCm > 0) return [];
    const beside = chromosomes[chromosome].entries.filter(
      (entry) => entry.positionCm === startCm && !targetMarkers.has(entry.marker),
    );
    const [is, goes] = beside.length === 1 ? ['is', 'it goes'] : ['are', 'they go'];
    return beside.length === 0
      ? []
      : `${listNames(beside.map((entry) => entry.marker))} ${is} at the position of target ${target.name}, so ${goes} with the target and ${is} not background.`;
  });
}

function absentOptionals({ chromosomes, sitesOfTarget }: GoalSites, placedTargets: PlacedTarget[]): string[] {
  const absent = placedTargets.filter(({ chromosome }, target) =>
    sitesOfTarget[target].every((site) => chromosomes[chromosome].sites[site].desirable.length === 0),
  );
  const names = listNames(absent.map(({ target }) => target.name));
  return absent.length === 0
    ? []
    : [`No call shows the allele wanted at ${names}. Being optional, that is left out of the ranking.`];
}

function rppOutOfReach({ chromosomes }: GoalSites, { minRpp }: Goal): string[] {
  const toSpare = chromosomes.reduce((sum, { goal }) => sum + (goal?.demands?.toleratedShare ?? 0), 0);
  if (minRpp === null || minRpp === undefined || toSpare >= 0) return [];
  const most = (100 * (minRpp + toSpare)).toFixed(1);
  return [
    `With its targets, a plant that is clean at every other marker shows an RPP of about ${most}%, which is below the goal's. Crosses and forecasts aim at that plant and count it as the finish, but it will not be announced as finished. Ask for less, or add markers nearer the targets.`,
  ];
}

/** The inference must have been asked for this goal, among any others. */
export function applyGoal(inference: Inference, goal: Goal): AppliedGoal {
  const { population, calls } = inference;
  const placedTargets = placeTargets(goal, population.chromosomes);
  const goalSites = layGoalOverSites(inference, goal, placedTargets);
  const { chromosomes, sitesOfTarget } = goalSites;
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
      ...colocatedMarkers(population, goal, placedTargets),
      ...absentOptionals(goalSites, placedTargets),
      ...rppOutOfReach(goalSites, goal),
      ...unseenFounders(inference, goal),
      ...sparedMarkers(countSpare(chromosomes)),
      ...unmappedMarkers(population.unmappedMarkers),
    ],
  };
}

/** Both steps, for an inference that only one goal will use. */
export function inferForGoal(population: Population, goal: Goal, onProgress?: OnProgress): AppliedGoal {
  return applyGoal(inferHaplotypes(population, inferenceRequestFor(population, goal), onProgress), goal);
}

import { donorsOfTarget } from '../goal/donors-of-target.ts';
import { elitesOf, foundersOfGoal, type Goal, hasElites, isEssential, type Target } from '../goal/goal.ts';
import { type PlacedTarget, placeTargets } from '../goal/placed-targets.ts';
import { unmappedMarkers } from '../inference/assumptions.ts';
import { type Inference, inferHaplotypes } from '../inference/infer.ts';
import { reportSegments } from '../inference/learning/reach.ts';
import { type InferenceRequest, originKey } from '../inference/request.ts';
import type { Population } from '../population/population.ts';
import { listNames } from '../text/names.ts';
import { InputError } from '../text/input-error.ts';
import { countOf, formatCm, formatPercent } from '../text/numbers.ts';
import type { OnProgress } from '../text/progress.ts';
import { countSpare, type GoalSites, layGoalOverSites, placeAvoided, type TypedMarkers } from './goal-sites.ts';
import { type DiplotypeLimits, diplotypeLimitsFor } from '../inference/effort.ts';
import { originOf } from './mark-targets.ts';
import { WIDEST_GAP_CM } from './spare-markers.ts';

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
    ...(hasElites(goals[0]) && {
      elites: {
        sources: elitesOf(goals[0]),
        targets: placed.map(({ chromosome, startCm, endCm }) => ({ chromosome, startCm, endCm })),
      },
    }),
  };
}

function unknownBackground({ founders, founderAlleles, calls }: Inference, goal: Goal): string[] {
  const { recipient, background } = goal;
  if (hasElites(goal)) return [];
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

function keptSegments(chromosomes: GoalSites['chromosomes']): string[] {
  const places = chromosomes.flatMap(({ name, sites }) =>
    sites.flatMap(({ locus, isSought }) =>
      locus?.forIndex && isSought ? `${locus.name} (chromosome ${name}, ${formatCm(locus.positionCm)})` : [],
    ),
  );
  return places.length === 0 ? [] : [`Donor genome that raises the index is kept around ${listNames(places)}.`];
}

function rppOutOfReach({ chromosomes, objective }: GoalSites): string[] {
  const toSpare = chromosomes.find(({ goal }) => goal !== null)?.goal?.demands?.toleratedShare ?? 0;
  if (objective.minRpp === null || toSpare >= 0) return [];
  return [
    `With its targets, a plant that is clean at every other marker is sure of an RPP of only about ${formatPercent(objective.minRpp + toSpare)}, which is below the goal's. The programme stops at that plant. Ask for less, or add markers, first of all near the targets.`,
  ];
}

/** A region cannot be avoided if every founder that has a target within it has the region too. */
export function refuseAvoidedTargets(population: Population, goal: Goal): void {
  const holdersOf = (target: Target): string[] => {
    if (target.kind !== 'allele') return target.sources;
    const founders = foundersOfGoal(goal);
    const called = donorsOfTarget(population, target, goal.recipient, founders);
    return called.length > 0 ? called : founders.filter((id) => id !== goal.recipient);
  };
  const essential = goal.targets.filter(isEssential);
  for (const region of essential.length === 0 ? [] : placeAvoided(goal, population)) {
    for (const { target, chromosome, startCm, endCm } of placeTargets(
      { ...goal, targets: essential },
      population.chromosomes,
    )) {
      if (target.kind === 'allele' && region.target.kind === 'allele') continue;
      if (chromosome !== region.chromosome || startCm > region.endCm || endCm < region.startCm) continue;
      const [holders, avoided] = [target, region.target].map(holdersOf);
      if (!holders.every((id) => avoided.includes(id))) continue;
      throw new InputError(
        { target: region.target.name },
        `This avoided region covers the essential target ${target.name}, so no plant could be finished.`,
        `Shorten the region so that it leaves out ${formatCm(startCm)}, or split it in two.`,
      );
    }
  }
}

/** The inference must have been asked for this goal, among any others. */
export function applyGoal(inference: Inference, goal: Goal, typed?: TypedMarkers): AppliedGoal {
  const { population, calls } = inference;
  const placedTargets = placeTargets(goal, population.chromosomes);
  refuseAvoidedTargets(population, goal);
  const goalSites = layGoalOverSites(inference, goal, placedTargets, typed);
  const { chromosomes } = goalSites;
  const sites = chromosomes.reduce((sum, chromosome) => sum + chromosome.sites.length, 0);
  const loci = chromosomes.reduce((sum, chromosome) => sum + (chromosome.goal?.loci.length ?? 0), 0);
  return {
    ...inference,
    goal,
    placedTargets,
    ...goalSites,
    diplotypeLimits: diplotypeLimitsFor(calls.table.samples.length, sites, loci),
    assumptions: [
      ...reportSegments(inference, placedTargets).map(({ title, explanation }) => `${title}. ${explanation}`),
      ...inference.assumptions,
      ...unknownBackground(inference, goal),
      ...colocatedMarkers(population, goal, placedTargets),
      ...absentOptionals(goalSites, placedTargets),
      ...rppOutOfReach(goalSites),
      ...new Set(goal.index?.flatMap(({ remarks }) => remarks)),
      ...keptSegments(chromosomes),
      ...sparedMarkers(countSpare(chromosomes)),
      ...unmappedMarkers(population.unmappedMarkers),
    ],
  };
}

/** Both steps, for an inference that only one goal will use. */
export function inferForGoal(population: Population, goal: Goal, onProgress?: OnProgress): AppliedGoal {
  return applyGoal(inferHaplotypes(population, inferenceRequestFor(population, goal), onProgress), goal);
}

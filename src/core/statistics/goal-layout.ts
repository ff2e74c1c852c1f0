import { callAt } from '../genome/calls.ts';
import { elitesOf, foundersOfGoal, type Goal, hasElites, type Target, type TargetWindow } from '../goal/goal.ts';
import { type PlacedTarget, placeTargets } from '../goal/placed-targets.ts';
import type { Population } from '../population/population.ts';
import { recipientScores } from './recipient-scores.ts';
import { uncalledMarkers } from '../population/uncalled-markers.ts';
import { InputError } from '../text/input-error.ts';
import { extentOf } from '../genome/map.ts';
import { donorsOfTarget } from '../goal/donors-of-target.ts';
import { flankAmong, reachOf, SIDES } from '../objective/flanks.ts';
import { SURE_TO_STOP } from '../objective/stop.ts';
import { settledMarkers } from './settled-markers.ts';

/** With no window, donor genome can run this far unseen before the user is warned. */
const FAR_FLANK_CM = 10;

export interface LayoutMarker {
  name: string;
  positionCm: number;
  /**
   * Whether the last generation is genotyped at it or clean by descent, and it tells the recipient from a donor. With no
   * recipient, whether it is genotyped.
   */
  informative: boolean;
}

export interface LayoutChromosome {
  name: string;
  startCm: number;
  endCm: number;
  markers: LayoutMarker[];
  /** Whether the recipient's genome is wanted on it, outside targets and windows. */
  background: boolean;
}

/** The marker by which selection keeps drag within the window on one side of a target. See objective/flanks.ts. */
export interface Flank {
  /** Null when there is none before the end of the chromosome. */
  marker: string | null;
  /** From the target to that marker, or to the end. */
  distanceCm: number;
  /** A clean call there would leave it in doubt whether drag is within the window. */
  tooFar: boolean;
}

export interface TargetPlace {
  /** An index into the chromosomes. */
  chromosome: number;
  startCm: number;
  endCm: number;
  window: TargetWindow;
  /** Null without a genotyped recipient. */
  flanks: { left: Flank; right: Flank } | null;
}

export interface GoalLayout {
  chromosomes: LayoutChromosome[];
  /** For each of the goal's targets and then each that it avoids, its place or the reason why it has none. */
  targets: { place: TargetPlace | null; fault: string | null }[];
  warnings: string[];
}

function informativeMarkers(
  population: Population,
  uncalled: Set<number>,
  goal: Goal,
  donors: string[],
  ofDonors: 'every' | 'some',
): Set<string> | null {
  const { table, candidateIds } = population;
  const [{ recipient }, elites] = [goal, elitesOf(goal)];
  const others = donors.filter((id) => !elites.includes(id));
  if (hasElites(goal)) {
    // Descent shows wherever a donor's allele may come to lie opposite another from an elite.
    const allelesOf = (ids: string[], marker: number): string[] =>
      ids.flatMap((id) => {
        const call = table.samples.includes(id) ? callAt(table, table.samples.indexOf(id), marker) : null;
        return call === null ? [] : [call.first, call.second ?? call.first];
      });
    const tells = (marker: number): boolean =>
      allelesOf(others, marker).some((one) => allelesOf(elites, marker).some((other) => other !== one));
    return new Set(table.markers.filter((_, marker) => !uncalled.has(marker) && tells(marker)));
  }
  const scores = recipient === null ? null : recipientScores(table, recipient, others, ofDonors);
  if (scores === null) return null;
  const founders = foundersOfGoal(goal);
  const progeny = candidateIds.filter((id) => !founders.includes(id));
  const isSettled = settledMarkers(population, founders);
  const isKnown = (marker: number): boolean =>
    !uncalled.has(marker) || progeny.every((id) => isSettled(scores, id, marker));
  return new Set(table.markers.filter((_, marker) => scores.usable[marker] === 1 && isKnown(marker)));
}

function flanksOf(
  population: Population,
  goal: Goal,
  placed: PlacedTarget,
  informative: Set<string>,
): TargetPlace['flanks'] {
  const chromosome = population.chromosomes[placed.chromosome];
  const { startCm, endCm } = extentOf(chromosome);
  const telling = chromosome.entries.filter(({ marker }) => informative.has(marker));
  const [left, right] = SIDES.map((side): Flank => {
    const reach = reachOf(placed, [], side);
    const needsBracket = !telling.some(({ positionCm }) => positionCm === reach.fromCm);
    const flank = flankAmong(telling, { ...reach, needsBracket }, goal.targets.length);
    const distanceCm = Math.max(0, side * ((flank?.positionCm ?? (side < 0 ? startCm : endCm)) - reach.fromCm));
    const tooFar = reach.windowCm > 0 ? SURE_TO_STOP * distanceCm > reach.windowCm : distanceCm > FAR_FLANK_CM + 1e-9;
    return { marker: flank?.marker ?? null, distanceCm, tooFar };
  });
  return { left, right };
}

function layOutTarget(
  population: Population,
  uncalled: Set<number>,
  goal: Goal,
  target: Target,
): GoalLayout['targets'][number] {
  try {
    const [placed] = placeTargets({ ...goal, targets: [target] }, population.chromosomes);
    const carriers = donorsOfTarget(population, target, goal.recipient, foundersOfGoal(goal));
    const donors = carriers.length > 0 ? carriers : target.kind === 'allele' ? foundersOfGoal(goal) : target.sources;
    const informative = informativeMarkers(population, uncalled, goal, donors, 'every');
    // A target that the recipient itself gives brings no donor genome with it.
    const drags = target.kind === 'allele' || donors.some((id) => id !== goal.recipient);
    const flanks = informative && drags ? flanksOf(population, goal, placed, informative) : null;
    const { chromosome, startCm, endCm, window } = placed;
    return { place: { chromosome, startCm, endCm, window, flanks }, fault: null };
  } catch (error) {
    // One target that a new map has stranded must not hide the others, or it could not be mended.
    if (error instanceof InputError) return { place: null, fault: error.message };
    throw error;
  }
}

/** The goal as it lies on the map. It needs no inference, and no calls. */
export function layOutGoal(population: Population, goal: Goal): Omit<GoalLayout, 'warnings'> {
  const uncalled = uncalledMarkers(population, foundersOfGoal(goal));
  const targets = goal.targets.map((target) => layOutTarget(population, uncalled, goal, target));
  const carriers = new Set(targets.map(({ place }) => place?.chromosome));
  const informative =
    informativeMarkers(population, uncalled, goal, foundersOfGoal(goal), 'some') ?? new Set(population.table.markers);
  const chromosomes = population.chromosomes.map((chromosome, index) => ({
    name: chromosome.name,
    startCm: extentOf(chromosome).startCm,
    endCm: chromosome.endCm,
    markers: chromosome.entries.map(({ marker, positionCm }) => ({
      name: marker,
      positionCm,
      informative: informative.has(marker),
    })),
    background: goal.background === 'all' || (goal.background === 'carriers' && carriers.has(index)),
  }));
  const avoided = (goal.avoid ?? []).map((target) => {
    const { place, fault } = layOutTarget(population, uncalled, goal, target);
    return { place: place && { ...place, window: { leftCm: 0, rightCm: 0 }, flanks: null }, fault };
  });
  return { chromosomes, targets: [...targets, ...avoided] };
}

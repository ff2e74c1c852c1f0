import { foundersOfGoal, type Goal, type Target, type TargetWindow } from '../goal/goal.ts';
import { type PlacedTarget, placeTargets, toleratesDonorAt } from '../goal/placed-targets.ts';
import type { Population } from '../population/population.ts';
import { donorsOfTarget } from './own-donors.ts';
import { recipientScores } from './recipient-scores.ts';
import { startOf } from './rpp.ts';
import { uncalledMarkers } from '../population/uncalled-markers.ts';
import { InputError } from '../text/input-error.ts';

/** Donor genome can run this far past a window unseen before the user is warned. */
const FAR_FLANK_CM = 10;

export interface LayoutMarker {
  name: string;
  positionCm: number;
  /**
   * Whether the last generation is genotyped at it, and it tells the recipient from a donor. With no recipient, whether
   * it is genotyped.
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

/** The first marker beyond a target's window that tells the recipient from the target's donor. */
export interface Flank {
  /** Null when there is none before the end of the chromosome. */
  marker: string | null;
  /** From the target to that marker, or to the end. */
  distanceCm: number;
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
  { table }: Population,
  uncalled: Set<number>,
  recipient: string | null,
  donors: string[],
  ofDonors: 'every' | 'some',
): Set<string> | null {
  const others = donors.filter((id) => id !== recipient);
  const scores = recipient === null ? null : recipientScores(table, recipient, others, ofDonors);
  return scores && new Set(table.markers.filter((_, marker) => scores.usable[marker] === 1 && !uncalled.has(marker)));
}

function flanksOf(population: Population, placed: PlacedTarget, informative: Set<string>): TargetPlace['flanks'] {
  const chromosome = population.chromosomes[placed.chromosome];
  const outside = chromosome.entries.filter(
    (entry) => informative.has(entry.marker) && !toleratesDonorAt(placed, entry),
  );
  const left = outside.findLast(({ positionCm }) => positionCm < placed.startCm);
  const right = outside.find(({ positionCm }) => positionCm > placed.endCm);
  const flank = (marker: string | undefined, distanceCm: number, windowCm: number): Flank => ({
    marker: marker ?? null,
    distanceCm: Math.max(0, distanceCm),
    tooFar: distanceCm - windowCm > FAR_FLANK_CM + 1e-9,
  });
  return {
    left: flank(left?.marker, placed.startCm - (left?.positionCm ?? startOf(chromosome)), placed.window.leftCm),
    right: flank(right?.marker, (right?.positionCm ?? chromosome.endCm) - placed.endCm, placed.window.rightCm),
  };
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
    const informative = informativeMarkers(population, uncalled, goal.recipient, donors, 'every');
    // A target that the recipient itself gives brings no donor genome with it.
    const drags = target.kind === 'allele' || donors.some((id) => id !== goal.recipient);
    const flanks = informative && drags ? flanksOf(population, placed, informative) : null;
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
    informativeMarkers(population, uncalled, goal.recipient, foundersOfGoal(goal), 'some') ??
    new Set(population.table.markers);
  const chromosomes = population.chromosomes.map((chromosome, index) => ({
    name: chromosome.name,
    startCm: startOf(chromosome),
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

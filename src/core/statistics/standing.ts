import type { AppliedGoal } from '../objective/apply-goal.ts';
import type { Candidates } from '../candidates/candidates.ts';
import { idealProbability } from '../objective/at-loci.ts';
import { avoidedCopies } from '../objective/marginals.ts';
import { isEssential } from '../goal/goal.ts';
import { hasEveryTarget, type Lacks } from '../objective/lacks.ts';
import { LIKELY } from '../objective/standing.ts';
import { type Stop, SURE_TO_STOP } from '../objective/stop.ts';
import type { OnProgress } from '../text/progress.ts';
import { needsIdealPlant } from '../objective/demands.ts';
import { type Quota, quotaOf, tallyOf } from '../objective/quota.ts';
import { commonestNames } from '../pedigree/generation-name.ts';
import { countedCopies } from '../objective/counted-copies.ts';
import { bestFirst, isBred, linesAmong, type PlantStanding, plantStandings, stopAmong } from './plant-standing.ts';
import { familyOfPlant, generationNamesOf } from './filiation.ts';

const SURE = 0.95;
/** With so few carriers, one dead plant or failed cross can end the programme. */
const FEW_CARRIERS = 3;
const NEAREST_PLANTS = 3;

export type TargetStatus = 'fixed' | 'held' | 'rare' | 'doubtful' | 'lost';

export interface TargetStanding {
  name: string;
  status: TargetStatus;
  /** Plants with at least one copy, and those of them with two. */
  carriers: number;
  homozygous: number;
  /** The expected share of the plants' haplotypes that carry it. */
  frequency: number;
  optional?: true;
}

export interface NamedPlant {
  plant: string;
  /** That it is finished. */
  probability: number;
  rpp: number | null;
  lacks: Lacks;
}

export interface Standing {
  plants: number;
  targets: TargetStanding[];
  /** Counted as a target is, so `lost` is what the goal asks for. */
  avoided: TargetStanding[];
  /** Plants that carry every essential target. */
  completePlants: number;
  bestRpp: { plant: string; rpp: number } | null;
  /** The same among the plants that carry every target. */
  bestCompleteRpp: { plant: string; rpp: number } | null;
  /** Of the alleles at the loci that matter. Null with no plant or no such locus. */
  desirableShare: { mean: number; best: number } | null;
  /** Whether the finished plants are the paper's ideal ones, the goal asking for nothing else. */
  areIdeal: boolean;
  stop: Stop | null;
  /** The finished lines that there are, and those that are wanted. */
  tally: Quota;
  quota: Quota;
  /** The plants' generations as breeders name them, the commonest first. */
  kinds: string[];
  /** Those that are sure enough to stop at, best first. */
  finishedPlants: NamedPlant[];
  /** Of the others, all that have every essential target as the goal wants it, or else the nearest few. */
  nearestPlants: NamedPlant[];
}

export function standingOfTarget(name: string, copies: [number, number, number][]): TargetStanding {
  const carriers = copies.filter((own) => countedCopies(own) > 0).length;
  const homozygous = copies.filter((own) => countedCopies(own) === 2).length;
  // Sibs share their doubts, so many unsure carriers do not add up to a sure one.
  const surest = copies.reduce((most, [none]) => Math.max(most, 1 - none), 0);
  const frequency = copies.reduce((sum, [, one, two]) => sum + one / 2 + two, 0) / Math.max(1, copies.length);
  const statusOf = (): TargetStatus => {
    if (surest < 1 - SURE) return 'lost';
    if (surest < SURE) return 'doubtful';
    if (homozygous === copies.length) return 'fixed';
    return carriers <= FEW_CARRIERS && carriers < copies.length ? 'rare' : 'held';
  };
  return { name, status: statusOf(), carriers, homozygous, frequency };
}

/** Likeliest first. A donor meets a goal that has no recipient yet, but nothing has been bred, so no founder is one. */
export function idealPlantsOf(
  { goal, founders }: AppliedGoal,
  { chromosomes, plants }: Candidates,
): { plant: string; probability: number }[] {
  return (goal.targets.length === 0 ? [] : plants)
    .filter(({ id }) => !founders.includes(id))
    .map((plant) => ({ plant: plant.id, probability: idealProbability(chromosomes, plant) }))
    .filter(({ probability }) => probability > LIKELY)
    .sort((a, b) => b.probability - a.probability);
}

function bestRppOf(plants: { id: string; rpp: number | null }[]): Standing['bestRpp'] {
  let best: Standing['bestRpp'] = null;
  for (const { id, rpp } of plants) if (rpp !== null && (best === null || rpp > best.rpp)) best = { plant: id, rpp };
  return best;
}

function named({ id, finished, rpp, lacks }: PlantStanding): NamedPlant {
  return { plant: id, probability: finished, rpp, lacks };
}

/** How far a set of plants has come towards the goal. */
export function standingOf(
  inference: AppliedGoal,
  { chromosomes, plants }: Candidates,
  onProgress?: OnProgress,
): Standing {
  const { goal } = inference;
  const standings = plantStandings(inference, { chromosomes, plants }, onProgress);
  const unwanted = plants.map(({ id }) => avoidedCopies(inference, id));
  const complete = standings.filter(({ lacks }) => lacks.absent.length === 0);
  const alleles = 2 * chromosomes.reduce((sum, { loci }) => sum + loci.length, 0);
  const shares = alleles === 0 ? [] : standings.map(({ gebv }) => gebv / alleles);
  const bred = bestFirst(standings.filter(({ id }) => isBred(inference, id)));
  const unfinished = bred.filter(({ finished }) => finished < SURE_TO_STOP);
  const withTargets = unfinished.filter(({ lacks }) => hasEveryTarget(lacks));
  return {
    plants: plants.length,
    targets: goal.targets.map((target, at) => ({
      ...standingOfTarget(
        target.name,
        standings.map(({ copies }) => copies[at]),
      ),
      ...(!isEssential(target) && { optional: true }),
    })),
    avoided: inference.avoided.map(({ target }, at) =>
      standingOfTarget(
        target.name,
        unwanted.map((copies) => copies[at]),
      ),
    ),
    stop: stopAmong(inference, standings),
    tally: tallyOf(linesAmong(inference, standings), ({ id }) => familyOfPlant(inference, id)),
    quota: quotaOf(goal),
    kinds: commonestNames(
      generationNamesOf(
        inference,
        plants.map(({ id }) => id),
      ),
    ),
    finishedPlants: bred.filter(({ finished }) => finished >= SURE_TO_STOP).map(named),
    nearestPlants: (withTargets.length > 0 ? withTargets : unfinished.slice(0, NEAREST_PLANTS)).map(named),
    completePlants: complete.length,
    bestRpp: bestRppOf(standings),
    bestCompleteRpp: bestRppOf(complete),
    desirableShare:
      shares.length === 0
        ? null
        : { mean: shares.reduce((a, b) => a + b) / shares.length, best: shares.reduce((a, b) => Math.max(a, b)) },
    areIdeal: needsIdealPlant(chromosomes),
  };
}

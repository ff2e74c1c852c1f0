import type { AppliedGoal } from '../candidates/apply-goal.ts';
import type { Candidate, Candidates, GoalChromosome } from '../candidates/candidates.ts';
import { targetCopies } from '../candidates/marginals.ts';
import { countBits, wordsFor } from '../genome/bits.ts';
import { gebv } from '../scores/breeding-values.ts';
import type { OnProgress } from '../text/progress.ts';
import { plantStatistics } from './plant-statistics.ts';

/** A plant is counted as what it more likely is than not. */
const LIKELY = 0.5;
const SURE = 0.95;
/** With so few carriers, one dead plant or failed cross can end the programme. */
const FEW_CARRIERS = 3;

export type TargetStatus = 'fixed' | 'held' | 'rare' | 'doubtful' | 'lost';

export interface TargetStanding {
  name: string;
  status: TargetStatus;
  /** Plants with at least one copy, and those of them with two. */
  carriers: number;
  homozygous: number;
  /** The expected share of the plants' haplotypes that carry it. */
  frequency: number;
}

export interface Standing {
  plants: number;
  targets: TargetStanding[];
  /** Plants that carry every target. */
  completePlants: number;
  bestRpp: { plant: string; rpp: number } | null;
  /** The same among the plants that carry every target. */
  bestCompleteRpp: { plant: string; rpp: number } | null;
  /** Of the alleles at the loci that matter. Null with no plant or no such locus. */
  desirableShare: { mean: number; best: number } | null;
  /** Likeliest first. */
  idealPlants: { plant: string; probability: number }[];
}

export function standingOfTarget(name: string, copies: [number, number, number][]): TargetStanding {
  const carriers = copies.filter(([none]) => 1 - none > LIKELY).length;
  const homozygous = copies.filter(([, , two]) => two > LIKELY).length;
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

function idealProbability(plant: Candidate, chromosomes: GoalChromosome[]): number {
  return plant.chromosomes.reduce((product, { haplotypes, probabilities }, chromosome) => {
    const loci = chromosomes[chromosome].loci.length;
    const words = 2 * wordsFor(loci);
    const isIdeal = (diplotype: number): boolean =>
      haplotypes
        .subarray(diplotype * words, (diplotype + 1) * words)
        .reduce((sum, word) => sum + countBits(word), 0) ===
      2 * loci;
    return (
      product &&
      product * probabilities.reduce((sum, probability, diplotype) => sum + (isIdeal(diplotype) ? probability : 0), 0)
    );
  }, 1);
}

/** Likeliest first. A donor meets a goal that has no recipient yet, but nothing has been bred, so no founder is one. */
export function idealPlantsOf(
  { goal, founders }: AppliedGoal,
  { chromosomes, plants }: Candidates,
): Standing['idealPlants'] {
  return (goal.targets.length === 0 ? [] : plants)
    .filter(({ id }) => !founders.includes(id))
    .map((plant) => ({ plant: plant.id, probability: idealProbability(plant, chromosomes) }))
    .filter(({ probability }) => probability > LIKELY)
    .sort((a, b) => b.probability - a.probability);
}

function bestRppOf(plants: { id: string; rpp: number | null }[]): Standing['bestRpp'] {
  let best: Standing['bestRpp'] = null;
  for (const { id, rpp } of plants) if (rpp !== null && (best === null || rpp > best.rpp)) best = { plant: id, rpp };
  return best;
}

/** How far a set of plants has come towards the goal. */
export function standingOf(
  inference: AppliedGoal,
  { chromosomes, plants }: Candidates,
  onProgress?: OnProgress,
): Standing {
  const { population, goal, founders } = inference;
  const ids = plants.map(({ id }) => id);
  const copies = ids.map((id, index) => {
    onProgress?.(index / ids.length, 'Counting carriers');
    return targetCopies(inference, id);
  });
  const statistics = plantStatistics(population, { ...goal, targets: [] }, ids, { founders });
  const complete = statistics.filter((_, plant) => copies[plant].every(([none]) => 1 - none > LIKELY));
  const alleles = 2 * chromosomes.reduce((sum, { loci }) => sum + loci.length, 0);
  const shares = alleles === 0 ? [] : plants.map((plant) => gebv(plant) / alleles);
  return {
    plants: ids.length,
    targets: goal.targets.map(({ name }, target) =>
      standingOfTarget(
        name,
        copies.map((ofPlant) => ofPlant[target]),
      ),
    ),
    completePlants: complete.length,
    bestRpp: bestRppOf(statistics),
    bestCompleteRpp: bestRppOf(complete),
    desirableShare:
      shares.length === 0
        ? null
        : { mean: shares.reduce((a, b) => a + b) / shares.length, best: shares.reduce((a, b) => Math.max(a, b)) },
    idealPlants: idealPlantsOf(inference, { chromosomes, plants }),
  };
}

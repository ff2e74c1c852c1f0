/** How near each plant is to the goal, and what it still lacks. */
import type { AppliedGoal } from '../candidates/apply-goal.ts';
import {
  BOTH_DESIRABLE,
  type Candidate,
  type Candidates,
  type GoalChromosome,
  patternAt,
} from '../candidates/candidates.ts';
import { copiesNeeded } from '../candidates/demands.ts';
import { cleanestProbability, finishedProbability } from '../candidates/finished.ts';
import { targetCopies } from '../candidates/marginals.ts';
import { withoutFlanksOf } from '../candidates/own-flanks.ts';
import { wordsFor } from '../genome/bits.ts';
import { isEssential } from '../goal/goal.ts';
import type { Locus } from '../goal/loci.ts';
import { gebv } from '../scores/breeding-values.ts';
import type { OnProgress } from '../text/progress.ts';
import { inferredRpp } from './inferred-statistics.ts';
import type { Lacks } from './lacks.ts';
import { rppByOrigin } from './origin-rpp.ts';

/** A plant is counted as what it more likely is than not. */
export const LIKELY = 0.5;
export const SURE = 0.95;

export interface PlantStanding {
  id: string;
  rpp: number | null;
  /** The probability that it meets the goal. */
  finished: number;
  /** For each target, the probabilities of 0, 1 and 2 copies. */
  copies: [number, number, number][];
  lacks: Lacks;
  /** The summed weight of its optional targets; half for one that is still to be fixed. */
  optionalWorth: number;
  gebv: number;
}

/** The loci at which the plant's likeliest diplotypes lack a copy that a finished plant needs. */
function unmetLoci(chromosomes: GoalChromosome[], plant: Candidate): Locus[] {
  return chromosomes.flatMap((chromosome, index) => {
    const { haplotypes, probabilities } = plant.chromosomes[index];
    const words = wordsFor(chromosome.loci.length);
    const likeliest = probabilities.reduce((best, each, at) => (each > probabilities[best] ? at : best), 0);
    return chromosome.loci.filter((_, locus) => {
      const pattern = patternAt(haplotypes, 2 * likeliest * words, words, locus);
      return (pattern === BOTH_DESIRABLE ? 2 : +(pattern !== 0)) < copiesNeeded(chromosome, locus);
    });
  });
}

function nearestTarget({ placedTargets, chromosomes }: AppliedGoal, { chromosome, positionCm }: Locus): string[] {
  const distanceOf = ({ startCm, endCm }: { startCm: number; endCm: number }): number =>
    Math.max(startCm - positionCm, positionCm - endCm);
  const beside = placedTargets.filter((placed) => chromosomes[placed.chromosome].name === chromosome);
  return beside.length === 0 ? [] : [beside.reduce((a, b) => (distanceOf(b) < distanceOf(a) ? b : a)).target.name];
}

function lacksOf(
  inference: AppliedGoal,
  unmet: Locus[],
  { copies, rpp }: Pick<PlantStanding, 'copies' | 'rpp'>,
): Lacks {
  const { targets, avoid = [], finish, minRpp = null } = inference.goal;
  const essential = (test: (copies: number[]) => boolean): string[] =>
    targets.filter((target, at) => isEssential(target) && test(copies[at])).map(({ name }) => name);
  const background = unmet.filter(({ target }) => target === null);
  return {
    absent: essential(([none]) => none >= LIKELY),
    unfixed: finish === 'carried' ? [] : essential(([none, , two]) => none < LIKELY && two <= LIKELY),
    unwanted: avoid.map(({ name }) => name).filter((name) => unmet.some(({ target }) => target === name)),
    drag: minRpp === null ? [] : [...new Set(background.flatMap((locus) => nearestTarget(inference, locus)))],
    donorLoci: minRpp === null ? background.length : 0,
    rpp: minRpp === null || rpp === null ? 0 : Math.max(0, minRpp - rpp),
  };
}

/** In the order of the candidates. */
export function plantStandings(
  inference: AppliedGoal,
  candidates: Candidates,
  onProgress?: OnProgress,
): PlantStanding[] {
  const { targets, finish, minRpp = null } = inference.goal;
  const { plants } = candidates;
  const rpps = inferredRpp(
    inference,
    plants.map(({ id }) => id),
    onProgress,
  );
  const byOrigin = rppByOrigin(inference, inference.goal.recipient);
  return plants.map((plant, index) => {
    onProgress?.(index / plants.length, 'Reading the targets');
    const [copies, rpp] = [targetCopies(inference, plant.id), rpps[index]];
    const lacked = [...targets.keys()].filter((at) => !isEssential(targets[at]) && copies[at][0] >= LIKELY);
    const chromosomes = withoutFlanksOf(inference, candidates.chromosomes, lacked);
    // The inferred share of a plant exactly at the limit can miss it in the last bits.
    const margin =
      minRpp === null || rpp === null
        ? undefined
        : { toSpare: rpp - minRpp + 1e-6, variance: byOrigin(plant.id)?.variance };
    const worthOf = ([, one, two]: number[]): number => two + (finish === 'carried' ? one : one / 2);
    const lacks = lacksOf(inference, unmetLoci(chromosomes, plant), { copies, rpp });
    if (lacks.rpp > 1e-6 && cleanestProbability(chromosomes, plant) > LIKELY) lacks.isCleanest = true;
    return {
      id: plant.id,
      rpp,
      finished: targets.length === 0 ? 0 : finishedProbability(chromosomes, plant, margin),
      copies,
      lacks,
      optionalWorth: targets.reduce(
        (sum, target, at) => sum + (isEssential(target) ? 0 : (target.weight ?? 1) * worthOf(copies[at])),
        0,
      ),
      gebv: gebv(plant),
    };
  });
}

/** As a breeder would sort them. Figures are rounded where a difference too small to matter would hide the next. */
export function bestFirst<Plant extends PlantStanding>(plants: Plant[]): Plant[] {
  const keysOf = ({ finished, lacks, optionalWorth, rpp, gebv }: Plant): number[] => [
    Math.round(100 * Math.min(finished, SURE)),
    -lacks.absent.length,
    -lacks.unfixed.length,
    -lacks.unwanted.length,
    -lacks.drag.length,
    Math.round(4 * optionalWorth),
    rpp ?? 0,
    gebv,
  ];
  return plants
    .map((plant) => ({ plant, keys: keysOf(plant) }))
    .sort((a, b) => a.keys.reduce((order, key, at) => order || b.keys[at] - key, 0))
    .map(({ plant }) => plant);
}

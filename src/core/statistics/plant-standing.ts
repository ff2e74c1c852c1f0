/** How near each plant is to the goal, and whether the programme should stop. */
import type { AppliedGoal } from '../objective/apply-goal.ts';
import type { Candidates } from '../candidates/candidates.ts';
import { settlingMarkers } from '../objective/chance.ts';
import { type GoalStanding, goalStandingOf } from '../objective/standing.ts';
import { showsFinished, type Stop, SURE_TO_STOP } from '../objective/stop.ts';
import { gebv } from '../scores/breeding-values.ts';
import type { OnProgress } from '../text/progress.ts';
import { mayHaveTargets } from '../objective/at-loci.ts';
import { linesFor, quotaOf, tallyOf } from '../objective/quota.ts';
import { valueOf } from '../traits/index-model.ts';
import { diploidCmOf } from '../objective/objective.ts';
import { BLOCK_CM, FACTOR_PER_BLOCK } from '../objective/weights.ts';
import { inferredRpp } from './inferred-statistics.ts';
import { familyOfPlant } from './filiation.ts';

export interface PlantStanding extends GoalStanding {
  id: string;
  rpp: number | null;
  gebv: number;
  /** The index and RPP together, on the scale of the chain. 0 without an index. */
  worth: number;
  /** No further generation could make these markers show more of it. */
  showsAll: boolean;
}

/** A founder is not what is being bred. Nor, for an index, is an F1 of inbreds, among which there was no choice. */
export function isBred({ founders, founderAlleles, parentage, goal }: AppliedGoal, id: string): boolean {
  const entry = parentage.get(id);
  if (goal.index === undefined || entry === undefined || entry.selfings || entry.doubledHaploid)
    return !founders.includes(id);
  return ![entry.parent1, entry.parent2].every((parent) => {
    const [first, second] = founderAlleles.haplotypes[founders.indexOf(parent ?? '')] ?? [];
    return first?.every((allele, marker) => allele === second[marker]);
  });
}

/** In the order of the candidates. */
export function plantStandings(
  inference: AppliedGoal,
  { chromosomes, plants }: Candidates,
  onProgress?: OnProgress,
): PlantStanding[] {
  const rpps = inferredRpp(
    inference,
    plants.map(({ id }) => id),
    onProgress,
  );
  const { background, minRpp = null } = inference.goal;
  const blocks =
    background === 'none' && minRpp === null ? 0 : diploidCmOf(inference.objective.chromosomes) / (2 * BLOCK_CM);
  const wholeWorth = -blocks * Math.log(FACTOR_PER_BLOCK);
  return plants.map((plant, index) => {
    onProgress?.(index / plants.length, 'Reading the targets');
    const standing = goalStandingOf(inference, chromosomes, plant, rpps[index]);
    const mayFinish = inference.objective.targets.length > 0 && standing.lacks.cytoplasm === undefined;
    return {
      id: plant.id,
      rpp: rpps[index],
      ...standing,
      gebv: gebv(plant),
      worth:
        plant.indexed === undefined
          ? 0
          : inference.worthPerUnit * valueOf(plant.indexed) + wholeWorth * (rpps[index] ?? 0),
      showsAll: mayFinish && showsFinished(chromosomes, plant) >= SURE_TO_STOP,
    };
  });
}

/** The plants that count as lines, best first. A donor can meet a goal that has no background, but nothing was bred. */
export function linesAmong(inference: AppliedGoal, standings: PlantStanding[]): PlantStanding[] {
  return bestFirst(
    standings.filter(({ id, finished, showsAll }) => (finished >= SURE_TO_STOP || showsAll) && isBred(inference, id)),
  );
}

/** Null while the programme should go on. */
export function stopAmong(inference: AppliedGoal, standings: PlantStanding[]): Stop | null {
  const { objective } = inference;
  const familyOf = ({ id }: PlantStanding): string => familyOfPlant(inference, id);
  const chosen = linesFor(quotaOf(inference.goal), linesAmong(inference, standings), familyOf);
  if (chosen === null) return null;
  const { id, finished } =
    chosen.length === 1
      ? bestFirst(standings.filter((plant) => isBred(inference, plant.id)))[0]
      : chosen.reduce((least, line) => (line.finished < least.finished ? line : least));
  const markers = finished >= SURE_TO_STOP ? [] : settlingMarkers(inference, objective, id);
  const lines = { plants: chosen.map((line) => line.id), families: tallyOf(chosen, familyOf).families };
  return { plant: id, finished, markers, ...(chosen.length > 1 && { lines }) };
}

/** As `stopAmong`, but only plants that may have every essential target have their RPP worked out. */
export function stopOf(inference: AppliedGoal, { chromosomes, plants }: Candidates): Stop | null {
  const possible = plants.filter((plant) => mayHaveTargets(chromosomes, plant));
  return stopAmong(inference, plantStandings(inference, { chromosomes, plants: possible }));
}

/** As a breeder would sort them. Figures are rounded where a difference too small to matter would hide the next. */
export function bestFirst<Plant extends PlantStanding>(plants: Plant[]): Plant[] {
  const keysOf = ({ finished, showsAll, lacks, optionalWorth, worth, rpp, gebv }: Plant): number[] => [
    Math.floor(100 * Math.min(finished, SURE_TO_STOP) + 1e-9),
    finished < SURE_TO_STOP ? +showsAll : 0,
    -lacks.absent.length,
    -lacks.unfixed.length,
    -lacks.unwanted.length - +(lacks.cytoplasm !== undefined),
    -lacks.drag.length,
    Math.round(4 * optionalWorth),
    Math.round(20 * finished),
    -lacks.doubtfulDrag.length,
    worth,
    rpp ?? 0,
    gebv,
  ];
  return plants
    .map((plant) => ({ plant, keys: keysOf(plant) }))
    .sort((a, b) => a.keys.reduce((order, key, at) => order || b.keys[at] - key, 0))
    .map(({ plant }) => plant);
}

/** How one plant stands to the goal: the probability that it is finished, and what it still lacks. */
import type { AppliedGoal } from './apply-goal.ts';
import { BOTH_DESIRABLE, patternAt } from '../genome/diplotypes.ts';
import type { Candidate, GoalChromosome } from './chain.ts';
import { finishedAtLoci } from './at-loci.ts';
import { targetCopies } from './marginals.ts';
import type { GoalSite } from './marked-site.ts';
import { chanceOfMeeting } from './chance.ts';
import { cytoplasmFault } from './cytoplasm.ts';
import type { Lacks } from './lacks.ts';
import { isSettledByMarkers, type Objective } from './objective.ts';
import { countedCopies } from './counted-copies.ts';

/** A plant is counted as what it more likely is than not. */
export const LIKELY = 0.5;

export interface GoalStanding {
  /** The probability that its real genome meets the goal. */
  finished: number;
  /** For each target, the probabilities of 0, 1 and 2 copies. */
  copies: [number, number, number][];
  lacks: Lacks;
  /** The summed weight of its optional targets; half for one that is still to be fixed. */
  optionalWorth: number;
}

/** Below these a plant is not worth drawing genomes for: the chance of its targets, and its RPP against the goal's. */
const FAINTEST_CHANCE = 1e-3;
const FARTHEST_RPP = 0.2;

const drawn = new WeakMap<Objective, Map<string, number | null>>();

function finishedChance(
  inference: AppliedGoal,
  chromosomes: GoalChromosome[],
  plant: Candidate,
  { copies, lacks }: Pick<GoalStanding, 'copies' | 'lacks'>,
): number {
  const { objective } = inference;
  if (objective.targets.length === 0 || lacks.cytoplasm !== undefined) return 0;
  if (isSettledByMarkers(objective)) return finishedAtLoci(chromosomes, plant);
  const most = objective.targets.reduce(
    (least, target, at) =>
      Math.min(
        least,
        copies[at].slice(target.copies).reduce((a, b) => a + b),
      ),
    1,
  );
  if (most < FAINTEST_CHANCE || lacks.rpp > FARTHEST_RPP) return 0;
  const known = drawn.get(objective) ?? new Map<string, number | null>();
  drawn.set(objective, known);
  if (!known.has(plant.id)) known.set(plant.id, chanceOfMeeting(inference, objective, plant.id));
  // Of a plant whose descent is unknown, nothing can be said between the markers.
  return Math.min(most, known.get(plant.id) ?? finishedAtLoci(chromosomes, plant));
}

/** The sites at which the plant's likeliest diplotypes lack a desirable allele, with the copies that they have. */
function faultsOf(inference: AppliedGoal, plant: Candidate): { site: GoalSite; copies: number }[] {
  const laidOut = inference.chromosomes.filter(({ goal }) => goal !== null);
  return laidOut.flatMap(({ sites }, index) => {
    const { haplotypes, probabilities } = plant.chromosomes[index];
    const words = haplotypes.length / (2 * probabilities.length);
    const likeliest = probabilities.reduce((best, each, at) => (each > probabilities[best] ? at : best), 0);
    const faults: { site: GoalSite; copies: number }[] = [];
    let locus = 0;
    for (const site of sites) {
      const pattern =
        site.locus === null ? BOTH_DESIRABLE : patternAt(haplotypes, 2 * likeliest * words, words, locus++);
      if (pattern !== BOTH_DESIRABLE && (site.demand.copies > 0 || site.beyond))
        faults.push({ site, copies: +(pattern !== 0) });
    }
    return faults;
  });
}

function lacksOf(inference: AppliedGoal, plant: Candidate, copies: GoalStanding['copies'], rpp: number | null): Lacks {
  const { targets, minRpp } = inference.objective;
  const named = (test: (copies: number[], needed: number, target: number) => boolean): string[] =>
    targets.filter((target, at) => test(copies[at], target.copies, at)).map(({ name }) => name);
  const faults = faultsOf(inference, plant);
  const unmet = faults.filter(({ site, copies }) => copies < site.demand.copies).map(({ site }) => site);
  const flanksOf = (target: number): GoalSite[] =>
    countedCopies(copies[target]) > 0 && !isSettledByMarkers(inference.objective)
      ? unmet.filter(({ flankOf }) => flankOf?.includes(target))
      : [];
  const runsPast = (target: number, { positionCm }: GoalSite): boolean => {
    const sideOf = (cm: number): boolean => cm > inference.placedTargets[target].startCm;
    return faults.some(({ site }) => site.beyond?.includes(target) && sideOf(site.positionCm) === sideOf(positionCm));
  };
  const drag = named((_, __, target) => flanksOf(target).some((flank) => runsPast(target, flank)));
  const cytoplasm = cytoplasmFault(inference, plant.id);
  return {
    ...(cytoplasm && { cytoplasm }),
    absent: named((own, needed) => needed > 0 && countedCopies(own) === 0),
    unfixed: named((own, needed) => needed === 2 && countedCopies(own) === 1),
    unwanted: (inference.goal.avoid ?? []).flatMap(({ name }) =>
      unmet.some(({ locus }) => locus?.target === name) ? name : [],
    ),
    drag,
    doubtfulDrag: named((_, __, target) => flanksOf(target).length > 0).filter((name) => !drag.includes(name)),
    donorLoci:
      minRpp === null ? unmet.filter(({ locus, demand }) => locus?.target === null && demand.isIdeal).length : 0,
    // The inferred share of a plant exactly at the limit can miss it in the last bits.
    rpp: minRpp === null || rpp === null || minRpp - rpp < 1e-6 ? 0 : minRpp - rpp,
  };
}

export function goalStandingOf(
  inference: AppliedGoal,
  chromosomes: GoalChromosome[],
  plant: Candidate,
  rpp: number | null,
): GoalStanding {
  const { targets, fullCopies } = inference.objective;
  const copies = targetCopies(inference, plant.id);
  const lacks = lacksOf(inference, plant, copies, rpp);
  return {
    finished: finishedChance(inference, chromosomes, plant, { copies, lacks }),
    copies,
    lacks,
    optionalWorth: targets.reduce(
      (sum, { weight }, at) => sum + weight * (copies[at][2] + copies[at][1] / fullCopies),
      0,
    ),
  };
}

/** The crosses that an outcrossing crop and a wanted cytoplasm allow. The ranking, the plan and the simulator ask here. */
import type { AppliedGoal } from '../../objective/apply-goal.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import type { Crop } from '../../crop/crop.ts';
import { elitesOf, type Goal } from '../../goal/goal.ts';
import { cytoplasmTest } from '../../objective/cytoplasm.ts';
import { type Kin, kinIn, kinship } from '../../pedigree/kinship.ts';
import { fixingChances } from './fixing.ts';
import { funnelLociOf } from './funnel-loci.ts';
import { profileOf } from './profile.ts';
import type { AllowPair } from './season.ts';

/** All plants are given as indices into the candidates. */
export interface Mates {
  kins: Kin[];
  /** The living ones. */
  elites: number[];
  /** 1 for a plant that can only be male, and −1 for one that can only be female. */
  sexes?: ArrayLike<number>;
}

/** Relatives are crossed to fix a target once one in so many of their progeny should be finished. */
const READY_TO_FIX = 1 / 200;

export function hasMatingRules({ cytoplasm }: Goal, crop: Crop | null | undefined): boolean {
  return Boolean(cytoplasm) || crop?.selfs === false;
}

function once<Value>(compute: (plant: number) => Value): (plant: number) => Value {
  const values: Value[] = [];
  return (plant) => (values[plant] ??= compute(plant));
}

/** What no elite can do: join genes that no one plant has, or give a second copy of them. */
function needsRelatives(candidates: Candidates, { finish }: Goal, bred: number[]): AllowPair {
  const loci = funnelLociOf(candidates);
  const genesOf = once((plant) => profileOf(candidates, loci, plant).lacks.map((lacks) => +(lacks <= 0.5)));
  const areJoined = bred.some((plant) => !genesOf(plant).includes(0));
  const adds = (one: number, other: number): boolean => genesOf(one).some((has, gene) => has > genesOf(other)[gene]);
  const chanceOf = finish === 'carried' ? () => 0 : fixingChances(candidates);
  const isReady = once((plant) => !genesOf(plant).includes(0) && chanceOf(plant, {}) >= READY_TO_FIX);
  return (first, second) =>
    areJoined ? isReady(first) && isReady(second) : adds(first, second) && adds(second, first);
}

/** No self, and no mate that is nearer kin than the plant's least related elite. */
function outcrossing(
  candidates: Candidates,
  goal: Goal,
  { kins, elites, sexes }: Mates,
  mayPair: AllowPair,
): AllowPair {
  const others = [...kins.keys()].filter((plant) => !elites.includes(plant));
  const isNeeded = needsRelatives(candidates, goal, others);
  const isOpen = (plant: number, elite: number): boolean =>
    (sexes === undefined || sexes[plant] * sexes[elite] <= 0) && mayPair(plant, elite);
  const leastOf = once((plant) =>
    elites.includes(plant)
      ? Infinity
      : Math.min(...elites.filter((elite) => isOpen(plant, elite)).map((elite) => kinship(kins[plant], kins[elite]))),
  );
  return (first, second) =>
    first !== second &&
    (kinship(kins[first], kins[second]) <= Math.min(leastOf(first), leastOf(second)) || isNeeded(first, second));
}

/** Undefined where every pair is allowed. */
export function matingRule(
  inference: AppliedGoal,
  crop: Crop | null | undefined,
  candidates: Candidates,
  mates: Mates,
): AllowPair | undefined {
  const { goal } = inference;
  if (!hasMatingRules(goal, crop)) return undefined;
  const { kins, sexes } = mates;
  const hasCytoplasm = kins.map(cytoplasmTest(inference));
  const mayBear = (female: number, male: number): boolean =>
    hasCytoplasm[female] && sexes?.[female] !== 1 && sexes?.[male] !== -1;
  const passesCytoplasm: AllowPair = (first, second) =>
    !goal.cytoplasm || mayBear(first, second) || mayBear(second, first);
  if (crop?.selfs !== false) return passesCytoplasm;
  const isOutcross = outcrossing(candidates, goal, mates, passesCytoplasm);
  return (first, second) => passesCytoplasm(first, second) && isOutcross(first, second);
}

/** `matingRule` for real plants. */
export function ruleAmong(
  inference: AppliedGoal,
  crop: Crop | null | undefined,
  candidates: Candidates,
  sexes?: Mates['sexes'],
  isAlive: (id: string) => boolean = () => true,
): AllowPair | undefined {
  if (!hasMatingRules(inference.goal, crop)) return undefined;
  const ids = candidates.plants.map(({ id }) => id);
  const elites = elitesOf(inference.goal).flatMap((id) => (ids.includes(id) && isAlive(id) ? ids.indexOf(id) : []));
  return matingRule(inference, crop, candidates, { kins: ids.map(kinIn(inference)), elites, sexes });
}

export function bothAllow(one: AllowPair | undefined, other: AllowPair | undefined): AllowPair | undefined {
  return one && other ? (first, second) => one(first, second) && other(first, second) : (one ?? other);
}

/** Where the crop does not self, each cross with the expected inbreeding of its progeny. */
export function withInbreeding<Pair extends { parent1: string; parent2: string }>(
  inference: AppliedGoal,
  crop: Crop | null | undefined,
  crosses: Pair[],
): (Pair & { inbreeding?: number })[] {
  if (crop?.selfs !== false) return crosses;
  const kinOf = kinIn(inference);
  return crosses.map((cross) => ({ ...cross, inbreeding: kinship(kinOf(cross.parent1), kinOf(cross.parent2)) }));
}

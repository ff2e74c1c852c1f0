import type { PlannedCross, Settled } from '../advice/crossing-plan/crossing-plan.ts';
import { type FieldCross, hasParents, isOwnFixing, plantsToSample } from './field-cross.ts';

type PlannedPart = Pick<FieldCross, 'female' | 'male' | 'spare' | 'seedsWanted' | 'plants' | 'doubledHaploid'> &
  Partial<FieldCross>;

/** What it takes to make a season's record follow a plan. */
interface PlanChanges {
  added: PlannedPart[];
  updated: FieldCross[];
  removed: FieldCross[];
  /** The plants that the season will hold, with those of the crosses that stay. */
  plants: number;
}

type Part = PlannedCross & { recipient?: string | null };

/** A plan for several recipients has a share of the plants and a spare for each. */
type Plan = { crosses: Part[]; spare: Part | null; spares?: Part[]; shares?: unknown[] };

export function plannedParts({
  crosses,
  spare,
  spares = spare === null ? [] : [spare],
  shares = [],
}: Plan): PlannedPart[] {
  const partOf = ({ recipient, female, male, seeds, ...cross }: Part, isSpare: boolean): PlannedPart => ({
    ...(shares.length > 0 && recipient ? { recipient } : {}),
    female,
    male,
    doubledHaploid: cross.doubledHaploid ?? false,
    selfings: cross.selfings,
    advised: cross.fixes,
    generation: cross.generation,
    pollinationsWanted: cross.pollinations || undefined,
    spare: isSpare,
    seedsWanted: seeds,
    plants: isSpare ? 0 : seeds,
  });
  return [...crosses.map((cross) => partOf(cross, false)), ...spares.map((cross) => partOf(cross, true))];
}

/** The families whose plants a new plan has to count: crosses that were made, and lines that the user is fixing. */
export function settledFamilies(recorded: readonly FieldCross[]): FieldCross[] {
  return recorded.filter((cross) => (cross.status === 'made' || isOwnFixing(cross)) && plantsToSample(cross) > 0);
}

export function settledOf(recorded: readonly FieldCross[]): Settled {
  const families = settledFamilies(recorded);
  return {
    made: families
      .filter((cross) => !isOwnFixing(cross))
      .map((cross) => ({
        parent1: cross.female,
        parent2: cross.male,
        plants: plantsToSample(cross),
        ...(cross.pollinationsWanted && { pollinations: cross.pollinationsWanted }),
      })),
    plants: families.reduce((sum, cross) => sum + plantsToSample(cross), 0),
  };
}

/**
 * A cross that stays in the plan keeps its family, whose labels may be printed already. Those that were made or have
 * failed are facts, and stay; so do lines that the user is fixing. A made cross with no plants to
 * grow, such as the spare, gets some if the plan calls on it.
 */
export function changesForPlan(plan: Plan, recorded: readonly FieldCross[]): PlanChanges {
  const parts = plannedParts(plan);
  const crosses = recorded.filter((cross) => !isOwnFixing(cross) && cross.status !== 'failed');
  const open = crosses.filter((cross) => cross.status === 'planned');
  const partFor = (cross: FieldCross): PlannedPart | undefined =>
    parts.find((part) => hasParents(cross, part.female, part.male));
  const added = parts.filter((part) => !crosses.some((cross) => hasParents(cross, part.female, part.male)));
  const replanned = open.flatMap((cross) => {
    const part = partFor(cross);
    const differs = (
      ['female', 'spare', 'seedsWanted', 'pollinationsWanted', 'doubledHaploid', 'selfings'] as const
    ).some((key) => part?.[key] !== cross[key]);
    return part !== undefined && differs ? [{ ...cross, ...part }] : [];
  });
  const calledOn = crosses.flatMap((cross) => {
    const plants = partFor(cross)?.plants ?? 0;
    const isIdle = cross.status === 'made' && cross.plants === 0;
    return isIdle && plants > 0 ? [{ ...cross, spare: false, seedsWanted: plants, plants }] : [];
  });
  const updated = [...replanned, ...calledOn];
  const removed = open.filter((cross) => partFor(cross) === undefined);
  const kept = recorded.filter((cross) => ![...updated, ...removed].some(({ family }) => family === cross.family));
  const counts = [...[...kept, ...updated].map(plantsToSample), ...added.map(({ plants }) => plants)];
  return { added, updated, removed, plants: counts.reduce((a, b) => a + b, 0) };
}

import type { CrossingPlan, PlannedCross } from '../../ranking/crossing-plan/crossing-plan.ts';
import { type FieldCross, hasParents, plantsToSample } from './field-cross.ts';

type PlannedPart = Pick<FieldCross, 'female' | 'male' | 'spare' | 'seedsWanted' | 'plants'>;

/** What it takes to make a season's record follow a plan. */
interface PlanChanges {
  added: PlannedPart[];
  updated: FieldCross[];
  removed: FieldCross[];
  /** The plants that the season will hold, with those of the crosses that stay. */
  plants: number;
}

export function plannedParts({ crosses, spare }: Pick<CrossingPlan, 'crosses' | 'spare'>): PlannedPart[] {
  const partOf = ({ female, male, seeds }: PlannedCross, isSpare: boolean): PlannedPart => ({
    female,
    male,
    spare: isSpare,
    seedsWanted: seeds,
    plants: isSpare ? 0 : seeds,
  });
  return [...crosses.map((cross) => partOf(cross, false)), ...(spare === null ? [] : [partOf(spare, true)])];
}

/**
 * A cross that stays in the plan keeps its family, whose labels may be printed already. Those that were made or have
 * failed are facts, and stay; so do doubled haploids, which no plan proposes.
 */
export function changesForPlan(
  plan: Pick<CrossingPlan, 'crosses' | 'spare'>,
  recorded: readonly FieldCross[],
): PlanChanges {
  const parts = plannedParts(plan);
  const crosses = recorded.filter((cross) => !cross.doubledHaploid && cross.status !== 'failed');
  const open = crosses.filter((cross) => cross.status === 'planned');
  const partFor = (cross: FieldCross): PlannedPart | undefined =>
    parts.find((part) => hasParents(cross, part.female, part.male));
  const added = parts.filter((part) => !crosses.some((cross) => hasParents(cross, part.female, part.male)));
  const updated = open.flatMap((cross) => {
    const part = partFor(cross);
    const differs = (['female', 'spare', 'seedsWanted'] as const).some((key) => part?.[key] !== cross[key]);
    return part !== undefined && differs ? [{ ...cross, ...part }] : [];
  });
  const removed = open.filter((cross) => partFor(cross) === undefined);
  const kept = recorded.filter((cross) => ![...updated, ...removed].some(({ family }) => family === cross.family));
  const counts = [...[...kept, ...updated].map(plantsToSample), ...added.map(({ plants }) => plants)];
  return { added, updated, removed, plants: counts.reduce((a, b) => a + b, 0) };
}

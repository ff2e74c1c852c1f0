/** What a season's record tells a new plan, and what that plan would make of the record. */
import type { CrossEdit, CrossingPlan, PlannedCross, Settled } from '../advice/crossing-plan/crossing-plan.ts';
import {
  type FieldCross,
  hasParents,
  isIdleSpare,
  isOwnFixing,
  plannedCross,
  plantsToSample,
  pollinationsSpent,
} from './field-cross.ts';
import { withSurplusSown } from './shortfall.ts';

type PlannedPart = Pick<FieldCross, 'female' | 'male' | 'spare' | 'seedsWanted' | 'plants' | 'doubledHaploid'> &
  Partial<FieldCross>;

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
    carries: cross.carries,
  });
  return [...crosses.map((cross) => partOf(cross, false)), ...spares.map((cross) => partOf(cross, true))];
}

/**
 * Whether a new plan may change or drop the cross: a plan proposed it, it is not made yet, and its plants are still
 * the seeds that are wanted of it, which a spare's are not once it is called on.
 */
export function isOpen(cross: FieldCross): boolean {
  const { status, byHand, spare, plants, seedsWanted } = cross;
  return (
    status === 'planned' && !byHand && !isOwnFixing(cross) && plants === (spare ? 0 : seedsWanted) && seedsWanted > 0
  );
}

/** The families that a new plan has to work around. A made spare is not one until it is called on. */
function settledFamilies(recorded: readonly FieldCross[]): FieldCross[] {
  return recorded.filter((cross) => cross.status !== 'failed' && !isOpen(cross) && !isIdleSpare(cross));
}

export function settledOf(recorded: readonly FieldCross[]): Settled {
  const families = settledFamilies(recorded);
  const wasted = recorded
    .filter((cross) => cross.status === 'failed' || (cross.status === 'made' && isIdleSpare(cross)))
    .reduce((sum, cross) => sum + pollinationsSpent(cross), 0);
  const fixed = families
    .filter((cross) => isOwnFixing(cross) && cross.female === cross.male)
    .map(({ female }) => female);
  return {
    ...(fixed.length > 0 && { fixed }),
    made: families
      .filter((cross) => !isOwnFixing(cross))
      .map((cross) => ({
        parent1: cross.female,
        parent2: cross.male,
        plants: plantsToSample(cross),
        ...(pollinationsSpent(cross) > 0 && { pollinations: pollinationsSpent(cross) }),
      })),
    plants: families.reduce((sum, cross) => sum + plantsToSample(cross), 0),
    ...(wasted > 0 && { wasted }),
  };
}

/** The user's edits of planned crosses, and those of `drafts` that are not on the record. Undefined without any. */
export function editsOf(recorded: readonly FieldCross[], drafts: readonly CrossEdit[] = []): CrossEdit[] | undefined {
  const standing = recorded.filter(({ status }) => status !== 'failed');
  const edits = [
    ...standing
      .filter((cross) => isOpen(cross) && (cross.ownCount || cross.ownDirection))
      .map(({ female, male, ownDirection = false, ownCount, seedsWanted, spare }) => ({
        parent1: female,
        parent2: male,
        directed: ownDirection,
        seeds: ownCount ? seedsWanted : undefined,
        spare,
      })),
    ...drafts.filter(
      ({ parent1, parent2 }) => !standing.some((cross) => !isOwnFixing(cross) && hasParents(cross, parent1, parent2)),
    ),
  ];
  return edits.length === 0 ? undefined : edits;
}

/** A plan without crosses can be accepted only if the season is full without it. */
export function isAcceptable({ crosses, conflicts, obstacles }: CrossingPlan, recorded: FieldCross[]): boolean {
  return crosses.length > 0 || (conflicts.length + obstacles.length === 0 && settledOf(recorded).plants > 0);
}

export interface RecordRow {
  /** One that is to be added has no family yet. */
  cross: FieldCross;
  change: 'added' | 'updated' | 'removed' | null;
}

const PLANNED = [
  'female',
  'spare',
  'seedsWanted',
  'plants',
  'pollinationsWanted',
  'doubledHaploid',
  'selfings',
] as const;

/**
 * The record as it will be once the plan is accepted. The page shows these rows, and accepting stores them.
 *
 * A cross that stays in the plan keeps its family, whose labels may be printed already, and its direction unless the
 * other one has become necessary. What was made, has failed or was entered by hand stays.
 * A made spare gets plants to grow if the plan calls on it.
 */
export function recordUnder(
  plan: Plan,
  recorded: readonly FieldCross[],
  edits: readonly CrossEdit[] = [],
): RecordRow[] {
  const parts = plannedParts(plan);
  const oneWay = plan.crosses.concat(plan.spares ?? plan.spare ?? []).filter((cross) => cross.oneWay);
  const isFor = (cross: FieldCross, part: PlannedPart): boolean =>
    cross.status !== 'failed' && !isOwnFixing(cross) && hasParents(cross, part.female, part.male);
  const followed = (cross: FieldCross): FieldCross | null => {
    const part = parts.find((each) => isFor(cross, each));
    if (isOpen(cross)) {
      if (part === undefined) return cross.spare && parts.length === 0 ? cross : null;
      // A file that does not say who chose the female may hold the user's choice.
      const mayTurn = cross.ownDirection === false && oneWay.some((each) => hasParents(cross, each.female, each.male));
      const { female, male } = mayTurn ? part : cross;
      return { ...cross, ...part, female, male, countedOn: undefined };
    }
    if (!isIdleSpare(cross) || !part?.plants) return cross;
    return { ...cross, spare: false, seedsWanted: part.plants, plants: part.plants };
  };
  const kept = withSurplusSown(recorded).map((sown, at): RecordRow => {
    const cross = followed(sown);
    if (cross === null) return { cross: sown, change: 'removed' };
    return { cross, change: PLANNED.some((key) => cross[key] !== recorded[at][key]) ? 'updated' : null };
  });
  const added = parts
    .filter((part) => !recorded.some((cross) => isFor(cross, part)))
    .map((part): RecordRow => {
      const { directed = false, seeds } =
        edits.find(({ parent1, parent2 }) => hasParents(part, parent1, parent2)) ?? {};
      const own = { ownDirection: directed, ownCount: seeds !== undefined };
      return { cross: plannedCross('', 0, { ...part, ...own, family: '' }), change: 'added' };
    });
  return [...kept, ...added];
}

/** One crossing plan for all recipients: each is planned by itself, with its share of the plants. */
import {
  type CrossingPlan,
  isSamePair,
  type Pair,
  parentsOf,
  type PlanRequest,
  seedsSetBy,
} from '../../core/advice/crossing-plan/crossing-plan.ts';
import { type FieldCross, pairOf } from '../../core/field/field-cross.ts';
import { settledOf } from '../../core/field/plan-changes.ts';
import { foundersOfGoal } from '../../core/goal/goal.ts';
import { recipientOfCross } from '../../core/recipients/membership.ts';
import { type Claim, progenyMerits, sharePlants } from '../../core/recipients/share-plants.ts';
import { InputError } from '../../core/text/input-error.ts';
import { countOf } from '../../core/text/numbers.ts';
import type { JointPlan } from '../../shared/api/crossing-plan.ts';
import type { Analysis } from './analysis.ts';
import { barringKnownF1s } from './f1s.ts';
import { awaitedCrosses } from './line-crosses.ts';
import { crossingPlanOf } from './solver.ts';
import { listNames } from '../../core/text/names.ts';

export interface JointRequest extends Pick<PlanRequest, 'method' | 'limits' | 'restrictions' | 'prices' | 'edits'> {
  /** This season's crosses. */
  recorded?: FieldCross[];
  /** Those of the seasons before. */
  earlier?: FieldCross[];
}

/** No recipient gets less than this part of an equal share, since the gain is judged one season ahead only. */
const LEAST_PART = 0.25;

const seedsOf = ({ crosses }: CrossingPlan): number => crosses.reduce((sum, { seeds }) => sum + seeds, 0);

function tagged(plan: CrossingPlan, recipient: string | null): JointPlan {
  const spare = plan.spare && { ...plan.spare, recipient };
  const crosses = plan.crosses.map((cross) => ({ ...cross, recipient }));
  return { ...plan, crosses, spare, spares: spare === null ? [] : [spare], shares: [] };
}

/** A cross among the donors serves every recipient, and the first stands for them. */
function requestOf(own: Analysis, isFirst: boolean, asked: JointRequest, totalPlants: number): PlanRequest {
  const { method, limits, restrictions, recorded = [] } = asked;
  const ownerOf = (pair: Pair): string | null => recipientOfCross(own.membership(), parentsOf(pair));
  const isOwn = (pair: Pair): boolean => ownerOf(pair) === own.goal.recipient || (isFirst && ownerOf(pair) === null);
  const concerns = (pair: Pair): boolean =>
    isOwn(pair) ||
    parentsOf(pair).every((id) => !own.membership().placements.has(id) || isOwn({ parent1: id, parent2: id }));
  const settled = settledOf(recorded.filter((cross) => isOwn(pairOf(cross))));
  const common = settledOf(isFirst ? [] : recorded.filter((cross) => ownerOf(pairOf(cross)) === null)).made;
  return {
    method,
    restrictions,
    prices: asked.prices,
    edits: asked.edits?.filter(isOwn),
    lines: foundersOfGoal(own.goal),
    limits: { ...limits, totalPlants, pinned: limits.pinned.filter(isOwn), barred: limits.barred.filter(concerns) },
    settled: {
      ...settled,
      made: [...settled.made, ...common.map((cross) => ({ ...cross, plants: 0, pollinations: 0 }))],
    },
  };
}

/** A recipient that cannot be planned must not stop the others. */
async function planOrObstacle(own: Analysis, request: PlanRequest): Promise<CrossingPlan> {
  try {
    return await crossingPlanOf(own, barringKnownF1s(own, request));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const conflict = { limits: [], cause: error.message, wayOut: '' };
    return { crosses: [], spare: null, conflicts: [conflict], obstacles: [], warnings: [] };
  }
}

async function freshClaimOf(own: Analysis, request: PlanRequest): Promise<Claim> {
  const { totalPlants, leastSeeds, mostSeeds, crosses, pinned } = request.limits;
  const plan = await planOrObstacle(own, request);
  const parents = [...new Set(plan.crosses.flatMap(parentsOf))];
  const merits = parents.length === 0 ? new Float64Array() : progenyMerits(own.candidates(parents), plan.crosses);
  const isCapped = plan.crosses.every(({ uniform }) => uniform) || seedsOf(plan) < totalPlants;
  const most = isCapped ? seedsOf(plan) : (crosses ?? Infinity) * (mostSeeds ?? Infinity);
  const needed = Math.max(1, crosses ?? pinned.length) * (leastSeeds ?? 1);
  return { merits, most, least: Math.min(most, Math.max(needed, Math.floor(LEAST_PART * totalPlants))) };
}

/** Judged as if nothing were made or edited yet, so that making a cross as planned changes no share. */
async function claimOf(own: Analysis, request: PlanRequest): Promise<Claim> {
  const claim = await own.summary('claim', freshClaimOf, { ...request, settled: undefined, edits: undefined });
  return { ...claim, least: Math.max(claim.least, (request.settled?.plants ?? 0) + seedsSetBy(request.edits ?? [])) };
}

function joined(plans: JointPlan[], names: string[], waiting: string[]): JointPlan {
  const named = <Trouble extends { cause: string }>(troubles: (plan: JointPlan) => Trouble[]): Trouble[] =>
    plans.flatMap((plan, at) => troubles(plan).map((each) => ({ ...each, cause: `${names[at]}: ${each.cause}` })));
  const all = [...plans.flatMap(({ crosses }) => crosses), ...plans.flatMap(({ spares }) => spares)];
  const isFirstOfPair = (cross: Pair): boolean => all.find((other) => isSamePair(cross, other)) === cross;
  const spares = plans.flatMap((plan) => plan.spares).filter(isFirstOfPair);
  const routes = [...Map.groupBy(plans.keys(), (at) => plans[at].route)].flatMap(([route, whose]) =>
    route === undefined ? [] : `${listNames(whose.map((at) => names[at]))}: ${route}`,
  );
  return {
    crosses: plans.flatMap(({ crosses }) => crosses).filter(isFirstOfPair),
    spare: spares.at(0) ?? null,
    spares,
    conflicts: named(({ conflicts }) => conflicts),
    obstacles: named(({ obstacles, route }) => obstacles.filter(({ wayOut }) => wayOut !== route)),
    warnings: [
      ...plans.flatMap(({ warnings }, at) => warnings.map((warning) => `${names[at]}: ${warning}`)),
      ...waiting.map((name) => `${name}: Its crosses are made, and it waits for the calls of their progeny.`),
    ],
    route: routes.length === 0 ? undefined : routes.join(' '),
    shares: [],
  };
}

/** `onPlanned` sees each recipient's part while its haplotypes are in memory. */
export async function jointPlanOf(
  analysis: Analysis,
  asked: JointRequest,
  onPlanned?: (own: Analysis, plan: JointPlan) => void,
): Promise<JointPlan> {
  const { method, limits, restrictions, recorded = [] } = asked;
  if (!analysis.isOneOfSeveral) {
    const request = {
      method,
      limits,
      restrictions,
      prices: asked.prices,
      edits: asked.edits,
      lines: foundersOfGoal(analysis.goal),
      settled: settledOf(recorded),
    };
    const plan = tagged(await crossingPlanOf(analysis, barringKnownF1s(analysis, request)), analysis.goal.recipient);
    onPlanned?.(analysis, plan);
    return plan;
  }
  const nameOf = ({ goal }: Analysis): string => goal.recipient ?? '';
  const { open = [], waiting = [] } = Object.groupBy(analysis.active(), (own) =>
    awaitedCrosses(own, asked.earlier).length > 0 ? 'waiting' : 'open',
  );
  if (open.length + waiting.length === 0) {
    throw new InputError({}, 'Every recipient is finished or dropped.', 'Make one active again to plan its crosses.');
  }
  if (limits.totalPlants < open.length) {
    const cause = `${countOf(limits.totalPlants, 'plant')} cannot be shared among ${open.length} recipients.`;
    throw new InputError({}, cause, 'Raise the total of plants.');
  }
  const requestFor = (at: number, plants: number): PlanRequest => requestOf(open[at], at === 0, asked, plants);
  const equalShare = Math.floor(limits.totalPlants / open.length);
  const claims: Claim[] = [];
  for (const [at, own] of open.entries()) claims.push(await claimOf(own, requestFor(at, equalShare)));
  const shares = sharePlants(claims, limits.totalPlants);

  const plans: JointPlan[] = [];
  // Backwards, since the last recipients' haplotypes are still in memory.
  for (const [at, own] of [...open.entries()].reverse()) {
    // With no share it has no plan, and an equal share shows why.
    const request = requestFor(at, shares[at] || equalShare);
    plans[at] = tagged(await own.summary('plan', planOrObstacle, request), nameOf(own));
    if (plans[at].crosses.length > 0) onPlanned?.(own, plans[at]);
  }
  return {
    ...joined(plans, open.map(nameOf), waiting.map(nameOf)),
    shares: open.map((own, at) => ({ recipient: nameOf(own), plants: shares[at] })),
  };
}

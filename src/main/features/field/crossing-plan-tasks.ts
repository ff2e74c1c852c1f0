import { foundersOfGoal } from '../../../core/goal/goal.ts';
import {
  type CrossingPlan,
  isSamePair,
  type Restriction,
  type Settled,
} from '../../../core/advice/crossing-plan/crossing-plan.ts';
import type { Cross } from '../../../core/scores/cross.ts';
import type { PlanProposal, PlanSettings } from '../../../shared/api/crossing-plan.ts';
import type { RankSettings } from '../../../shared/schemas/ranking.ts';
import { type Analysis, analysisOf } from '../../pipeline/analysis.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import { crossingPlanOf } from '../../pipeline/solver.ts';
import type { Task } from '../../jobs/task.ts';

interface Order {
  inputs: ProjectInputs;
  settings: PlanSettings;
  settled: Settled;
}

function restrictionsOf({ marks }: ProjectInputs): Map<string, Restriction> {
  return new Map([...marks].flatMap(([id, { status }]) => (status === 'available' ? [] : [[id, status] as const])));
}

function planOf(analysis: Analysis, { inputs, settings, settled }: Order): Promise<CrossingPlan> {
  const { method, ...limits } = settings;
  const lines = foundersOfGoal(analysis.goal);
  return crossingPlanOf(analysis, { method, limits, restrictions: restrictionsOf(inputs), lines, settled });
}

export async function propose(order: Order, task: Task): Promise<Pick<PlanProposal, 'plan' | 'candidateIds'>> {
  const analysis = analysisOf(order.inputs, task.onProgress);
  const plan = await planOf(analysis, order);
  return { plan, candidateIds: analysis.crossableIds() };
}

interface Decided {
  plan: CrossingPlan;
  restrictions: Map<string, Restriction>;
  options: RankSettings;
  /** The ranking, and after it any planned cross that lies beyond its end. */
  ranking: Cross[];
}

export async function decide(order: Order, task: Task): Promise<Decided> {
  const analysis = analysisOf(order.inputs, task.onProgress);
  const plan = await planOf(analysis, order);
  const { crosses } = analysis.rank();
  const beyond = plan.crosses.filter((planned) => !crosses.some((cross) => isSamePair(cross, planned)));
  const restrictions = restrictionsOf(order.inputs);
  return { plan, restrictions, options: analysis.rankSettings(), ranking: [...crosses, ...beyond] };
}

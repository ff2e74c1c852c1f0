import { foundersOfGoal } from '../../../core/goal/goal.ts';
import {
  type CrossingPlan,
  isSamePair,
  type Restriction,
  type Settled,
} from '../../../core/advice/crossing-plan/crossing-plan.ts';
import { planCrosses } from '../../../core/advice/crossing-plan/plan-crosses.ts';
import type { Cross } from '../../../core/scores/cross.ts';
import type { PlanProposal, PlanSettings } from '../../../shared/api/crossing-plan.ts';
import type { RankSettings } from '../../../shared/schemas/ranking.ts';
import { type Analysis, analysisOf } from '../../pipeline/analysis.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import { loadSolver } from '../../pipeline/solver.ts';
import type { Task } from '../../jobs/task.ts';

interface Order {
  inputs: ProjectInputs;
  settings: PlanSettings;
  settled: Settled;
}

function restrictionsOf({ marks }: ProjectInputs): Map<string, Restriction> {
  return new Map([...marks].flatMap(([id, { status }]) => (status === 'available' ? [] : [[id, status] as const])));
}

async function planOf(analysis: Analysis, { settings, settled }: Order, task: Task): Promise<CrossingPlan> {
  const { method, ...limits } = settings;
  const highs = await loadSolver();
  const candidates = analysis.candidates();
  const restrictions = restrictionsOf(analysis.inputs);
  const request = { method, limits, restrictions, lines: foundersOfGoal(analysis.goal), settled };
  return analysis.cached('crossing plan', [candidates, JSON.stringify([request, [...restrictions]])], () =>
    planCrosses(candidates, request, highs, task.onProgress),
  );
}

export async function propose(order: Order, task: Task): Promise<Pick<PlanProposal, 'plan' | 'candidateIds'>> {
  const analysis = analysisOf(order.inputs, task.onProgress);
  const plan = await planOf(analysis, order, task);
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
  const plan = await planOf(analysis, order, task);
  const { crosses } = analysis.rank();
  const beyond = plan.crosses.filter((planned) => !crosses.some((cross) => isSamePair(cross, planned)));
  const restrictions = restrictionsOf(order.inputs);
  return { plan, restrictions, options: analysis.rankSettings(), ranking: [...crosses, ...beyond] };
}

/** The paper's mixed-integer programme against the search, and the crossing plan. */
import { DEFAULT_LIMITS } from '../src/core/advice/crossing-plan/crossing-plan.ts';
import { planCrosses } from '../src/core/advice/crossing-plan/plan-crosses.ts';
import { inferForGoal } from '../src/core/objective/apply-goal.ts';
import { candidatesOf } from '../src/core/candidates/candidates-of.ts';
import type { Candidates } from '../src/core/candidates/candidates.ts';
import { foundersOfGoal } from '../src/core/goal/goal.ts';
import { crossablePlants, gatherPopulation } from '../src/core/population/population.ts';
import { rankByMilp } from '../src/core/search/milp.ts';
import { rankCrosses } from '../src/core/search/rank-crosses.ts';
import { InputError } from '../src/core/text/input-error.ts';
import { loadSolver } from '../src/main/pipeline/solver.ts';
import { duration, report, time } from './support/measure.ts';
import { simulate, type Simulated, unseen } from './support/populations.ts';

const highs = await loadSolver();

function simulatedCandidates({ programme, goal }: Simulated): Candidates {
  const population = gatherPopulation(programme);
  return candidatesOf(inferForGoal(population, goal), crossablePlants(population, goal.recipient));
}

function compareSolvers(candidates: Candidates): string {
  const options = { method: 'water-pipe', selfing: true, top: 1 } as const;
  const scores = { search: 0, milp: 0 };
  const search = time(() => (scores.search = rankCrosses(candidates, options).crosses[0].score)).medianMs;
  try {
    const milp = time(() => (scores.milp = rankByMilp(candidates, options, highs).crosses[0].score), 0).firstMs;
    const agreement = Math.abs(scores.milp / scores.search - 1) < 1e-6 ? 'same value' : 'DIFFERENT VALUES';
    return `search ${duration(search)}, MILP ${duration(milp)} (${Math.round(milp / search)} ×), ${agreement}`;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `search ${duration(search)}, MILP refuses a value of ${scores.search.toExponential(1)}`;
  }
}

for (const [plants, markers] of [
  [25, 20],
  [50, 20],
  [100, 20],
  [50, 30],
]) {
  const candidates = simulatedCandidates(simulate('bc2-intercross', plants, markers, true));
  report(`Best water-pipe pair, BC2 intercross, ${plants} × ${markers}`, compareSolvers(candidates));
}

for (const [plants, markers, crosses] of [
  [400, 500, 5],
  [400, 500, 20],
  [2000, 2000, 20],
]) {
  const simulated = simulate('bc1', plants, markers, false);
  const candidates = simulatedCandidates(simulated);
  const limits = { ...DEFAULT_LIMITS, crosses, usesPerParent: 2, totalPlants: 400 };
  const request = {
    method: 'recommended',
    limits,
    restrictions: new Map(),
    lines: foundersOfGoal(simulated.goal),
  } as const;
  const { medianMs } = time(() => planCrosses(unseen(candidates), request, highs), 1);
  report(`Plan of ${crosses} crosses, 2 uses a parent, unphased BC1, ${plants} × ${markers}`, duration(medianMs));
}

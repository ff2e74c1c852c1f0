import { type AppliedGoal, inferForGoal } from '../../../core/candidates/apply-goal.ts';
import { candidatesOf } from '../../../core/candidates/candidates-of.ts';
import type { Candidates } from '../../../core/candidates/candidates.ts';
import { crossablePlants, gatherPopulation } from '../../../core/population/population.ts';
import { type InputFlags, loadInputs } from './input-files.ts';
import { showProgress, tell, warn } from './messages.ts';

export interface LoadedCandidates {
  inference: AppliedGoal;
  candidates: Candidates;
}

/** From the files that the flags name to the plants that may be crossed. Warnings and assumptions go to standard error. */
export async function loadCandidates(flags: InputFlags): Promise<LoadedCandidates> {
  const { programme, goal, warnings } = await loadInputs(flags);
  warnings.forEach(warn);
  const population = gatherPopulation(programme);
  const inference = inferForGoal(population, goal, showProgress);
  for (const assumption of inference.assumptions) tell(`note: ${assumption}`);
  return { inference, candidates: candidatesOf(inference, crossablePlants(population, goal.recipient), showProgress) };
}

import type { AppliedGoal } from '../../objective/apply-goal.ts';
import { candidatesOf } from '../../candidates/candidates-of.ts';
import type { Candidates } from '../../candidates/candidates.ts';

/** With only one donor, going back to it would be starting again. With several, each can join a scheme at any time. */
export function usesFoundersAgain(founders: readonly unknown[]): boolean {
  return founders.length > 2;
}

/** The candidates, and after them the founders that a crossing plan may go back to. */
export function withFounders(inference: AppliedGoal, candidates: Candidates, ruledOut: string[] = []): Candidates {
  const listed = new Set([...candidates.plants.map(({ id }) => id), ...ruledOut]);
  const further = inference.founders.filter((id) => !listed.has(id));
  if (!usesFoundersAgain(inference.founders) || further.length === 0) return candidates;
  return { ...candidates, plants: [...candidates.plants, ...candidatesOf(inference, further).plants] };
}

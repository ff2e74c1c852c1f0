import { foundersOfGoal, type Goal } from '../../../core/goal/goal.ts';

/** Targets from several founders are a pyramid, which needs no recipient. */
export function lacksRecipient(goal: Goal, onlyFounders = false): boolean {
  const founders = foundersOfGoal(goal).length;
  return goal.recipient === null && (founders === 1 || (founders === 0 && onlyFounders));
}

import { foundersOfGoal, type Goal } from '../../../core/goal/goal.ts';

/**
 * Targets from several founders are a pyramid, which needs no recipient. Before anything is bred, `founderLines` tells
 * more: one line beside the donors is meant as the recipient, and a set of elite lines is bred forward without one.
 */
export function lacksRecipient(goal: Goal, founderLines = 0): boolean {
  const founders = foundersOfGoal(goal).length;
  return (
    goal.recipient === null && !goal.traits?.length && (founders === 1 || founderLines === Math.max(1, founders) + 1)
  );
}

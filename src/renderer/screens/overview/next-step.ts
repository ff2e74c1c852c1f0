import type { FieldCross } from '../../../core/field/field-cross.ts';
import type { Goal } from '../../../core/goal/goal.ts';
import type { ScreenId } from '../../../shared/steps.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { lacksRecipient } from '../goal/lacks-recipient.ts';
import { type Stop, SURE_TO_STOP } from '../../../core/objective/stop.ts';

export interface NextStep {
  screen: ScreenId;
  label: string;
  reason: string;
}

interface SeasonState {
  goal: Goal;
  /** How many there are, while nothing has been bred from them; else 0. */
  founderLines: number;
  /** No two plants hold every target, so the ranking of single crosses has nothing to show. */
  needsSeveralCrosses?: boolean;
  /** The season's crosses all give F1s of inbred lines. */
  untestedF1s?: boolean;
  /** Findings of the checks that are alarms and have not been dealt with. */
  alarms: number;
  stop: Pick<Stop, 'finished'> | null;
  /** Unfinished plants that have every target as the goal wants it. */
  nearlyFinished?: number;
  /** The plants that the lab order sends for their background. */
  forPanel?: number;
  /** Those of the latest generation's plants. */
  crosses: Pick<FieldCross, 'status' | 'spare'>[];
}

/** For a project that has its genotypes, map and targets. */
export function nextStepOf({
  goal,
  founderLines,
  needsSeveralCrosses = false,
  untestedF1s = false,
  alarms,
  stop,
  nearlyFinished = 0,
  forPanel = 0,
  crosses,
}: SeasonState): NextStep {
  const planned = crosses.filter(({ status, spare }) => status === 'planned' && !spare).length;
  const made = crosses.filter(({ status }) => status === 'made').length;
  if (planned > 0) {
    return {
      screen: 'field',
      label: 'Record the crosses',
      reason: `Take the sheet to the field and record what you make: ${countOf(planned, 'cross', 'crosses')} to go.`,
    };
  }
  if (made > 0 && untestedF1s) {
    return {
      screen: 'field',
      label: 'Go on with the F1s',
      reason: 'The crosses are made. F1s of inbred lines are all alike, so you can go on without genotyping them.',
    };
  }
  if (made > 0) {
    return {
      screen: 'import',
      label: 'Import the next generation',
      reason: 'The crosses are made. Send their progeny to the lab as Lab order says, and import the calls.',
    };
  }
  if (lacksRecipient(goal, founderLines)) {
    return {
      screen: 'goal',
      label: 'Name the recipient',
      reason: 'Name the line that is to receive the targets. Until then only the targets count.',
    };
  }
  if (alarms > 0) {
    return {
      screen: 'checks',
      label: 'Review the checks',
      reason: `The checks raised ${countOf(alarms, 'alarm')}. A wrong call or a swapped plant can top the ranking, so look there first.`,
    };
  }
  if (stop !== null) {
    return {
      screen: 'history',
      label: 'Report the programme',
      reason:
        stop.finished >= SURE_TO_STOP
          ? 'Confirm the finished plant with a retest, and multiply it.'
          : 'These markers can show no more. Settle the best plant with a further marker, and multiply it.',
    };
  }
  if (forPanel > 0) {
    return {
      screen: 'order',
      label: 'See the lab order',
      reason: `Send ${countOf(forPanel, 'plant')} for the background panel. The targets alone cannot tell which make the best parents.`,
    };
  }
  if (needsSeveralCrosses) {
    return {
      screen: 'crossing-plan',
      label: 'Plan the crosses',
      reason: 'No two plants hold every target. The crossing plan brings them together over several crosses.',
    };
  }
  if (goal.recipient === null && founderLines > 0) {
    return {
      screen: 'crosses',
      label: 'Choose the crosses',
      reason: 'See which crosses are best. To get one line’s genome back as well, name it as the recipient under Goal.',
    };
  }
  return {
    screen: 'crosses',
    label: 'Choose the crosses',
    reason:
      nearlyFinished > 0
        ? 'If one of the plants named below is good enough, multiply it and stop. If not, choose the crosses.'
        : 'The checks raise no alarm. See which crosses are best, then plan them.',
  };
}

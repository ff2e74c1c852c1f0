import type { SeasonStanding } from '../../../core/field/season-standing.ts';
import type { Goal } from '../../../core/goal/goal.ts';
import { type Stop, SURE_TO_STOP } from '../../../core/objective/stop.ts';
import { countOf } from '../../../core/text/numbers.ts';
import type { ScreenId } from '../../../shared/steps.ts';
import { lacksRecipient } from '../goal/lacks-recipient.ts';

export interface NextStep {
  screen: ScreenId;
  label: string;
  reason: string;
  /** Among several recipients' steps, the lowest comes first. */
  turn: number;
}

export interface SeasonState {
  goal: Goal;
  /** How many there are, while nothing has been bred from them; else 0. */
  founderLines: number;
  /** Findings of the checks that are alarms and have not been dealt with. */
  alarms: number;
  stop: Pick<Stop, 'finished'> | null;
  /** Unfinished plants that have every target as the goal wants it. */
  nearlyFinished: number;
  /** As Make crosses has it. */
  season: Pick<SeasonStanding, 'stage' | 'summary' | 'plants'>;
  /** The season's crosses all give F1s of inbred lines. */
  untestedF1s: boolean;
  /** Its crosses were made in an earlier season, and their progeny have no calls yet. */
  waiting: boolean;
  /** As Send samples has it: the plants to test for their background, and whether the sample list has been saved. */
  forPanel: number;
  sent: boolean;
}

function reasonToCross({ goal, founderLines, nearlyFinished, season }: SeasonState): string {
  if (season.plants > 0) return season.summary;
  if (goal.recipient === null && founderLines > 0)
    return 'Choose the first crosses. To get one line’s genome back as well, name it as the recipient under Goal.';
  return nearlyFinished > 0
    ? 'If one of the plants named below is good enough, multiply it and stop. If not, cross again.'
    : 'The checks raise no alarm. Accept the proposed crosses or change them, and print the sheet.';
}

/** For a project that has its genotypes, map and targets. */
export function nextStepOf(state: SeasonState): NextStep {
  const { goal, founderLines, alarms, stop, season, untestedF1s, waiting, forPanel, sent } = state;
  const { stage, summary } = season;
  const undecided = stage === 'plan' && !waiting;
  const needsBackground = undecided && stop === null && forPanel > 0;
  const plants = countOf(forPanel, 'plant');
  // The first that holds. Recipients share the sheet and the order, so all cross before any sends its seedlings.
  const steps: [holds: boolean, screen: ScreenId, label: string, reason: string][] = [
    [stage === 'blocked', 'field', 'Mend the crosses', summary],
    [stage === 'short', 'field', 'Make up the shortfall', summary],
    [
      undecided && lacksRecipient(goal, founderLines),
      'goal',
      'Name the recipient',
      'Name the line that is to receive the targets. Until then only the targets count.',
    ],
    [
      undecided && alarms > 0,
      'checks',
      'Review the checks',
      `The checks raised ${countOf(alarms, 'alarm')}. What they found can change which crosses are best, so mend it or accept it first.`,
    ],
    [
      needsBackground && !sent,
      'order',
      'Send the samples',
      `Send ${plants} for the background panel. The targets alone cannot tell which make the best parents.`,
    ],
    [
      needsBackground,
      'import',
      'Import the calls',
      `The lab has the list of ${plants}. Import its answer when it comes.`,
    ],
    [undecided && stop === null, 'field', 'Make the crosses', reasonToCross(state)],
    [
      stage === 'pollinate',
      'field',
      'Record the crosses',
      `${summary} Take the sheet to the field, and record what you make.`,
    ],
    [
      stage === 'sow' && untestedF1s,
      'field',
      'Go on with the F1s',
      'The crosses are made. F1s of inbred lines are all alike, so you can go on without genotyping them.',
    ],
    [stage === 'sow' && !sent, 'order', 'Send the samples', `${summary} Label the seedlings as on the sample list.`],
    [
      !undecided,
      'import',
      'Import the calls',
      'The crosses are made. Import their seedlings’ calls when the lab answers.',
    ],
    [
      true,
      'report',
      'Report the programme',
      (stop?.finished ?? 0) >= SURE_TO_STOP
        ? 'Confirm the finished plant with a retest, and multiply it.'
        : 'These markers can show no more. Settle the best plant with a further marker, and multiply it.',
    ],
  ];
  const turn = steps.findIndex(([holds]) => holds);
  const [, screen, label, reason] = steps[turn];
  return { screen, label, reason, turn };
}

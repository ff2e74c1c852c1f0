/** Settings that cannot both be kept. Each refusal names the two. */
import type { Calendar } from '../crop/calendar.ts';
import { type Crop, FIXING_WORDS, NO_CROP } from '../crop/crop.ts';
import type { GoalOptions } from '../goal/options.ts';
import { quotaOf } from '../objective/quota.ts';
import { InputError } from '../text/input-error.ts';
import { countOf } from '../text/numbers.ts';
import { type Goal, hasElites } from '../goal/goal.ts';
import { hasSeveralRecipients } from '../goal/recipients.ts';

export interface Settings {
  crop: Crop;
  goal: Pick<GoalOptions, 'finish' | 'lines' | 'families'>;
  calendar?: Pick<Calendar, 'start' | 'deadline'>;
  /** In a generation. */
  plants?: number;
  /** The recipients that the crop's pollinations have been divided among. */
  sharers?: number;
}

/** Each recipient may have a finish and lines of its own. */
export function refuseForProject({ crop, calendar }: { crop?: Crop | null; calendar?: Calendar }, goal: Goal): void {
  if (hasElites(goal) && hasSeveralRecipients(goal))
    throw new InputError({}, 'The goal names both elites and several recipients.', 'Keep one of the two.');
  for (const { options } of goal.recipients ?? [{ options: {} }])
    refuseImpossible({ crop: crop ?? NO_CROP, calendar, goal: { ...goal, ...options } });
}

export function refuseImpossible({ crop, goal, calendar, plants = Infinity, sharers = 1 }: Settings): void {
  const { lines, families } = quotaOf(goal);
  const { fixing, pollinations, seedsPerPollination } = crop;
  const { start = null, deadline = null } = calendar ?? {};
  const months = crop.seasons.map(({ month }) => month);
  const faults: [boolean, cause: string, wayOut: string][] = [
    [
      fixing !== 'selfing' && goal.finish === 'carried',
      `Lines are to be fixed by ${FIXING_WORDS[fixing]}, and the finish asks for targets that are only carried.`,
      'Make the finish fixed, or fix lines by selfing.',
    ],
    [
      fixing === 'ssd' && !crop.selfs,
      'Lines are to be fixed by single-seed descent, and the crop does not self.',
      'Change one of the two.',
    ],
    [
      families > lines,
      `${countOf(lines, 'line')} cannot come from ${families} families.`,
      'Ask for more lines or fewer families.',
    ],
    [
      families > (pollinations ?? Infinity),
      `${countOf(families, 'family', 'families')} cannot be kept with ${countOf(pollinations ?? 0, 'pollination')} a season${sharers > 1 ? ` for each of ${sharers} recipients` : ''}.`,
      'Ask for fewer families, or allow more pollinations.',
    ],
    [
      lines > plants,
      `${lines} lines cannot be found among ${countOf(plants, 'plant')} a generation.`,
      'Ask for fewer lines, or grow more plants.',
    ],
    [
      pollinations !== null && seedsPerPollination === null,
      'The pollinations are limited, and the seeds per pollination are not known.',
      'Give those too, or name the crop.',
    ],
    [
      (pollinations ?? Infinity) * (seedsPerPollination ?? 1) < 1,
      `${countOf(pollinations ?? 0, 'pollination')} at ${seedsPerPollination} seeds per pollination would not give one seed.`,
      'Allow more pollinations.',
    ],
    [new Set(months).size < months.length, 'Two seasons begin in the same month.', 'Give each a month of its own.'],
    [
      start !== null && deadline !== null && deadline <= start,
      `The deadline, ${deadline}, is not after the start, ${start}.`,
      'Change one of the two.',
    ],
  ];
  const [, cause, wayOut] = faults.find(([applies]) => applies) ?? [];
  if (cause !== undefined && wayOut !== undefined) throw new InputError({}, cause, wayOut);
}

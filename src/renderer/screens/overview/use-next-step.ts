import { seasonStanding } from '../../../core/field/season-standing.ts';
import { isNearlyFinished } from '../../../core/objective/lacks.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { RecipientRow } from '../../../shared/api/recipients.ts';
import { useCall } from '../../api/hooks.ts';
import { type NextStep, nextStepOf } from './next-step.ts';

/** A project's only line of descent has no `name`, and all of the season's `families`. */
type Line = Pick<RecipientRow, 'generation' | 'alarms'> & Partial<Pick<RecipientRow, 'name' | 'families' | 'waiting'>>;

interface Stepping {
  /** Null until all that a step rests on is known, and while any of it is being worked out again. */
  stepOf: ((line: Line) => NextStep) | null;
  error: Error | null;
}

/** It asks the very calls that Make crosses and Send samples show, so that it cannot disagree with them. */
export function useNextStep(enabled: boolean): Stepping {
  const goal = useCall('goal.get');
  const field = useCall('field.record', undefined, { enabled });
  const order = useCall('order.get', { withoutRetests: true }, { enabled });
  const crosses = field.data?.seasons.find(({ current }) => current)?.crosses;
  const isCrossed = crosses?.some(({ status }) => status === 'made') ?? false;
  const f1s = useCall('field.untestedF1s', undefined, { enabled: isCrossed });
  const calls = [goal, field, order, ...(isCrossed ? [f1s] : [])];
  // Bad input leaves nothing to order. After any other failure, to go on to the crosses could skip the background.
  if (order.error && !order.isFetching && !(order.error instanceof InputError))
    return { stepOf: null, error: order.error };
  if (!goal.data || !field.data || !crosses || calls.some(({ isPending, isFetching }) => isPending || isFetching))
    return { stepOf: null, error: goal.error ?? field.error };
  const stepOf = ({ generation, alarms, name, families, waiting = false }: Line): NextStep =>
    nextStepOf({
      goal: goal.data,
      founderLines: generation?.onlyFounders ? generation.plants : 0,
      alarms,
      stop: generation?.stop ?? null,
      nearlyFinished: generation?.nearestPlants.filter(({ lacks }) => isNearlyFinished(lacks)).length ?? 0,
      season: seasonStanding(
        crosses.filter(({ family }) => families?.includes(family) ?? true),
        field.data,
      ),
      untestedF1s: isCrossed && (f1s.data?.length ?? 0) > 0,
      waiting,
      forPanel: order.data?.forBackground.find(({ recipient }) => (name ?? recipient) === recipient)?.plants ?? 0,
      sent: order.data?.layoutToKeep === null,
    });
  return { stepOf, error: null };
}

import { labTermsOf } from '../../../core/advice/orders/prices.ts';
import { describeFailures } from '../../../core/simulation/forecast.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { KeptScheme } from '../../../shared/api/plan.ts';
import type { SchemeRequest } from '../../../shared/schemas/scheme.ts';
import { pack } from '../../jobs/shared-buffer.ts';
import { SCHEMES } from '../../project/kinds/plan.ts';
import type { Project } from '../../project/project.ts';
import { keyOf } from '../../project/provenance.ts';
import { shownRecipient } from '../../project/shown-recipient.ts';
import { orderOf } from '../field/crossing-plan-handlers.ts';
import type { Job } from '../handler.ts';
import type { Jobs } from '../jobs.ts';
import { generationsGrown, projectTimetable } from '../field/calendar.ts';
import { isOwnFixing } from '../../../core/field/field-cross.ts';
import { withDates } from '../../../core/simulation/scheme/words.ts';
import { compareScenarios } from './compare.ts';
import { type ForecastInputs, forecastInputsOf, provenanceFor } from './inputs.ts';

/** A scheme also rests on the season, apart from the crosses that are only planned: it plans those anew. */
function schemeInputsOf(project: Project, recipient?: string): ForecastInputs & { season: ReturnType<typeof orderOf> } {
  const [handed, season] = [forecastInputsOf(project, recipient), orderOf(project)];
  const recorded = season.recorded.filter((cross) => cross.status !== 'planned' || isOwnFixing(cross));
  return { ...handed, season: { ...season, inputs: handed.inputs, recorded } };
}

/** The scheme of a recipient, by default the one that is shown. */
export function keptScheme(
  project: Project,
  recipient: string | undefined = shownRecipient(project),
): KeptScheme | null {
  const stored = project.get(SCHEMES, recipient ?? '');
  if (stored === undefined) return null;
  const { generationsBefore, ...kept } = stored;
  return {
    ...kept,
    scheme: withDates(kept.scheme, projectTimetable(project, generationsBefore ?? undefined, kept.drawnAt)),
    outdated: kept.provenance.key !== keyOf(project, schemeInputsOf(project, recipient)),
    grown: generationsBefore === null ? null : Math.max(0, generationsGrown(project) - generationsBefore),
  };
}

/** Simulates the programme from this season's crossing plan, and keeps the typical course in the project. */
export async function drawScheme(project: Project, request: SchemeRequest, jobs: Jobs, job: Job): Promise<void> {
  const { scenario, from, runs, seed } = request;
  const { signal, onProgress } = job;
  const handed = schemeInputsOf(project);
  const { inputs, costs, season } = handed;
  const provenance = provenanceFor(project, handed, seed);
  const generations = generationsGrown(project);
  const order = { inputs, from, terms: labTermsOf(costs), perPollination: costs.perPollination };
  const { start, isToday } = await jobs.run(
    'plan.plannedStart',
    { ...order, season, scenario },
    { signal, onProgress },
  );
  const [forecast] = await compareScenarios(jobs, start, { scenarios: [scenario], runs, seed }, { signal, onProgress });
  const scheme = await jobs.runInPool(
    'plan.typicalScheme',
    { start: pack(start), scenario, seed, forecast, costs },
    { signal },
  );
  if (scheme === null) {
    throw new InputError(
      {},
      `No run finished: ${describeFailures(forecast)}.`,
      'Try larger families or another strategy, or ease the goal.',
    );
  }
  const stored = {
    scheme,
    request,
    provenance,
    drawnAt: new Date().toISOString(),
    generationsBefore: isToday ? generations : null,
  };
  project.change('scenario', 'Drew the crossing scheme', (edit) => edit.put(SCHEMES, inputs.recipient ?? '', stored));
}

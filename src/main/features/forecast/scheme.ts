import { dequal } from 'dequal';
import { isOwnFixing } from '../../../core/field/field-cross.ts';
import { describeNoScheme, type Forecast } from '../../../core/simulation/forecast.ts';
import { DEFAULT_SEED, type Scenario } from '../../../core/simulation/scenario.ts';
import type { Scheme } from '../../../core/simulation/scheme/scheme.ts';
import { withDates } from '../../../core/simulation/scheme/words.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { KeptScheme } from '../../../shared/api/plan.ts';
import type { SchemeRequest, StoredScheme } from '../../../shared/schemas/scheme.ts';
import { pack } from '../../jobs/shared-buffer.ts';
import { SCHEMES } from '../../project/kinds/plan.ts';
import type { Project } from '../../project/project.ts';
import { keyOf } from '../../project/provenance.ts';
import { shownRecipient } from '../../project/shown-recipient.ts';
import { generationsGrown, projectTimetable } from '../field/calendar.ts';
import type { Job } from '../handler.ts';
import type { Jobs } from '../jobs.ts';
import { compareScenarios } from './compare.ts';
import { followsSeason, sownIn } from './first-crosses.ts';
import { provenanceFor, type SeasonForecastInputs, seasonInputsOf, usualScenarioOf } from './inputs.ts';
import { outlookOf } from './outlook.ts';

/** Recording the very crosses that a scheme begins with must not outdate it, so `departsFrom` judges planned ones. */
function withoutPlanned({ season, ...handed }: SeasonForecastInputs): SeasonForecastInputs {
  const recorded = season.recorded.filter(
    (cross) => season.awaitsPlan || cross.status !== 'planned' || isOwnFixing(cross),
  );
  return { ...handed, season: { ...season, recorded, drafts: undefined } };
}

function departsFrom(
  { scheme, request, generationsBefore }: StoredScheme,
  { season, inputs }: SeasonForecastInputs,
  usual: Scenario,
): boolean {
  // A scheme for other family sizes never claimed to be this season's.
  if (!dequal(request.scenario.familySizes, usual.familySizes)) return false;
  const own = sownIn(season).filter(({ recipient = inputs.recipient }) => recipient === inputs.recipient);
  if (own.length === 0 || season.awaitsPlan || generationsBefore === null || !followsSeason(request.scenario, season))
    return false;
  const [recorded, drawn] = [own, scheme.generations[0]?.crosses ?? []].map((crosses) =>
    crosses
      .map(({ female, male, seeds }) => JSON.stringify([female, male, seeds]))
      .sort()
      .join(),
  );
  return recorded !== drawn;
}

/** The scheme of a recipient, by default the one that is shown. */
export function keptScheme(
  project: Project,
  recipient: string | undefined = shownRecipient(project),
): KeptScheme | null {
  const stored = project.get(SCHEMES, recipient ?? '');
  if (stored === undefined) return null;
  const { generationsBefore, ...kept } = stored;
  const handed = seasonInputsOf(project, recipient);
  return {
    ...kept,
    scheme: withDates(kept.scheme, projectTimetable(project, generationsBefore ?? undefined, kept.drawnAt)),
    outdated:
      kept.provenance.key !== keyOf(project, withoutPlanned(handed)) ||
      departsFrom(stored, handed, usualScenarioOf(project)),
    grown: generationsBefore === null ? null : Math.max(0, generationsGrown(project) - generationsBefore),
  };
}

interface Drawn {
  request: SchemeRequest;
  forecast: Forecast;
  scheme: Scheme | null;
  isToday: boolean;
}

async function keep(project: Project, draw: (handed: SeasonForecastInputs) => Promise<Drawn>): Promise<void> {
  const handed = seasonInputsOf(project);
  const [provenance, generations] = [provenanceFor(project, withoutPlanned(handed)), generationsGrown(project)];
  const { request, forecast, scheme, isToday } = await draw(handed);
  if (scheme === null)
    throw new InputError({}, describeNoScheme(forecast), 'Try larger families or another strategy, or ease the goal.');
  const stored = {
    scheme,
    request,
    provenance: { ...provenance, seed: request.seed },
    drawnAt: new Date().toISOString(),
    generationsBefore: isToday ? generations : null,
  };
  project.change('scenario', 'Kept a crossing scheme', (edit) =>
    edit.put(SCHEMES, handed.inputs.recipient ?? '', stored),
  );
}

/** Simulates a scenario, and keeps its typical course in the project. */
export function drawScheme(
  project: Project,
  request: SchemeRequest,
  jobs: Jobs,
  { signal, onProgress }: Job,
): Promise<void> {
  const { scenario, from, runs, seed } = request;
  return keep(project, async (handed) => {
    const { start, isToday } = await jobs.run(
      'plan.plannedStart',
      { ...handed, from, scenario },
      { signal, onProgress },
    );
    const [forecast] = await compareScenarios(
      jobs,
      start,
      { scenarios: [scenario], runs, seed },
      { signal, onProgress },
    );
    const order = { start: pack(start), scenario, seed, forecast, costs: handed.costs };
    return { request, forecast, isToday, scheme: await jobs.runInPool('plan.typicalScheme', order, { signal }) };
  });
}

export function keepOutlookScheme(project: Project, jobs: Jobs, { signal, onProgress }: Job): Promise<void> {
  return keep(project, async () => {
    const { from, scenario, forecast, scheme } = await outlookOf(project, jobs, { signal, onProgress });
    return { request: { from, scenario, runs: forecast.runs, seed: DEFAULT_SEED }, forecast, scheme, isToday: true };
  });
}

/** The forecast that Overview, Look ahead and the report all show: the programme as it is run, from this season on. */
import { generationsBy } from '../../../core/crop/calendar.ts';
import { type Forecast, forecastOf, type Outcome } from '../../../core/simulation/forecast.ts';
import { DEFAULT_SEED } from '../../../core/simulation/scenario.ts';
import type { Scheme } from '../../../core/simulation/scheme/scheme.ts';
import { withDates } from '../../../core/simulation/scheme/words.ts';
import type { Start } from '../../../core/simulation/start.ts';
import type { Watch } from '../../../shared/api/messages.ts';
import type { Outlook } from '../../../shared/api/plan.ts';
import { pack } from '../../jobs/shared-buffer.ts';
import { SETTINGS } from '../../project/kinds/programme.ts';
import type { Project } from '../../project/project.ts';
import { keyOf } from '../../project/provenance.ts';
import { projectTimetable } from '../field/calendar.ts';
import type { Jobs } from '../jobs.ts';
import { breedScenarios } from './compare.ts';
import { seasonInputsOf, usualScenarioOf } from './inputs.ts';

/** Few, since nobody asks for them and they are run again after every change. A chance is then good to about a tenth. */
const RUNS = 50;
const RUNS_AT_A_TIME = 10;
/** Enough for each of many recipients, and to come back to after an undo. */
const KEPT = 64;

interface Simulated {
  from: Start['from'];
  forecast: Forecast;
  scheme: Scheme | null;
}

/** By the key of their inputs. Runs that were in before a cancel are kept too, so leaving a screen loses little. */
const kept = new Map<string, { outcomes: Outcome[]; done?: Simulated }>();

/** For a recipient, by default the one that is shown. The partial results rest on fewer runs, and have no scheme. */
export async function outlookOf(
  project: Project,
  jobs: Jobs,
  { signal, onProgress, onPartial }: Watch<Outlook> = {},
  recipient?: string,
): Promise<Outlook> {
  const handed = { ...seasonInputsOf(project, recipient), scenario: usualScenarioOf(project) };
  const { scenario, costs } = handed;
  const timetable = projectTimetable(project);
  const date = project.read(SETTINGS).calendar?.deadline;
  const deadline = timetable && date ? { date, generationsLeft: generationsBy(timetable, date) } : null;
  const dated = ({ scheme, ...simulated }: Simulated): Outlook => ({
    ...simulated,
    ...{ scenario, costs, timetable, deadline },
    scheme: scheme && withDates(scheme, timetable),
  });

  const key = keyOf(project, handed);
  const work = kept.get(key) ?? { outcomes: [] };
  kept.delete(key);
  kept.set(key, work);
  if (kept.size > KEPT) kept.delete([...kept.keys()][0]);
  if (work.done) return dated(work.done);

  const { start } = await jobs.run('plan.plannedStart', handed, { signal, onProgress });
  // One core is left to the worker that the screens wait for.
  const pool = { poolSize: Math.max(1, jobs.poolSize - 1), runInPool: jobs.runInPool.bind(jobs) };
  const seed = DEFAULT_SEED;
  const sofar = (): Simulated => ({
    from: start.from,
    forecast: forecastOf(work.outcomes, start.markers),
    scheme: null,
  });
  while (work.outcomes.length < RUNS) {
    const earlier = work.outcomes;
    onProgress?.(earlier.length / RUNS, 'Simulating');
    if (earlier.length > 0) onPartial?.(dated(sofar()));
    const runs = Math.min(RUNS, earlier.length + Math.max(RUNS_AT_A_TIME, pool.poolSize));
    const [more] = await breedScenarios(
      pool,
      start,
      { scenarios: [scenario], runs, seed, earlier: [earlier] },
      { signal },
    );
    // A second caller may have got further meanwhile, with the same outcomes.
    if (more.length > work.outcomes.length) work.outcomes = more;
  }
  const simulated = sofar();
  const order = { start: pack(start), scenario, seed, forecast: simulated.forecast, costs };
  work.done = { ...simulated, scheme: await jobs.runInPool('plan.typicalScheme', order, { signal }) };
  return dated(work.done);
}

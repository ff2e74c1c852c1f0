/** Whether the programme is still on time. */
import { labTermsOf } from '../../../core/advice/orders/prices.ts';
import { generationsBy } from '../../../core/crop/calendar.ts';
import { chanceBy, finishDateOf, type Forecast } from '../../../core/simulation/forecast.ts';
import { DEFAULT_SCENARIO, DEFAULT_SEED, REAL_WORLD } from '../../../core/simulation/scenario.ts';
import type { Outlook } from '../../../shared/api/plan.ts';
import { SETTINGS } from '../../project/kinds/programme.ts';
import type { Project } from '../../project/project.ts';
import { keyOf } from '../../project/provenance.ts';
import { projectTimetable } from '../field/calendar.ts';
import type { Job } from '../handler.ts';
import type { Jobs } from '../jobs.ts';
import { compareScenarios } from './compare.ts';
import { forecastInputsOf } from './inputs.ts';

/** Few, since Overview asks at every generation and the answer is only needed to a tenth. */
const RUNS = 40;
/** Runs go on for so many generations past the deadline, to say how late they are, and never beyond the most. */
const GENERATIONS = { late: 4, most: 15 };

let last: { key: string; forecast: Forecast } | undefined;

/** Null without a deadline and a pace. */
export async function outlookOf(project: Project, jobs: Jobs, { signal, onProgress }: Job): Promise<Outlook | null> {
  const { calendar, ranking } = project.read(SETTINGS);
  const timetable = projectTimetable(project);
  if (timetable === null || !calendar?.deadline) return null;
  const { deadline } = calendar;
  const generationsLeft = generationsBy(timetable, deadline);
  const { inputs, costs } = forecastInputsOf(project);
  const scenario = {
    ...DEFAULT_SCENARIO,
    ...REAL_WORLD,
    selfing: ranking.selfing,
    familySizes: [ranking.familySize ?? DEFAULT_SCENARIO.familySizes[0]],
    maxGenerations: Math.min(GENERATIONS.most, generationsLeft + GENERATIONS.late),
  };
  const key = keyOf(project, { inputs, costs, scenario });
  if (last?.key !== key) {
    const order = { inputs, terms: labTermsOf(costs), perPollination: costs.perPollination };
    const start = await jobs.run('plan.start', order, { signal, onProgress });
    const request = { scenarios: [scenario], runs: RUNS, seed: DEFAULT_SEED };
    const [forecast] = await compareScenarios(jobs, start, request, { signal, onProgress });
    last = { key, forecast };
  }
  const chance = chanceBy(last.forecast, generationsLeft).value;
  return { deadline, generationsLeft, chance, runs: RUNS, ...finishDateOf(last.forecast, timetable) };
}

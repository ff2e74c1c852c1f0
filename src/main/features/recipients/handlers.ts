import type { Goal } from '../../../core/goal/goal.ts';
import { activeRecipients, hasSeveralRecipients, recipientsOf } from '../../../core/goal/recipients.ts';
import { DEFAULT_FAMILY_SIZE } from '../../../core/scores/recommended.ts';
import { DEFAULT_SCENARIO, DEFAULT_SEED, REAL_WORLD } from '../../../core/simulation/scenario.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { listNames } from '../../../core/text/names.ts';
import type { RecipientForecast, recipientsCalls } from '../../../shared/api/recipients.ts';
import { inputsOf } from '../../project/inputs.ts';
import { ACCEPTED_FINDINGS, GOAL, SETTINGS } from '../../project/kinds/programme.ts';
import { recipientNamed, showRecipient } from '../../project/shown-recipient.ts';
import { crossesOfSeason, currentSeason } from '../field/seasons.ts';
import { compareScenarios } from '../forecast/compare.ts';
import { forecastInputsOf } from '../forecast/inputs.ts';
import { keyOf } from '../../project/provenance.ts';
import type { Handlers } from '../handler.ts';
import { FIELD_CROSSES } from '../../project/kinds/field.ts';
import type { Project } from '../../project/project.ts';

/** Enough for a mean to about a fifth of a generation. */
const RUNS = 20;
const MOST_GENERATIONS = 15;

/** The window asks again after every change and every turn of the switch, and most alter no forecast. */
const forecasts = new WeakMap<Project, { key: string; found: RecipientForecast[] }>();

function withPlantsGiven(goal: Goal, ids: string[], to: string | null): Goal {
  const recipients = recipientsOf(goal).map(({ plants: before = [], ...recipient }) => {
    const plants = [...before.filter((id) => !ids.includes(id)), ...(recipient.name === to ? new Set(ids) : [])];
    return plants.length === 0 ? recipient : { ...recipient, plants };
  });
  return { ...goal, recipients };
}

export const recipientsHandlers: Handlers<typeof recipientsCalls> = {
  'recipients.show': ({ recipient }, { projects }) => showRecipient(projects.current(), recipient),

  'recipients.rows': (_, { projects, jobs }, job) => {
    const project = projects.current();
    const season = currentSeason(project);
    const crosses = crossesOfSeason(project, season);
    const earlier = project.values(FIELD_CROSSES).filter((cross) => cross.season !== season);
    const accepted = new Set(project.byKey(ACCEPTED_FINDINGS).keys());
    return jobs.run('recipients.rows', { inputs: inputsOf(project), crosses, earlier, accepted }, job);
  },

  'recipients.forecasts': async (_, { projects, jobs }, { signal, onPartial }) => {
    const project = projects.current();
    const { inputs: ofShown, costs } = forecastInputsOf(project);
    const inputs = { ...ofShown, recipient: undefined };
    const { selfing, familySize = DEFAULT_FAMILY_SIZE } = project.read(SETTINGS).ranking;
    const scenario = {
      ...DEFAULT_SCENARIO,
      ...REAL_WORLD,
      selfing,
      familySizes: [familySize],
      maxGenerations: MOST_GENERATIONS,
    };
    const order = { inputs, costs };
    const key = keyOf(project, [order, scenario]);
    const kept = forecasts.get(project);
    if (kept?.key === key) return kept.found;
    const request = { scenarios: [scenario], runs: RUNS, seed: DEFAULT_SEED };
    const found: RecipientForecast[] = [];
    for (const recipient of activeRecipients(inputs.goal)) {
      try {
        const start = await jobs.run('plan.start', { ...order, inputs: { ...inputs, recipient } }, { signal });
        const [{ meanGenerations, successes }] = await compareScenarios(jobs, start, request, { signal });
        found.push({ name: recipient, generations: meanGenerations, finished: successes / RUNS });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        found.push({ name: recipient, generations: null, finished: 0 });
      }
      onPartial([...found]);
    }
    forecasts.set(project, { key, found });
    return found;
  },

  'recipients.strays': (_, { projects, jobs }, job) => jobs.run('recipients.strays', inputsOf(projects.current()), job),

  'recipients.placements': (_, { projects, jobs }, job) =>
    jobs.run('recipients.placements', inputsOf(projects.current()), job),

  'recipients.assign': async ({ plants, recipient }, { projects, jobs }, job) => {
    const project = projects.current();
    const ids = await jobs.run('recipients.bredPlants', { inputs: inputsOf(project), plants }, job);
    const goal = project.read(GOAL);
    if (!hasSeveralRecipients(goal)) {
      throw new InputError({}, 'The project has no second recipient.', 'Add the other recipients first.');
    }
    const to = recipient === null ? null : recipientNamed(project, recipient);
    const summary =
      to === null ? `Left ${listNames(ids)} to the pedigree and calls` : `Gave ${listNames(ids)} to ${to}`;
    return {
      changeId: project.changeWithId('goal', summary, (edit) => edit.set(GOAL, withPlantsGiven(goal, ids, to))),
    };
  },
};

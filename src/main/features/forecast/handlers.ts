import { InputError } from '../../../core/text/input-error.ts';
import type { planCalls } from '../../../shared/api/plan.ts';
import { findCheapestSizes } from './cheapest.ts';
import { compareScenarios } from './compare.ts';
import { drawScheme, keepOutlookScheme, keptScheme } from './scheme.ts';
import { forecastInputsOf, provenanceFor, usualScenarioOf } from './inputs.ts';
import { hasSeveralRecipients, recipientsOf } from '../../../core/goal/recipients.ts';
import type { SavedPlan } from '../../../shared/schemas/plan.ts';
import { GOAL } from '../../project/kinds/programme.ts';
import type { Project } from '../../project/project.ts';
import { COSTS, SAVED_PLANS } from '../../project/kinds/plan.ts';
import { keyOf } from '../../project/provenance.ts';
import type { Handlers } from '../handler.ts';
import { projectTimetable } from '../field/calendar.ts';
import { outlookOf } from './outlook.ts';

function holds({ comparison, sizeSearch }: SavedPlan, key: string): boolean {
  return [comparison, sizeSearch].every((result) => result === null || result.provenance.key === key);
}

/** In words, the kept scenarios and schemes that hold for no recipient of the project as it is now. */
export function outdatedForecasts(project: Project): string[] {
  const goal = project.read(GOAL);
  const recipients = hasSeveralRecipients(goal) ? recipientsOf(goal).map(({ name }) => name) : [undefined];
  const current = (name?: string): string => keyOf(project, forecastInputsOf(project, name));
  const plans = project.values(SAVED_PLANS).filter((plan) => !recipients.some((name) => holds(plan, current(name))));
  const schemes = recipients.filter((name) => keptScheme(project, name)?.outdated);
  return [
    ...plans.map(({ name }) => `the scenario ${name}`),
    ...schemes.map((name) => `the crossing scheme${name === undefined ? '' : ` of ${name}`}`),
  ];
}

export const planHandlers: Handlers<typeof planCalls> = {
  'plan.setup': async (_, { projects, jobs }, job) => {
    const project = projects.current();
    const handed = forecastInputsOf(project);
    const stored = { costs: handed.costs, provenance: provenanceFor(project, handed) };
    const settings = { scenario: usualScenarioOf(project), timetable: projectTimetable(project) };
    return { ...stored, ...settings, ...(await jobs.run('plan.setup', handed.inputs, job)) };
  },

  'plan.compare': async (request, { projects, jobs }, job) => {
    const project = projects.current();
    const handed = forecastInputsOf(project);
    const provenance = provenanceFor(project, handed, request.seed);
    const order = { ...handed, from: request.from };
    const start = await jobs.run('plan.start', order, { signal: job.signal, onProgress: job.onProgress });
    return { request, forecasts: await compareScenarios(jobs, start, request, job), provenance };
  },

  'plan.searchSizes': async (request, { projects, jobs }, job) => {
    const project = projects.current();
    const handed = forecastInputsOf(project);
    const provenance = provenanceFor(project, handed, request.seed);
    const order = { ...handed, from: request.from, costs: { ...handed.costs, ...request.costs } };
    const start = await jobs.run('plan.start', order, { signal: job.signal, onProgress: job.onProgress });
    return { request, answer: await findCheapestSizes(jobs, start, request, job), provenance };
  },

  'plan.outlook': (asked, { projects, jobs }, job) => outlookOf(projects.current(), jobs, job, asked?.recipient),

  'plan.scheme': (_, { projects }) => keptScheme(projects.current()),

  'plan.drawScheme': (request, { projects, jobs }, job) => drawScheme(projects.current(), request, jobs, job),

  'plan.keepScheme': (_, { projects, jobs }, job) => keepOutlookScheme(projects.current(), jobs, job),

  'plan.setCosts': (costs, { projects }) => {
    const project = projects.current();
    const merged = { ...project.read(COSTS), ...costs };
    project.change('scenario', 'Changed the prices', (edit) => edit.set(COSTS, merged));
  },

  'plan.saved': (_, { projects }) => {
    const project = projects.current();
    const key = keyOf(project, forecastInputsOf(project));
    return project
      .list(SAVED_PLANS)
      .map(({ key: id, value }) => ({ id, ...value, outdated: !holds(value, key) }))
      .sort((a, b) => b.savedAt.localeCompare(a.savedAt));
  },

  'plan.save': (plan, { projects }) => {
    if (plan.comparison === null && plan.sizeSearch === null) {
      throw new InputError({}, 'There is no result to save.', 'Run a simulation first.');
    }
    const saved = { ...plan, savedAt: new Date().toISOString() };
    return {
      id: projects
        .current()
        .change('scenario', `Saved the scenario ${plan.name}`, (edit) => edit.add(SAVED_PLANS, saved)),
    };
  },

  'plan.remove': ({ id }, { projects }) => {
    const project = projects.current();
    const plan = project.get(SAVED_PLANS, id);
    if (plan === undefined)
      throw new InputError({}, 'This scenario is no longer saved.', 'See the history to undo that.');
    project.change('scenario', `Removed the scenario ${plan.name}`, (edit) => edit.remove(SAVED_PLANS, id));
    return { changeId: project.revision };
  },
};

import { InputError } from '../../../core/text/input-error.ts';
import type { planCalls } from '../../../shared/api/plan.ts';
import { findCheapestSizes } from './cheapest.ts';
import { compareScenarios } from './compare.ts';
import { drawScheme, keptScheme } from './scheme.ts';
import { inputsOf } from '../../project/inputs.ts';
import { COSTS, SAVED_PLANS } from '../../project/kinds/plan.ts';
import { provenanceOf } from '../../project/provenance.ts';
import type { Handlers } from '../handler.ts';
import { labTermsOf } from '../../../core/advice/orders/prices.ts';

export const planHandlers: Handlers<typeof planCalls> = {
  'plan.setup': async (_, { projects, jobs }, job) => {
    const project = projects.current();
    const stored = { projectPath: project.path, costs: project.read(COSTS), provenance: provenanceOf(project) };
    return { ...stored, ...(await jobs.run('plan.setup', inputsOf(project), job)) };
  },

  'plan.compare': async (request, { projects, jobs }, job) => {
    const project = projects.current();
    const provenance = provenanceOf(project, request.seed);
    const order = {
      inputs: inputsOf(project),
      from: request.from,
      lab: request.scenarios.some(({ lab }) => lab !== null),
      terms: labTermsOf(project.read(COSTS)),
    };
    const origin = await jobs.run('plan.origin', order, { signal: job.signal, onProgress: job.onProgress });
    return { request, forecasts: await compareScenarios(jobs, origin, request, job), provenance };
  },

  'plan.searchSizes': async (request, { projects, jobs }, job) => {
    const project = projects.current();
    const provenance = provenanceOf(project, request.seed);
    const order = {
      inputs: inputsOf(project),
      from: request.from,
      lab: request.scenario.lab !== null,
      terms: labTermsOf(project.read(COSTS), request.costs),
    };
    const origin = await jobs.run('plan.origin', order, { signal: job.signal, onProgress: job.onProgress });
    return { request, answer: await findCheapestSizes(jobs, origin, request, job), provenance };
  },

  'plan.scheme': (_, { projects }) => keptScheme(projects.current()),

  'plan.drawScheme': (request, { projects, jobs }, job) => drawScheme(projects.current(), request, jobs, job),

  'plan.setCosts': (costs, { projects }) => {
    const project = projects.current();
    const merged = { ...project.read(COSTS), ...costs };
    project.change('scenario', 'Changed the costs for planning', (edit) => edit.set(COSTS, merged));
  },

  'plan.saved': (_, { projects }) =>
    projects
      .current()
      .list(SAVED_PLANS)
      .map(({ key, value }) => ({ id: key, ...value }))
      .sort((a, b) => b.savedAt.localeCompare(a.savedAt)),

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

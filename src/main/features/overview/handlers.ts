import type { overviewCalls } from '../../../shared/api/overview.ts';
import { inputsOf } from '../../project/inputs.ts';
import type { Handlers } from '../handler.ts';

export const overviewHandlers: Handlers<typeof overviewCalls> = {
  'overview.generations': (_, { jobs, projects }, job) =>
    jobs.run('overview.generations', inputsOf(projects.current()), job),
  'overview.latest': (_, { jobs, projects }, job) => jobs.run('overview.latest', inputsOf(projects.current()), job),
  'overview.assumptions': (_, { jobs, projects }, job) =>
    jobs.run('overview.assumptions', inputsOf(projects.current()), job),
  'overview.olderPlants': (_, { jobs, projects }, job) =>
    jobs.run('overview.olderPlants', inputsOf(projects.current()), job),
  'overview.goalLayout': (_, { jobs, projects }, job) =>
    jobs.run('overview.goalLayout', inputsOf(projects.current()), job),
};

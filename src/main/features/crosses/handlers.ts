import type { crossesCalls } from '../../../shared/api/crosses.ts';
import { inputsOf } from '../../project/inputs.ts';
import type { Handlers } from '../handler.ts';

export const crossesHandlers: Handlers<typeof crossesCalls> = {
  'crosses.list': (query, { jobs, projects }, job) =>
    jobs.run('crosses.list', { inputs: inputsOf(projects.current()), query }, job),
  'crosses.parents': (query, { jobs, projects }, job) =>
    jobs.run('crosses.parents', { inputs: inputsOf(projects.current()), query }, job),
  'crosses.export': (query, { jobs, projects }, job) =>
    jobs.run('crosses.exportList', { inputs: inputsOf(projects.current()), query }, job),
  'crosses.explain': (query, { jobs, projects }, job) =>
    jobs.run('crosses.explain', { inputs: inputsOf(projects.current()), query }, job),
  'crosses.score': (query, { jobs, projects }, job) =>
    jobs.run('crosses.score', { inputs: inputsOf(projects.current()), query }, job),
  'crosses.map': (query, { jobs, projects }, job) =>
    jobs.run('crosses.map', { inputs: inputsOf(projects.current()), query }, job),
  'crosses.compareMethods': (query, { jobs, projects }, job) =>
    jobs.run('crosses.compareMethods', { inputs: inputsOf(projects.current()), query }, job),
  'crosses.aims': (query, { jobs, projects }, job) =>
    jobs.run('crosses.aims', { inputs: inputsOf(projects.current()), query }, job),
};

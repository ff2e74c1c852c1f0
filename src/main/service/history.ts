import type { historyCalls } from '../../shared/api/history.ts';
import { detailsOfChange } from '../history/change-details.ts';
import { inputsOf } from '../project/inputs.ts';
import type { Handlers } from './handler.ts';

export const historyHandlers: Handlers<typeof historyCalls> = {
  'history.list': (_input, { projects }) => projects.current().history(),

  'history.details': ({ id }, { projects }) => detailsOfChange(projects.current(), id),

  'history.undo': ({ id }, { projects }) => projects.current().undo(id),

  'history.pedigree': ({ focus }, { projects, jobs }, job) =>
    jobs.run('history.pedigree', { inputs: inputsOf(projects.current()), focus }, job),
};

import { InputError } from '../../../core/text/input-error.ts';
import type { historyCalls } from '../../../shared/api/history.ts';
import { detailsOfChange } from './change-details.ts';
import { inputsOf } from '../../project/inputs.ts';
import { changeCalls } from '../change-calls.ts';
import type { Handlers } from '../handler.ts';

export const historyHandlers: Handlers<typeof historyCalls> = {
  'history.list': (_input, { projects }) => projects.current().history(),

  'history.details': ({ id }, { projects }) => detailsOfChange(projects.current(), id),

  'history.undo': async ({ id, project: path }, { projects, jobs }) => {
    const project = projects.current();
    if (path !== undefined && path !== project.path)
      throw new InputError({ file: path }, 'That change was made in this project.', 'Open it, and undo it in History.');
    const { withdrawn } = await changeCalls(project, jobs, project.undoOf(id));
    return { ...project.history()[0], withdrawn };
  },

  'history.pedigree': ({ focus }, { projects, jobs }, job) =>
    jobs.run('history.pedigree', { inputs: inputsOf(projects.current()), focus }, job),
};

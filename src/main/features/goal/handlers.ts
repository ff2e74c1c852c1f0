import type { goalCalls } from '../../../shared/api/goal.ts';
import { inputsOf } from '../../project/inputs.ts';
import { GOAL } from '../../project/kinds/programme.ts';
import { describeGoalChange } from './describe.ts';
import type { Handlers } from '../handler.ts';

export const goalHandlers: Handlers<typeof goalCalls> = {
  'goal.get': (_input, { projects }) => projects.current().read(GOAL),

  'goal.set': async (goal, { projects, jobs }, job) => {
    const project = projects.current();
    await jobs.run('goal.checkChange', { inputs: inputsOf(project), goal }, job);
    const summary = describeGoalChange(project.read(GOAL), goal);
    return { changeId: project.changeWithId('goal', summary, (edit) => edit.set(GOAL, goal)) };
  },

  'goal.choices': (_input, { projects, jobs }, job) => jobs.run('goal.choices', inputsOf(projects.current()), job),

  'goal.inCentimorgans': (input, { projects, jobs }, job) =>
    jobs.run('goal.inCentimorgans', { inputs: inputsOf(projects.current()), ...input }, job),

  'goal.alleles': (input, { projects, jobs }, job) =>
    jobs.run('goal.alleles', { inputs: inputsOf(projects.current()), ...input }, job),
};

import { isDeepStrictEqual } from 'node:util';
import type { goalCalls } from '../../../shared/api/goal.ts';
import { inputsOf } from '../../project/inputs.ts';
import { GOAL, SETTINGS } from '../../project/kinds/programme.ts';
import { goalOf } from '../../project/stored-maps.ts';
import { describeGoalChange } from './describe.ts';
import type { Handlers } from '../handler.ts';
import { refuseForProject } from '../../../core/advice/impossible-settings.ts';

export const goalHandlers: Handlers<typeof goalCalls> = {
  'goal.get': (_input, { projects }) => goalOf(projects.current()),

  'goal.set': async (given, { projects, jobs }, job) => {
    const project = projects.current();
    const goal = goalOf(project, given);
    refuseForProject(project.read(SETTINGS), goal);
    await jobs.run('goal.checkChange', { inputs: inputsOf(project), goal }, job);
    const before = goalOf(project);
    if (isDeepStrictEqual(before, goal)) return { changeId: null };
    const summary = describeGoalChange(before, goal);
    return { changeId: project.changeWithId('goal', summary, (edit) => edit.set(GOAL, goal)) };
  },

  'goal.choices': (_input, { projects, jobs }, job) => jobs.run('goal.choices', inputsOf(projects.current()), job),

  'goal.founderPair': (_input, { projects, jobs }, job) =>
    jobs.run('goal.founderPair', inputsOf(projects.current()), job),

  'goal.alleles': (input, { projects, jobs }, job) =>
    jobs.run('goal.alleles', { inputs: inputsOf(projects.current()), ...input }, job),
};

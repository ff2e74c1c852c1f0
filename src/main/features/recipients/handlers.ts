import type { Goal } from '../../../core/goal/goal.ts';
import { hasSeveralRecipients, recipientsOf } from '../../../core/goal/recipients.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { listNames } from '../../../core/text/names.ts';
import type { recipientsCalls } from '../../../shared/api/recipients.ts';
import { inputsOf } from '../../project/inputs.ts';
import { ACCEPTED_FINDINGS, GOAL } from '../../project/kinds/programme.ts';
import { recipientNamed, showRecipient } from '../../project/shown-recipient.ts';
import { crossesOfSeason, currentSeason } from '../field/seasons.ts';
import type { Handlers } from '../handler.ts';
import { FIELD_CROSSES } from '../../project/kinds/field.ts';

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

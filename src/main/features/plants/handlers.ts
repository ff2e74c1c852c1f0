import { listNames } from '../../../core/text/names.ts';
import type { populationCalls } from '../../../shared/api/population.ts';
import type { PlantMark } from '../../../shared/schemas/project.ts';
import { inputsOf } from '../../project/inputs.ts';
import { PLANT_MARKS } from '../../project/kinds/programme.ts';
import type { Project } from '../../project/project.ts';
import type { Handlers } from '../handler.ts';

/** Returns the change's id, or null if nothing changed. */
function markPlants(project: Project, plants: string[], { status, note }: Partial<PlantMark>): number | null {
  const names = listNames(plants);
  const summary =
    status === undefined ? `Changed the note on ${names}` : `Marked ${names} as ${status.replace('-', ' ')}`;
  return project.changeWithId('plants', summary, (edit) => {
    const marks = project.byKey(PLANT_MARKS);
    for (const id of plants) {
      const mark = { status: status ?? marks.get(id)?.status ?? 'available', note: note ?? marks.get(id)?.note ?? '' };
      if (mark.status === 'available' && mark.note === '') edit.remove(PLANT_MARKS, id);
      else edit.put(PLANT_MARKS, id, mark);
    }
  });
}

export const populationHandlers: Handlers<typeof populationCalls> = {
  'population.marks': (_, { projects }) => projects.current().byKey(PLANT_MARKS),
  'population.mark': async (query, { jobs, projects }, job) => {
    const project = projects.current();
    await jobs.run('population.checkIds', { inputs: inputsOf(project), query }, job);
    return { changeId: markPlants(project, [...new Set(query.plants)], query) };
  },
  'population.plants': (query, { jobs, projects }, job) =>
    jobs.run('population.plants', { inputs: inputsOf(projects.current()), query }, job),
  'population.genome': (query, { jobs, projects }, job) =>
    jobs.run('population.genome', { inputs: inputsOf(projects.current()), query }, job),
  'population.paint': (query, { jobs, projects }, job) =>
    jobs.run('population.paint', { inputs: inputsOf(projects.current()), query }, job),
  'population.picture': (query, { jobs, projects }, job) =>
    jobs.run('population.picture', { inputs: inputsOf(projects.current()), query }, job),
  'population.callsAt': (query, { jobs, projects }, job) =>
    jobs.run('population.callsAt', { inputs: inputsOf(projects.current()), query }, job),
  'population.export': (query, { jobs, projects }, job) =>
    jobs.run('population.exportPlants', { inputs: inputsOf(projects.current()), query }, job),
};

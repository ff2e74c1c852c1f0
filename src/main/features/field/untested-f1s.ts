import { type FieldCross, progenyIds } from '../../../core/field/field-cross.ts';
import { pedigreeEntryOf } from '../../../core/field/progeny-parents.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { inputsOf } from '../../project/inputs.ts';
import { PAIR_MARKS, SEASONS } from '../../project/kinds/field.ts';
import { PARENTS } from '../../project/kinds/programme.ts';
import type { Project } from '../../project/project.ts';
import type { Jobs } from '../jobs.ts';
import { crossesOfSeason, currentSeason } from './seasons.ts';

export async function familiesOfF1s(project: Project, jobs: Jobs): Promise<FieldCross[]> {
  const crosses = crossesOfSeason(project, currentSeason(project)).filter(
    (cross) => cross.status !== 'failed' && cross.plants > 0,
  );
  if (crosses.length === 0 || crosses.some(({ status, female, male }) => status !== 'made' || female === male))
    return [];
  const parents = [...new Set(crosses.flatMap(({ female, male }) => [female, male]))];
  // A parent with parents on record is no founder, and most seasons need no inference to see that.
  const { found } = await jobs.run('field.parentage', { inputs: inputsOf(project) });
  if (found.some(({ id }) => parents.includes(id))) return [];
  return (await jobs.run('field.areInbredFounders', { inputs: inputsOf(project), ids: parents })) ? crosses : [];
}

/** The plants that stand for the F1 families which went on without genotyping. */
export function keptF1s(project: Project): string[] {
  return project
    .list(SEASONS)
    .flatMap(({ key, value }) => (value.endedUntested ? crossesOfSeason(project, key) : []))
    .flatMap((cross) => progenyIds(cross).slice(0, 1));
}

export async function keepUntestedF1s(project: Project, jobs: Jobs): Promise<{ plants: string[] }> {
  const { revision } = project;
  const families = await familiesOfF1s(project, jobs);
  const name = currentSeason(project);
  const season = project.get(SEASONS, name);
  if (families.length === 0 || season === undefined || project.revision !== revision) {
    throw new InputError(
      {},
      'Only a season whose crosses are all made, and all between inbred founders, can end without calls.',
      'Record which crosses were made, or import the calls of their progeny.',
    );
  }
  const entries = families.map((cross) => pedigreeEntryOf(progenyIds(cross)[0], cross));
  return project.change(
    'field',
    `Kept ${countOf(entries.length, 'F1')} of ${name} as parents, without genotyping`,
    (edit) => {
      for (const entry of entries) edit.put(PARENTS, entry.id, entry);
      // Pins and bars lapse with the season.
      for (const { key } of project.list(PAIR_MARKS)) edit.remove(PAIR_MARKS, key);
      edit.put(SEASONS, name, { ...season, endedUntested: true });
      return { plants: entries.map(({ id }) => id) };
    },
  );
}

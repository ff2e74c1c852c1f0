import type { FieldCross } from '../../../core/field/field-cross.ts';
import { activeRecipients, recipientsOf } from '../../../core/goal/recipients.ts';
import { inputsOf } from '../../project/inputs.ts';
import { GOAL } from '../../project/kinds/programme.ts';
import type { Project } from '../../project/project.ts';
import type { Jobs } from '../jobs.ts';
import { currentSeason } from './seasons.ts';

/** What any list shows of these crosses. Those of a line that has ended stay stored, and return if it is active again. */
export async function listedCrosses(project: Project, jobs: Jobs, crosses: FieldCross[]): Promise<FieldCross[]> {
  const goal = project.read(GOAL);
  if (crosses.length === 0 || activeRecipients(goal).length === recipientsOf(goal).length) return crosses;
  return jobs.run('field.inUse', { inputs: inputsOf(project), crosses, season: currentSeason(project) });
}

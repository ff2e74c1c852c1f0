import { joinKnown, type Known, namesIn } from '../../../core/formats/known-names.ts';
import { foundersOfGoal } from '../../../core/goal/goal.ts';
import { storedFiles } from '../../pipeline/stored-programme.ts';
import type { ProjectInputs } from '../../project/inputs.ts';

/** The markers and plants that a project has, which help to tell how a new file is to be read. */
export function knownNames(inputs: ProjectInputs): Known {
  const known = namesIn(storedFiles(inputs).map(({ contents }) => contents));
  return joinKnown(known, { knownPlants: foundersOfGoal(inputs.goal), knownCrop: inputs.settings.crop ?? undefined });
}

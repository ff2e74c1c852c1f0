import { hasChoices } from '../../../core/formats/choices.ts';
import { type Known, namesIn } from '../../../core/formats/known-names.ts';
import type { OfferedFile } from '../../../shared/api/imports.ts';
import { inputsOf } from '../../project/inputs.ts';
import { READING_CHOICES } from '../../project/kinds/imports.ts';
import type { Project } from '../../project/project.ts';
import type { Job } from '../handler.ts';
import type { Jobs } from '../jobs.ts';
import type { ReadFile } from './read-offered.ts';

/** Whether names from other files could change how this one is read. */
function isOpenToNames({ preview: { report } }: ReadFile, { knownMarkers, knownPlants }: Known): boolean {
  if (report === null) return true;
  const weighed = report.readings.filter(
    ({ choice }) => choice === 'layout' || choice === 'idColumn' || choice === 'pairs',
  );
  if (weighed.length === 0) return false;
  const [markers, plants] = [new Set(knownMarkers), new Set(knownPlants)];
  const { header, rows } = report.excerpt;
  const isOffMap = markers.size > 0 && !header.some((name) => markers.has(name));
  const hasStrangers =
    plants.size > 0 && weighed.some(({ choice }) => choice !== 'layout') && !rows.every(([id]) => plants.has(id));
  return isOffMap || hasStrangers || weighed.some(({ doubtful }) => doubtful);
}

/**
 * Corrected files are read first, so that the lab's other plates beside them can be read the same way. A table that
 * does not plainly agree with a map or pedigree beside it is then read again, knowing their names.
 */
export async function readAll(
  files: OfferedFile[],
  project: Project,
  jobs: Jobs,
  { signal, onProgress }: Job,
): Promise<ReadFile[]> {
  const choicesOfLab = new Map(project.byKey(READING_CHOICES));
  const inputs = inputsOf(project);
  const ofProject =
    inputs.imports.length === 0 ? namesIn([]) : await jobs.run('imports.knownNames', inputs, { signal });
  const allBytes = files.reduce((sum, { bytes }) => sum + bytes.length, 1);
  const bytesRead = files.map(() => 0);
  const readOne = (index: number, known: Known = ofProject): Promise<ReadFile> => {
    const file = files[index];
    const follow = (fraction: number): void => {
      bytesRead[index] = Math.max(bytesRead[index], fraction * file.bytes.length);
      onProgress(bytesRead.reduce((a, b) => a + b) / allBytes, `Reading ${file.name}`);
    };
    // Not in the sticky worker: one of the pool ends when it is idle, and gives back what reading took.
    return jobs.runInPool('imports.read', { file, choicesOfLab, known }, { signal, onProgress: follow });
  };
  const corrected = await Promise.all(files.map((file, index) => (hasChoices(file.choices) ? readOne(index) : null)));
  for (const read of corrected) if (read?.signature) choicesOfLab.set(read.signature, read.preview.choices);
  const first = await Promise.all(files.map((_, index) => corrected[index] ?? readOne(index)));

  const beside = namesIn(first.flatMap(({ packed }) => (packed?.calls === null ? packed.contents : [])));
  if (beside.knownMarkers.length + beside.knownPlants.length === 0) return first;
  const known = {
    knownMarkers: [...ofProject.knownMarkers, ...beside.knownMarkers],
    knownPlants: [...ofProject.knownPlants, ...beside.knownPlants],
  };
  return Promise.all(first.map((read, index) => (isOpenToNames(read, known) ? readOne(index, known) : read)));
}

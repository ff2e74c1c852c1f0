import { type FileKind, hasChoices } from '../../../core/formats/choices.ts';
import { joinKnown, type Known, namesIn } from '../../../core/formats/known-names.ts';
import type { OfferedFile } from '../../../shared/api/imports.ts';
import { inputsOf } from '../../project/inputs.ts';
import { READING_CHOICES } from '../../project/kinds/imports.ts';
import type { Project } from '../../project/project.ts';
import type { Job } from '../handler.ts';
import type { Jobs } from '../jobs.ts';
import type { ReadFile } from './read-offered.ts';

/** A larger file is read again only if that could change it. */
const SMALL_BYTES = 2_000_000;

/** Whether the files beside it could change how this one is read. */
function isOpenTo({ preview: { report }, known: own }: ReadFile, beside: Known): boolean {
  if (report === null || report.question !== undefined || beside.knownAlleles.length > 0) return true;
  const [markers, plants] = [new Set(beside.knownMarkers), new Set(beside.knownPlants)];
  const isPhased = own.knownAlleles.some(({ inbreds }) =>
    inbreds.callsOfMarker.some((calls) => calls.some(({ phased }) => phased)),
  );
  return (
    (markers.size > 0 && !own.knownMarkers.every((name) => markers.has(name))) ||
    (plants.size > 0 && (isPhased || !own.knownPlants.every((name) => plants.has(name))))
  );
}

/**
 * Corrected files are read first, so that the lab's other plates beside them can be read the same way. Each is then
 * read again beside the maps and pedigrees, and each plate beside the plates before it.
 */
export async function readAll(
  files: OfferedFile[],
  project: Project,
  jobs: Jobs,
  { signal, onProgress }: Job,
): Promise<ReadFile[]> {
  const choicesOfLab = new Map(project.byKey(READING_CHOICES));
  const all = inputsOf(project);
  // A file is not judged against the import that it replaces.
  const inputs = { ...all, imports: all.imports.filter(({ id }) => !files.some(({ replaces }) => replaces === id)) };
  const ofProject =
    inputs.imports.length === 0 && !inputs.settings.crop
      ? namesIn([])
      : await jobs.run('imports.knownNames', inputs, { signal });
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

  const isKind = (index: number, ...kinds: FileKind[]): boolean =>
    kinds.some((kind) => kind === first[index].preview.report?.kind);
  const lists = [...files.keys()].filter((index) => isKind(index, 'map', 'pedigree', 'sample-names'));
  const read = [...first];
  const plates: Partial<Known>[] = [];
  // The lists first, since a table of sample names says which names a plate must keep.
  for (const index of [...lists, ...[...files.keys()].filter((each) => !lists.includes(each))]) {
    const others = isKind(index, 'map', 'pedigree') ? [] : lists.filter((each) => each !== index);
    const beside = joinKnown(...others.map((each) => read[each].known), ...(isKind(index, 'genotypes') ? plates : []));
    const isSmall = files[index].bytes.length < SMALL_BYTES;
    const hasNews = others.length + beside.knownAlleles.length > 0;
    if (hasNews && (isSmall || isOpenTo(read[index], beside)))
      read[index] = await readOne(index, joinKnown(ofProject, beside));
    plates.push({ knownAlleles: read[index].known.knownAlleles });
  }
  return read;
}

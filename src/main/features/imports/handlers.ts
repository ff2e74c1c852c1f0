import { randomUUID } from 'node:crypto';
import { hasChoices } from '../../../core/formats/choices.ts';
import { listNames } from '../../../core/text/names.ts';
import type { PedigreeEntry } from '../../../core/pedigree/pedigree.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type {
  BatchPreview,
  CommitChoices,
  ImportPreview,
  importsCalls,
  OfferedFile,
} from '../../../shared/api/imports.ts';
import type { Import } from '../../../shared/schemas/imports.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { findDuplicate } from './duplicates.ts';
import { unpackExport } from '../../../shared/exported-project.ts';
import { readAll } from './read-all.ts';
import { restore, restoredBy } from './restore.ts';
import type { Review } from './review.ts';
import type { Jobs } from '../jobs.ts';
import type { Edit } from '../../project/edit.ts';
import { inputsOf } from '../../project/inputs.ts';
import { FIELD_CROSSES } from '../../project/kinds/field.ts';
import { IMPORTS, READING_CHOICES } from '../../project/kinds/imports.ts';
import { GOAL } from '../../project/kinds/programme.ts';
import type { Project } from '../../project/project.ts';
import { type PackedImport, storeImport } from '../../project/store-import.ts';
import type { ServiceContext } from '../context.ts';
import { findParents } from '../field/find-parents.ts';
import type { Handlers, Job } from '../handler.ts';
import type { PendingFile, PendingImport } from './pending.ts';

interface Settled extends Omit<Review, 'batches'> {
  batches: BatchPreview[];
  parentsOfBatch: Map<string, PedigreeEntry[]>;
  parentsOfRenamed: PedigreeEntry[];
}

/** Each may hold hundreds of megabytes. Two, since a preview that was superseded can finish last. */
const PREVIEWS_KEPT = 2;

async function settle({ project, files }: PendingImport, addTargets: boolean, jobs: Jobs, job: Job): Promise<Settled> {
  const arriving = files.map(({ packed: { name, calls, contents }, batch, retest, asParents }) => ({
    name,
    calls,
    contents,
    batch,
    retest: asParents || retest,
    asParents,
  }));
  const request = {
    inputs: inputsOf(project),
    goal: project.read(GOAL),
    files: arriving,
    addTargets,
    crosses: project.values(FIELD_CROSSES),
  };
  const review = await jobs.run('imports.review', request, job);
  const restored = restoredBy({ project, files });
  if (restored?.goal !== undefined) review.goal = restored.goal;
  const parentsOfBatch = new Map(review.batches.map(({ name, orphans }) => [name, findParents(project, orphans)]));
  const batches = review.batches.map(({ orphans: _, ...batch }) => ({
    ...batch,
    withParents: batch.withParents + (parentsOfBatch.get(batch.name)?.length ?? 0),
  }));
  return { ...review, batches, parentsOfBatch, parentsOfRenamed: findParents(project, review.renamedOrphans) };
}

function refuseDuplicateCalls({ project, files }: PendingImport): void {
  const all = files.map(({ packed }) => packed);
  all.forEach((file, index) => {
    const same = file.calls && findDuplicate(file, project.values(IMPORTS), all.slice(0, index));
    if (same === null) return;
    const when = same.importedAt === null ? 'given beside it' : `imported on ${same.importedAt.slice(0, 10)}`;
    const cause = `Its calls are those of ${same.name}, ${when}.`;
    throw new InputError({ file: file.name }, cause, 'Leave it out, or choose to import it again.');
  });
}

function storeAll(edit: Edit, files: PendingFile[], settled: Settled, { remember }: CommitChoices): string[] {
  if (settled.goal !== null) edit.set(GOAL, settled.goal);
  const ids: string[] = [];
  for (const index of settled.order) {
    const { packed, signature } = files[index];
    if (remember && signature !== null) {
      if (hasChoices(packed.choices)) edit.put(READING_CHOICES, signature, packed.choices);
      else edit.remove(READING_CHOICES, signature);
    }
    const batch = settled.batchOfFile[index];
    const { retest = false, asParents } = settled.batches.find((each) => each.name === batch) ?? {};
    // Each plate holds them all, so that removing one plate orphans no plant of another.
    const ofRenamed = packed.kind === 'sample-names' ? settled.parentsOfRenamed : [];
    const foundParents = batch === null ? ofRenamed : (settled.parentsOfBatch.get(batch) ?? []);
    ids[index] = storeImport(edit, { ...packed, batch, retest, ...(asParents && { asParents }), foundParents });
  }
  return ids;
}

function describeImport(files: PendingFile[], batches: BatchPreview[]): string {
  const names = listNames(files.map(({ packed }) => packed.name));
  const plants = batches.map(({ name, retest, asParents, stage, plants }) =>
    asParents
      ? countOf(plants, 'parent')
      : retest
        ? `${stage === null ? 'a retest of' : 'further markers for'} ${countOf(plants, 'plant')}`
        : `${name}, ${countOf(plants, 'plant')}`,
  );
  const detail = plants.join('; ') || (files.length === 1 ? files[0].packed.summary : '');
  return `Imported ${names}${detail && ` (${detail})`}`;
}

function findImport(project: Project, id: string): Import {
  const found = project.get(IMPORTS, id);
  if (found === undefined) throw new InputError({}, `The project has no import ${id}.`, 'Choose one that is listed.');
  return found;
}

async function previewFiles(offered: OfferedFile[], context: ServiceContext, job: Job): Promise<ImportPreview> {
  const { projects, jobs, previews } = context;
  const project = projects.current();
  const read = await readAll(offered, project, jobs, job);
  const packedBefore = (end: number): PackedImport[] => read.slice(0, end).flatMap(({ packed }) => packed ?? []);
  const files = read.map(({ preview, packed }, index) => ({
    ...preview,
    duplicateOf: packed && findDuplicate(packed, project.values(IMPORTS), packedBefore(index)),
  }));
  const refused = { previewId: null, files, problem: null, batches: [], warnings: [], goal: null };
  const pending = read.flatMap(({ packed, signature }, index) =>
    packed === null
      ? []
      : {
          packed,
          signature,
          batch: offered[index].batch,
          retest: offered[index].retest,
          asParents: offered[index].asParents,
          restores: offered[index].restores,
        },
  );
  if (pending.length < offered.length) return refused;
  try {
    const { batches, warnings, goal, misfits } = await settle({ project, files: pending }, false, jobs, job);
    const previewId = randomUUID();
    previews.set(previewId, { project, files: pending });
    for (const old of [...previews.keys()].slice(0, -PREVIEWS_KEPT)) previews.delete(old);
    const judged = files.map((file, index) => ({ ...file, misfit: misfits[index] }));
    return { previewId, files: judged, problem: null, batches, warnings, goal };
  } catch (error) {
    if (error instanceof InputError) return { ...refused, problem: error.message };
    throw error;
  }
}

export const importsHandlers: Handlers<typeof importsCalls> = {
  'imports.preview': ({ files }, context, job) => previewFiles(unpackExport(files), context, job),

  'imports.commit': async (choices, { projects, jobs, previews }, job) => {
    const project = projects.current();
    const pendingNow = (): PendingImport => {
      const pending = previews.get(choices.previewId);
      if (pending?.project === project) return pending;
      throw new InputError(
        {},
        'This preview has been imported, or has given way to another.',
        'Choose the files again.',
      );
    };
    const files = pendingNow().files.map((file) => ({
      ...file,
      batch: choices.batch ?? file.batch,
      retest: choices.retest ?? file.retest,
      asParents: choices.asParents ?? file.asParents,
    }));
    let settled: Settled;
    let revision: number;
    do {
      revision = project.revision;
      if (!choices.again) refuseDuplicateCalls({ project, files });
      settled = await settle({ project, files }, choices.addTargets, jobs, job);
      // A second click on the button must not store the files twice, nor a change made meanwhile be overwritten.
      pendingNow();
    } while (revision !== project.revision);
    const { batches, warnings } = settled;
    const restored = restoredBy({ project, files });
    const ids = project.change('import', describeImport(files, batches), (edit) => {
      if (restored !== undefined) restore(edit, restored);
      return storeAll(edit, files, settled, choices);
    });
    previews.delete(choices.previewId);
    const imports = ids.map((id) => ({ id, ...findImport(project, id) }));
    return { changeId: project.revision, imports, batches, warnings };
  },

  'imports.list': (_input, { projects }) =>
    projects
      .current()
      .list(IMPORTS)
      .map(({ key, value }) => ({ id: key, ...value })),

  'imports.removalWarnings': ({ id }, { projects, jobs }, job) => {
    const project = projects.current();
    findImport(project, id);
    const index = project.list(IMPORTS).findIndex(({ key }) => key === id);
    const crossed = project.values(FIELD_CROSSES).flatMap(({ female, male }) => [female, male]);
    return jobs.run('imports.removalWarnings', { inputs: inputsOf(project), index, crossed }, job);
  },

  'imports.remove': async ({ id }, { projects }) => {
    const project = projects.current();
    const { name } = findImport(project, id);
    await projects.backUp('before-deletion');
    project.change('import', `Removed ${name}`, (edit) => edit.remove(IMPORTS, id));
    return { changeId: project.revision };
  },

  'imports.original': async ({ id }, { projects, jobs }, job) => {
    const project = projects.current();
    const { name, original } = findImport(project, id);
    if (original === null)
      throw new InputError({}, `${name} was simulated.`, 'Export the project to get it as a file.');
    const request = { path: project.path, sha256: original.sha256 };
    return { name, bytes: await jobs.runInPool('imports.original', request, job) };
  },
};

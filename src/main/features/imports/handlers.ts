import { randomUUID } from 'node:crypto';
import { isMap } from '../../../core/formats/assemble/maps-in-force.ts';
import { hasChoices } from '../../../core/formats/choices.ts';
import { listNames } from '../../../core/text/names.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type {
  BatchPreview,
  CommitChoices,
  FilePreview,
  ImportPreview,
  importsCalls,
  ListedImport,
  OfferedFile,
} from '../../../shared/api/imports.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { findDuplicate } from './duplicates.ts';
import { unpackExport } from '../../../shared/exported-project.ts';
import { readAll } from './read-all.ts';
import { importsLike, successorOf } from './reruns.ts';
import { isUntouched, type Restored, restoredBy, restoreImports, restoreRecords } from './restore.ts';
import { changeImport, exchange, findImport, removeImport, renameGeneration } from './stored-imports.ts';
import { changeCalls } from '../change-calls.ts';
import type { Review } from './review.ts';
import type { Jobs } from '../jobs.ts';
import type { Edit } from '../../project/edit.ts';
import { inputsOf } from '../../project/inputs.ts';
import { FIELD_CROSSES } from '../../project/kinds/field.ts';
import { READING_CHOICES } from '../../project/kinds/imports.ts';
import { GOAL, SETTINGS } from '../../project/kinds/programme.ts';
import { callNamesOf } from '../../project/call-tables.ts';
import { importsOf, placeBeside, placeOfBatch } from '../../project/import-order.ts';
import { goalOf, mapStateOf } from '../../project/stored-maps.ts';
import type { PendingChange, Project } from '../../project/project.ts';
import { type PackedImport, storeImport } from '../../project/store-import.ts';
import type { ServiceContext } from '../context.ts';
import { findParents } from '../field/find-parents.ts';
import type { Handlers, Job } from '../handler.ts';
import type { PendingFile, PendingImport } from './pending.ts';

interface Settled extends Omit<Review, 'batches'> {
  batches: BatchPreview[];
  /** As they are to be stored. */
  files: PendingFile[];
  /** The rate that a file was read with, which becomes the project's. */
  cmPerMb?: number;
}

/** Each may hold hundreds of megabytes. Two, since a preview that was superseded can finish last. */
const PREVIEWS_KEPT = 2;

/** A file that replaces another has its role. Maps that come together add to each other, and so does PLINK's. */
function withRoles({ project, files }: PendingImport): PendingFile[] {
  const maps = files.filter(({ packed }) => packed.calls === null && isMap(packed.contents));
  const hasPlink = files.some(({ packed }) => packed.contents.markersUnnamed);
  return files.map((file, index) => {
    const old = file.replaces === undefined ? undefined : findImport(project, file.replaces);
    if (old !== undefined && files.findIndex(({ replaces }) => replaces === old.id) < index)
      throw new InputError({ file: file.packed.name }, `Another file replaces ${old.name} too.`, 'Leave one out.');
    if (old?.batch && file.packed.calls)
      return { ...file, batch: old.batch, retest: old.retest, asParents: old.asParents };
    const isPlinks = hasPlink && file.packed.contents.markerOrder !== undefined;
    const adds = old?.addsToMap || maps.indexOf(file) > 0 || isPlinks || (file.addsToMap ?? false);
    return { ...file, retest: file.asParents || file.retest, addsToMap: maps.includes(file) && adds };
  });
}

async function settle(pending: PendingImport, addTargets: boolean, jobs: Jobs, job: Job): Promise<Settled> {
  const { project } = pending;
  const [files, inputs] = [withRoles(pending), inputsOf(project)];
  const present = inputs.settings.cmPerMb;
  // A rate that only comes back with the lab's last choices must not overrule one that was set since.
  const rated = files.findLast(({ packed, remembered }) => packed.contents.cmPerMb && !(remembered && present));
  const cmPerMb = rated?.packed.contents.cmPerMb;
  const request = {
    inputs: { ...inputs, settings: { ...inputs.settings, cmPerMb: cmPerMb ?? present } },
    goal: goalOf(project),
    files: files.map(({ packed: { name, calls, contents }, restores: _, ...file }) => ({
      ...file,
      name,
      calls,
      contents,
    })),
    addTargets,
    crosses: project.values(FIELD_CROSSES),
  };
  const review = await jobs.run('imports.review', request, job);
  if (present && cmPerMb && cmPerMb !== present)
    review.warnings.push(`The project's rate changes from ${present} to ${cmPerMb} cM per Mb, for every file.`);
  const batches = review.batches.map(({ orphans, ...batch }) => ({
    ...batch,
    withParents: batch.withParents + findParents(project, orphans).length,
  }));
  return { ...review, batches, files, cmPerMb };
}

/** What the files hold already, or hold again with other calls. The imports that they replace do not count. */
function likenessOf(
  project: Project,
  files: { packed: PackedImport | null; replaces?: string }[],
  index: number,
): Pick<FilePreview, 'duplicateOf' | 'rerunOf'> {
  const { packed, replaces } = files[index];
  const stays = ({ id }: ListedImport): boolean => !files.some((file) => file.replaces === id);
  const beside = files.slice(0, index).flatMap((file) => file.packed ?? []);
  const duplicateOf = packed && findDuplicate(packed, importsOf(project).filter(stays), beside);
  const calls = duplicateOf === null ? packed?.calls : null;
  const like = replaces ? findImport(project, replaces) : calls && importsLike(project, callNamesOf(calls)).find(stays);
  return { duplicateOf, ...(like && { rerunOf: { id: like.id, name: like.name } }) };
}

function refuseKnownCalls({ project, files }: PendingImport): void {
  files.forEach(({ packed: { name: file, calls }, replaces, retest, asParents }, index) => {
    const { duplicateOf: same, rerunOf } = likenessOf(project, files, index);
    if (rerunOf !== undefined && (replaces ?? retest ?? asParents) === undefined) {
      const cause = `It has the plants and markers of ${rerunOf.name}, import ${rerunOf.id}.`;
      throw new InputError({ file }, cause, 'Say whether it replaces that file or repeats it.');
    }
    if (calls === null || same === null) return;
    const when = same.importedAt === null ? 'given beside it' : `imported on ${same.importedAt.slice(0, 10)}`;
    const cause = `Its calls are those of ${same.name}, ${when}.`;
    throw new InputError({ file }, cause, 'Leave it out, or choose to import it again.');
  });
}

function storeAll(edit: Edit, settled: Settled, { remember }: CommitChoices): string[] {
  const { files, goal, cmPerMb } = settled;
  if (goal !== null) edit.set(GOAL, goal);
  if (cmPerMb !== undefined) edit.set(SETTINGS, { ...edit.records.read(SETTINGS), cmPerMb });
  const ids: string[] = [];
  for (const index of settled.order) {
    const { packed, signature, replaces, addsToMap } = files[index];
    if (remember && signature !== null) {
      if (hasChoices(packed.choices)) edit.put(READING_CHOICES, signature, packed.choices);
      else edit.remove(READING_CHOICES, signature);
    }
    const batch = settled.batchOfFile[index];
    const { retest = false, asParents, precedes = null } = settled.batches.find((each) => each.name === batch) ?? {};
    const imports = importsOf(edit.records);
    const follower = placeOfBatch(imports, precedes);
    const place =
      placeOfBatch(imports, batch) ??
      (follower === undefined
        ? imports.find(({ id }) => id === replaces)?.place
        : placeBeside(imports, follower, 'before'));
    const stored = { ...packed, batch, retest, asParents, place, addsToMap: addsToMap || undefined };
    ids[index] = storeImport(edit, stored, replaces);
  }
  return ids;
}

function describeImport(project: Project, { files, batches }: Settled): string {
  const names = listNames(
    files.map(({ packed: { name }, replaces }) =>
      replaces === undefined ? name : `${name} in place of ${findImport(project, replaces).name}`,
    ),
  );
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

async function previewFiles(offered: OfferedFile[], context: ServiceContext, job: Job): Promise<ImportPreview> {
  const { projects, jobs, previews } = context;
  const project = projects.current();
  const read = await readAll(offered, project, jobs, job);
  const withAnswers = read.map((file, index) => ({ ...file, replaces: offered[index].replaces }));
  const files = read.map(({ preview }, index) => ({ ...preview, ...likenessOf(project, withAnswers, index) }));
  const refused = { previewId: null, files, problem: null, batches: [], warnings: [], goal: null };
  const pending = read.flatMap(({ packed, signature, preview: { remembered } }, index): PendingFile[] => {
    const { batch, retest, asParents, replaces, addsToMap, restores } = offered[index];
    if (packed === null) return [];
    return [{ packed, signature, remembered, batch, retest, asParents, replaces, addsToMap, restores }];
  });
  if (pending.length < offered.length) return refused;
  try {
    const { batches, warnings, misfits, earlierMaps, ...settled } = await settle(
      { project, files: pending },
      false,
      jobs,
      job,
    );
    const goal = (await restoredBy({ project, files: pending }))?.list(GOAL).at(0)?.value ?? settled.goal;
    const previewId = randomUUID();
    previews.set(previewId, { project, files: pending });
    for (const old of [...previews.keys()].slice(0, -PREVIEWS_KEPT)) previews.delete(old);
    const judged = files.map((file, index) => ({ ...file, misfit: misfits[index], earlierMaps: earlierMaps[index] }));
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
    let restored: Restored | undefined;
    let revision: number;
    do {
      revision = project.revision;
      if (!choices.again) refuseKnownCalls({ project, files });
      restored = await restoredBy({ project, files });
      settled = await settle({ project, files }, choices.addTargets, jobs, job);
      // A second click on the button must not store the files twice, nor a change made meanwhile be overwritten.
      pendingNow();
    } while (revision !== project.revision);
    const { batches, warnings } = settled;
    let ids: string[] = [];
    const change: PendingChange = {
      topic: 'import',
      summary: describeImport(project, settled),
      write: (edit) => {
        const isWhole = restored !== undefined && isUntouched(restored, files, batches);
        ids = isWhole ? [] : storeAll(edit, settled, choices);
        if (restored === undefined) return;
        ids.push(...restoreImports(edit, restored, isWhole));
        restoreRecords(edit, restored);
      },
    };
    // A table of sample names gives earlier calls to other plants. Any other new file only adds.
    const takesAway = !restored && files.some(({ packed, replaces }) => replaces ?? packed.contents.sampleNames);
    const made = takesAway
      ? await changeCalls(project, jobs, change)
      : { changeId: project.make(change), summary: change.summary, withdrawn: [] };
    previews.delete(choices.previewId);
    return { ...made, imports: ids.map((id) => findImport(project, id)), batches, warnings };
  },

  'imports.list': (_input, { projects }) => {
    const { replaced } = mapStateOf(projects.current());
    return importsOf(projects.current()).map((each) => ({ ...each, replaced: replaced.includes(each.id) }));
  },

  'imports.change': (change, { projects, jobs }) => changeImport(projects.current(), jobs, change),
  'imports.rename': ({ from, to }, { projects }) => renameGeneration(projects.current(), from, to),
  'imports.exchange': (request, { projects, jobs }) => exchange(projects.current(), jobs, request),

  'imports.removalWarnings': async ({ id }, { projects, jobs }, job) => {
    const project = projects.current();
    const successor = successorOf(project, findImport(project, id));
    if (successor !== undefined) return [`${successor.name} has the same plants and markers, and takes its place.`];
    const crossed = project.values(FIELD_CROSSES).flatMap(({ female, male }) => [female, male]);
    return jobs.run('imports.removalWarnings', { inputs: inputsOf(project), id, crossed }, job);
  },

  'imports.remove': async ({ id }, { projects, jobs }) => {
    const project = projects.current();
    findImport(project, id);
    await projects.backUp('before-deletion');
    return removeImport(project, jobs, id);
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

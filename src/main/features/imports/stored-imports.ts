/** Changes to what is imported already: its role, its generation, its samples' labels, or its being there at all. */
import { renamedInFinding, summariseCorrections } from '../../../core/checks/corrections.ts';
import type { Correction } from '../../../core/population/programme.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { listNames } from '../../../core/text/names.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { type CallsChange, type ImportChange, type ListedImport, roleOf } from '../../../shared/api/imports.ts';
import type { Edit } from '../../project/edit.ts';
import { importsOf, placeBeside, placeOf, placeOfBatch } from '../../project/import-order.ts';
import { inputsOf } from '../../project/inputs.ts';
import { IMPORTS } from '../../project/kinds/imports.ts';
import { ACCEPTED_FINDINGS, CORRECTIONS, GOAL } from '../../project/kinds/programme.ts';
import { unusedName } from '../../project/paths.ts';
import type { Project } from '../../project/project.ts';
import { changeCalls } from '../change-calls.ts';
import type { Jobs } from '../jobs.ts';
import type { TaskInput } from '../task-areas.ts';
import { nameOfPlates } from './batches.ts';
import { successorOf } from './reruns.ts';

const ROLE_WORDS = { generation: 'the generation', retest: 'the retest', parents: 'the parents' };

export function findImport(project: Project, id: string): ListedImport {
  const found = project.get(IMPORTS, id);
  if (found === undefined) throw new InputError({}, `The project has no import ${id}.`, 'Choose one that is listed.');
  return { id, ...found };
}

function noSuchBatch(project: Project, name: string): InputError {
  const names = listNames([...new Set(importsOf(project).flatMap(({ batch }) => batch ?? []))]);
  return new InputError({}, `The project has no generation ${name}.`, `It has ${names || 'none'}.`);
}

export function removeImport(project: Project, jobs: Jobs, id: string): Promise<CallsChange> {
  const removed = findImport(project, id);
  const successor = successorOf(project, removed);
  return changeCalls(project, jobs, {
    topic: 'import',
    summary: `Removed ${removed.name}${successor === undefined ? '' : `, and ${successor.name} took its place`}`,
    write: (edit) => {
      edit.remove(IMPORTS, successor?.id ?? id);
      if (successor !== undefined)
        edit.put(IMPORTS, id, { ...successor, batch: removed.batch, retest: false, place: removed.place });
    },
  });
}

function renameBatch(edit: Edit, from: string, to: string): void {
  for (const { key, value } of edit.records.list(IMPORTS))
    if (value.batch === from) edit.put(IMPORTS, key, { ...value, batch: to });
  for (const { key, value } of edit.records.list(CORRECTIONS))
    if ('batch' in value && value.batch === from) edit.put(CORRECTIONS, key, { ...value, batch: to });
  for (const { key, value } of edit.records.list(ACCEPTED_FINDINGS))
    edit.move(ACCEPTED_FINDINGS, key, renamedInFinding(key, from, to), value);
}

export function renameGeneration(project: Project, from: string, to: string): CallsChange {
  const imports = importsOf(project);
  if (placeOfBatch(imports, from) === undefined) throw noSuchBatch(project, from);
  if (from !== to && placeOfBatch(imports, to) !== undefined)
    throw new InputError({}, `The project already has ${to}.`, 'Choose another name, or move the files there.');
  const summary = `Renamed the generation ${from} to ${to}`;
  return {
    summary,
    withdrawn: [],
    changeId: project.changeWithId('import', summary, (edit) => renameBatch(edit, from, to)),
  };
}

function changeMap(project: Project, file: ListedImport, { addsToMap }: ImportChange): CallsChange {
  if (file.kind !== 'map' || addsToMap === undefined) {
    const cause = 'Only calls have a role and a generation, and only a map adds or replaces.';
    throw new InputError({ file: file.name }, cause, 'To read it as another kind of file, replace it with itself.');
  }
  const summary = `Made ${file.name} ${addsToMap ? 'add to' : 'replace'} the earlier maps`;
  const write = (edit: Edit): void => edit.put(IMPORTS, file.id, { ...file, addsToMap: addsToMap || undefined });
  return { summary, withdrawn: [], changeId: project.changeWithId('import', summary, write) };
}

function placeAfterChange(project: Project, file: ListedImport, splits: boolean, before?: string | null): number {
  const imports = importsOf(project);
  if (before === null) return placeBeside(imports, Math.max(...imports.map(placeOf)), 'after');
  if (before !== undefined) {
    const place = placeOfBatch(imports, before);
    if (place === undefined) throw noSuchBatch(project, before);
    return placeBeside(imports, place, 'before');
  }
  if (!splits) return placeOf(file);
  return Number(file.id) > placeOf(file) ? Number(file.id) : placeBeside(imports, placeOf(file), 'after');
}

export async function changeImport(project: Project, jobs: Jobs, change: ImportChange): Promise<CallsChange> {
  const file = findImport(project, change.id);
  if (file.batch === null || change.addsToMap !== undefined) return changeMap(project, file, change);
  const [{ revision }, from, imports] = [project, file.batch, importsOf(project)];
  const plates = imports.filter(({ batch }) => batch === from);
  const isTaken = (name: string): boolean => placeOfBatch(imports, name) !== undefined;
  const leaves = plates.length > 1 && (change.role ?? roleOf(file)) !== roleOf(file);
  const to = change.batch ?? (leaves ? unusedName(nameOfPlates([file.name]), isTaken) : from);
  const joined = imports.find(({ batch }) => batch === to && to !== from);
  const role = change.role ?? roleOf(joined ?? file);
  if (joined !== undefined && (role !== roleOf(joined) || change.before !== undefined)) {
    const cause = `${to} is already ${ROLE_WORDS[roleOf(joined)]} of that name, with a role and a place of its own.`;
    throw new InputError({ file: file.name }, cause, 'Join it as it is, or give these calls another name.');
  }
  const moved = to === from ? plates : [file];
  const splits = moved.length < plates.length;
  const place = joined ? placeOf(joined) : placeAfterChange(project, file, splits, change.before);
  const asParents = role === 'parents' || undefined;
  const ids = moved.map(({ id }) => id);
  const own =
    asParents === file.asParents ? [] : await jobs.run('imports.ownPlants', { inputs: inputsOf(project), ids });
  project.checkUnchangedSince(revision);
  const where =
    change.before === undefined ? '' : change.before === null ? ', as the latest' : `, before ${change.before}`;
  return changeCalls(project, jobs, {
    topic: 'import',
    summary: `Made ${listNames(moved.map(({ name }) => name))} ${joined ? 'part of ' : ''}${ROLE_WORDS[role]} ${to}${where}`,
    write: (edit) => {
      if (!joined && !splits) renameBatch(edit, from, to);
      for (const each of moved) {
        const ownPlace = place === Number(each.id) ? undefined : place;
        edit.put(IMPORTS, each.id, { ...each, batch: to, retest: role !== 'generation', asParents, place: ownPlace });
      }
      const goal = project.read(GOAL);
      const others = goal.keptParents?.filter((id) => !own.includes(id)) ?? [];
      if (own.length > 0) edit.set(GOAL, { ...goal, keptParents: asParents ? [...others, ...own] : others });
    },
  });
}

export async function exchange(
  project: Project,
  jobs: Jobs,
  request: Omit<TaskInput<'imports.exchanges'>, 'inputs'>,
): Promise<CallsChange> {
  const { revision } = project;
  const plates = request.imports?.map((id) => findImport(project, id).name);
  const corrections: Correction[] = await jobs.run('imports.exchanges', { ...request, inputs: inputsOf(project) });
  project.checkUnchangedSince(revision);
  return changeCalls(project, jobs, {
    topic: 'correction',
    summary:
      plates === undefined
        ? summariseCorrections(corrections)
        : `Exchanged the plates ${listNames(plates)} (${countOf(corrections.length, 'pair')} of samples)`,
    write: (edit) => corrections.forEach((correction) => edit.add(CORRECTIONS, correction)),
  });
}

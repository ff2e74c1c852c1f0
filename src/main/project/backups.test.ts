import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { backUp, backupFolderOf, backupsToPrune, copyProject, listBackups } from './backups.ts';
import { loadCalls } from './call-tables.ts';
import { IMPORTS } from './kinds/imports.ts';
import { ABOUT, PLANT_MARKS } from './kinds/programme.ts';
import { createProject, openProject } from './open-project.ts';
import { restoreBackup } from './restore.ts';
import { ProjectSession } from './session.ts';
import { codesOf, makeChange } from './testing/numbered-changes.ts';
import { temporaryFolder, temporaryProject } from './testing/temporary-project.ts';

const describeAs = (project, description) =>
  project.change('project', 'Described', (edit) => edit.set(ABOUT, { description, simulated: false }));

test('a restore brings back what the backup held, and undoing it brings back the later work', async () => {
  const project = await temporaryProject();
  await makeChange(project);
  const backup = await backUp(project, 'by-hand');
  await makeChange(project);
  project.change('import', 'Removed', (edit) => edit.remove(IMPORTS, '1'));
  const marks = project.list(PLANT_MARKS);

  const restore = await restoreBackup(project, backup);
  expect(project.list(PLANT_MARKS)).toEqual([]);
  expect(Buffer.compare(loadCalls(project, project.get(IMPORTS, '1').calls).codes, codesOf(1))).toBe(0);
  expect(await restoreBackup(project, backup)).toBeNull();

  project.undo(restore);
  expect(project.list(PLANT_MARKS)).toEqual(marks);
  expect(project.list(IMPORTS)).toEqual([]);
});

test('a backup brings its calls along to a file that never held them', async () => {
  const [project, olderCopy] = [await temporaryProject(), await temporaryProject()];
  await makeChange(project);
  await restoreBackup(olderCopy, await backUp(project, 'by-hand'));
  expect(Buffer.compare(loadCalls(olderCopy, olderCopy.get(IMPORTS, '1').calls).codes, codesOf(1))).toBe(0);
});

test('a damaged backup is refused and the project stays as it was', async () => {
  const project = await temporaryProject();
  const backup = await backUp(project, 'by-hand');
  describeAs(project, 'Later');
  writeFileSync(backup.path, Buffer.alloc(8192, 0xff), { flag: 'r+' });
  await expect(restoreBackup(project, backup)).rejects.toThrow(backup.id);
  expect(project.read(ABOUT).description).toBe('Later');
});

test('pruning keeps the latest eight, the last of seven days and of twelve months, and all made by hand', () => {
  const hours = Array.from({ length: 2 * 365 * 2 }, (_, step) => new Date(Date.UTC(2026, 11, 31, 18 - 12 * step)));
  const backups = hours.map((time) => ({ madeAt: time.toISOString(), reason: 'automatic' }));
  backups.push({ madeAt: '2020-01-01T00:00:00.000Z', reason: 'by-hand' });
  const pruned = new Set(backupsToPrune(backups));
  expect(backups.filter((each) => !pruned.has(each)).map(({ madeAt }) => madeAt.slice(0, 13))).toEqual([
    ...['31', '30', '29', '28'].flatMap((day) => [`2026-12-${day}T18`, `2026-12-${day}T06`]),
    ...['27', '26', '25'].map((day) => `2026-12-${day}T18`),
    ...'11-30 10-31 09-30 08-31 07-31 06-30 05-31 04-30 03-31 02-28 01-31'.split(' ').map((day) => `2026-${day}T18`),
    '2020-01-01T00',
  ]);
});

test("old backups are deleted, and the user's own files in their folder are not", async () => {
  const project = await temporaryProject();
  await backUp(project, 'automatic', new Date('2026-05-01T08:00Z'));
  const own = join(backupFolderOf(project.path), 'keep me.crosswise');
  writeFileSync(own, '');
  for (let hour = 10; hour < 20; hour++) await backUp(project, 'automatic', new Date(`2026-05-01T${hour}:00Z`));
  expect(listBackups(project.path).map(({ madeAt }) => Number(madeAt.slice(11, 13)))).toEqual([
    19, 18, 17, 16, 15, 14, 13, 12,
  ]);
  expect(existsSync(own)).toBe(true);
});

test('an open project is backed up every quarter of an hour in which it changed', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'Date'] });
  onTestFinished(() => vi.useRealTimers());
  const session = new ProjectSession();
  const project = await session.create(join(temporaryFolder(), 'Trial.crosswise'));
  const changesBackedUpAfter = async (minutes) => {
    vi.advanceTimersByTime(minutes * 60_000);
    await session.open(project.path);
    return listBackups(project.path).map(({ changeId }) => changeId);
  };
  expect(await changesBackedUpAfter(30)).toEqual([]);
  describeAs(project, 'One');
  expect(await changesBackedUpAfter(1)).toEqual([1]);
  describeAs(project, 'Two');
  expect(await changesBackedUpAfter(14)).toEqual([1]);
  expect(await changesBackedUpAfter(1)).toEqual([2, 1]);
  expect(await changesBackedUpAfter(60)).toEqual([2, 1]);
  await session.close();
});

test('a project that fails to open leaves the open one open', async () => {
  const session = new ProjectSession();
  const folder = temporaryFolder();
  const project = await session.create(join(folder, 'Trial.crosswise'));
  await expect(session.open(join(folder, 'Gone.crosswise'))).rejects.toThrow('no such file');
  expect(session.current()).toBe(project);
  await session.close();
  expect(() => session.current()).toThrow('No project is open');
});

test('a copy replaces a file only when told to, and never an open project', async () => {
  const project = await temporaryProject();
  describeAs(project, 'Original');
  const other = await createProject(join(temporaryFolder(), 'Other.crosswise'));
  await expect(copyProject(project, project.path, true)).rejects.toThrow('already open');
  await expect(copyProject(project, other.path, true)).rejects.toThrow('already open');
  other.close();
  await expect(copyProject(project, other.path)).rejects.toThrow('already exists');
  await copyProject(project, other.path, true);
  const copy = await openProject(other.path);
  expect(copy.read(ABOUT).description).toBe('Original');
  copy.close();
});

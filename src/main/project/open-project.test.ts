import {
  chmodSync,
  copyFileSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { listBackups } from './backups.ts';
import { loadCalls } from './call-tables.ts';
import { IMPORTS } from './kinds/imports.ts';
import { ABOUT } from './kinds/programme.ts';
import { formatOf, MIGRATIONS } from './migrate.ts';
import { createProject, openProject } from './open-project.ts';
import { makeChange } from './testing/numbered-changes.ts';
import { temporaryFolder, temporaryProject } from './testing/temporary-project.ts';

const describeAs = (project, description) =>
  project.change('project', 'Described', (edit) => edit.set(ABOUT, { description, simulated: false }));

async function closedProject() {
  const project = await temporaryProject();
  await makeChange(project);
  project.close();
  return project.path;
}

async function expectRefusedUntouched(path, message) {
  const [bytes, files] = [readFileSync(path), readdirSync(dirname(path))];
  await expect(openProject(path)).rejects.toThrow(message);
  expect(readFileSync(path).equals(bytes)).toBe(true);
  expect(readdirSync(dirname(path))).toEqual(files);
}

test('a closed project is one file, with nothing beside it', async () => {
  expect(readdirSync(dirname(await closedProject()))).toEqual(['Trial.crosswise']);
});

test('a new project never replaces a file, and one that fails to fill leaves none', async () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'Mine.crosswise'), 'mine');
  await expect(createProject(join(folder, 'Mine.crosswise'))).rejects.toThrow('already exists');
  await expect(createProject(join(folder, 'New.crosswise'), () => Promise.reject(new Error('no')))).rejects.toThrow(
    'no',
  );
  await expect(createProject(join(folder, 'no', 'New.crosswise'))).rejects.toThrow('folder does not exist');
  expect(readdirSync(folder)).toEqual(['Mine.crosswise']);
  expect(readFileSync(join(folder, 'Mine.crosswise'), 'utf8')).toBe('mine');
});

test('opening a file that is not there does not create it', async () => {
  const folder = temporaryFolder();
  await expect(openProject(join(folder, 'Gone.crosswise'))).rejects.toThrow('no such file');
  expect(readdirSync(folder)).toEqual([]);
});

test.each(['', 'id,m1\nP1,A/G\n'.repeat(20)])('a file that is no database is not ours (%#)', async (text) => {
  const path = join(temporaryFolder(), 'Calls.crosswise');
  writeFileSync(path, text);
  await expectRefusedUntouched(path, 'not a Crosswise project');
});

test("another program's database is not ours", async () => {
  const path = join(temporaryFolder(), 'Other.crosswise');
  new Sqlite(path).exec('PRAGMA journal_mode = WAL; CREATE TABLE records (x)').close();
  await expectRefusedUntouched(path, 'not a Crosswise project');
});

test('a project from a newer version is refused as such', async () => {
  const path = await closedProject();
  new Sqlite(path).exec(`PRAGMA user_version = ${MIGRATIONS.length + 1}`).close();
  await expectRefusedUntouched(path, 'newer version');
});

test.each([
  ['cut short', (bytes) => bytes.subarray(0, bytes.length / 2)],
  ['overwritten in the middle', (bytes) => bytes.fill(0xff, 8192, 32768)],
  ['overwritten at the start', (bytes) => bytes.fill(0, 0, 16)],
])('a project that is %s is called damaged', async (_, damage) => {
  const path = await closedProject();
  writeFileSync(path, damage(readFileSync(path)));
  await expectRefusedUntouched(path, 'is damaged');
});

test('one changed letter in a record is noticed, though SQLite sees no fault', async () => {
  const project = await temporaryProject();
  describeAs(project, 'Barley');
  project.close();
  const bytes = readFileSync(project.path);
  bytes.write('P', bytes.indexOf('Barley'));
  writeFileSync(project.path, bytes);
  await expectRefusedUntouched(project.path, 'is damaged');
});

test('one changed call on the disk is noticed, though SQLite sees no fault', async () => {
  const path = await closedProject();
  const bytes = readFileSync(path);
  bytes[bytes.lastIndexOf(Buffer.alloc(1000, 1)) + 500] = 3;
  writeFileSync(path, bytes);
  const project = await openProject(path);
  expect(() => loadCalls(project, project.values(IMPORTS)[0].calls)).toThrow('is damaged');
  project.close();
});

test('a project has one writer at a time, and can be read meanwhile', async () => {
  const first = await temporaryProject();
  describeAs(first, 'Barley');
  await expect(openProject(first.path)).rejects.toThrow('already open');
  const reader = await openProject(first.path, { readOnly: true });
  expect(reader.read(ABOUT).description).toBe('Barley');
  reader.close();
  await expect(openProject(first.path)).rejects.toThrow('already open');
  first.close();
  (await openProject(first.path)).close();
});

test.skipIf(process.platform === 'win32')('a link to an open project is the same project', async () => {
  const project = await temporaryProject();
  const link = join(temporaryFolder(), 'Link.crosswise');
  symlinkSync(project.path, link);
  await expect(openProject(link)).rejects.toThrow('already open');
});

test('a full disk refuses the change and keeps the earlier ones', async () => {
  const project = await temporaryProject();
  describeAs(project, 'Barley');
  project.database.pragma(`max_page_count = ${project.database.pragma('page_count', { simple: true }) + 2}`);
  expect(() => describeAs(project, 'x'.repeat(100_000))).toThrow('The disk is full');
  expect(project.read(ABOUT).description).toBe('Barley');
  expect(project.revision).toBe(1);
});

test('a read-only file can be looked at, and says why it cannot be changed', async () => {
  const path = await closedProject();
  chmodSync(path, 0o444);
  // Permissions do not bind root.
  const project = await openProject(path, { readOnly: process.getuid?.() === 0 });
  expect(project.values(IMPORTS)).toHaveLength(1);
  expect(() => describeAs(project, 'Barley')).toThrow('read-only');
  project.close();
});

// Windows does not let an open file be moved.
test.skipIf(process.platform === 'win32').each([
  ['deleted', (path) => rmSync(path)],
  ['moved', (path) => renameSync(path, `${path}.old`)],
  ['replaced', (path) => (copyFileSync(path, `${path}.new`), renameSync(`${path}.new`, path))],
])('a change to a file that was %s while open is refused, not lost', async (_, interfere) => {
  const project = await temporaryProject();
  interfere(project.path);
  expect(() => describeAs(project, 'Barley')).toThrow('moved, replaced or deleted');
});

test('an older project is backed up and then migrated; a step that fails changes nothing', async () => {
  const path = await closedProject();
  const migrations = [...MIGRATIONS, 'CREATE TABLE later (x)'];
  await expect(openProject(path, { migrations, readOnly: true })).rejects.toThrow('older format');
  await expect(
    openProject(path, { migrations: [...MIGRATIONS, 'CREATE TABLE later (x); NONSENSE'] }),
  ).rejects.toThrow();
  const project = await openProject(path, { migrations });
  expect(formatOf(project.database)).toBe(migrations.length);
  expect(project.values(IMPORTS)).toHaveLength(1);
  project.close();
  const backup = await openProject(listBackups(path)[0].path, { readOnly: true });
  expect(formatOf(backup.database)).toBe(MIGRATIONS.length);
  backup.close();
});

test('a reader can open a project that a crash left in the middle of a change', async () => {
  const project = await temporaryProject();
  describeAs(project, 'Confirmed');
  project.database.pragma('cache_size = 8');
  const crashed = join(temporaryFolder(), 'Crashed.crosswise');
  project.change('project', 'Described', (edit) => {
    edit.set(ABOUT, { description: 'x'.repeat(500_000), simulated: false });
    for (const suffix of ['', '-journal']) copyFileSync(project.path + suffix, crashed + suffix);
  });
  const reader = await openProject(crashed, { readOnly: true });
  expect(reader.read(ABOUT).description).toBe('Confirmed');
  reader.close();
});

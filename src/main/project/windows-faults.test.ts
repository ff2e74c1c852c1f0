/** Faults of Windows, imitated on any system. */
import { openSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { pathForSqlite, pathFromSqlite } from './long-paths.ts';
import { createProject, openProject } from './open-project.ts';
import { temporaryFolder } from './testing/temporary-project.ts';
import { writeOutputs } from './write-outputs.ts';

vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, openSync: vi.fn(fs.openSync), renameSync: vi.fn(fs.renameSync) };
});
const real = await vi.importActual('node:fs');
afterEach(() => {
  vi.resetAllMocks();
  vi.restoreAllMocks();
});

const beOnWindows = () => vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
const failWith = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

test.each([
  ['folder', 'wx'],
  ['file', 'r+'],
])('a project opens for reading if only an access list protects its %s', async (_, refused) => {
  const path = join(temporaryFolder(), 'Trial.crosswise');
  (await createProject(path)).close();
  openSync.mockImplementation((file, flags) => (flags === refused ? failWith('EPERM')() : real.openSync(file, flags)));
  const project = await openProject(path);
  project.close();
  expect(project.readOnly).toBe(true);
});

test('a project and an export are saved although a virus scanner holds them for a moment', async () => {
  const folder = temporaryFolder();
  // SQLite's addon is chosen by platform, so it is loaded first.
  (await createProject(join(temporaryFolder(), 'First.crosswise'))).close();
  beOnWindows();
  const scan = () => renameSync.mockImplementationOnce(failWith('EPERM')).mockImplementationOnce(failWith('EBUSY'));
  scan();
  (await createProject(join(folder, 'Trial.crosswise'))).close();
  scan();
  writeOutputs([{ path: join(folder, 'list.csv'), bytes: Buffer.from('id\n') }], true);
  expect(readdirSync(folder).sort()).toEqual(['Trial.crosswise', 'list.csv']);
  expect(readFileSync(join(folder, 'list.csv'), 'utf8')).toBe('id\n');
});

test('a file that is never let go is reported after some seconds, and no draft stays', () => {
  const folder = temporaryFolder();
  beOnWindows();
  const wait = vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  renameSync.mockImplementation(failWith('EBUSY'));
  const output = { path: join(folder, 'list.csv'), bytes: Buffer.from('id\n') };
  expect(() => writeOutputs([output], true)).toThrow('Another program is using the file');
  expect(wait.mock.calls.reduce((sum, call) => sum + call[3], 0)).toBeGreaterThan(5000);
  expect(readdirSync(folder)).toEqual([]);
});

test('SQLite gets a long path in the form that Windows takes, and the user sees the plain one', () => {
  beOnWindows();
  const rest = `${'Barley trials\\'.repeat(18)}Trial.crosswise`;
  const forms = [
    [`C:\\${rest}`, `\\\\?\\C:\\${rest}`],
    [`\\\\server\\share\\${rest}`, `\\\\?\\UNC\\server\\share\\${rest}`],
    ['C:\\Trial.crosswise', 'C:\\Trial.crosswise'],
  ];
  for (const [plain, forSqlite] of forms) {
    expect(pathForSqlite(plain)).toBe(forSqlite);
    expect(pathFromSqlite(forSqlite)).toBe(plain);
  }
});

import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createProject } from '../../project/open-project.ts';
import { temporaryFolder } from '../../project/testing/temporary-project.ts';
import { refuseToOverwrite, saveFile, saveFiles } from './output-files.ts';
import { readSource } from './reading-flags.ts';
import { runCli } from './testing/run-cli.ts';

const CALLS = 'id,m1,m2\nP1,A/A,A/G\nP2,G/G,A/A\n';
const NEW = Buffer.from('new');
const onPosix = test.skipIf(process.platform === 'win32');

function folderWith(files = {}) {
  const folder = temporaryFolder();
  const at = (name) => join(folder, name);
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(at(name), text);
  return { folder, at, read: (name) => fs.readFileSync(at(name), 'utf8') };
}

/** The shell's limit on a file's size stops a write part of the way, as a full disk does. */
function runWithLittleRoom(args, cwd) {
  const command = [process.execPath, join(import.meta.dirname, 'main.ts'), ...args];
  const env = { ...process.env, CROSSWISE_HOME: temporaryFolder(), NODE_DISABLE_COMPILE_CACHE: '1' };
  return spawnSync('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', ...command], { cwd, env, encoding: 'utf8' });
}

test('convert replaces an earlier output, and never a project', async () => {
  const { folder: cwd, at, read } = folderWith({ 'lab.csv': CALLS, 'out.csv': 'earlier' });
  (await createProject(at('Trial.crosswise'))).close();
  const before = read('Trial.crosswise');
  expect(runCli(['convert', 'lab.csv', '-o', 'Trial.crosswise'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('belongs to a Crosswise project'),
  });
  expect(read('Trial.crosswise')).toBe(before);
  expect(runCli(['convert', 'lab.csv', '-o', 'out.csv'], { cwd }).status).toBe(0);
  expect(read('out.csv')).toBe(CALLS);
});

test('a renamed project, a damaged one and a journal are safe too', async () => {
  const { at } = folderWith({ 'Damaged.crosswise': '', 'Trial.crosswise-journal': 'pages' });
  (await createProject(at('renamed.csv'))).close();
  for (const name of ['renamed.csv', 'Damaged.crosswise', 'Trial.crosswise-journal'])
    expect(() => saveFile(at(name), NEW)).toThrow('belongs to a Crosswise project');
});

onPosix("the lab's file is not overwritten through a link, a hard link or a linked folder", () => {
  const { folder, at, read } = folderWith({ 'lab.csv': CALLS });
  fs.symlinkSync('lab.csv', at('link.csv'));
  fs.linkSync(at('lab.csv'), at('hard.csv'));
  fs.symlinkSync(folder, at('here'));
  refuseToOverwrite([at('lab.csv')], []);
  for (const name of ['lab.csv', 'link.csv', 'hard.csv', 'here/lab.csv'])
    expect(() => saveFile(at(name), NEW)).toThrow('already reads or writes');
  expect(() => refuseToOverwrite([], [at('new.csv'), at('here/new.csv')])).toThrow('already reads or writes');
  expect(read('lab.csv')).toBe(CALLS);
});

test('where the disk ignores letter case, two outputs must differ by more than that', () => {
  const { at } = folderWith();
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('darwin');
  onTestFinished(() => platform.mockRestore());
  expect(() => refuseToOverwrite([], [at('list.csv'), at('LIST.csv')])).toThrow('already reads or writes');
});

onPosix('an output keeps its link and its privacy, and may be a device or have the longest name', () => {
  const { at, read } = folderWith({ 'out.csv': 'earlier' });
  fs.chmodSync(at('out.csv'), 0o600);
  fs.symlinkSync('out.csv', at('link.csv'));
  fs.symlinkSync('later.csv', at('dangling.csv'));
  const long = 'x'.repeat(255);
  saveFiles([at('link.csv'), at('dangling.csv'), at(long), '/dev/null'].map((path) => ({ path, bytes: NEW })));
  expect(['out.csv', 'later.csv', long].map(read)).toEqual(['new', 'new', 'new']);
  expect(fs.lstatSync(at('link.csv')).isSymbolicLink()).toBe(true);
  expect(fs.statSync(at('out.csv')).mode & 0o777).toBe(0o600);
});

test('a folder, or a name in a missing folder, is refused with the cause', () => {
  const { folder, at } = folderWith();
  expect(() => saveFile(folder, NEW)).toThrow('This is a folder');
  expect(() => saveFile(at('gone/out.csv'), NEW)).toThrow('folder does not exist');
});

onPosix('when the room runs out, both earlier files stay as they were and no fragment is left', () => {
  const markers = Array.from({ length: 60 }, (_, index) => `m${index}`);
  const files = {
    'lab.csv': `id,${markers.slice(0, 2)}\nP1,A/A,A/G\nP2,G/G,A/A\n`,
    'map.csv': ['marker,chromosome,cM', ...markers.map((name, cM) => `${name},${'long'.repeat(5)},${cM}`)].join('\n'),
    'out.csv': 'earlier calls',
    'out.map': 'earlier map',
  };
  const { folder, read } = folderWith(files);
  const args = ['convert', 'lab.csv', '--map', 'map.csv', '-o', 'out.csv', '--map-output', 'out.map'];
  expect(runWithLittleRoom(args, folder)).toMatchObject({ status: 1, stderr: expect.stringContaining('out.map: ') });
  expect(Object.fromEntries(fs.readdirSync(folder).map((name) => [name, read(name)]))).toEqual(files);
});

onPosix('a report that ran out of room does not block the next try', async () => {
  const { folder: cwd, at, read } = folderWith();
  (await createProject(at('Trial.crosswise'))).close();
  const args = ['project', 'report', 'Trial', 'report.html'];
  expect(runWithLittleRoom(args, cwd).stderr).toContain('nothing was saved');
  expect(runCli(args, { cwd }).status).toBe(0);
  expect(read('report.html')).toContain('</html>');
});

test('every file that a command has read is safe, whether or not the command lists it', async () => {
  const { at } = folderWith({ 'beside.map': '1 m1 0 0' });
  await readSource(at('beside.map'));
  expect(() => saveFile(at('beside.map'), NEW)).toThrow('already reads or writes');
});

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { draftIn } from '../../../project/draft.ts';
import { temporaryFolder } from '../../../project/testing/temporary-project.ts';
import { FILES } from '../../../service/testing/small-files.ts';
import { runCli } from '../testing/run-cli.ts';

test('mistakes are mended on the command line, and an export that was killed can be run again', () => {
  const cwd = temporaryFolder();
  const files = {
    ...FILES,
    'mended.csv': FILES['BC1.csv'].replace('P2,A/G', 'P2,A/A'),
    'next.csv': 'id,m1,m2\nG3-1-001,A/G,C/C\nG3-1-002,A/A,C/T\n',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const attempt = (line) => runCli(['project', ...line.split(' ')], { cwd });
  const run = (line) => {
    const { status, stdout, stderr } = attempt(line);
    expect(status, stderr).toBe(0);
    return stdout + stderr;
  };
  run('create T');
  run('import T BC1.csv next.csv map.csv targets.csv pedigree.csv --generation BC1');
  expect(attempt('import T mended.csv').stderr).toContain('Add --replace 1 if it corrects that file');
  run('import T mended.csv --replace 1');
  expect(run('role T 2 --generation BC2')).toContain('Made next.csv the generation BC2');
  run('rename T generation BC1 First');
  run('exchange T samples G3-1-001 G3-1-002');
  expect(run('add-cross T G3-1 --female P1 --male Elite')).toContain('parents of 2 plants');

  // As a killed process leaves them: one draft beside the export, and one among its first files.
  const { pid } = spawnSync(process.execPath, ['-e', '']);
  mkdirSync(join(cwd, 'out/calls'), { recursive: true });
  const drafts = [cwd, join(cwd, 'out/calls')].map((folder) => draftIn(folder).replace(`-${process.pid}.`, `-${pid}.`));
  for (const path of [...drafts, join(cwd, 'out/calls/01 Old.csv'), join(cwd, 'out/UNFINISHED EXPORT.txt')])
    writeFileSync(path, '');
  run('export T out');
  expect(readdirSync(join(cwd, 'out/calls'))).toEqual(['01 First.csv', '02 BC2.csv']);
  expect(existsSync(join(cwd, 'out/UNFINISHED EXPORT.txt'))).toBe(false);
  run('create Copy');
  expect(drafts.filter(existsSync)).toEqual([]);
  expect(JSON.parse(attempt('import Copy out --json').stdout).imports.slice(0, 2)).toMatchObject([
    { id: '1', file: 'mended.csv', generation: 'First' },
    { id: '2', file: 'next.csv', generation: 'BC2' },
  ]);
}, 120_000);

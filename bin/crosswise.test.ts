import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

/** The launcher, away from any node_modules, under a Node that claims to be 20. */
function launchAsNode20(searchPath: string) {
  const folder = mkdtempSync(join(tmpdir(), 'crosswise-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(import.meta.dirname, join(folder, 'bin'), { recursive: true });
  mkdirSync(join(folder, 'out/main'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  writeFileSync(join(folder, 'out/main/cli.js'), 'console.log(process.version, process.argv[2]); process.exitCode = 7');
  const old = "data:text/javascript,Object.defineProperty(process,'version',{value:'v20.0.0'})";
  const args = ['--import', old, join(folder, 'bin/crosswise.js'), 'two words'];
  return spawnSync(process.execPath, args, { env: { PATH: searchPath }, encoding: 'utf8' });
}

test('an old Node hands over to a new one, with arguments and exit code', () => {
  expect(launchAsNode20(dirname(process.execPath))).toMatchObject({
    stdout: `${process.version} two words\n`,
    status: 7,
  });
});

test('with no new Node anywhere it says what is needed, and loads nothing', () => {
  expect(launchAsNode20('')).toMatchObject({ stdout: '', stderr: expect.stringContaining('needs Node 24'), status: 1 });
});

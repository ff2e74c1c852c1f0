import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, test } from '@playwright/test';
import { ROOT } from './harness/session.ts';

/** The built command, away from the real `electron` package. The one beside it only notes that it was asked. */
function installWithStandIns(folder: string) {
  const write = (name: string, text: string) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text, { mode: 0o755 });
  };
  for (const name of ['bin', 'out', 'package.json']) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  write('node_modules/electron/package.json', '{}');
  write('node_modules/electron/install.js', `require('fs').writeFileSync('asked', ''); process.exit(1);`);
  write('programs/xdg-open', '#!/bin/sh\necho "$1" > opened\n');
  for (const name of Object.keys(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).dependencies))
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
}

test('without Electron, `crosswise` says so and opens the browser', async () => {
  test.skip(process.platform !== 'linux', 'The stand-in for the browser is an xdg-open.');
  const folder = mkdtempSync(join(tmpdir(), 'crosswise-e2e-'));
  const read = (name: string) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8') : null);

  async function launch(args: string[], more = {}) {
    for (const name of ['asked', 'opened']) rmSync(join(folder, name), { force: true });
    const env = { PATH: join(folder, 'programs'), CROSSWISE_HOME: join(folder, 'home'), DISPLAY: 'none', ...more };
    const child = spawn(process.execPath, ['bin/crosswise.js', ...args], { cwd: folder, env });
    const ended = once(child, 'close');
    let said = '';
    child.stderr.on('data', (text) => (said += text));
    try {
      await expect.poll(() => read('opened') ?? '').toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\w+\/\n$/);
      expect(await (await fetch(read('opened')!.trim())).text()).toContain('<title>Crosswise');
    } finally {
      child.kill();
    }
    expect(await ended).toEqual([0, null]);
    return { asked: read('asked') !== null, said: said.split('\n').filter((line) => line.includes('instead')) };
  }

  try {
    installWithStandIns(folder);
    expect(await launch(['--browser'])).toEqual({ asked: false, said: [] });
    expect(await launch([], { CI: 'true' })).toMatchObject({ asked: false });
    expect(await launch([])).toEqual({
      asked: true,
      said: ['Electron could not be downloaded, so Crosswise opens in your browser instead.'],
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});

import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runDesktopApp } from './desktop-app.ts';
import { hasDisplay } from './display.ts';

/** A package whose installer downloads nothing: it fails, or names this Node as its binary. */
function standInPackage({ downloads, exitCode = 0 }: { downloads: boolean; exitCode?: number }) {
  const folder = mkdtempSync(join(tmpdir(), 'crosswise-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const at = (name: string) => join(folder, name);
  mkdirSync(at('dist'));
  const binary = JSON.stringify(relative(at('dist'), process.execPath));
  const install = downloads ? `fs.writeFileSync(__dirname + '/path.txt', ${binary})` : "throw new Error('blocked')";
  writeFileSync(at('install.js'), `const fs = require('fs'); fs.appendFileSync(__dirname + '/tries', 'x'); ${install}`);
  writeFileSync(
    at('app.js'),
    `require('fs').writeFileSync(__dirname + '/opened', process.argv[2]); process.exit(${exitCode})`,
  );
  const read = (name: string) => (existsSync(at(name)) ? readFileSync(at(name), 'utf8') : '');
  const launch = {
    electronPackage: folder,
    args: [at('app.js'), 'maize.crosswise'],
    dataFolder: folder,
    mayDownload: true,
    tell: () => {},
  };
  return { launch, read, at };
}

// No relative path leads from one Windows drive to another.
const withBinary = test.skipIf(process.platform === 'win32');

withBinary('the first start fetches Electron and opens the project in it; the second only opens', async () => {
  const { launch, read } = standInPackage({ downloads: true });
  expect([await runDesktopApp(launch), await runDesktopApp(launch)]).toEqual([{ exitCode: 0 }, { exitCode: 0 }]);
  expect([read('tries'), read('opened')]).toEqual(['x', 'maize.crosswise']);
});

withBinary('an Electron that cannot start gives way to the browser', async () => {
  const { launch } = standInPackage({ downloads: true, exitCode: 133 });
  expect(await runDesktopApp(launch)).toEqual({ unavailable: 'Electron could not start' });
});

test('a blocked download is logged, and tried again only the next day', async () => {
  const { launch, read, at } = standInPackage({ downloads: false });
  expect(await runDesktopApp(launch)).toEqual({ unavailable: 'Electron could not be downloaded' });
  await runDesktopApp(launch);
  expect(read('tries')).toBe('x');
  expect(read('crosswise.log')).toContain('blocked');
  utimesSync(at('electron-download-failed'), 0, new Date(Date.now() - 25 * 3_600_000));
  await runDesktopApp(launch);
  expect(read('tries')).toBe('xx');
});

test('nothing is downloaded where that is forbidden', async () => {
  const { launch, read } = standInPackage({ downloads: true });
  expect(await runDesktopApp({ ...launch, mayDownload: false })).toHaveProperty('unavailable');
  expect(read('tries')).toBe('');
});

test('a server or a remote shell has no display', () => {
  expect([hasDisplay({}, 'linux'), hasDisplay({ SSH_CONNECTION: 'x' }, 'darwin')]).toEqual([false, false]);
  expect([hasDisplay({ WAYLAND_DISPLAY: 'w' }, 'linux'), hasDisplay({}, 'win32')]).toEqual([true, true]);
});

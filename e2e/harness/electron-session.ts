import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { _electron, expect } from '@playwright/test';
import { findElectronBinary } from '../../src/main/hosts/cli/launch/electron-package.ts';
import { desktopActions, type InMain } from './desktop-session.ts';
import { type Launch, ROOT, type Session, VIEWPORT } from './session.ts';

export async function startElectronSession({ folder, project, watch }: Launch): Promise<Session> {
  // Without a path of its own, Playwright would import the package and so start the download.
  const executablePath = findElectronBinary();
  if (executablePath === undefined) throw new Error('Electron has not been downloaded: run `npx install-electron`.');
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const electron = await _electron.launch({
    executablePath,
    args: [ROOT, '--lang=en-GB', ...(project ? [project] : [])],
    env: { ...env, CROSSWISE_HOME: folder },
    // With this off, Playwright passes --no-sandbox, and the app would not be tested as it is used.
    chromiumSandbox: true,
  });
  const inMain = electron.evaluate.bind(electron) as InMain;
  const page = await electron.firstWindow();
  await watch(page);
  await page.setViewportSize(VIEWPORT);
  await page.waitForURL('crosswise://app/**');
  return {
    ...desktopActions(page, inMain),
    async download(act) {
      const into = mkdtempSync(join(folder, 'download-'));
      await inMain(({ dialog }, prefix) => {
        const showSaveDialog = async (_window: unknown, { defaultPath }: { defaultPath: string }) => ({
          canceled: false,
          filePath: prefix + defaultPath.split(/[\\/]/).at(-1),
        });
        Object.assign(dialog, { showSaveDialog });
      }, into + sep);
      await act();
      const saved = () => readdirSync(into).filter((name) => !name.endsWith('.part'));
      await expect.poll(saved).not.toEqual([]);
      const [name] = saved();
      return { name, bytes: readFileSync(join(into, name)) };
    },
    quit: () => electron.close(),
  };
}

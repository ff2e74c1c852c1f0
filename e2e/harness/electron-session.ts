import { mkdtempSync, readFileSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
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
      await inMain(
        ({ session: { defaultSession } }, prefix) => {
          Object.assign(defaultSession, { saved: '' });
          defaultSession.once('will-download', (_event, item) => {
            item.setSavePath(prefix + item.getFilename());
            item.once('done', () => Object.assign(defaultSession, { saved: item.getSavePath() }));
          });
        },
        mkdtempSync(join(folder, 'download-')) + sep,
      );
      await act();
      const saved = () => inMain(({ session }) => (session.defaultSession as unknown as { saved: string }).saved);
      await expect.poll(saved).not.toBe('');
      const path = await saved();
      return { name: basename(path), bytes: readFileSync(path) };
    },
    quit: () => electron.close(),
  };
}

import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../../core/text/input-error.ts';
import { userFolders } from '../../../service/environment.ts';
import { isProjectName } from '../../../project-name.ts';
import { runDesktopApp } from '../launch/desktop-app.ts';
import { hasDisplay, openInBrowser } from '../launch/display.ts';
import { findElectronPackage } from '../launch/electron-package.ts';
import { tell } from '../messages.ts';
import { serveApp } from '../serve-app.ts';

/** Seen from out/main, where this runs. */
const APP_FOLDER = join(import.meta.dirname, '..', '..');

async function open(project: string | undefined, { browser }: { browser?: boolean }): Promise<void> {
  if (project !== undefined && !isProjectName(project)) {
    throw new InputError(
      { file: project },
      'The name of a project ends in .crosswise.',
      'Other files are imported inside the app.',
    );
  }
  if (!hasDisplay()) return serveApp({ project });
  if (!browser) {
    const outcome = await runDesktopApp({
      electronPackage: findElectronPackage(),
      args: project === undefined ? [APP_FOLDER] : [APP_FOLDER, resolve(project)],
      dataFolder: userFolders().dataFolder,
      mayDownload: !process.env.CI && !process.env.ELECTRON_SKIP_BINARY_DOWNLOAD,
      tell,
    });
    if ('exitCode' in outcome) {
      process.exitCode = outcome.exitCode;
      return;
    }
    tell(`${outcome.unavailable}, so Crosswise opens in your browser instead.`);
  }
  await serveApp({ project, onReady: ({ singleUseUrl }) => openInBrowser(singleUseUrl) });
}

export function defineCommand(command: Command): void {
  command
    .argument('[project]', 'a .crosswise file to open')
    .option('--browser', 'use the browser instead of the desktop window')
    .action(open);
}

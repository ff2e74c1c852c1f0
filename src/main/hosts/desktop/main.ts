import { app, dialog } from 'electron';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { sendError } from '../../../shared/api/errors.ts';
import { type Folders, userFolders } from '../../service/environment.ts';
import { log, logFileIn } from '../../service/log.ts';
import { VERSION } from '../../version.ts';
import { DesktopHost } from './desktop-host.ts';
import { projectAmong } from './project-argument.ts';
import { secureApp } from './security.ts';

function findFolders(): Folders {
  try {
    return userFolders(app.getPath('documents'));
  } catch {
    // Documents is on a network drive that is out of reach.
    return userFolders();
  }
}

function run(folders: Folders, firstProject: string | undefined): void {
  let host: DesktopHost | undefined;
  let waitingProject = firstProject;
  const bringUp = (project: string | undefined): void => {
    if (host === undefined) waitingProject = project ?? waitingProject;
    else if (project !== undefined) void host.openProject(project);
    host?.comeForward();
  };
  const report = (error: unknown): void => {
    log(folders.dataFolder, 'Uncaught:', error);
    dialog.showErrorBox(
      'Crosswise has met a fault of its own',
      `${sendError(error).message}\n\nThe details are in ${logFileIn(folders.dataFolder)}.`,
    );
  };

  log(folders.dataFolder, `Crosswise ${VERSION} starts on Electron ${process.versions.electron}, ${process.platform}.`);
  process.on('uncaughtException', report);
  process.on('unhandledRejection', (error) => log(folders.dataFolder, 'Unhandled:', error));
  secureApp();
  // The installer's shortcuts carry electron-builder.yml's appId, and the taskbar joins a window to them by it.
  if (process.platform === 'win32') app.setAppUserModelId('org.crosswise.app');
  app.setAboutPanelOptions({
    applicationName: 'Crosswise',
    applicationVersion: VERSION,
    copyright: 'The Crosswise authors. MIT licence.',
  });
  // macOS hands over a double-clicked file as an event, which may come before Electron is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    bringUp(path);
  });
  app.on('second-instance', (_event, _args, _folder, sent) => {
    const project = (sent as { project?: unknown } | null)?.project;
    bringUp(typeof project === 'string' ? project : undefined);
  });
  // On macOS too: with no window there is nothing to do, and the project would stay locked.
  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', (event) => {
    if (host === undefined) return;
    event.preventDefault();
    void host.close().finally(() => app.exit(0));
  });

  // Not a top-level await: Electron becomes ready only after this module has finished loading.
  app
    .whenReady()
    .then(() => {
      host = new DesktopHost(folders);
      host.start(waitingProject).catch((error: unknown) => log(folders.dataFolder, 'The page did not load:', error));
    })
    .catch((error: unknown) => {
      report(error);
      app.exit(1);
    });
}

const folders = findFolders();
// Chromium's own files stay apart from ours. The lock for one instance goes with this folder, so it comes first.
const chromiumFolder = join(folders.dataFolder, 'desktop');
mkdirSync(chromiumFolder, { recursive: true });
app.setPath('userData', chromiumFolder);

const project = projectAmong(process.argv.slice(1));
// Chromium reorders the arguments that it hands to the first instance, so the path travels by itself.
if (app.requestSingleInstanceLock({ project: project ?? null })) run(folders, project);
else app.quit();

import type { hostCalls } from '../../../shared/api/host.ts';
import { VERSION } from '../../version.ts';
import { listFolder, resolvePath } from './folder-listing.ts';
import type { Handlers } from '../handler.ts';

export const hostHandlers: Handlers<typeof hostCalls> = {
  'host.describe': (_input, { environment: { kind, projectsFolder }, log }) => ({
    kind,
    version: VERSION,
    projectsFolder,
    logFile: log.file,
  }),
  'host.choosePath': (choice, { environment }) => {
    if (environment.choosePath === undefined) throw new Error('Only the desktop app has file dialogs.');
    return environment.choosePath(choice);
  },
  'host.listFolder': ({ path }, { environment }) => listFolder(path, environment.projectsFolder),
  'host.resolvePath': ({ folder, text, purpose }) => resolvePath(folder, text, purpose),
  'host.logError': ({ message }, { log }) => log.write(`In the window: ${message}`),
};

import type { hostCalls } from '../../../shared/api/host.ts';
import { VERSION } from '../../version.ts';
import { listFolder, resolvePath } from './folder-listing.ts';
import type { Handlers } from '../handler.ts';
import { log, logFileIn } from '../../service/log.ts';

export const hostHandlers: Handlers<typeof hostCalls> = {
  'host.describe': (_input, { environment: { kind, projectsFolder, dataFolder } }) => ({
    kind,
    version: VERSION,
    projectsFolder,
    logFile: logFileIn(dataFolder),
  }),
  'host.choosePath': (choice, { environment }) => {
    if (environment.choosePath === undefined) throw new Error('Only the desktop app has file dialogs.');
    return environment.choosePath(choice);
  },
  'host.listFolder': ({ path }, { environment }) => listFolder(path, environment.projectsFolder),
  'host.resolvePath': ({ folder, text, purpose }) => resolvePath(folder, text, purpose),
  'host.logError': ({ message }, { environment }) => log(environment.dataFolder, `In the window: ${message}`),
};

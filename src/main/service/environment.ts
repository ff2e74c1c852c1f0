import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Environment } from '../features/context.ts';

export type Folders = Pick<Environment, 'dataFolder' | 'projectsFolder'>;

function applicationDataFolder(): string {
  if (process.platform === 'win32') return process.env.APPDATA || join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}

/** The same for both hosts, so that they share their recent projects. CROSSWISE_HOME moves both folders. */
export function userFolders(documentsFolder: string = join(homedir(), 'Documents')): Folders {
  const home = process.env.CROSSWISE_HOME;
  if (home) return { dataFolder: resolve(home), projectsFolder: resolve(home, 'projects') };
  return { dataFolder: join(applicationDataFolder(), 'Crosswise'), projectsFolder: join(documentsFolder, 'Crosswise') };
}

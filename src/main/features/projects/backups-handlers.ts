import { dirname, resolve } from 'node:path';
import { InputError } from '../../../core/text/input-error.ts';
import type { backupsCalls } from '../../../shared/api/backups.ts';
import type { Backup } from '../../../shared/schemas/project.ts';
import { backupFolderOf, listBackups } from '../../project/backups.ts';
import { unusedPath } from '../../project/paths.ts';
import { projectNameOf } from '../../project-name.ts';
import { copyFirstSound, restoreBackup } from '../../project/restore.ts';
import type { Handlers } from '../handler.ts';
import { welcome } from './handlers.ts';

function findBackup(projectPath: string, id: string): Backup {
  const backup = listBackups(projectPath).find((each) => each.id === id);
  if (backup !== undefined) return backup;
  throw new InputError(
    { file: backupFolderOf(projectPath) },
    `It holds no backup ${id}.`,
    'Choose one that is listed.',
  );
}

export const backupsHandlers: Handlers<typeof backupsCalls> = {
  'backups.list': (input, { projects }) => {
    const path = resolve(input.path ?? projects.current().path);
    const failure = path === projects.opened()?.path ? projects.backupFailure : null;
    return { folder: backupFolderOf(path), backups: listBackups(path), failure };
  },

  'backups.create': (_input, { projects }) => projects.backUp('by-hand'),

  'backups.restore': async ({ id }, { projects }) => {
    const project = projects.current();
    return { changeId: await restoreBackup(project, findBackup(project.path, id)) };
  },

  'backups.recover': async ({ path, id }, context) => {
    const recovered = unusedPath(dirname(path), `${projectNameOf(path)} (recovered)`);
    await copyFirstSound(id === undefined ? listBackups(path) : [findBackup(path, id)], path, recovered);
    return welcome(await context.projects.open(recovered), context);
  },
};

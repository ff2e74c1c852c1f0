import { type BrowserWindow, dialog } from 'electron';
import { sendError } from '../../../shared/api/errors.ts';
import { ProjectFileError } from '../../project/file-faults.ts';
import type { Service } from '../../service/service.ts';

export interface WayRound {
  label: string;
  take: () => Promise<unknown>;
}

/** What is left to do with a project that did not open. Neither way writes to it. */
export async function findWayRound(service: Service, path: string, error: unknown): Promise<WayRound | undefined> {
  if (!(error instanceof ProjectFileError)) return undefined;
  if (error.fault === 'open-twice' || error.fault === 'read-only')
    return { label: 'Open read-only', take: () => service.call('project.open', { path, readOnly: true }) };
  if (!['damaged', 'missing', 'foreign'].includes(error.fault)) return undefined;
  const listed = await service.call('backups.list', { path }).catch(() => undefined);
  if (!listed?.backups.length) return undefined;
  return { label: 'Recover from backup', take: () => service.call('backups.recover', { path }) };
}

/** Not through the page, which may not have loaded yet. Returns whether the user took the way round. */
export async function showOpenFailure(window: BrowserWindow, error: unknown, wayRound?: WayRound): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: 'The project could not be opened.',
    detail: sendError(error).message,
    buttons: wayRound === undefined ? ['Close'] : ['Close', wayRound.label],
    cancelId: 0,
    noLink: true,
  });
  return response === 1;
}

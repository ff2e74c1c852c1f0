import { type BrowserWindow, dialog } from 'electron';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { PathChoice } from '../../../shared/api/host.ts';
import { withProjectExtension } from '../../project-name.ts';

const PROJECTS = [{ name: 'Crosswise projects', extensions: ['crosswise'] }];

async function agreeToReplace(window: BrowserWindow, path: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `${path} exists already. Replace it?`,
    buttons: ['Cancel', 'Replace'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}

export async function choosePath(
  window: BrowserWindow,
  projectsFolder: string,
  { purpose, title, suggestedName = '' }: PathChoice,
): Promise<string | null> {
  const folder = existsSync(projectsFolder) ? projectsFolder : dirname(projectsFolder);
  if (purpose !== 'save') {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      title,
      defaultPath: folder,
      ...(purpose === 'open'
        ? { properties: ['openFile'], filters: PROJECTS }
        : { properties: ['openDirectory', 'createDirectory'] }),
    });
    return canceled ? null : filePaths[0];
  }
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    defaultPath: suggestedName === '' ? folder : join(folder, withProjectExtension(suggestedName)),
    filters: PROJECTS,
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return null;
  // Linux adds no extension, so the dialog has asked about another file than the one that would be replaced.
  const path = withProjectExtension(filePath);
  return path === filePath || !existsSync(path) || (await agreeToReplace(window, path)) ? path : null;
}

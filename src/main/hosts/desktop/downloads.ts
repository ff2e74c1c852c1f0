import { type BrowserWindow, dialog, type Session } from 'electron';
import { readFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { sendError } from '../../../shared/api/errors.ts';
import { discardDraft, draftIn, removeAbandonedDrafts } from '../../project/draft.ts';
import { writeOutputs } from '../../project/write-outputs.ts';
import type { Folders } from '../../service/environment.ts';

/**
 * Exports are downloads. Electron would write one straight to the chosen file, whatever that holds, so it goes to our
 * own folder first and is then saved like any other output. Each dialog opens where the last export was saved.
 */
export function saveDownloads(
  session: Session,
  window: BrowserWindow,
  { dataFolder, projectsFolder }: Folders,
  onProblem: (message: string) => void,
): void {
  let folder = dirname(projectsFolder);
  let turn = Promise.resolve();
  const fail = (error: unknown): void => onProblem(sendError(error).message);

  const save = async (name: string, draft: string): Promise<void> => {
    const extension = extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: join(folder, name),
      filters: extension === '' ? [] : [{ name: `${extension.toUpperCase()} files`, extensions: [extension] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return;
    writeOutputs([{ path: filePath, bytes: await readFile(draft) }], true);
    folder = dirname(filePath);
  };

  session.on('will-download', (_event, item) => {
    const name = item.getFilename();
    const draft = draftIn(dataFolder);
    item.setSavePath(draft);
    item.once('done', (_done, state) => {
      if (state === 'interrupted')
        onProblem(`${name} could not be saved. Free some space on the disk of ${dataFolder}.`);
      // One dialog at a time, since an export may be two files.
      turn = turn
        .then(() => (state === 'completed' ? save(name, draft) : undefined))
        .then(() => removeAbandonedDrafts(dataFolder))
        .catch(fail)
        .finally(() => discardDraft(draft));
    });
  });
}

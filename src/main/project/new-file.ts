import { existsSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { discardDraft, flushDraft, startDraft } from './draft.ts';
import { explainFileError, explainingFileErrors, ProjectFileError } from './file-faults.ts';
import { renamePatiently } from './rename.ts';

/** Has `fill` write a project into an empty draft, and gives it the name `path` only once it is whole. */
export async function writeNewFile(
  path: string,
  fill: (draft: string) => void | Promise<unknown>,
  replace: boolean = false,
): Promise<void> {
  if (!replace && existsSync(path)) throw new ProjectFileError(path, 'exists');
  if (!existsSync(dirname(path))) throw new ProjectFileError(path, 'no-folder');
  const draft = explainingFileErrors(path, () => startDraft(path));
  try {
    await fill(draft);
    flushDraft(draft);
    if (!replace && existsSync(path)) throw new ProjectFileError(path, 'exists');
    // SQLite would play the journal of an earlier file of this name into the new one.
    rmSync(`${path}-journal`, { force: true });
    await renamePatiently(draft, path);
  } catch (error) {
    discardDraft(draft);
    throw explainFileError(path, error);
  }
}

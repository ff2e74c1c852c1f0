import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { explainFileError, ProjectFileError } from './file-faults.ts';

/** Has `fill` write an empty file under a passing name, and gives it the name `path` only once it is whole. */
export async function writeNewFile(
  path: string,
  fill: (draft: string) => void | Promise<unknown>,
  replace: boolean = false,
): Promise<void> {
  if (!replace && existsSync(path)) throw new ProjectFileError(path, 'exists');
  if (!existsSync(dirname(path))) throw new ProjectFileError(path, 'no-folder');
  const draft = join(dirname(path), `.${basename(path)}.${randomUUID().slice(0, 8)}.part`);
  try {
    closeSync(openSync(draft, 'wx'));
    await fill(draft);
    const handle = openSync(draft, 'r+');
    try {
      fsyncSync(handle);
    } finally {
      closeSync(handle);
    }
    if (!replace && existsSync(path)) throw new ProjectFileError(path, 'exists');
    // SQLite would play the journal of an earlier file of this name into the new one.
    rmSync(`${path}-journal`, { force: true });
    renameSync(draft, path);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw explainFileError(path, error);
  }
}

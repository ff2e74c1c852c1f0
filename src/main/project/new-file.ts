import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, fsyncSync, openSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { explainFileError, ProjectFileError } from './file-faults.ts';

const DRAFT = /^\..+\.[0-9a-f]{8}\.part(-journal)?$/;
const ABANDONED_AFTER_MS = 24 * 3600_000;

/** Removes what a crash in the middle of `writeNewFile` left behind. */
export function removeAbandonedDrafts(folder: string): void {
  for (const name of readdirSync(folder).filter((each) => DRAFT.test(each))) {
    const path = join(folder, name);
    if (Date.now() - statSync(path).mtimeMs > ABANDONED_AFTER_MS) rmSync(path, { force: true });
  }
}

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

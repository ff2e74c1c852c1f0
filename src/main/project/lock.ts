import { realpathSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { explainFileError, ProjectFileError } from './file-faults.ts';
import { pathForSqlite } from './long-paths.ts';

/**
 * Claims a project for one writer, and returns the function that lets it go.
 * The claim is the system's lock on an empty file beside the project. It ends with the process, so a crash leaves no
 * stale claim; and since it is not on the project itself, workers and commands can still read that.
 */
export function lockProject(path: string): () => void {
  const real = realpathSync(path);
  const lockPath = join(dirname(real), `.${basename(real)}.lock`);
  const lock = new Sqlite(pathForSqlite(lockPath), { timeout: 0 });
  try {
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    const explained = explainFileError(path, error);
    const held = explained instanceof ProjectFileError && explained.fault === 'busy';
    throw held ? new ProjectFileError(path, 'open-twice') : explained;
  }
  return () => {
    lock.close();
    try {
      rmSync(lockPath, { force: true });
    } catch {
      // Its drive is gone, or on Windows the next writer already holds it. An unlocked file is in nobody's way.
    }
  };
}

import { InputError } from '../../core/text/input-error.ts';
import type { Backup } from '../../shared/schemas/project.ts';
import { backupFolderOf, copyProject } from './backups.ts';
import { ProjectFileError } from './file-faults.ts';
import { openProject } from './open-project.ts';
import type { Project } from './project.ts';
import { pathForSqlite } from './long-paths.ts';

const STORED_FILES = ['original_files', 'call_tables', 'plant_calls'];

interface RecordRow {
  kind: string;
  key: string;
  position: number;
  document: string;
}

/** It is only read, so one of an older format is brought up to date in memory and stays as it was. */
async function withBackup<Result>(backup: Backup, use: (source: Project) => Result): Promise<Awaited<Result>> {
  const source = await openProject(backup.path, { readOnly: true });
  try {
    return await use(source);
  } finally {
    source.close();
  }
}

/**
 * Makes the project's records those of a backup. The file is not replaced: the restore is one more change in its
 * history, and is undone like any other. Returns that change's id, or null if there was no difference.
 */
export function restoreBackup(project: Project, backup: Backup): Promise<number | null> {
  const summary = `Restored the backup of ${backup.madeAt.slice(0, 16).replace('T', ' ')} UTC`;
  const recordsOf = (each: Project): RecordRow[] => each.rows('SELECT * FROM records');
  return withBackup(backup, (source) => {
    project.run('ATTACH DATABASE ? AS source', pathForSqlite(source.path));
    try {
      return project.changeWithId('restore', summary, (edit) => {
        for (const table of STORED_FILES) project.run(`INSERT OR IGNORE INTO ${table} SELECT * FROM source.${table}`);
        for (const document of source.rows('SELECT hash, json FROM documents'))
          project.run('INSERT OR IGNORE INTO documents VALUES (:hash, :json)', document);
        for (const { kind, key } of recordsOf(project)) edit.point(kind, key, null);
        for (const { kind, key, position, document } of recordsOf(source)) edit.point(kind, key, document, position);
      });
    } finally {
      project.run('DETACH DATABASE source');
    }
  });
}

/** Copies the first of a project's backups that is not damaged itself. */
export async function copyFirstSound(backups: Backup[], projectPath: string, to: string): Promise<void> {
  for (const backup of backups) {
    try {
      return await withBackup(backup, (source) => copyProject(source, to));
    } catch (error) {
      if (!(error instanceof ProjectFileError && (error.fault === 'damaged' || error.fault === 'foreign'))) throw error;
    }
  }
  const folder = backupFolderOf(projectPath);
  throw new InputError({ file: folder }, 'No sound backup was found there.', 'Look for another copy of the project.');
}

import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../core/text/input-error.ts';
import type { Backup } from '../../shared/schemas/project.ts';
import { backupFolderOf, copyProject } from './backups.ts';
import { ProjectFileError } from './file-faults.ts';
import { openProject } from './open-project.ts';
import type { Project } from './project.ts';
import { pathForSqlite } from './long-paths.ts';

const STORED_CONTENT = ['documents', 'original_files', 'call_tables', 'plant_calls'];

interface RecordRow {
  kind: string;
  key: string;
  position: number;
  document: string;
}

async function copyBackup(backup: Backup, path: string): Promise<void> {
  const source = await openProject(backup.path, { readOnly: true, asItIs: true });
  try {
    await copyProject(source, path);
  } finally {
    source.close();
  }
}

function takeRecords(project: Project, sourcePath: string, summary: string): number | null {
  const recordsOf = (schema: string): RecordRow[] => project.rows<RecordRow>(`SELECT * FROM ${schema}.records`);
  project.run('ATTACH DATABASE ? AS source', pathForSqlite(sourcePath));
  try {
    return project.changeWithId('restore', summary, (edit) => {
      for (const table of STORED_CONTENT) project.run(`INSERT OR IGNORE INTO ${table} SELECT * FROM source.${table}`);
      for (const { kind, key } of recordsOf('main')) edit.point(kind, key, null);
      for (const { kind, key, position, document } of recordsOf('source')) edit.point(kind, key, document, position);
    });
  } finally {
    project.run('DETACH DATABASE source');
  }
}

/**
 * Makes the project's records those of a backup. The file is not replaced: the restore is one more change in its
 * history, and is undone like any other. Returns that change's id, or null if there was no difference.
 */
export async function restoreBackup(project: Project, backup: Backup): Promise<number | null> {
  const folder = await mkdtemp(join(tmpdir(), 'crosswise-restore-'));
  try {
    // Opening a copy brings an older format up to date and leaves the backup as it was.
    const copy = join(folder, backup.id);
    await copyBackup(backup, copy);
    (await openProject(copy)).close();
    return takeRecords(project, copy, `Restored the backup of ${backup.madeAt.slice(0, 16).replace('T', ' ')} UTC`);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Copies the first of a project's backups that is not damaged itself. */
export async function copyFirstSound(backups: Backup[], projectPath: string, to: string): Promise<void> {
  for (const backup of backups) {
    try {
      return await copyBackup(backup, to);
    } catch (error) {
      if (!(error instanceof ProjectFileError && (error.fault === 'damaged' || error.fault === 'foreign'))) throw error;
    }
  }
  const folder = backupFolderOf(projectPath);
  throw new InputError({ file: folder }, 'No sound backup was found there.', 'Look for another copy of the project.');
}

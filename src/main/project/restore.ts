import type { Project } from './project.ts';
import type { Records } from './records.ts';

const STORED_CONTENT = ['documents', 'original_files', 'call_tables', 'plant_calls'];

interface RecordRow {
  kind: string;
  key: string;
  position: number;
  document: string;
}

function recordRows(records: Records): RecordRow[] {
  return records.rows<RecordRow>('SELECT kind, key, position, document FROM records');
}

/**
 * Makes the project's records those of a backup in the same format. The file is not replaced: the restore is one more
 * change in its history, and is undone like any other.
 */
export function restoreRecords(project: Project, backupPath: string, summary: string): void {
  project.run('ATTACH DATABASE ? AS backup', backupPath);
  try {
    project.change('restore', summary, (edit) => {
      for (const table of STORED_CONTENT) project.run(`INSERT OR IGNORE INTO ${table} SELECT * FROM backup.${table}`);
      const wanted = project.rows<RecordRow>('SELECT kind, key, position, document FROM backup.records');
      for (const { kind, key } of recordRows(project)) edit.point(kind, key, null);
      for (const { kind, key, position, document } of wanted) edit.point(kind, key, document, position);
    });
  } finally {
    project.run('DETACH DATABASE backup');
  }
}

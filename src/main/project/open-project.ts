import { closeSync, existsSync, openSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Database } from 'better-sqlite3';
import { backUp } from './backups.ts';
import { checkIsProject, connect } from './connect.ts';
import { codeOf, explainFileError, explainingFileErrors, ProjectFileError } from './file-faults.ts';
import { lockProject } from './lock.ts';
import { formatOf, migrate, migrateInMemory, type Migration, MIGRATIONS } from './migrate.ts';
import { writeNewFile } from './new-file.ts';
import { Project } from './project.ts';
import { Records, sha256 } from './records.ts';
import { discardDraft, startDraft } from './draft.ts';

export interface OpenOptions {
  /** Takes no lock, so it works while the project is open elsewhere. A file that cannot be written opens so anyway. */
  readOnly?: boolean;
  migrations?: readonly Migration[];
}

/** Found by trying, since on Windows `fs.access` ignores who is allowed to write. */
function isWritable(path: string): boolean {
  try {
    closeSync(openSync(path, 'r+'));
    discardDraft(startDraft(path));
    return true;
  } catch (error) {
    return !['EACCES', 'EPERM', 'EROFS'].includes(codeOf(error));
  }
}

/** SQLite checks its own structure, but would not notice a changed digit in a target's position. */
function isSound(database: Database): boolean {
  if (database.pragma('quick_check(1)', { simple: true }) !== 'ok') return false;
  const documents = database.prepare<[], { document: string; json: string | null }>(
    'SELECT document, json FROM records LEFT JOIN documents ON hash = document',
  );
  return documents.all().every(({ document, json }) => json !== null && sha256(json) === document);
}

export async function openProject(file: string, options: OpenOptions = {}): Promise<Project> {
  const path = resolve(file);
  const { migrations = MIGRATIONS } = options;
  let unlock: (() => void) | undefined;
  let database: Database | undefined;
  try {
    checkIsProject(path);
    const writes = !options.readOnly && isWritable(path);
    if (writes) unlock = lockProject(path);
    // A reader cannot roll back what a crash left half written. A writer does so on connecting.
    else if (existsSync(`${path}-journal`) && isWritable(path)) connect(path, 'write').close();
    database = connect(path, writes ? 'write' : 'read');
    const format = formatOf(database);
    if (format > migrations.length) throw new ProjectFileError(path, 'newer');
    if (!isSound(database)) throw new ProjectFileError(path, 'damaged');
    // Another program may have left it in WAL mode, which needs side files and fails on network drives.
    if (writes) database.pragma('journal_mode = DELETE');
    const project = new Project(database, unlock);
    if (!writes) migrateInMemory(project, migrations);
    else if (format < migrations.length) {
      await backUp(project, 'before-migration');
      migrate(database, migrations);
    }
    return project;
  } catch (error) {
    database?.close();
    unlock?.();
    throw explainFileError(path, error);
  }
}

/** Never replaces a file. What `fill` stores is there from the start, or else there is no project. */
export async function createProject(path: string, fill?: (project: Project) => void | Promise<void>): Promise<Project> {
  await writeNewFile(resolve(path), async (draft) => {
    const project = new Project(connect(draft, 'write'));
    try {
      migrate(project.database);
      await fill?.(project);
    } finally {
      project.close();
    }
  });
  return openProject(path);
}

/** A worker's short look into a project that the main thread has open, and has checked. */
export function readingProject<Result>(path: string, read: (records: Records) => Result): Result {
  if (!existsSync(path)) throw new ProjectFileError(path, 'vanished');
  const database = explainingFileErrors(path, () => connect(path, 'read'));
  try {
    const records = new Records(database);
    migrateInMemory(records);
    return read(records);
  } finally {
    database.close();
  }
}

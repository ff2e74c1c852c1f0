import { closeSync, openSync, readSync, statSync } from 'node:fs';
import Sqlite, { type Database } from 'better-sqlite3';
import { ProjectFileError } from './file-faults.ts';
import { APPLICATION_ID } from './migrate.ts';
import { pathForSqlite } from './long-paths.ts';

const SQLITE_MAGIC = 'SQLite format 3\0';
const APPLICATION_ID_OFFSET = 68;
const BUSY_TIMEOUT_MS = 5000;

export function connect(path: string, access: 'read' | 'write'): Database {
  const database = new Sqlite(pathForSqlite(path), {
    readonly: access === 'read',
    fileMustExist: true,
    timeout: BUSY_TIMEOUT_MS,
  });
  try {
    database.pragma('trusted_schema = OFF');
    database.pragma('foreign_keys = ON');
    database.pragma('synchronous = FULL');
    database.pragma('fullfsync = ON');
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function headerOf(path: string): Buffer {
  const header = Buffer.alloc(APPLICATION_ID_OFFSET + 4);
  const handle = openSync(path, 'r');
  try {
    readSync(handle, header);
  } finally {
    closeSync(handle);
  }
  return header;
}

export function hasProjectHeader(path: string): boolean {
  return headerOf(path).readUInt32BE(APPLICATION_ID_OFFSET) === APPLICATION_ID;
}

/** Looks at the header before SQLite does, which might write to a file that is not ours. */
export function checkIsProject(path: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats === undefined) throw new ProjectFileError(path, 'missing');
  if (!stats.isFile()) throw new ProjectFileError(path, 'foreign');
  const header = headerOf(path);
  if (header.readUInt32BE(APPLICATION_ID_OFFSET) !== APPLICATION_ID) throw new ProjectFileError(path, 'foreign');
  if (header.toString('latin1', 0, SQLITE_MAGIC.length) !== SQLITE_MAGIC) throw new ProjectFileError(path, 'damaged');
}

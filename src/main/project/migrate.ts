import type { Database } from 'better-sqlite3';
import { ProjectFileError } from './file-faults.ts';
import { FIRST_FORMAT } from './migrations/001-first-format.ts';
import { secondFormat } from './migrations/002-second-format.ts';
import { Records } from './records.ts';

/** "CrsW", by which a project is told from any other SQLite file. */
export const APPLICATION_ID = 0x43727357;

/** SQL that changes the tables, or a function that converts the records and their history and writes nothing else. */
export type Migration = string | ((records: Records) => void);

/** Entry n turns format n into format n + 1. A released entry never changes. */
export const MIGRATIONS: readonly Migration[] = [FIRST_FORMAT, secondFormat];

export function formatOf(database: Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

/** The format number moves inside each step's transaction, so a step that is cut short never happened. */
export function migrate(database: Database, migrations: readonly Migration[] = MIGRATIONS): void {
  const isNew = formatOf(database) === 0;
  for (let format = formatOf(database); format < migrations.length; format++) {
    database
      .transaction(() => {
        const step = migrations[format];
        if (typeof step === 'string') database.exec(step);
        else if (!isNew) step(new Records(database));
        database.pragma(`application_id = ${APPLICATION_ID}`);
        database.pragma(`user_version = ${format + 1}`);
      })
      .immediate();
  }
}

/** SQLite looks for a name among the temporary tables first, so these copies hide the file's own. */
const COPIES_IN_MEMORY = `
  PRAGMA temp_store = MEMORY;
  CREATE TEMP TABLE documents AS SELECT * FROM main.documents;
  CREATE TEMP TABLE records AS SELECT * FROM main.records;
  CREATE TEMP TABLE edits AS SELECT * FROM main.edits;
  CREATE UNIQUE INDEX temp.documents_by_hash ON documents (hash);
  CREATE UNIQUE INDEX temp.records_by_key ON records (kind, key);
  CREATE INDEX temp.edits_by_kind ON edits (kind, key);`;

/** Lets a reader see an older file in today's format, and leaves the file as it is. */
export function migrateInMemory(records: Records, migrations: readonly Migration[] = MIGRATIONS): void {
  const steps = migrations.slice(formatOf(records.database));
  if (steps.length > 0) records.database.exec(COPIES_IN_MEMORY);
  for (const step of steps) {
    if (typeof step === 'string') throw new ProjectFileError(records.path, 'older');
    step(records);
  }
}

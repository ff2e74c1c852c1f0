import type { Database } from 'better-sqlite3';
import { FIRST_FORMAT } from './migrations/001-first-format.ts';

/** "CrsW", by which a project is told from any other SQLite file. */
export const APPLICATION_ID = 0x43727357;

/** Entry n turns format n into format n + 1. A released entry never changes. */
export const MIGRATIONS: readonly string[] = [FIRST_FORMAT];

export function formatOf(database: Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

/** The format number moves inside each step's transaction, so a step that is cut short never happened. */
export function migrate(database: Database, migrations: readonly string[] = MIGRATIONS): void {
  for (let format = formatOf(database); format < migrations.length; format++) {
    database
      .transaction(() => {
        database.exec(migrations[format]);
        database.pragma(`application_id = ${APPLICATION_ID}`);
        database.pragma(`user_version = ${format + 1}`);
      })
      .immediate();
  }
}

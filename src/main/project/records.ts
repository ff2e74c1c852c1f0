import { createHash } from 'node:crypto';
import type { Database, Statement } from 'better-sqlite3';
import { z } from 'zod';
import { explainingFileErrors, ProjectFileError } from './file-faults.ts';
import { type Keyed, type RecordKind, recordKind, SINGLE_KEY, type SingleKind } from './record-kind.ts';
import { pathFromSqlite } from './long-paths.ts';

export function sha256(...parts: (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}

/** Reads a project's records. Every value is checked against its kind's schema on the way out. */
export class Records {
  readonly database: Database;
  readonly #statements = new Map<string, Statement>();

  constructor(database: Database) {
    this.database = database;
  }

  get path(): string {
    return pathFromSqlite(this.database.name);
  }

  /** Oldest first; a record keeps its place when it is replaced. */
  list<Value>(kind: RecordKind<Value>): Keyed<Value>[] {
    return this.rows<{ key: string; json: string }>(
      'SELECT key, json FROM records JOIN documents ON hash = document WHERE kind = ? ORDER BY position',
      kind.name,
    ).map(({ key, json }) => ({ key, value: this.#parse(kind, json) }));
  }

  values<Value>(kind: RecordKind<Value>): Value[] {
    return this.list(kind).map(({ value }) => value);
  }

  byKey<Value>(kind: RecordKind<Value>): Map<string, Value> {
    return new Map(this.list(kind).map(({ key, value }) => [key, value]));
  }

  get<Value>(kind: RecordKind<Value>, key: string): Value | undefined {
    const [row] = this.rows<{ json: string }>(
      'SELECT json FROM records JOIN documents ON hash = document WHERE kind = ? AND key = ?',
      kind.name,
      key,
    );
    return row === undefined ? undefined : this.#parse(kind, row.json);
  }

  read<Value>(kind: SingleKind<Value>): Value {
    return this.get(kind, SINGLE_KEY) ?? structuredClone(kind.initial);
  }

  /** The records of a kind as one change wrote them, whatever became of them since. */
  writtenBy<Value>(changeId: number, kind: RecordKind<Value>): Keyed<Value>[] {
    return this.rows<{ key: string; json: string }>(
      'SELECT key, json FROM edits JOIN documents ON hash = after WHERE change = ? AND kind = ? ORDER BY position',
      changeId,
      kind.name,
    ).map(({ key, json }) => ({ key, value: this.#parse(kind, json) }));
  }

  /** The records of a kind that one change removed. */
  removedBy<Value>(changeId: number, kind: RecordKind<Value>): Value[] {
    return this.rows<{ json: string }>(
      'SELECT json FROM edits JOIN documents ON hash = before WHERE change = ? AND kind = ? AND after IS NULL',
      changeId,
      kind.name,
    ).map(({ json }) => this.#parse(kind, json));
  }

  /** The records of a kind as they stood before a change. */
  heldBefore<Value>(changeId: number, kind: RecordKind<Value>): Keyed<Value>[] {
    return this.rows<{ key: string; json: string }>(
      `SELECT key, json FROM documents
       JOIN (SELECT key, after, max(change) FROM edits WHERE change < ? AND kind = ? GROUP BY key) ON hash = after`,
      changeId,
      kind.name,
    ).map(({ key, json }) => ({ key, value: this.#parse(kind, json) }));
  }

  /** Every key that a record of this kind has had, whether it was since removed or undone. */
  keysEverUsed(kind: RecordKind<unknown>): string[] {
    return this.rows<{ key: string }>('SELECT DISTINCT key FROM edits WHERE kind = ?', kind.name).map(({ key }) => key);
  }

  /** Every record by the name of its kind, unchecked. */
  everything(): Map<string, Keyed<unknown>[]> {
    const kinds = this.rows<{ kind: string }>('SELECT DISTINCT kind FROM records ORDER BY kind');
    return new Map(kinds.map(({ kind }) => [kind, this.list(recordKind(kind, z.unknown()))]));
  }

  /** A value too large to sit in a record, which holds its hash instead. See `Edit.attach`. */
  attachment<Value>(kind: RecordKind<Value>, hash: string): Value {
    const [row] = this.rows<{ json: string }>('SELECT json FROM documents WHERE hash = ?', hash);
    if (row === undefined || sha256(row.json) !== hash) throw new ProjectFileError(this.path, 'damaged');
    return this.#parse(kind, row.json);
  }

  /** For this folder only: SQL stays here. */
  rows<Row>(sql: string, ...parameters: unknown[]): Row[] {
    return explainingFileErrors(this.path, () => this.#prepared(sql).all(...parameters) as Row[]);
  }

  /** For this folder only. Returns the id of the row that it inserted. */
  run(sql: string, ...parameters: unknown[]): number {
    return Number(this.#prepared(sql).run(...parameters).lastInsertRowid);
  }

  #prepared(sql: string): Statement {
    const statement = this.#statements.get(sql) ?? this.database.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #parse<Value>(kind: RecordKind<Value>, json: string): Value {
    try {
      return kind.schema.parse(JSON.parse(json));
    } catch (cause) {
      throw Object.assign(new ProjectFileError(this.path, 'damaged'), { cause });
    }
  }
}

import { isDeepStrictEqual } from 'node:util';
import { type RecordKind, SINGLE_KEY, type SingleKind } from './record-kind.ts';
import { type Records, sha256 } from './records.ts';

/** Writes records within one change, and notes what each was before so that the change can be undone. */
export class Edit {
  readonly records: Records;
  readonly changeId: number;

  constructor(records: Records, changeId: number) {
    this.records = records;
    this.changeId = changeId;
  }

  /** Adds or replaces the record under a key. */
  put<Value>(kind: RecordKind<Value>, key: string, value: NoInfer<Value>): void {
    this.point(kind.name, key, this.attach(kind, value));
  }

  /** Adds a record under a new key ("1", "2" and so on, never used twice), and returns the key. */
  add<Value>(kind: RecordKind<Value>, value: NoInfer<Value>): string {
    // The records of an export keep their keys, which may be higher than their positions here.
    const sql = 'SELECT coalesce(max(CAST(key AS INTEGER)), 0) + 1 AS next FROM edits WHERE kind = ?';
    const [{ next }] = this.records.rows<{ next: number }>(sql, kind.name);
    const key = String(Math.max(next, this.#nextPosition(kind.name)));
    this.put(kind, key, value);
    return key;
  }

  set<Value>(kind: SingleKind<Value>, value: NoInfer<Value>): void {
    if (!isDeepStrictEqual(this.records.read(kind), value)) this.put(kind, SINGLE_KEY, value);
  }

  /** Gives a record another key, and keeps its place. */
  move<Value>(kind: RecordKind<Value>, from: string, to: string, value: NoInfer<Value>): void {
    this.remove(kind, from);
    this.point(kind.name, to, this.attach(kind, value), this.#formerPosition(kind.name, from));
  }

  remove(kind: RecordKind<unknown>, key: string): void {
    this.point(kind.name, key, null);
  }

  /** Stores a value that is no record of its own, and returns the hash by which a record can refer to it. */
  attach<Value>(kind: RecordKind<Value>, value: NoInfer<Value>): string {
    const json = JSON.stringify(kind.schema.parse(value));
    // JSON turns NaN into null and a Map into {}. Refuse now what could not be read back later.
    kind.schema.parse(JSON.parse(json));
    const hash = sha256(json);
    this.records.run('INSERT OR IGNORE INTO documents VALUES (?, ?)', hash, json);
    return hash;
  }

  /** For this folder only. Makes a record hold a stored document, or removes it; one that returns takes `oldPosition`. */
  point(kind: string, key: string, document: string | null, oldPosition?: number): void {
    const { records, changeId } = this;
    const [current] = records.rows<{ position: number; document: string } | undefined>(
      'SELECT position, document FROM records WHERE kind = ? AND key = ?',
      kind,
      key,
    );
    const before = current?.document ?? null;
    if (before === document) return;
    const position = current?.position ?? oldPosition ?? this.#formerPosition(kind, key) ?? this.#nextPosition(kind);
    if (document === null) records.run('DELETE FROM records WHERE kind = ? AND key = ?', kind, key);
    else records.run('INSERT OR REPLACE INTO records VALUES (?, ?, ?, ?)', kind, key, position, document);
    records.run(
      'INSERT INTO edits VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET after = excluded.after',
      ...[changeId, kind, key, position, before, document],
    );
  }

  #formerPosition(kind: string, key: string): number | undefined {
    const sql = 'SELECT position FROM edits WHERE change = ? AND kind = ? AND key = ?';
    return this.records.rows<{ position: number }>(sql, this.changeId, kind, key)[0]?.position;
  }

  #nextPosition(kind: string): number {
    const sql = 'SELECT coalesce(max(position), 0) + 1 AS next FROM edits WHERE kind = ?';
    return this.records.rows<{ next: number }>(sql, kind)[0].next;
  }
}

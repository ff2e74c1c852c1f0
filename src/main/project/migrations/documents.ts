/** Migrations see documents as plain JSON, since today's schemas need not fit them. */
import { ProjectFileError } from '../file-faults.ts';
import { type Records, sha256 } from '../records.ts';

export function readDocument<Value>(records: Records, hash: string): Value {
  const [row] = records.rows<{ json: string } | undefined>('SELECT json FROM documents WHERE hash = ?', hash);
  // Converting a damaged document would give it a sound hash.
  if (row === undefined || sha256(row.json) !== hash) throw new ProjectFileError(records.path, 'damaged');
  return JSON.parse(row.json);
}

export function storeDocument(records: Records, value: unknown): string {
  const json = JSON.stringify(value);
  const hash = sha256(json);
  records.run('INSERT OR IGNORE INTO documents VALUES (?, ?)', hash, json);
  return hash;
}

/** Converts every record of a kind, and every earlier state of one that an undo could bring back. */
export function convertDocuments<Old>(
  records: Records,
  kind: string,
  convert: (old: Old, hash: string) => unknown,
): void {
  const columns = [
    ['records', 'document'],
    ['edits', 'before'],
    ['edits', 'after'],
  ];
  const sql = columns.map(([table, column]) => `SELECT ${column} AS hash FROM ${table} WHERE kind = :kind`);
  const pairs = records
    .rows<{ hash: string | null }>(sql.join(' UNION '), { kind })
    .flatMap(({ hash }) =>
      hash === null ? [] : [[hash, storeDocument(records, convert(readDocument(records, hash), hash))]],
    );
  for (const [old, converted] of pairs) {
    for (const [table, column] of columns)
      records.run(`UPDATE ${table} SET ${column} = ? WHERE kind = ? AND ${column} = ?`, converted, kind, old);
  }
}

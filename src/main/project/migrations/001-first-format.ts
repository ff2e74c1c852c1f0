/** Everything but `records` is only ever added to, which is what lets any change be undone. */
export const FIRST_FORMAT = `
  CREATE TABLE documents (
    hash TEXT PRIMARY KEY,
    json TEXT NOT NULL
  ) STRICT;

  CREATE TABLE records (
    kind TEXT NOT NULL,
    key TEXT NOT NULL,
    position INTEGER NOT NULL,
    document TEXT NOT NULL REFERENCES documents,
    PRIMARY KEY (kind, key)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE changes (
    id INTEGER PRIMARY KEY,
    made_at TEXT NOT NULL,
    topic TEXT NOT NULL,
    summary TEXT NOT NULL,
    version TEXT NOT NULL,
    undoes INTEGER REFERENCES changes
  ) STRICT;

  CREATE TABLE edits (
    change INTEGER NOT NULL REFERENCES changes,
    kind TEXT NOT NULL,
    key TEXT NOT NULL,
    position INTEGER NOT NULL,
    before TEXT REFERENCES documents,
    after TEXT REFERENCES documents,
    PRIMARY KEY (change, kind, key)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX edits_by_record ON edits (kind, key, change);
  CREATE INDEX edits_by_position ON edits (kind, position);

  CREATE TABLE original_files (
    hash TEXT NOT NULL,
    part INTEGER NOT NULL,
    gzip BLOB NOT NULL,
    PRIMARY KEY (hash, part)
  ) STRICT;

  CREATE TABLE call_tables (
    hash TEXT PRIMARY KEY,
    legend TEXT NOT NULL
  ) STRICT;

  CREATE TABLE plant_calls (
    call_table TEXT NOT NULL REFERENCES call_tables,
    row INTEGER NOT NULL,
    sample TEXT NOT NULL,
    codes BLOB NOT NULL,
    PRIMARY KEY (call_table, row)
  ) STRICT;
`;

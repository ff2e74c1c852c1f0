/** An export's records, for a project that has no data yet. One that has keeps its own goal and settings. */
import { z } from 'zod';
import { type FileKind, hasChoices } from '../../../core/formats/choices.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { BatchPreview } from '../../../shared/api/imports.ts';
import { STORED_IMPORTS, type StoredImports, storedImportsSchema } from '../../../shared/exported-project.ts';
import { ALL_KINDS } from '../../project/all-kinds.ts';
import { packCalls, storeCalls, unpackCalls } from '../../project/call-tables.ts';
import type { Edit } from '../../project/edit.ts';
import { importsOf } from '../../project/import-order.ts';
import { PAIR_MARKS, SEASONS } from '../../project/kinds/field.ts';
import { CONTENTS_ATTACHMENT, IMPORTS } from '../../project/kinds/imports.ts';
import { packFile, type PackedFile, storeFile } from '../../project/original-files.ts';
import type { Keyed, RecordKind } from '../../project/record-kind.ts';
import type { PendingFile, PendingImport } from './pending.ts';

export interface Restored {
  list: <Value>(kind: RecordKind<Value>) => Keyed<Value>[];
  /** Absent in the export of an earlier version. */
  stored?: StoredImports;
  originals: PackedFile[];
}

function damaged(file: string): InputError {
  const cause = 'These records of the export are damaged, or from a later version.';
  return new InputError({ file }, cause, 'Import its CSV files alone.');
}

export async function restoredBy({ project, files }: PendingImport): Promise<Restored | undefined> {
  const parts = files.find(({ restores }) => restores)?.restores;
  if (parts === undefined || project.list(IMPORTS).length > 0) return undefined;
  const read = <Value>(name: string, schema: z.ZodType<Value>): Value | undefined => {
    const part = parts.find((each) => each.name === name);
    try {
      return part && schema.parse(JSON.parse(new TextDecoder().decode(part.bytes)));
    } catch {
      throw damaged(name);
    }
  };
  const records = new Map(
    ALL_KINDS.map((kind) => [
      kind,
      read(`records/${kind.name}.json`, z.array(z.object({ key: z.string(), value: kind.schema }))) ?? [],
    ]),
  );
  return {
    list: <Value>(kind: RecordKind<Value>) => records.get(kind) as Keyed<Value>[],
    stored: read(STORED_IMPORTS, storedImportsSchema),
    originals: await Promise.all(
      parts.filter(({ name }) => name.startsWith('originals/')).map(({ bytes }) => packFile(bytes)),
    ),
  };
}

/** Whether the files are the export's tables, untouched and taken as it names them. If not, the tables are what counts. */
export function isUntouched({ stored, list }: Restored, files: PendingFile[], batches: BatchPreview[]): boolean {
  const isOwn = ({ packed: { original, choices } }: PendingFile): boolean =>
    stored?.tables.includes(original?.hash ?? '') === true && !hasChoices({ ...choices, mapFunction: undefined });
  return (
    files.length === stored?.tables.length &&
    files.every(isOwn) &&
    batches.every(({ name, retest }) =>
      list(IMPORTS).some(({ value }) => value.batch === name && value.retest === retest),
    )
  );
}

/** What the tables of an export stand for. */
const KINDS_IN_TABLES: FileKind[] = ['genotypes', 'map', 'targets', 'pedigree', 'sample-names'];

/** Stores the imports as the exported project held them, and returns their ids: all, or those that no table stands for. */
export function restoreImports(edit: Edit, { list, stored, originals }: Restored, all: boolean): string[] {
  const wanted = list(IMPORTS).filter(({ value }) => all || !KINDS_IN_TABLES.includes(value.kind));
  return wanted.map(({ key, value }) => {
    const original = originals.find(({ hash }) => hash === value.original?.sha256);
    if (original !== undefined) storeFile(edit, original);
    const [contents, table] = [stored?.contents[value.contents], stored?.calls[value.calls ?? '']];
    const calls = table && packCalls(unpackCalls({ ...table, codes: Buffer.from(table.codes, 'base64') }));
    const read = CONTENTS_ATTACHMENT.schema.safeParse(contents).data;
    if (read === undefined || (calls?.hash ?? null) !== value.calls) throw damaged(STORED_IMPORTS);
    if (calls !== undefined) storeCalls(edit, calls);
    const restored = {
      ...value,
      original: original === undefined ? null : value.original,
      contents: edit.attach(CONTENTS_ATTACHMENT, read),
    };
    if (!all) return edit.add(IMPORTS, restored);
    edit.put(IMPORTS, key, restored);
    return key;
  });
}

/** Every other record. Call it once the imports are stored, since seasons and pins name a generation by one of them. */
export function restoreRecords(edit: Edit, { list }: Restored): void {
  for (const kind of ALL_KINDS.filter((each) => each !== IMPORTS))
    for (const { key, value } of list(kind)) edit.put(kind, key, value);
  const imports = importsOf(edit.records);
  const idNow = (id: string): string => {
    const batch = list(IMPORTS).find(({ key }) => key === id)?.value.batch;
    const plates = imports.filter((each) => each.batch === batch).map((each) => each.id);
    return plates.includes(id) ? id : (plates.at(0) ?? (id && 'removed'));
  };
  for (const { key, value } of list(SEASONS)) edit.put(SEASONS, key, { ...value, generation: idNow(value.generation) });
  for (const { key, value } of list(PAIR_MARKS)) {
    const generation = idNow(value.generation);
    const keyNow = JSON.stringify([generation, ...[value.parent1, value.parent2].sort()]);
    edit.move(PAIR_MARKS, key, keyNow, { ...value, generation });
  }
}

import type { NamedContents } from '../../core/formats/input-file.ts';
import type { Import } from '../../shared/schemas/imports.ts';
import { packCalls, type PackedCalls, storeCalls } from './call-tables.ts';
import type { Edit } from './edit.ts';
import { CONTENTS_ATTACHMENT, IMPORTS, type StoredContents } from './kinds/imports.ts';
import { type PackedFile, storeFile } from './original-files.ts';

export interface PackedContents {
  name: string;
  calls: PackedCalls | null;
  contents: StoredContents;
}

/** All that one file brings, as a worker hands it over. */
export interface PackedImport
  extends
    PackedContents,
    Pick<
      Import,
      'kind' | 'batch' | 'retest' | 'asParents' | 'place' | 'addsToMap' | 'format' | 'summary' | 'choices' | 'warnings'
    > {
  original: PackedFile | null;
}

export function packContents({ name, contents: { table, ...contents } }: NamedContents): PackedContents {
  return { name, contents, calls: table === undefined ? null : packCalls(table) };
}

/** Returns the import's id, which is that of any that it replaces. */
export function storeImport(
  edit: Edit,
  { original, calls, contents, ...rest }: PackedImport,
  replaces?: string,
): string {
  if (original !== null) storeFile(edit, original);
  if (calls !== null) storeCalls(edit, calls);
  const stored = {
    ...rest,
    importedAt: new Date().toISOString(),
    original: original && { sha256: original.hash, bytes: original.bytes },
    calledMarkers: calls?.markers ?? 0,
    placedMarkers: contents.map?.entries.length || (contents.anchors?.length ?? 0),
    calls: calls?.hash ?? null,
    contents: edit.attach(CONTENTS_ATTACHMENT, contents),
  };
  if (replaces === undefined) return edit.add(IMPORTS, stored);
  edit.put(IMPORTS, replaces, stored);
  return replaces;
}

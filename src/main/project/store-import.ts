import type { NamedContents } from '../../core/formats/input-file.ts';
import type { PedigreeEntry } from '../../core/pedigree/pedigree.ts';
import type { Import } from '../../shared/schemas/imports.ts';
import { packCalls, type PackedCalls, storeCalls } from './call-tables.ts';
import type { Edit } from './edit.ts';
import { CONTENTS_ATTACHMENT, IMPORTS, PARENTS_ATTACHMENT, type StoredContents } from './kinds/imports.ts';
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
    Pick<Import, 'kind' | 'batch' | 'retest' | 'asParents' | 'format' | 'summary' | 'choices' | 'warnings'> {
  original: PackedFile | null;
  foundParents: PedigreeEntry[];
}

export function packContents({ name, contents: { table, ...contents } }: NamedContents): PackedContents {
  return { name, contents, calls: table === undefined ? null : packCalls(table) };
}

/** Returns the import's id. */
export function storeImport(edit: Edit, { original, calls, contents, foundParents, ...rest }: PackedImport): string {
  if (original !== null) storeFile(edit, original);
  if (calls !== null) storeCalls(edit, calls);
  return edit.add(IMPORTS, {
    ...rest,
    importedAt: new Date().toISOString(),
    original: original && { sha256: original.hash, bytes: original.bytes },
    calledMarkers: calls?.markers ?? 0,
    placedMarkers: contents.map?.entries.length || (contents.anchors?.length ?? 0),
    calls: calls?.hash ?? null,
    contents: edit.attach(CONTENTS_ATTACHMENT, contents),
    foundParents: foundParents.length === 0 ? null : edit.attach(PARENTS_ATTACHMENT, foundParents),
  });
}

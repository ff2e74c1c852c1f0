import type { GeneticMap } from '../../core/genome/map.ts';
import type { PedigreeEntry } from '../../core/genome/pedigree.ts';
import type { Import } from '../../shared/schemas/imports.ts';
import { type PackedCalls, storeCalls } from './call-tables.ts';
import type { Edit } from './edit.ts';
import { IMPORTS, MAP_ATTACHMENT, PEDIGREE_ATTACHMENT } from './kinds/imports.ts';
import { type PackedFile, storeFile } from './original-files.ts';

/** All that one import brings, as a worker hands it over. */
export interface PackedImport extends Pick<Import, 'kind' | 'name' | 'counts' | 'notes'> {
  files: (PackedFile & { name: string; bytes: number; format: string })[];
  calls?: PackedCalls;
  map?: GeneticMap;
  pedigree?: PedigreeEntry[];
  foundParents?: PedigreeEntry[];
}

/** Returns the import's id. */
export function storeImport(edit: Edit, packed: PackedImport): string {
  const { kind, name, counts, notes, files, calls, map, pedigree = [], foundParents = [] } = packed;
  for (const file of files) storeFile(edit, file);
  if (calls !== undefined) storeCalls(edit, calls);
  return edit.add(IMPORTS, {
    kind,
    name,
    importedAt: new Date().toISOString(),
    files: files.map((file) => ({ name: file.name, sha256: file.hash, bytes: file.bytes, format: file.format })),
    calls: calls?.hash ?? null,
    map: map === undefined ? null : edit.attach(MAP_ATTACHMENT, map),
    pedigree: pedigree.length === 0 ? null : edit.attach(PEDIGREE_ATTACHMENT, pedigree),
    foundParents: foundParents.length === 0 ? null : edit.attach(PEDIGREE_ATTACHMENT, foundParents),
    sampleNames: null,
    counts,
    notes,
  });
}

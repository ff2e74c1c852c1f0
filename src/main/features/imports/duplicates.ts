import type { FilePreview } from '../../../shared/api/imports.ts';
import type { Import } from '../../../shared/schemas/imports.ts';
import type { PackedImport } from '../../project/store-import.ts';

/** The same calls, however the file was saved; or the same file, unless another of its sheets is meant. */
export function findDuplicate(
  file: PackedImport,
  stored: Import[],
  beside: PackedImport[],
): FilePreview['duplicateOf'] {
  const others = [
    ...stored.map((each) => ({ ...each, bytesHash: each.original?.sha256 })),
    ...beside.map((each) => ({ ...each, importedAt: null, calls: each.calls?.hash, bytesHash: each.original?.hash })),
  ];
  const same = others.find(
    ({ calls, bytesHash, kind, choices }) =>
      (file.calls !== null && calls === file.calls.hash) ||
      (bytesHash === file.original?.hash && kind === file.kind && choices.sheet === file.choices.sheet),
  );
  return same === undefined ? null : { name: same.name, importedAt: same.importedAt };
}

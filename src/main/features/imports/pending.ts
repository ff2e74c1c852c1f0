import type { OfferedFile } from '../../../shared/api/imports.ts';
import type { Project } from '../../project/project.ts';
import type { PackedImport } from '../../project/store-import.ts';

export interface PendingFile extends Pick<OfferedFile, 'batch' | 'retest' | 'asParents' | 'restores'> {
  packed: PackedImport;
  signature: string | null;
}

/** The files of a preview, read and not yet stored. */
export interface PendingImport {
  project: Project;
  files: PendingFile[];
}

import type { OfferedFile } from '../../../shared/api/imports.ts';
import type { Project } from '../../project/project.ts';
import type { PackedImport } from '../../project/store-import.ts';

export interface PendingFile extends Pick<
  OfferedFile,
  'batch' | 'retest' | 'asParents' | 'restores' | 'replaces' | 'addsToMap'
> {
  packed: PackedImport;
  signature: string | null;
  /** Its choices are those of the lab's last file. */
  remembered: boolean;
}

/** The files of a preview, read and not yet stored. */
export interface PendingImport {
  project: Project;
  files: PendingFile[];
}

import type { Programme } from '../../core/population/programme.ts';

/** Where the calls, map and pedigree come from: a project, or plain files. */
export interface ProgrammeSource {
  /** Compared by identity. While it stays the same, `read` would give the same. */
  key: unknown;
  read: () => Programme;
}

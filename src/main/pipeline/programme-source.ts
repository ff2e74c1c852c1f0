import type { Programme } from '../../core/population/programme.ts';

/** Where the calls, map and pedigree come from: a project, or plain files. */
export interface ProgrammeSource {
  /** All that `read` reads from. */
  key: unknown;
  read: () => Programme;
}

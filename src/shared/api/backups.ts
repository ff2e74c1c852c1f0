import { z } from 'zod';
import type { Backup } from '../schemas/project.ts';
import { defineCall, returns } from './call.ts';
import type { ProjectSummary } from './project.ts';

export interface BackupList {
  folder: string;
  /** Newest first. */
  backups: Backup[];
  /** Why the latest automatic backup failed; null if it did not. */
  failure: string | null;
}

export const backupsCalls = {
  /** Of the open project, or of the one at `path`, which need not be readable. */
  'backups.list': defineCall(z.object({ path: z.string().min(1).optional() }).default({}), returns<BackupList>()),
  'backups.create': defineCall(z.void(), returns<Backup>()),
  /** One change in the history, which can be undone. `changeId` is null if the project was as in the backup. */
  'backups.restore': defineCall(z.object({ id: z.string() }), returns<{ changeId: number | null }>()),
  /** For a project that is damaged or gone: copies a backup, by default its latest sound one, beside it and opens that. */
  'backups.recover': defineCall(
    z.object({ path: z.string().min(1), id: z.string().optional() }),
    returns<ProjectSummary>(),
  ),
};

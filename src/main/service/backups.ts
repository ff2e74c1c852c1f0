import type { backupsCalls } from '../../shared/api/backups.ts';
import type { Handlers } from './handler.ts';

export const backupsHandlers: Handlers<typeof backupsCalls> = {};

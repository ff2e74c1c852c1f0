import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Backup, BACKUP_REASONS, type BackupReason } from '../../shared/schemas/project.ts';
import { PROJECT_EXTENSION } from '../project-name.ts';
import { explainingFileErrors } from './file-faults.ts';
import { lockProject } from './lock.ts';
import { pathForSqlite } from './long-paths.ts';
import { writeNewFile } from './new-file.ts';
import type { Project } from './project.ts';

const NAME = new RegExp(
  String.raw`^(\d{4}-\d\d-\d\d)T(\d\d)(\d\d)(\d\d\.\d{3})Z-change-(\d+)-(${BACKUP_REASONS.join('|')})\.crosswise$`,
);
const BACKUP_INTERVAL_MS = 15 * 60_000;
const KEPT = { latest: 8, days: 7, months: 12 };

export function backupFolderOf(projectPath: string): string {
  return `${projectPath}-backups`;
}

/** Newest first. Other files in the folder are the user's, and are neither listed nor pruned. */
export function listBackups(projectPath: string): Backup[] {
  const folder = backupFolderOf(projectPath);
  if (!existsSync(folder)) return [];
  return explainingFileErrors(folder, () =>
    readdirSync(folder)
      .sort()
      .reverse()
      .flatMap((id) => {
        const match = NAME.exec(id);
        if (match === null) return [];
        const [, day, hours, minutes, seconds, changeId, reason] = match;
        const path = join(folder, id);
        const madeAt = `${day}T${hours}:${minutes}:${seconds}Z`;
        return {
          id,
          path,
          madeAt,
          changeId: Number(changeId),
          reason: reason as BackupReason,
          bytes: statSync(path).size,
        };
      }),
  );
}

/** Keeps the latest few, the last of each recent day and month with any work, and all that were asked for by hand. */
export function backupsToPrune(newestFirst: Backup[]): Backup[] {
  const prunable = newestFirst.filter(({ reason }) => reason !== 'by-hand' && reason !== 'before-migration');
  const lastOfEach = (period: 'YYYY-MM-DD' | 'YYYY-MM', count: number): Backup[] =>
    [...Map.groupBy(prunable, ({ madeAt }) => madeAt.slice(0, period.length)).values()]
      .slice(0, count)
      .map(([last]) => last);
  const kept = new Set([
    ...prunable.slice(0, KEPT.latest),
    ...lastOfEach('YYYY-MM-DD', KEPT.days),
    ...lastOfEach('YYYY-MM', KEPT.months),
  ]);
  return prunable.filter((backup) => !kept.has(backup));
}

/** Through SQLite's backup API, a few pages at a time: the copy is whole even if the project changes meanwhile. */
export async function copyProject(project: Project, path: string, replace: boolean = false): Promise<void> {
  const unlock = replace && existsSync(path) ? explainingFileErrors(path, () => lockProject(path)) : undefined;
  try {
    await writeNewFile(path, (draft) => project.database.backup(pathForSqlite(draft)), unlock !== undefined);
  } finally {
    unlock?.();
  }
}

export async function backUp(project: Project, reason: BackupReason, now: Date = new Date()): Promise<Backup> {
  project.checkStillThere();
  const folder = backupFolderOf(project.path);
  const id = `${now.toISOString().replaceAll(':', '')}-change-${project.revision}-${reason}${PROJECT_EXTENSION}`;
  explainingFileErrors(folder, () => mkdirSync(folder, { recursive: true }));
  await copyProject(project, join(folder, id));
  const backups = listBackups(project.path);
  for (const old of backupsToPrune(backups)) if (old.id !== id) rmSync(old.path, { force: true });
  return backups.filter((backup) => backup.id === id)[0];
}

export function isBackupDue(project: Project): boolean {
  const latest = listBackups(project.path).at(0);
  if (project.revision === (latest?.changeId ?? 0)) return false;
  return latest === undefined || Math.abs(Date.now() - Date.parse(latest.madeAt)) >= BACKUP_INTERVAL_MS;
}

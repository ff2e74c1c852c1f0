import { resolve } from 'node:path';
import { InputError } from '../../core/text/input-error.ts';
import type { Backup, BackupReason } from '../../shared/schemas/project.ts';
import { backUp, copyProject, isBackupDue } from './backups.ts';
import { createProject, openProject, type OpenOptions } from './open-project.ts';
import type { Project } from './project.ts';

const BACKUP_CHECK_MS = 60_000;

/** The project that is open, if any, and its regular backups. */
export class ProjectSession {
  /** Why the latest automatic backup failed; null if it did not. */
  backupFailure: string | null = null;
  #project: Project | null = null;
  #timer: NodeJS.Timeout | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  opened(): Project | null {
    return this.#project;
  }

  current(): Project {
    if (this.#project === null) throw new InputError({}, 'No project is open.', 'Open one, or make a new one.');
    return this.#project;
  }

  /** If it cannot be opened, the project that was open stays open. */
  open(path: string, options?: OpenOptions): Promise<Project> {
    return this.#inTurn(async () => {
      if (this.#project?.path === resolve(path)) {
        if (!this.#project.isStillThere()) await this.#closeCurrent();
        else if (!this.#project.readOnly) return this.#project;
      }
      return this.#adopt(await openProject(path, options));
    });
  }

  create(path: string, fill?: (project: Project) => void | Promise<void>): Promise<Project> {
    return this.#inTurn(async () => this.#adopt(await createProject(path, fill)));
  }

  close(): Promise<void> {
    return this.#inTurn(() => this.#closeCurrent());
  }

  backUp(reason: BackupReason): Promise<Backup> {
    const project = this.current();
    return this.#inTurn(() => backUp(project, reason));
  }

  saveCopy(path: string, replace: boolean): Promise<void> {
    const project = this.current();
    return this.#inTurn(() => copyProject(project, path, replace));
  }

  /** Opening, closing and copying take turns, so that a file is not closed while it is being copied. */
  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => {});
    return result;
  }

  async #adopt(project: Project): Promise<Project> {
    await this.#closeCurrent();
    this.#project = project;
    this.#timer = setInterval(() => void this.#inTurn(() => this.#backUpIfDue()), BACKUP_CHECK_MS).unref();
    return project;
  }

  async #closeCurrent(): Promise<void> {
    clearInterval(this.#timer);
    await this.#backUpIfDue();
    this.#project?.close();
    this.#project = null;
    this.backupFailure = null;
  }

  async #backUpIfDue(): Promise<void> {
    const project = this.#project;
    try {
      if (project === null || project.readOnly || !isBackupDue(project)) return;
      await backUp(project, 'automatic');
      this.backupFailure = null;
    } catch (error) {
      this.backupFailure = error instanceof Error ? error.message : String(error);
    }
  }
}

import { statSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import { InputError } from '../../core/text/input-error.ts';
import type { Change, ChangeTopic } from '../../shared/schemas/project.ts';
import { projectNameOf } from '../project-name.ts';
import { VERSION } from '../version.ts';
import { Edit } from './edit.ts';
import { explainingFileErrors, ProjectFileError } from './file-faults.ts';
import { describeUndo, readHistory, takeBack } from './history.ts';
import { Records } from './records.ts';

function identityOf(path: string): string | undefined {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  if (stats === undefined) return undefined;
  // Windows lets nobody replace an open file, and its network drives do not keep a file's number steady.
  return process.platform === 'win32' ? 'present' : `${stats.dev}:${stats.ino}`;
}

/** A change that is yet to be made. `write` may run more than once. */
export interface PendingChange {
  topic: ChangeTopic;
  summary: string;
  undoes?: number;
  write: (edit: Edit) => void;
}

/** An open project file. Nothing in it changes except through `change` and `undo`. */
export class Project extends Records {
  readonly #identity: string | undefined;
  readonly #unlock: () => void;

  constructor(database: Database, unlock: () => void = () => {}) {
    super(database);
    this.#identity = identityOf(this.path);
    this.#unlock = unlock;
  }

  get name(): string {
    return projectNameOf(this.path);
  }

  get readOnly(): boolean {
    return this.database.readonly;
  }

  /** The id of the latest change, or 0. */
  get revision(): number {
    return this.rows<{ id: number }>('SELECT coalesce(max(id), 0) AS id FROM changes')[0].id;
  }

  /**
   * One transaction and one line of history: on the disk when it returns, and not at all if `write` throws.
   * `write` must be synchronous, and its reads see its own edits. A change that alters nothing leaves no line.
   */
  change<Result>(topic: ChangeTopic, summary: string, write: (edit: Edit) => Result): Result {
    return this.#transact(topic, summary, null, write);
  }

  /** As `change`, for a caller that offers to undo it: returns the change's id, or null if it altered nothing. */
  changeWithId(topic: ChangeTopic, summary: string, write: (edit: Edit) => void): number | null {
    return this.make({ topic, summary, write });
  }

  make({ topic, summary, undoes, write }: PendingChange): number | null {
    const before = this.revision;
    this.#transact(topic, summary, undoes ?? null, write);
    return this.revision === before ? null : this.revision;
  }

  /** Reads the project as `write` would leave it. No record changes, but any calls that it stores stay for a worker. */
  foresee<Result>(write: (edit: Edit) => void, read: (project: Project) => Result): Result {
    return this.change('project', '', (edit) => {
      write(edit);
      const result = read(this);
      takeBack(edit, edit.changeId);
      return result;
    });
  }

  /** For a change that was worked out while others could be made. */
  checkUnchangedSince(revision: number): void {
    this.checkStillThere();
    if (this.revision !== revision) throw new InputError({}, 'The project changed meanwhile.', 'Try again.');
  }

  /** Newest first. */
  history(): Change[] {
    return readHistory(this);
  }

  /** Takes back any change whose records no later change has altered. The undo is a change, and can be undone. */
  undo(changeId: number): Change {
    this.make(this.undoOf(changeId));
    return this.history()[0];
  }

  undoOf(undoes: number): PendingChange {
    return { topic: 'undo', summary: describeUndo(this, undoes), undoes, write: (edit) => takeBack(edit, undoes) };
  }

  isStillThere(): boolean {
    return identityOf(this.path) === this.#identity;
  }

  /** Writing to a file that has lost its name would succeed, and be lost on closing. */
  checkStillThere(): void {
    if (!this.database.open) throw new InputError({ file: this.path }, 'It was closed meanwhile.', 'Open it again.');
    if (!this.isStillThere()) throw new ProjectFileError(this.path, 'vanished');
  }

  close(): void {
    this.database.close();
    this.#unlock();
  }

  #transact<Result>(topic: ChangeTopic, summary: string, undoes: number | null, write: (edit: Edit) => Result): Result {
    explainingFileErrors(this.path, () => this.checkStillThere());
    const transaction = this.database.transaction(() => {
      const id = this.run(
        'INSERT INTO changes (made_at, topic, summary, version, undoes) VALUES (?, ?, ?, ?, ?)',
        ...[new Date().toISOString(), topic, summary, VERSION, undoes],
      );
      const result = write(new Edit(this, id));
      this.run('DELETE FROM edits WHERE change = ? AND before IS after', id);
      this.run('DELETE FROM changes WHERE id = ? AND NOT EXISTS (SELECT 1 FROM edits WHERE change = id)', id);
      return result;
    });
    return explainingFileErrors(this.path, () => transaction.immediate());
  }
}

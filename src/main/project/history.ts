import { InputError } from '../../core/text/input-error.ts';
import type { Change } from '../../shared/schemas/project.ts';
import type { Edit } from './edit.ts';
import type { Records } from './records.ts';

/** Newest first. */
export function readHistory(records: Records): Change[] {
  const rows = records.rows<Omit<Change, 'undoneBy'>>(
    'SELECT id, made_at AS madeAt, topic, summary, version, undoes FROM changes ORDER BY id DESC',
  );
  const undoOf = new Map<number, number>();
  return rows.map((row) => {
    const undoneBy = undoOf.get(row.id) ?? null;
    if (row.undoes !== null && undoneBy === null) undoOf.set(row.undoes, row.id);
    return { ...row, undoneBy };
  });
}

/** The change that a chain of undos and redos began with, and whether this link of the chain holds it back. */
function originOf(change: Change, history: Change[]): { origin: Change; holdsBack: boolean } {
  const undone = history.find(({ id }) => id === change.undoes);
  if (undone === undefined) return { origin: change, holdsBack: false };
  const { origin, holdsBack } = originOf(undone, history);
  return { origin, holdsBack: !holdsBack };
}

/** The newest change that stands in the way of an undo, by having altered one of the same records. */
function laterChangeInTheWay(records: Records, changeId: number, history: Change[]): Change | undefined {
  const later = records.rows<{ id: number }>(
    `SELECT DISTINCT later.change AS id FROM edits AS own
       LEFT JOIN records USING (kind, key)
       JOIN edits AS later ON later.kind = own.kind AND later.key = own.key AND later.change > own.change
     WHERE own.change = ? AND own.after IS NOT records.document`,
    changeId,
  );
  const ids = new Set(later.map(({ id }) => id));
  const standing = history.filter(({ id, undoneBy }) => ids.has(id) && undoneBy === null);
  return standing.find((change) => !originOf(change, history).holdsBack) ?? standing[0];
}

/** Checks that a change can be undone, and words the history's line for doing so. */
export function describeUndo(records: Records, changeId: number): string {
  const history = readHistory(records);
  const change = history.find(({ id }) => id === changeId);
  if (change === undefined) {
    throw new InputError({}, `The history has no change ${changeId}.`, 'Choose one that it lists.');
  }
  if (change.undoneBy !== null) {
    throw new InputError({}, `"${change.summary}" is already undone.`, `Undo change ${change.undoneBy} to redo it.`);
  }
  const later = laterChangeInTheWay(records, changeId, history);
  if (later !== undefined) {
    throw new InputError(
      {},
      `"${change.summary}" cannot be undone, because change ${later.id} ("${later.summary}") altered the same thing.`,
      'Undo that one first.',
    );
  }
  const { origin, holdsBack } = originOf(change, history);
  return `${holdsBack ? 'Redid' : 'Undid'}: ${origin.summary}`;
}

export function takeBack(edit: Edit, changeId: number): void {
  const edits = edit.records.rows<{ kind: string; key: string; position: number; before: string | null }>(
    'SELECT kind, key, position, before FROM edits WHERE change = ?',
    changeId,
  );
  for (const { kind, key, position, before } of edits) edit.point(kind, key, before, position);
}

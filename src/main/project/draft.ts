/** Every file is first written as a draft beside its place, and gets its name only once it is whole. */
import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, openSync, readdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

const DRAFT = /^\..+\.[0-9a-f]{8}\.part(-journal)?$/;
const ABANDONED_AFTER_MS = 24 * 3600_000;

/** The name is short, since that of the file itself may be as long as is allowed. */
export function draftIn(folder: string): string {
  return join(folder, `.crosswise.${randomUUID().slice(0, 8)}.part`);
}

/** Makes an empty file in the folder of `path`. */
export function startDraft(path: string): string {
  const draft = draftIn(dirname(path));
  closeSync(openSync(draft, 'wx'));
  return draft;
}

/** A network drive may report a full disk only now. */
export function flushDraft(draft: string): void {
  const handle = openSync(draft, 'r+');
  try {
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}

export function discardDraft(draft: string): void {
  try {
    rmSync(draft, { force: true, maxRetries: 3 });
  } catch {
    // It is in nobody's way, and the fault to report is the one that led here.
  }
}

/** Removes what a crash left behind. */
export function removeAbandonedDrafts(folder: string): void {
  for (const name of readdirSync(folder).filter((each) => DRAFT.test(each))) {
    const path = join(folder, name);
    if (Date.now() - statSync(path).mtimeMs > ABANDONED_AFTER_MS) discardDraft(path);
  }
}

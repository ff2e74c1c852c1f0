/** Every file is first written as a draft beside its place, and gets its name only once it is whole. */
import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, openSync, readdirSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { codeOf } from './file-faults.ts';
import { sha256 } from './records.ts';

/** A draft names the computer and the process that writes it, so that one whose writer was killed is known at once. */
const DRAFT = /^\.crosswise\.(?:([0-9a-f]{8})-(\d+)\.)?[0-9a-f]{8}\.part(-journal)?$/;
const COMPUTER = sha256(hostname()).slice(0, 8);
const ABANDONED_AFTER_MS = 24 * 3600_000;

export const isDraft = (name: string): boolean => DRAFT.test(name);

/** The name is short, since that of the file itself may be as long as is allowed. */
export function draftIn(folder: string): string {
  return join(folder, `.crosswise.${COMPUTER}-${process.pid}.${randomUUID().slice(0, 8)}.part`);
}

/** Makes an empty file in the folder of `path`, and clears away what a killed writer left there. */
export function startDraft(path: string): string {
  const draft = draftIn(dirname(path));
  closeSync(openSync(draft, 'wx'));
  removeAbandonedDrafts(dirname(path));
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

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process is there.
    return !process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

function isAbandoned(folder: string, name: string): boolean {
  const [draft, computer, pid] = DRAFT.exec(name) ?? [];
  if (draft === undefined) return false;
  const writtenAt = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return (computer === COMPUTER && hasEnded(Number(pid))) || Date.now() - writtenAt > ABANDONED_AFTER_MS;
}

export function removeAbandonedDrafts(folder: string): void {
  try {
    for (const name of readdirSync(folder)) if (isAbandoned(folder, name)) discardDraft(join(folder, name));
  } catch {
    // A drop folder can be written to, and not listed.
  }
}

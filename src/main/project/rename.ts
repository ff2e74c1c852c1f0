import { renameSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { codeOf } from './file-faults.ts';

/** About six seconds in all. */
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 800, 1500, 3000];

/** Yields how long to wait before the next try. On Windows a virus scanner holds each new file for a moment. */
function* tryRenaming(from: string, to: string): Generator<number> {
  for (const pauseMs of process.platform === 'win32' ? PAUSES_MS : []) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error))) throw error;
    }
    yield pauseMs;
  }
  renameSync(from, to);
}

export async function renamePatiently(from: string, to: string): Promise<void> {
  for (const pauseMs of tryRenaming(from, to)) await pause(pauseMs);
}

/** Blocks its thread while it waits, so it suits a command, or a small file. */
export function renamePatientlySync(from: string, to: string): void {
  const neverSet = new Int32Array(new SharedArrayBuffer(4));
  for (const pauseMs of tryRenaming(from, to)) Atomics.wait(neverSet, 0, 0, pauseMs);
}

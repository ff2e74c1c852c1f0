import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';

const LARGEST_LOG_BYTES = 1_000_000;

export function logFileIn(dataFolder: string): string {
  return join(dataFolder, 'crosswise.log');
}

/** Writes at once, so that the line is there after a crash. One older file is kept. */
export function log(dataFolder: string, message: string, error?: unknown): void {
  const file = logFileIn(dataFolder);
  try {
    mkdirSync(dataFolder, { recursive: true });
    if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) > LARGEST_LOG_BYTES) renameSync(file, `${file}.old`);
    appendFileSync(file, `${new Date().toISOString()} ${message}${error === undefined ? '' : ` ${inspect(error)}`}\n`);
  } catch {
    // A full disk must not turn the report of one fault into another.
  }
}

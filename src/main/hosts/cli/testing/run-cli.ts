import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Runs the command line from its source, as a process with a data folder of its own. */
export function runCli(args: string[], options: { cwd?: string; env?: Record<string, string> } = {}) {
  const home = mkdtempSync(join(tmpdir(), 'crosswise-'));
  try {
    const { stdout, stderr, status } = spawnSync(process.execPath, [join(import.meta.dirname, '../main.ts'), ...args], {
      cwd: options.cwd,
      env: { ...process.env, CROSSWISE_HOME: home, ...options.env },
      encoding: 'utf8',
      maxBuffer: Infinity,
      timeout: 100_000,
    });
    return { stdout, stderr, status };
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}

/** The whole `plan` command from large populations, with each thread's heap capped. It runs the build. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { duration, report } from './support/measure.ts';
import { writePlainFiles } from './support/plain-files.ts';
import { simulate } from './support/populations.ts';

const HEAP_MB = 512;
const MOST_MB = 1024;
const TELL_USAGE =
  "data:text/javascript,import { isMainThread } from 'node:worker_threads'; if (isMainThread) process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))";

const folder = mkdtempSync(join(tmpdir(), 'crosswise-bench-'));
try {
  for (const [plants, markers] of [
    [400, 500],
    [4000, 500],
    [400, 5000],
  ]) {
    const { programme, goal } = simulate('bc1', plants, markers, false);
    const inputs = writePlainFiles(folder, {
      programme,
      goal: { ...goal, targets: goal.targets.slice(0, 2), windowCm: 10, minRpp: 0.95 },
    });
    const node = [
      `--max-old-space-size=${HEAP_MB}`,
      '--import',
      TELL_USAGE,
      join(import.meta.dirname, '../bin/crosswise.js'),
    ];
    const { status, stderr } = spawnSync(
      process.execPath,
      [...node, 'plan', '--json', ...inputs, ...process.argv.slice(2)],
      { encoding: 'utf8', maxBuffer: Infinity },
    );
    if (status !== 0) throw new Error(stderr);
    const { userCPUTime, maxRSS } = JSON.parse(stderr.slice(stderr.lastIndexOf('{'))) as NodeJS.ResourceUsage;
    report(
      `plan from ${plants} plants × ${markers} markers`,
      `${duration(userCPUTime / 1000)} of processor time, ${Math.round(maxRSS / 1024)} MB`,
    );
    if (maxRSS / 1024 > MOST_MB) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}

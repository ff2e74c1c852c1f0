/** The whole `rank` command on plain files, start-up and reading included. It runs the build: `npm run build` first. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inferForGoal } from '../src/core/objective/apply-goal.ts';
import { candidatesOf } from '../src/core/candidates/candidates-of.ts';
import { crossablePlants, gatherPopulation } from '../src/core/population/population.ts';
import { duration, report, time } from './support/measure.ts';
import { writePlainFiles } from './support/plain-files.ts';
import { baselineMs, simulate, type Simulated } from './support/populations.ts';
import { alleleAtEveryMarker, SHAPES } from './support/shapes.ts';

const folder = mkdtempSync(join(tmpdir(), 'crosswise-bench-'));

function commandMs(simulated: Simulated, repeats: number, ...flags: string[]): number {
  const args = [
    join(import.meta.dirname, '../bin/crosswise.js'),
    'rank',
    '--json',
    ...writePlainFiles(folder, simulated),
    ...flags,
  ];
  return time(() => execFileSync(process.execPath, args, { stdio: 'pipe', maxBuffer: Infinity }), repeats).medianMs;
}

function againstBaseline(work: string, simulated: Simulated): void {
  const population = gatherPopulation(simulated.programme);
  const baseline = baselineMs(
    candidatesOf(inferForGoal(population, simulated.goal), crossablePlants(population, 'Recipient')),
  );
  for (const method of ['pcv', 'recommended']) {
    const ms = commandMs(simulated, 1, '--method', method);
    report(
      `${work}, by ${method}`,
      `${duration(ms)}, ${Math.round(baseline / ms)} × the baseline's ${duration(baseline)}`,
    );
  }
}

try {
  let backcrossMs: number | undefined;
  for (const [name, shape] of Object.entries(SHAPES)) {
    const ms = commandMs(shape(1500, 1000), backcrossMs === undefined ? 3 : 1);
    report(`1,500 × 1,000, ${name}`, `${duration(ms)}, ${(ms / (backcrossMs ??= ms)).toFixed(1)} × the backcross`);
  }
  againstBaseline('BC1, 3,000 × 2,000, phased', simulate('bc1', 3000, 2000, true));
  againstBaseline('The same with an allele at every marker', alleleAtEveryMarker(simulate('bc1', 3000, 2000, true)));
  againstBaseline('BC1, 3,000 × 2,000, unphased', simulate('bc1', 3000, 2000, false));
  report('F2, 400 × 500', duration(commandMs(simulate('f2', 400, 500, false), 3)));
  report('F2, 4,000 × 5,000', duration(commandMs(simulate('f2', 4000, 5000, false), 0)));
} finally {
  rmSync(folder, { recursive: true });
}

/** The whole `rank` command on plain files, start-up and reading included. It runs the build: `npm run build` first. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inferForGoal } from '../src/core/candidates/apply-goal.ts';
import { candidatesOf } from '../src/core/candidates/candidates-of.ts';
import { callAt, type CallTable, formatCall } from '../src/core/genome/calls.ts';
import { crossablePlants, gatherPopulation } from '../src/core/population/population.ts';
import { duration, report, time } from './support/measure.ts';
import { baselineMs, simulate } from './support/populations.ts';

function plainCsv(table: CallTable): string[] {
  const row = (id: string, sample: number): string =>
    [id, ...table.markers.map((_, at) => formatCall(callAt(table, sample, at)))].join();
  return [['id', ...table.markers].join(), ...table.samples.map(row)];
}

const folder = mkdtempSync(join(tmpdir(), 'crosswise-bench-'));
function written(name: string, lines: string[]): string {
  writeFileSync(join(folder, name), `${lines.join('\n')}\n`);
  return join(folder, name);
}

try {
  for (const phased of [true, false]) {
    const { programme, goal } = simulate('bc1', 3000, 2000, phased);
    const population = gatherPopulation(programme);
    const baseline = baselineMs(
      candidatesOf(inferForGoal(population, goal), crossablePlants(population, goal.recipient)),
    );
    const { batches, map, pedigree } = programme;
    const args = [
      [join(import.meta.dirname, '../bin/crosswise.js'), 'rank', '--recipient', 'Recipient', '--json'],
      ...batches.map(({ name, table }) => ['--genotypes', written(`${name}.csv`, plainCsv(table))]),
      [
        '--map',
        written('map.csv', [
          'marker,chromosome,cM',
          ...map.entries.map((at) => `${at.marker},${at.chromosome},${at.positionCm}`),
        ]),
      ],
      ['--targets', written('targets.csv', ['marker,source', ...goal.targets.map(({ name }) => `${name},Donor`)])],
      [
        '--pedigree',
        written('pedigree.csv', [
          'id,parent1,parent2',
          ...pedigree.map((entry) => `${entry.id},${entry.parent1},${entry.parent2}`),
        ]),
      ],
    ].flat();
    for (const method of ['pcv', 'recommended']) {
      const { medianMs } = time(() => execFileSync(process.execPath, [...args, '--method', method]), 3);
      const work = `rank --method ${method}, BC1, 3,000 × 2,000, ${phased ? 'phased' : 'unphased with errors'}`;
      report(work, `${duration(medianMs)}, ${Math.round(baseline / medianMs)} × the baseline's ${duration(baseline)}`);
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}

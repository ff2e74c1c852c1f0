/** The speed of usefulness and of fitting effects, as CPU time. The whole commands run the build: `npm run build` first. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeCsv } from '../src/core/formats/export/csv.ts';
import { effectTable, noteTable } from '../src/core/formats/export/traits.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import { gatherNotes } from '../src/core/population/traits.ts';
import { simulateBarley } from '../src/core/simulation/examples/barley.ts';
import { crossValue } from '../src/core/traits/usefulness.ts';
import { analysisOfFiles } from '../src/main/pipeline/analysis.ts';
import { duration, report } from './support/measure.ts';
import { writePlainFiles } from './support/plain-files.ts';

const folder = mkdtempSync(join(tmpdir(), 'crosswise-bench-'));
const USAGE = 'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

function command(work: string, ...args: string[]): void {
  const cli = join(import.meta.dirname, '../out/main/cli.js');
  const { stderr, status } = spawnSync(process.execPath, ['--import', USAGE, cli, ...args, '--json'], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(stderr);
  const { userCPUTime, maxRSS } = JSON.parse(stderr.trim().split('\n').at(-1) ?? '') as NodeJS.ResourceUsage;
  report(work, `${duration(userCPUTime / 1000)}, ${Math.round(maxRSS / 1024)} MB`);
}

/** Returns the flags that name the files, with effects of the size that ridge regression gives. */
function filesOf(
  lines: number,
  markers: number,
): { calls: string[]; targets: string[]; notes: string[]; effects: string[] } {
  const random = seededRandom(lines);
  const { programme, goal } = simulateBarley({ lines, markers }, random);
  const names = programme.batches[0].table.markers;
  const own = { markers: names, alleles: names.map(() => 'G'), effects: names.map(() => (random() - 0.5) / 10) };
  const [notes, effects] = ['notes.csv', 'effects.csv'].map((name) => join(folder, name));
  writeFileSync(notes, writeCsv(noteTable(gatherNotes(programme.traits?.notes ?? []))));
  writeFileSync(effects, writeCsv(effectTable([{ ...own, trait: 'Yield', intercept: null, accuracy: null }])));
  const flags = writePlainFiles(folder, { programme, goal });
  return {
    calls: [...flags.slice(0, 4), '--trait', 'Yield=1'],
    targets: flags.slice(4, 6),
    notes: ['--notes', notes],
    effects: ['--effects', effects, '--method', 'usefulness'],
  };
}

try {
  for (const lineType of ['dh', 'ril'] as const) {
    const { programme, goal } = simulateBarley({ lines: 245, markers: 742 }, seededRandom(1));
    const { plants } = analysisOfFiles(programme, { ...goal, targets: [], lineType }).candidates();
    const indexed = plants.flatMap((plant) => plant.indexed ?? []);
    const before = process.cpuUsage();
    indexed.forEach((one, at) => indexed.slice(at + 1).forEach((other) => crossValue(one, other, 100)));
    report(`All 29,890 pairs of 245 lines × 742 markers, ${lineType}`, duration(process.cpuUsage(before).user / 1000));
  }
  const small = filesOf(245, 742);
  command(
    'The whole command that lists them',
    'rank',
    ...small.calls,
    ...small.effects,
    '--no-selfing',
    '--top',
    '29890',
  );
  const { calls, targets, notes, effects } = filesOf(1000, 10_000);
  command('Top 20 of 1,000 lines × 10,000 markers', 'rank', ...calls, ...effects, '--top', '20');
  command('The same with two targets', 'rank', ...calls, ...effects, ...targets, '--top', '20');
  command('The same as RILs', 'rank', ...calls, ...effects, ...targets, '--top', '20', '--line-type', 'ril');
  command('Fitting one trait of those, with cross-validation', 'effects', ...calls, ...notes);
} finally {
  rmSync(folder, { recursive: true });
}

/** Twenty recipients in one project against twenty projects of one, checked and ranked through the window's service. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Goal } from '../src/core/goal/goal.ts';
import { goalOfRecipient } from '../src/core/goal/recipients.ts';
import type { Programme } from '../src/core/population/programme.ts';
import { simulateConversion } from '../src/core/simulation/examples/conversion.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import { withService } from '../src/main/hosts/cli/with-project.ts';
import { analysisOfFiles } from '../src/main/pipeline/analysis.ts';
import { duration, peakMegabytes, report } from './support/measure.ts';
import { writeCsv } from '../src/core/formats/export/csv.ts';
import { writeGenotypes } from '../src/core/formats/export/genotypes.ts';
import { mapTable, pedigreeTable } from '../src/core/formats/export/lists.ts';

const LINES = Array.from({ length: 20 }, (_, at) => `Line${at + 1}`);

function store(path: string, { map, pedigree, batches }: Programme, goal: Goal): Promise<string> {
  const files = [
    { name: 'map.csv', bytes: writeCsv(mapTable(map)) },
    { name: 'pedigree.csv', bytes: writeCsv(pedigreeTable(pedigree)) },
    ...batches.map(({ name, table }) => ({
      name: `${name}.csv`,
      batch: name,
      bytes: writeGenotypes(table, 'csv').bytes,
    })),
  ];
  return withService(async (service) => {
    await service.context.projects.create(path);
    const { previewId } = await service.call('imports.preview', {
      files: files.map((file) => ({ ...file, bytes: new Uint8Array(file.bytes) })),
    });
    await service.call('imports.commit', { previewId: previewId ?? '' });
    await service.call('goal.set', goal);
    return path;
  });
}

/** One running app opens the projects in turn, so that the single ones pay for its start only once. */
function checkAndRank(paths: string[]): Promise<string> {
  return withService(async (service) => {
    const [began, used] = [performance.now(), process.cpuUsage()];
    for (const path of paths) {
      await service.context.projects.open(path, { readOnly: true });
      const goal = await service.call('goal.get');
      for (const { name } of goal.recipients ?? [{ name: goal.recipient ?? '' }]) {
        await service.call('recipients.show', { recipient: name });
        await service.call('checks.list');
        await service.call('crosses.list', {});
      }
    }
    const { user, system } = process.cpuUsage(used);
    return `${duration(performance.now() - began)}, ${duration((user + system) / 1000)} of processor time, ${peakMegabytes()} MB`;
  });
}

const given = process.argv.slice(2);
if (given.length > 0) console.log(await checkAndRank(given));
else {
  const folder = mkdtempSync(join(tmpdir(), 'crosswise-bench-'));
  const inOwnProcess = (paths: string[]): string =>
    execFileSync(process.execPath, [import.meta.filename, ...paths], { encoding: 'utf8' }).trim();
  try {
    const backcrosses = Object.fromEntries(LINES.map((line) => [line, 1]));
    const { programme, goal } = simulateConversion({ backcrosses, familySize: 200, markers: 1000 }, seededRandom(1));
    const singles: string[] = [];
    for (const line of LINES) {
      const own = analysisOfFiles(programme, goal).forRecipient(line).programme();
      singles.push(await store(join(folder, `${line}.crosswise`), own, goalOfRecipient(goal, line)));
    }
    const joint = await store(join(folder, 'All.crosswise'), programme, goal);
    report('check and rank one project of 20 recipients, 200 × 1,000 each', inOwnProcess([joint]));
    report('check and rank 20 projects of one recipient', inOwnProcess(singles));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A lab's file into a project, through the service as the window drives it: read, preview, store. */
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { seededRandom } from '../src/core/genome/random.ts';
import { Service } from '../src/main/service/service.ts';
import { duration, peakMegabytes, report } from './support/measure.ts';

const PLANTS = 4000;
const MARKERS = 5000;
const MISSING = 0.03;
const CALLS = ['A/A', 'A/G', 'G/G'];

/** A row at a time, so that making the file adds nothing to the peak of memory. */
function writeCalls(path: string): void {
  const random = seededRandom(1);
  const file = openSync(path, 'w');
  const cells = Array.from({ length: MARKERS }, (_, marker) => `m${marker}`);
  writeSync(file, `id,${cells.join(',')}\n`);
  for (let plant = 0; plant < PLANTS; plant++) {
    for (let marker = 0; marker < MARKERS; marker++) {
      cells[marker] = random() < MISSING ? '' : CALLS[Math.floor(CALLS.length * random())];
    }
    writeSync(file, `P${plant},${cells.join(',')}\n`);
  }
  closeSync(file);
}

const folder = mkdtempSync(join(tmpdir(), 'crosswise-bench-'));
const service = new Service({ kind: 'browser', dataFolder: folder, projectsFolder: folder });
try {
  const source = join(folder, 'calls.csv');
  writeCalls(source);
  const { path } = await service.call('project.create', { name: 'Bench' });
  const pauses = monitorEventLoopDelay();
  const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
  const bytes = readFileSync(source);
  pauses.enable();
  const { previewId, files } = await service.call('imports.preview', { files: [{ name: 'calls.csv', bytes }] });
  if (previewId === null) throw new Error(`The file was refused: ${files[0].error}`);
  await service.call('imports.commit', { previewId });
  const [elapsedMs, cpu] = [performance.now() - start, process.cpuUsage(cpuBefore)];
  await new Promise((resume) => setTimeout(resume, 20));

  const megabytes = (size: number): string => `${Math.round(size / 1e6)} MB`;
  report(
    `Import ${PLANTS} × ${MARKERS} calls (${megabytes(bytes.length)} of CSV) into a project`,
    `${duration(elapsedMs)} (${duration((cpu.user + cpu.system) / 1000)} of CPU), peak ${peakMegabytes()} MB`,
  );
  report('  longest pause of the main thread', duration(pauses.max / 1e6));
  report('  size of the project file', megabytes(statSync(path).size));
} finally {
  await service.close();
  rmSync(folder, { recursive: true, force: true });
}

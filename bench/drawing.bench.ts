/** The graphical genotypes at 4,000 plants by 5,000 markers, in the built app: the page's CPU time for each frame. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { App } from '../e2e/harness/app.ts';
import { openHost } from '../e2e/harness/hosts.ts';
import { callAt, formatCall } from '../src/core/genome/calls.ts';
import { duration, report } from './support/measure.ts';
import { simulate } from './support/populations.ts';

const PLANTS = 4000;
const MARKERS = 5000;
const FRAMES = 60;

function writeFiles(folder: string): string[] {
  const { programme, goal } = simulate('bc1', PLANTS, MARKERS, false);
  const { batches, map, pedigree } = programme;
  const calls = batches.flatMap(({ table }) =>
    table.samples.map((id, row) => [id, ...table.markers.map((_, at) => formatCall(callAt(table, row, at)))].join()),
  );
  const files = {
    'calls.csv': [['id', ...batches[0].table.markers].join(), ...calls],
    'map.csv': [
      'marker,chromosome,cM',
      ...map.entries.map((each) => `${each.marker},${each.chromosome},${each.positionCm}`),
    ],
    'pedigree.csv': [
      'id,parent1,parent2',
      ...pedigree.map(({ id, parent1, parent2 }) => `${id},${parent1},${parent2}`),
    ],
    'targets.csv': ['marker,source', ...goal.targets.map(({ name }) => `${name},Donor`)],
  };
  return Object.entries(files).map(([name, lines]) => {
    writeFileSync(join(folder, name), lines.join('\n'));
    return join(folder, name);
  });
}

const host = await openHost();
const app = new App((launch) => host.startSession(launch));
try {
  const page = await app.restart();
  page.setDefaultTimeout(600_000);
  await app.call('project.create', { name: 'Drawing' });
  await app.goTo('import');
  await page.locator('input[type=file]').setInputFiles(writeFiles(app.folder));
  await page.getByRole('button', { name: 'Import 4 files' }).click();
  await page.getByRole('link', { name: 'Set the goal' }).waitFor();
  await app.call('goal.set', {
    ...(await app.call('goal.get')),
    minRpp: null,
    recipient: 'Recipient',
    background: 'all',
    windowCm: 10,
  });

  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const cpuMs = async (): Promise<number> => {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN);
  };
  const drawn = page.locator('[role=application][aria-busy=false]');

  /** Turns the wheel once a frame. Includes drawing the rows that arrive late. */
  const measure = async (
    work: string,
    turn: { scrollBy?: number; deltaX?: number; deltaY?: number },
  ): Promise<void> => {
    await drawn.waitFor();
    const before = await cpuMs();
    await drawn.evaluate(
      async (surface, { frames, scrollBy, deltaX, deltaY }) => {
        const scroller = surface.closest('[style*="overflow-anchor"]');
        const { x, y, width } = surface.getBoundingClientRect();
        const wheel = { deltaX, deltaY, ctrlKey: deltaY !== undefined, clientX: x + width / 2, clientY: y };
        for (let frame = 0; frame < frames; frame++) {
          if (scrollBy === undefined) surface.dispatchEvent(new WheelEvent('wheel', wheel));
          else scroller!.scrollBy(0, scrollBy);
          await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        }
      },
      { frames: FRAMES, ...turn },
    );
    await drawn.waitFor();
    report(work, `${duration(((await cpuMs()) - before) / FRAMES)} of CPU a frame`);
  };
  await app.goTo('population');
  for (const label of ['Table and genotypes', 'Many genotypes']) {
    await page.getByRole('combobox', { name: 'View' }).click();
    await page.getByRole('option', { name: label }).click();
    await measure(`${label}: scroll`, { scrollBy: 44 });
    await measure(`${label}: zoom in`, { deltaY: -5 });
    await measure(`${label}: pan`, { deltaX: 10 });
    await measure(`${label}: zoom out`, { deltaY: 5 });
  }
} finally {
  await app.dispose();
  await host.close();
}

/** The built app on a large simulated backcross. */
import type { Page } from '@playwright/test';
import type { App } from '../../e2e/harness/app.ts';
import { importTexts } from '../../e2e/screens/small-backcross.ts';
import { callAt, formatCall } from '../../src/core/genome/calls.ts';
import { simulate } from './populations.ts';

function filesOf(plants: number, markers: number): Record<string, string> {
  const { programme, goal } = simulate('bc1', plants, markers, false);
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
  return Object.fromEntries(Object.entries(files).map(([name, lines]) => [name, lines.join('\n')]));
}

export async function openLargeBackcross(app: App, plants: number, markers: number): Promise<Page> {
  const page = await app.restart();
  page.setDefaultTimeout(600_000);
  await app.call('project.create', { name: 'Large backcross' });
  await importTexts(app, filesOf(plants, markers));
  await app.call('goal.set', {
    ...(await app.call('goal.get')),
    minRpp: null,
    recipient: 'Recipient',
    background: 'all',
    windowCm: 10,
  });

  return page;
}

/** Gives a clock of the CPU time that the page's main thread has used, in ms. */
export async function cpuClockOf(page: Page): Promise<() => Promise<number>> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  return async (): Promise<number> => {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN);
  };
}

/**
 * How long each page takes to open with 5,000 plants, in the built app, once the service has worked out its results:
 * from following its link until it is painted with nothing loading. The first visit is in a window just loaded, which
 * has neither the page's code nor its answers.
 */
import type { Page } from '@playwright/test';
import { median } from 'simple-statistics';
import { App } from '../e2e/harness/app.ts';
import { openHost } from '../e2e/harness/hosts.ts';
import { BUSY } from '../e2e/harness/settled.ts';
import { entriesOf, pagesOf, STEPS } from '../src/shared/steps.ts';
import { cpuClockOf, openLargeBackcross } from './support/large-window.ts';
import { duration, report } from './support/measure.ts';

const PLANTS = 5000;
const MARKERS = 500;
const ROUNDS = 3;
/** One answer may lead to the next question, so a page is open only if it stays idle for some frames. */
const IDLE_FRAMES = 5;

/** In ms. */
function open(page: Page, screen: string): Promise<number> {
  return page.evaluate(
    async ({ address, busy, frames }) => {
      const start = performance.now();
      location.hash = address;
      await new Promise((resolve) => addEventListener('hashchange', resolve, { once: true }));
      let painted = NaN;
      for (let idle = 0; idle < frames;) {
        const isIdle = await new Promise((resolve) =>
          requestAnimationFrame(() => setTimeout(resolve, 0, document.querySelector(busy) === null)),
        );
        idle = isIdle ? idle + 1 : 0;
        if (idle === 1) painted = performance.now();
      }
      return painted - start;
    },
    { address: `#/${screen}`, busy: BUSY, frames: IDLE_FRAMES },
  );
}

const host = await openHost();
const app = new App((launch) => host.startSession(launch));
try {
  const page = await openLargeBackcross(app, PLANTS, MARKERS);
  const pages = entriesOf(STEPS).flatMap((entry) => pagesOf(entry).map((each) => ({ entry, ...each })));
  const cpuMs = await cpuClockOf(page);
  const visit = async (screen: string): Promise<{ ms: number; cpu: number }> => {
    const before = await cpuMs();
    const ms = await open(page, screen);
    const cpu = (await cpuMs()) - before;
    await open(page, 'start');
    return { ms, cpu };
  };
  await open(page, 'start');
  for (const { screen } of pages) await visit(screen);

  for (const { entry, screen, title } of pages) {
    const rounds: { ms: number; cpu: number }[][] = [];
    for (let round = 0; round < ROUNDS; round++) {
      await page.reload();
      await page.getByRole('heading', { level: 1 }).waitFor();
      rounds.push([await visit(screen), await visit(screen)]);
    }
    const [first, second] = [0, 1].map((at) => {
      const [ms, cpu] = (['ms', 'cpu'] as const).map((key) => duration(median(rounds.map((each) => each[at][key]))));
      return `${ms} (${cpu} of the page's CPU)`;
    });
    report(`${entry}: ${title}`, `first ${first}, second ${second}`);
  }
} finally {
  await app.dispose();
  await host.close();
}

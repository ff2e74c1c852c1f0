/** The graphical genotypes at 4,000 plants by 5,000 markers, in the built app: the page's CPU time for each frame. */
import { App } from '../e2e/harness/app.ts';
import { openHost } from '../e2e/harness/hosts.ts';
import { cpuClockOf, openLargeBackcross } from './support/large-window.ts';
import { duration, report } from './support/measure.ts';

const PLANTS = 4000;
const MARKERS = 5000;
const FRAMES = 60;

const host = await openHost();
const app = new App((launch) => host.startSession(launch));
try {
  const page = await openLargeBackcross(app, PLANTS, MARKERS);
  const cpuMs = await cpuClockOf(page);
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

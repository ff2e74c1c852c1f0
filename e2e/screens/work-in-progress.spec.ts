import type { ScreenId } from '../../src/shared/steps.ts';
import { settled } from '../harness/settled.ts';
import { expect, test } from '../programme/test.ts';
import { openLongNames, PLANTS } from './long-names.ts';

test('work in progress is as it was left, on every page that has any', async ({ app, breeder, page }) => {
  const station = await openLongNames(app, ['c1m3', 'c1m4', 'c1m5', 'c2m2', 'c2m3', 'c2m4']);
  const tick = (id) => page.getByRole('row', { name: id }).getByRole('checkbox').check();
  /** None of it changes the project, so no page's work can outdate another's. Null for a page that only shows. */
  const WORK: Record<Exclude<ScreenId, 'start' | 'help'>, (() => Promise<unknown>) | null> = {
    overview: null,
    report: null,
    plan: null,
    scheme: null,
    async field() {
      await breeder.press('Limits');
      await breeder.enter(/^Generation$/, 'Autumn');
      await breeder.enter('Total plants', 'a hundred');
    },
    async history() {
      await page.getByRole('gridcell', { name: /founders\.csv/ }).click();
    },
    async goal() {
      await breeder.showGoalOptions();
      await breeder.enter('Window', '1,000');
    },
    crop: () => breeder.enter('Start', 'spring'),
    async import() {
      await breeder.offer('Choose files', { 'again.csv': station.calls(PLANTS.slice(0, 2)) });
      await breeder.field(/^Name of the/).fill('Second run');
    },
    async checks() {
      await breeder.press('Plants');
      await page.getByRole('grid').getByRole('checkbox').nth(2).check();
    },
    async population() {
      await breeder.field('Find').fill('2031-00');
      await tick(PLANTS[3]);
      await breeder.choose('Region', 'Chromosome 2');
    },
    async crosses() {
      await breeder.field('Backcrosses only').check();
      await breeder.choose('Parent', PLANTS[1]);
    },
    order: () => breeder.enter('Plants to send', '5'),
    panel: () => page.getByRole('textbox', { name: 'Markers' }).fill('12'),
    async compare() {
      await breeder.enter('Runs', '5');
      await breeder.press('Remove Highest PCV');
      await breeder.press('Simulate');
    },
    project: () => breeder.enter('Error rate', 'some'),
  };
  const shown = async () => {
    await settled(page);
    return breeder.main.ariaSnapshot();
  };

  const left = new Map<ScreenId, string>();
  for (const [screen, work] of Object.entries(WORK) as [ScreenId, () => Promise<unknown>][]) {
    if (work === null) continue;
    await breeder.open(screen);
    const before = await shown();
    await work();
    await page.getByRole('heading', { level: 1 }).click();
    left.set(screen, await shown());
    expect(left.get(screen), `the work shows on ${screen}`).not.toBe(before);
  }
  for (const [screen, asLeft] of left) {
    await breeder.open(screen);
    await expect.configure({ soft: true }).poll(shown, screen).toBe(asLeft);
  }
});

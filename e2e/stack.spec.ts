import { expect, test } from './harness/test.ts';
import { Breeder } from './programme/breeder.ts';
import { rowsOf, StagedStation } from './programme/staged-station.ts';

const SEEDLINGS = 300;
const LEAST_RPP = 0.85;
/** Wide enough for each side of each gene to have a SNP inside that tells its donor. */
const WINDOW_CM = 25;
/** The F1s, two generations to bring three genes together, one to clean them and one to fix them; and two in hand. */
const MOST_GENERATIONS = 7;
const FEWEST_GENERATIONS = 5;

test('three genes from three donors go into one line, with the plants genotyped in stages', async ({ app, page }) => {
  test.slow();
  const breeder = new Breeder(app);
  const station = new StagedStation(1, 12);
  const main = page.getByRole('main');
  const finished = page.getByRole('alert').filter({ hasText: 'has appeared' });
  const orders: { stage: string; plants: number; markers: number }[] = [];

  const saveCsv = async (list) => {
    await breeder.button(list).click();
    const file = await app.download(() => page.getByRole('menuitem', { name: 'CSV' }).click());
    await expect(page.getByRole('menu')).toHaveCount(0);
    return file.bytes.toString();
  };
  /** Sends the order on the screen to the lab, and imports the answer. */
  const sendOrder = async (name) => {
    const stage = await main.locator('[aria-current=step]').innerText();
    const [samples, markers] = [await saveCsv('Sample list'), await saveCsv('Marker list')];
    const plants = rowsOf(samples).filter(({ content }) => content === 'plant').length;
    orders.push({ stage, plants, markers: rowsOf(markers).length });
    await breeder.follow('Import the calls');
    await breeder.importFiles({ [`${name}.csv`]: station.test(samples, markers) });
  };
  const seeOverview = async () => {
    await breeder.visit('Overview');
    await expect(main.getByText('Next:')).toBeVisible();
  };
  /** The stage of the order, once it is known; null if there is nothing to send. */
  const seeOrder = async () => {
    await breeder.visit('Send samples');
    const stage = main.locator('[aria-current=step]');
    await expect(stage.or(main.getByText('Nothing to send'))).toBeVisible();
    await expect(page.getByRole('progressbar', { includeHidden: true })).toHaveCount(0);
    return (await stage.isVisible()) ? stage.innerText() : null;
  };

  await test.step('set up', async () => {
    await breeder.createProject('Three genes');
    await breeder.importFiles(station.firstFiles());
    await breeder.visit('Goal');
    await breeder.choose('Recipient', 'Elite');
    await breeder.enter('Least RPP', String(100 * LEAST_RPP));
    await breeder.enter('Window', String(WINDOW_CM));
    await breeder.visit('Make crosses', 'Plan');
    await breeder.enter('Total plants', String(SEEDLINGS));
  });

  for (let generation = 1; generation <= MOST_GENERATIONS && !(await finished.isVisible()); generation++) {
    await test.step(`generation ${generation}`, async () => {
      const season = `G${generation}`;
      await breeder.visit('Make crosses', 'Plan');
      await breeder.button('Accept plan').click();
      await breeder.button('Accept').click();
      const made = station.pollinate(await breeder.save('Intercross wish list'), season);
      await breeder.offer('Read an Intercross export', { 'made.csv': made });
      await expect(page.getByText(/^Recorded \d+ pollinations? of/)).toBeVisible();
      station.sow(await breeder.save('Field Book list'));

      await breeder.visit('Send samples');
      await expect(main.getByText(/^Test all \d+ seedlings/)).toBeVisible();
      await sendOrder(season);
      if (generation === 2) {
        await seeOverview();
        await expect(main.getByText(/Send \d+ plants for the background panel/)).toBeVisible();
      }
      if ((await seeOrder())?.includes('background')) await sendOrder(`${season}-panel`);
      if (generation >= FEWEST_GENERATIONS) await seeOverview();
    });
  }

  const plant = await finished.getByRole('link').first().innerText();
  expect(station.copiesOf(plant)).toEqual([2, 2, 2]);
  expect(station.truthOf(plant).rpp).toBeGreaterThanOrEqual(LEAST_RPP);
  expect(station.truthOf(plant).dragCm).toBeLessThanOrEqual(WINDOW_CM);
  await breeder.visit('Get calls', 'Checks');
  await expect(page.getByText(/No open alarms/).first()).toBeVisible();
  const ofStage = (words) => orders.filter(({ stage }) => stage.includes(words));
  expect(Math.max(...ofStage('All seedlings').map(({ plants }) => plants))).toBe(SEEDLINGS);
  // Each gene, with at most two markers on each side.
  expect(Math.max(...ofStage('All seedlings').map(({ markers }) => markers))).toBeLessThanOrEqual(3 * (1 + 4));
  expect(ofStage('background').length).toBeGreaterThan(1);
  expect(Math.max(...ofStage('background').map(({ plants }) => plants))).toBeLessThan(SEEDLINGS / 4);
});

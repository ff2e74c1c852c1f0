import { expect, test } from './harness/test.ts';
import { Breeder } from './programme/breeder.ts';
import { DONOR, RECIPIENT, Station } from './programme/station.ts';

const SEED = 1;
/** The F1, a generation for each side of the targets, one to gather them and one to fix them; and two in hand. */
const MOST_GENERATIONS = 7;
const PLANTS = 100;
const SEASON_WITH_A_FAILURE = 3;

test('a breeder gets from two founders to an ideal plant through the window alone', async ({ app, page }) => {
  test.slow();
  const breeder = new Breeder(app);
  const station = new Station(SEED);
  const announcement = page.getByRole('alert').filter({ hasText: 'has appeared' });

  const importFiles = async (files) => {
    await breeder.button(/^Import \d files?$/).click();
    await expect(page.getByRole('row').filter({ hasText: Object.keys(files)[0] })).toBeVisible();
  };

  await test.step('set up', async () => {
    await breeder.createProject('Two genes');
    const files = station.firstFiles();
    await breeder.offer('Choose files', files);
    await importFiles(files);
    await breeder.visit('Goal');
    await breeder.choose('Recipient', RECIPIENT);
    await breeder.follow('Rank the crosses');
    await expect(page.getByRole('grid').getByRole('link').first()).toHaveText(`${RECIPIENT} × ${DONOR}`);
    await breeder.follow('Make a crossing plan');
    await expect(page.getByText(`The progeny of ${RECIPIENT} × ${DONOR} are all alike`)).toBeVisible();
  });

  const playSeason = async (generation) => {
    const season = `G${generation}`;
    await breeder.visit('Crossing plan');
    await breeder.button('Accept plan').click();
    await breeder.button('Accept').click();

    const failing = generation === SEASON_WITH_A_FAILURE ? 1 : undefined;
    const made = station.pollinate(await breeder.save('Intercross wish list'), failing);
    await breeder.offer('Read an Intercross export', { 'made.csv': made });
    await expect(page.getByLabel(`Seeds harvested of ${season}-1`)).toHaveValue(/\d/);
    if (failing !== undefined) {
      await breeder.enter(`Seeds harvested of ${season}-${failing + 1}`, '0');
      await breeder.button(/^Grow \d+ from the spare$/).click();
      await expect(page.getByText(`${PLANTS} plants, ${season}-1-001 to`)).toBeVisible();
    }

    const { plants, calls } = station.growAndGenotype(await breeder.save('Sample list, CSV'));
    await breeder.follow('Import the next calls');
    const files = { [`${season}.csv`]: calls };
    await breeder.offer('Choose files', files);
    await expect(page.getByText(`Parents found for ${plants} plants`)).toBeVisible();
    await importFiles(files);

    await breeder.visit('Overview');
    await expect(page.getByRole('row').filter({ hasText: new RegExp(`^${season}${plants}2 of 2`) })).toBeVisible();
  };

  for (let generation = 1; generation <= MOST_GENERATIONS && !(await announcement.isVisible()); generation++) {
    await test.step(`generation ${generation}`, () => playSeason(generation));
  }

  const ideal = await announcement.getByRole('link').first().innerText();
  expect(station.isIdeal(ideal), `${ideal} is ideal in truth`).toBe(true);
});

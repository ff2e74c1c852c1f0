import { expect, test } from './harness/test.ts';
import { Breeder } from './programme/breeder.ts';
import { DONOR, RECIPIENT, Station } from './programme/station.ts';

const SEED = 1;
/** The F1, a generation for each side of the targets, one to gather them and one to fix them; and two in hand. */
const MOST_GENERATIONS = 7;
const PLANTS = 100;
const SEASON_WITH_LAB_IDS = 2;
const SEASON_WITH_A_FAILURE = 3;

test('a breeder gets from two founders to an ideal plant through the window alone', async ({ app, page }) => {
  test.slow();
  const breeder = new Breeder(app);
  const station = new Station(SEED);
  const announcement = page.getByRole('alert').filter({ hasText: 'has appeared' });

  await test.step('set up', async () => {
    await breeder.createProject('Two genes');
    const files = station.firstFiles();
    await breeder.offer('Choose files', files);
    await breeder.store(files);
    await breeder.visit('Goal');
    await breeder.choose('Recipient', RECIPIENT);
    await breeder.button('Aim at a perfect plant').click();
    await expect(page.getByRole('textbox', { name: 'Least RPP' })).toHaveValue('');
    await breeder.follow('Rank the crosses');
    await expect(page.getByRole('grid').getByRole('link').first()).toHaveText(`${RECIPIENT} × ${DONOR}`);
    await breeder.follow('Make a crossing plan');
    await expect(page.getByText(`The progeny of ${RECIPIENT} × ${DONOR} are all alike`)).toBeVisible();
  });

  const playSeason = async (generation) => {
    await breeder.visit('Make crosses', 'Plan');
    await breeder.button('Accept plan').click();
    const season = await page.getByRole('dialog').getByRole('textbox').first().inputValue();
    expect(season).toMatch(generation === 1 ? /^F1$/ : /F\d[a-z]?$/);
    await breeder.button('Accept').click();

    const firstFails = generation === SEASON_WITH_A_FAILURE;
    const made = station.pollinate(await breeder.save('Intercross wish list'), firstFails);
    await breeder.offer('Read an Intercross export', { 'made.csv': made });
    await expect(page.getByText(/^Recorded \d pollinations? of/)).toBeVisible();
    if (firstFails) {
      await breeder.enter(`Seeds harvested of ${season}-1`, '0');
      await breeder.button(/^Grow \d+ from the spare$/).click();
      await expect(page.getByText(new RegExp(`^${PLANTS} plants, ${season}-[2-4]-001 to`))).toBeVisible();
    }

    const labPrefix = generation === SEASON_WITH_LAB_IDS ? 'Job7/' : '';
    const { plants, calls } = station.growAndGenotype(await breeder.save('Sample list, CSV'), labPrefix);
    await breeder.follow('Import the next calls');
    const files = { [`${season}.csv`]: calls };
    await breeder.offer('Choose files', files);
    if (labPrefix !== '') {
      await breeder.button('Match by name…').click();
      await page.getByLabel('Name pattern').fill('*/{family}-#');
      await expect(page.getByText(`Fits ${plants} of ${plants}`)).toBeVisible();
      await breeder.button('Record these parents').click();
    }
    await expect(page.getByText(`Parents found for ${plants} plants`)).toBeVisible();
    await breeder.store(files);

    await breeder.visit('Overview');
    await expect(page.getByRole('row').filter({ hasText: new RegExp(`^${season}${plants}2 of 2`) })).toBeVisible();
  };

  for (let generation = 1; generation <= MOST_GENERATIONS && !(await announcement.isVisible()); generation++) {
    await test.step(`generation ${generation}`, () => playSeason(generation));
  }

  const ideal = await announcement.getByRole('link').first().innerText();
  expect(station.isIdeal(ideal), `${ideal} is ideal in truth`).toBe(true);
});

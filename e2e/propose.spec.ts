import { expect, test } from './harness/test.ts';
import { Breeder } from './programme/breeder.ts';
import { rowsOf, StagedStation } from './programme/staged-station.ts';

test('from founders alone, a breeder chooses 100 of 3,000 SNPs and draws a scheme for a manager', async ({
  app,
  page,
}) => {
  test.slow();
  const breeder = new Breeder(app);
  const station = new StagedStation(2, 0.5);
  const files = station.firstFiles();
  expect(rowsOf(files['map.csv']).length).toBeGreaterThan(3000);
  await breeder.createProject('Proposal');
  await breeder.importFiles(files);
  await breeder.visit('Goal');
  await breeder.choose('Recipient', 'Elite');

  await breeder.visit('Send samples', 'Panel');
  await expect(page.locator('[data-marker]')).toHaveCount(100);
  await breeder.button('Use this panel').click();
  await breeder.follow('Forecast with it');
  await breeder.enter('Runs', '10');
  await page.getByRole('tab', { name: 'Crossing scheme' }).click();
  await breeder.button('Draw the scheme').click();
  const picture = page.getByRole('main').getByRole('img', { name: /^Scheme/ });
  await expect(picture).toBeVisible({ timeout: 240_000 });

  const words = await picture.getAttribute('alt');
  for (const donor of ['BlastDonor', 'FloodDonor', 'BlightDonor']) expect(words).toContain(donor);
  const finish = /Finished: (.*) fixed/.exec(words)[1];
  for (const gene of station.genes) expect(finish).toContain(gene);
  const [generations, plants, cost] = /On average ([\d.]+) generations, ([\d,]+) plants and a cost of ([\d,]+)/
    .exec(words)
    .slice(1)
    .map((figure) => Number(figure.replaceAll(',', '')));
  // An F1, two crosses to join three genes, and a self to fix them.
  expect(generations).toBeGreaterThanOrEqual(4);
  // At 1,000 a season, 2 a plant and 0.1 a data point: more than the three genes, and far less than the panel, for each
  // plant.
  const pointsPerPlant = (cost - 1000 * generations - 2 * plants) / 0.1 / plants;
  expect(pointsPerPlant).toBeGreaterThan(3);
  expect(pointsPerPlant).toBeLessThan(40);

  expect(await breeder.save('Export SVG')).toMatch(/<svg.*BlastDonor/s);
  expect(await breeder.save('Export PDF')).toMatch(/^%PDF/);
});

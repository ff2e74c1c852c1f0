import { JOBS } from '../bench/support/crop-jobs.ts';
import { expect, test } from './harness/test.ts';
import { Breeder } from './programme/breeder.ts';
import { CropStation } from './programme/crop-station.ts';

test('a soybean breeder with 40 pollinations a season gets six lines from three families by a date', async ({
  app,
  page,
}) => {
  test.slow();
  const [breeder, station] = [new Breeder(app), new CropStation({ ...JOBS.soybean, flanksCm: [-29, 29] }, 1)];
  const setDate = async (label, date) => {
    await page.getByLabel(label, { exact: true }).fill(date);
    await page.getByLabel(label, { exact: true }).blur();
  };

  await breeder.button('New project').click();
  await breeder.choose('Crop', 'Soybean');
  await breeder.enter('Project name', 'Two genes');
  await breeder.importFiles(station.firstFiles());

  await test.step('the crop, the calendar and the lines are set, and what cannot be is refused', async () => {
    await breeder.visit('Settings');
    await expect(page.getByLabel('Pollinations a season')).toHaveValue('40');
    await breeder.enter('Generations a year', '3');
    await setDate('Start', '2090-01-01');
    await setDate('Deadline', '2092-06-01');
    const goal = { ...(await app.call('goal.get')), recipient: 'Elite', windowCm: 30, minRpp: 0.88 };
    await app.call('goal.set', goal);
    await breeder.visit('Goal');
    await breeder.enter('Finished lines', '6');
    await breeder.enter('From families', '7');
    await expect(page.getByText('6 lines cannot come from 7 families.')).toBeVisible();
    await breeder.enter('From families', '3');
    await breeder.visit('Overview');
    await expect(page.getByRole('note', { name: 'Finished lines' })).toContainText('6 finished lines from 3 families');
    await expect(page.getByRole('note', { name: 'Deadline' })).toContainText(
      /On time: the deadline of Jun 2092 leaves 7 generations.*Half finish by \w+ 2091/,
      { timeout: 60_000 },
    );
  });

  const names = [];
  for (;;) {
    await breeder.visit('Make crosses', 'Plan');
    const title = await page.getByRole('heading', { name: /^\d cross(es)?, .*plants$/ }).innerText();
    if (await page.getByText('The goal is met').isVisible()) break;
    expect(Number(/(\d+) pollinations/.exec(title)?.[1] ?? 0)).toBeLessThanOrEqual(40);
    const samples = await station.growSeason(breeder, page);
    names.push(samples[0].id.split('-')[0]);
    const byHand = samples.filter(({ female, male }) => female !== male);
    expect(byHand.length).toBeLessThanOrEqual(60);
    expect(names.length).toBeLessThanOrEqual(7);
  }
  expect(names.join(' ')).toMatch(/^F1 BC1F1 .*BC\dF[2-4]$/);

  await breeder.visit('Overview');
  const count = page.getByRole('note', { name: 'Finished lines' });
  await expect(count).toContainText('The goal is met, with 6 finished lines');
  await expect(page.getByRole('row', { name: new RegExp(`^${names.at(-1)} `) })).toBeVisible();
  const lines = [...new Set((await count.innerText()).match(/BC\w+-\d+-\d+/g))];
  expect(new Set(lines.map((id) => id.split('-')[1])).size).toBeGreaterThanOrEqual(3);
  expect(lines.map((id) => station.truthOf(id).copies)).toEqual(Array(6).fill([2, 2]));
  expect(Math.min(...lines.map((id) => station.truthOf(id).rpp))).toBeGreaterThan(0.86);
  await breeder.visit('Look ahead');
  await breeder.enter('Runs', '5');
  await page.getByRole('tab', { name: 'Crossing scheme' }).click();
  await breeder.choose('Start from', 'The founders');
  await breeder.button('Draw the scheme').click();
  await expect(page.getByRole('img', { name: /Scheme.*pollinations.*\(BC1F1, \w+ 209\d\)/s })).toBeVisible({
    timeout: 60_000,
  });
});

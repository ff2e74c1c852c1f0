import { expect, test } from '../programme/test.ts';
import { importTexts, MARKERS, openSmallBackcross } from './small-backcross.ts';

test('a retest outdates an accepted plan, and a new plan works around the crosses that are made', async ({
  app,
  breeder,
  page,
}) => {
  await openSmallBackcross(app, 'field');
  const button = (name) => page.getByRole('button', { name, exact: true });
  await app.call('crossingPlan.setSettings', { crosses: 1, spare: false });
  const pair = { parent1: 'Elite', parent2: 'P4' };
  await app.call('crossingPlan.markPair', { ...pair, mark: 'pinned' });
  await expect(button('Pin Elite × P4')).toHaveAttribute('aria-pressed', 'true');
  await app.goTo('order');
  const [header, row] = (await breeder.save('List to fill in', 'CSV')).split(/\r?\n/);
  expect(row).toMatch(/^P4,rust,/);
  await app.goTo('field');
  await button('Accept').click();
  await expect(page.getByLabel('Seeds of BC2F1-1')).toHaveValue('100');
  await app.call('crossingPlan.markPair', { ...pair, mark: null });

  await importTexts(app, { 'retests.csv': `${header}\n${row}A/A\n` });
  await expect(page.getByText('A plan made today would leave out BC2F1-1')).toBeVisible();
  await button('See the new plan').click();
  await expect(page.getByRole('row', { name: /BC2F1-1/ })).toContainText('comes off the record');

  await button('Record Elite × P4 as made').click();
  await page.getByLabel('Plants to grow').fill('forty');
  await button('Record').click();
  await expect(page.getByText('Enter a number.')).toBeVisible();
  await page.getByLabel('Plants to grow').fill('40');
  await button('Record').click();
  await expect(page.getByText('The season has no room for another cross.')).toBeVisible();
  await app.call('crossingPlan.setSettings', { crosses: 2 });
  await expect(page.getByText('1 cross, 60 seeds')).toBeVisible();
});

test('a file of two generations says so, and one button leaves the older out', async ({ app, page }) => {
  await openSmallBackcross(app, 'overview');
  await importTexts(app, {
    'Both.csv': `${MARKERS}\nP8,A/G,A/G,A/G,A/G,A/G\nP9,A/A,A/A,A/A,A/G,A/A\nS1,A/A,A/G,A/A,A/A,G/G\nS2,A/G,A/G,A/A,A/A,A/G\n`,
    'parents.csv': 'id,parent1,parent2\nP8,F1,Elite\nP9,F1,Elite\nS1,P8,P8\nS2,P8,P8\n',
  });
  await page.getByRole('button', { name: 'Mark P8 and P9 as dead' }).click();
  await expect(page.getByText('more than one generation')).toHaveCount(0);
  await expect(page.getByRole('row', { name: /^Both \(\w+\) 2 \+ 2 dead/ })).toBeVisible();
});

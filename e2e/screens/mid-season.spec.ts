import { expect, test } from '../harness/test.ts';
import { importTexts, MARKERS, openSmallBackcross } from './small-backcross.ts';

test('a retest list comes back filled in, Field warns of its result, and a new plan counts what was made', async ({
  app,
  page,
}) => {
  await openSmallBackcross(app, 'crossing-plan');
  const button = (name) => page.getByRole('button', { name, exact: true });
  await app.call('crossingPlan.setSettings', { crosses: 1, spare: false });
  const pair = { parent1: 'Elite', parent2: 'P4' };
  await app.call('crossingPlan.markPair', { ...pair, mark: 'pinned' });
  await expect(button('Unpin Elite × P4')).toBeVisible();
  await button('Accept plan').click();
  await button('Accept').click();
  await expect(page.getByText('100 plants, BC2F1-1-001 to BC2F1-1-100.')).toBeVisible();
  await app.call('crossingPlan.markPair', { ...pair, mark: null });

  const bytes = await app.call('crosses.exportRetests', { crosses: [pair], limit: 1, format: 'csv' });
  const [header, row] = Buffer.from(bytes).toString().split(/\r?\n/);
  expect(row).toMatch(/^P4,rust,/);
  await importTexts(app, { 'retests.csv': `${header}\n${row}A/A\n` });
  await expect(page.getByText('A plan made today would leave out BC2F1-1.')).toBeVisible();

  await app.call('field.updateCross', { family: 'BC2F1-1', seedsHarvested: 40 });
  await app.goTo('crossing-plan');
  await expect(
    page.getByText('BC2F1-1 already gives 40 plants towards the total of 100. To plan more, raise Crosses above 1.'),
  ).toBeVisible();
  await app.call('crossingPlan.setSettings', { crosses: 2 });
  await expect(page.getByRole('heading', { name: '1 cross, 60 plants' })).toBeVisible();
});

test('a file of two generations says so, and one button leaves the older out', async ({ app, page }) => {
  await openSmallBackcross(app, 'overview');
  await importTexts(app, {
    'Both.csv': `${MARKERS}\nP8,A/G,A/G,A/G,A/G,A/G\nP9,A/A,A/A,A/A,A/G,A/A\nS1,A/A,A/G,A/A,A/A,G/G\nS2,A/G,A/G,A/A,A/A,A/G\n`,
    'parents.csv': 'id,parent1,parent2\nP8,F1,Elite\nP9,F1,Elite\nS1,P8,P8\nS2,P8,P8\n',
  });
  await page.getByRole('button', { name: 'Mark 2 plants as dead' }).click();
  await expect(page.getByText('more than one generation')).toHaveCount(0);
  await expect(page.getByRole('row', { name: /^Both \(\w+\) 2 \+ 2 dead/ })).toBeVisible();
});

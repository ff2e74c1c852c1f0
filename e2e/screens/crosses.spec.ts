import { expect, test } from '../harness/test.ts';
import { openSmallBackcross, pick, rankedRows } from './small-backcross.ts';

test('a breeder finds a cross, opens it from the keyboard, and compares the methods', async ({ app, page }) => {
  await openSmallBackcross(app, 'crosses');
  await expect(page.getByText('28 possible crosses among 7 plants')).toBeVisible();
  await page.getByRole('switch', { name: 'Allow selfing' }).uncheck();
  await expect(page.getByText('21 possible crosses among 7 plants')).toBeVisible();
  await pick(page, 'Rank by', 'PCV');
  await page.getByRole('combobox', { name: 'Parent', exact: true }).fill('P1');
  await page.keyboard.press('Escape');
  await expect(page.getByText('6 partners for P1')).toBeVisible();

  // Each parent has one target on a clean chromosome, which reaches a quarter of the progeny's gametes: 1 in 16.
  const clean = rankedRows(page).filter({ hasText: 'P1 × P2' });
  await expect(clean).toContainText(/1 ideal gamete in 1[67]/);
  await expect(clean).toContainText(/\d+ for a clean carrier/);
  await expect(clean.getByRole('img', { name: /one copy/ })).toHaveCount(2);
  await clean.getByRole('gridcell').first().press('Enter');
  await expect(page.getByRole('heading', { name: 'P1 × P2' })).toBeFocused();
  await expect(page.getByRole('img', { name: /^The four haplotypes/ })).toHaveCount(2);
  await expect(page.getByText('No crossover is needed.')).toHaveCount(2);
  await page.getByRole('link', { name: 'All crosses' }).click();
  await expect(page.getByText('6 partners for P1')).toBeVisible();

  // A quarter of the seeds carry both targets, and 1 − 0.75ⁿ passes 90% at 9 and 95% at 11.
  await app.goTo('crosses?parent1=P3&parent2=Elite');
  const seeds = page.getByRole('table', { name: 'Seeds needed' });
  await expect(seeds.getByRole('row', { name: /^carries every target 1 seed in 4 9 11 / })).toBeVisible();

  await app.goTo('crosses');
  await page.getByRole('button', { name: 'PCV map' }).click();
  await page.getByRole('link', { name: /^Best partners for/ }).click();
  await expect(page.getByText(/^6 partners for P\d/)).toBeVisible();
  await page.getByRole('button', { name: 'PCV map' }).click();
  await page.getByRole('application', { name: /PCV of every pair/ }).press('Enter');
  await expect(page.getByRole('heading', { name: /^P\d × P\d$/ })).toBeVisible();
  await app.goTo('crosses');
  await page.getByRole('button', { name: 'Methods compared' }).click();
  await expect(page.getByRole('row', { name: /^PCV P1 × P\d .* the highest/ })).toBeVisible();
  await expect(page.getByRole('row', { name: /^Water pipe P1 × P\d/ })).toBeVisible();
});

test('a missing call shows as a loss risk, and its retest removes the risk', async ({ app, page }) => {
  await openSmallBackcross(app, 'crosses?plant=P4');
  await page.getByRole('combobox', { name: 'Other parent' }).fill('Elite');
  await page.keyboard.press('Escape');
  await expect(rankedRows(page)).toHaveText([/P4 × Elite.*(49|50)\.\d%Lr34/]);
  await pick(page, 'Loss risk', 'At most 10%');
  await expect(page.getByText('1 hidden for their loss risk')).toBeVisible();
  await pick(page, 'Loss risk', 'Any');

  await page.getByRole('button', { name: 'Pin P4 × Elite' }).click();
  await page.getByRole('link', { name: 'P4 × Elite' }).click();
  await page.getByRole('link', { name: 'See if a retest pays' }).click();
  await expect(page.getByRole('table', { name: 'Calls to retest' })).toContainText(/P4rust \(Lr34\)missing/);
  await page.getByRole('button', { name: 'List to fill in' }).click();
  const list = await app.download(() => page.getByRole('menuitem', { name: 'CSV' }).click());
  expect(list.bytes.toString()).toContain('P4,rust,Lr34,');
  await page.getByRole('main').getByRole('link', { name: 'Get calls' }).click();
  const retest = { name: 'retest.csv', mimeType: 'text/csv', buffer: Buffer.from('id,rust\nP4,A/G\n') };
  await page.locator('input[type=file]').setInputFiles(retest);
  await page.getByRole('button', { name: 'Import 1 file' }).click();
  await expect(page.getByText('Imported retest.csv')).toBeVisible();

  await app.goTo('crosses');
  await expect(rankedRows(page).locator('[data-field=lossRisk]')).toHaveText([/^<?0\.\d%/]);
});

test('a goal that nobody can meet is explained, with no table of zeros', async ({ app, page }) => {
  await openSmallBackcross(app, 'crosses');
  await app.call('population.mark', { plants: ['Wild', 'P2', 'P3', 'P4'], status: 'dead' });
  await app.call('project.setSettings', { errorRate: 0 });
  await expect(page.getByRole('alert')).toContainText(/cannot meet the goal.*Rht1/);
  await expect(rankedRows(page)).toHaveCount(0);
  await page.getByRole('link', { name: 'Edit the goal' }).click();
  await expect(page.getByRole('dialog').getByRole('textbox', { name: 'Name' })).toHaveValue('Rht1');
});

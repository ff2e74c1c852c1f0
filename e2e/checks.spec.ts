import { backcrossFiles, OUTCROSS, SELF } from '../src/core/checks/testing/faulty-files.ts';
import { seriousFaults } from './harness/axe.ts';
import { expect, test } from './harness/test.ts';
import { overflowFaults } from './harness/overflow.ts';

test('a breeder mends a flip, a self and an outcross, and finds it all in the history', async ({ app, page }) => {
  const { files, target } = backcrossFiles();
  await app.call('project.create', { name: 'Trial' });
  for (const names of [['founders.csv', 'map.csv', 'pedigree.csv', 'targets.csv'], ['BC1.csv']]) {
    const offered = names.map((name) => ({ name, bytes: new TextEncoder().encode(files[name]) }));
    await app.call('imports.commit', { previewId: (await app.call('imports.preview', { files: offered })).previewId });
  }
  await app.call('goal.set', {
    ...(await app.call('goal.get')),
    windowCm: 0,
    minRpp: null,
    recipient: 'RP',
    background: 'carriers',
  });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const heading = (name) => page.getByRole('heading', { name, exact: true });

  await app.goTo('checks');
  await expect(heading(`${target} is read from the other strand in BC1`)).toBeVisible();
  await page.getByRole('button', { name: /^Flip:/ }).click();
  await expect(heading(`${SELF} looks like a self of F1-1, not F1-1 × RP`)).toBeVisible();
  await expect(button(`Exclude ${SELF}`)).toBeEnabled();
  expect(await seriousFaults(page)).toEqual([]);
  await button(`Exclude ${SELF}`).click();
  await expect(heading(`${OUTCROSS} looks like F1-1 × Stray, not F1-1 × RP`)).toBeVisible();
  await button('Choose the parents…').click();
  for (const [label, name] of [
    ['Female parent', 'F1-1'],
    ['Male parent', 'Stray'],
  ]) {
    await page.getByLabel(label, { exact: true }).fill(name);
    await page.getByRole('option', { name, exact: true }).click();
  }
  await button('Record').click();
  await expect(page.getByText('No open alarms among 33 plants at 60 markers.')).toBeVisible();

  await page.emulateMedia({ colorScheme: 'dark' });
  await button('Plants').click();
  await page.getByRole('row', { name: /Stray/ }).getByRole('checkbox').check();
  expect(await seriousFaults(page)).toEqual([]);
  await button('Exclude 1 plant').click();
  await button('Corrections (4)').click();
  await page
    .getByRole('row', { name: /Excluded plant Stray/ })
    .getByRole('checkbox')
    .check();
  await button('Withdraw (1)').click();
  await expect(button('Corrections (3)')).toBeVisible();

  const { plan, season, revision } = await app.call('crossingPlan.propose');
  const [best] = plan.crosses;
  await app.call('crossingPlan.accept', { season, revision });
  await app.goTo('history');
  await expect(page.getByRole('grid', { name: 'The ranking as it stood' })).toContainText(`✓ ${best.parent1}`);
  expect(await seriousFaults(page)).toEqual([]);
  expect(await overflowFaults(page)).toEqual([]);
  await page.getByRole('gridcell', { name: `Excluded plant ${SELF}` }).click();
  await expect(heading(`Excluded plant ${SELF}`)).toBeVisible();
  await page.locator('section').getByRole('button', { name: 'Undo' }).click();
  await expect(button('Redo')).toBeVisible();

  await page.emulateMedia({ colorScheme: 'light' });
  await button('Pedigree').click();
  await button(OUTCROSS).press('Enter');
  await expect(page.getByText('Recorded as F1-1 × Stray.')).toBeVisible();
  await button('Show only its line').click();
  await expect(page.getByRole('group', { name: 'Pedigree' }).getByRole('button')).toHaveCount(5);
  expect(await seriousFaults(page)).toEqual([]);

  expect(await overflowFaults(page)).toEqual([]);
  const drawing = Buffer.from((await app.download(() => button('Export SVG').click())).bytes).toString();
  expect(drawing).toMatch(/^<svg xmlns=.*>&lt;b&gt;out&lt;\/b&gt;<\/text>/);

  await app.goTo('report');
  await expect(page.getByRole('group', { name: 'Page 1' })).toContainText('1 doubt about the lab’s data', {
    timeout: 60_000,
  });
});

import { SMALL_BACKCROSS } from '../src/core/field/testing/small-backcross.ts';
import { seriousFaults } from './harness/axe.ts';
import { overflowFaults } from './harness/overflow.ts';
import { settled } from './harness/settled.ts';
import { expect, test } from './harness/test.ts';

test('a breeder plans under limits, edits the plan, prints it and makes up for a failure', async ({ app, page }) => {
  await app.call('project.create', { name: 'Trial' });
  const files = Object.entries(SMALL_BACKCROSS).map(([name, text]) => ({
    name,
    bytes: new TextEncoder().encode(text),
  }));
  await app.call('imports.commit', { previewId: (await app.call('imports.preview', { files })).previewId });
  await app.call('goal.set', {
    ...(await app.call('goal.get')),
    windowCm: 0,
    minRpp: null,
    recipient: 'Elite',
    background: 'all',
  });
  await app.call('population.mark', { plants: ['Wild', 'Bare'], status: 'dead' });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const enter = async (label, text) => {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press('Enter');
    await settled(page);
  };
  const field = (label) => page.getByLabel(label, { exact: true });
  const rows = page.getByRole('table', { name: 'Crosses of this season' }).getByRole('row');

  await app.goTo('field');
  await button('Limits').click();
  await page.getByRole('combobox', { name: 'Method' }).click();
  await page.getByRole('option', { name: 'PCV' }).click();
  await page.getByLabel('Allow selfing').click();
  await enter('Uses per parent', '1');
  await enter('Crosses', '5');
  await expect(page.getByText('Only 3 of the 5 crosses can be made, given at most 1 use per parent.')).toBeVisible();
  await expect(button('Accept')).toBeDisabled();
  await button('Plan 3 crosses').click();
  await expect(rows).toHaveText([/Female/, /EliteBest/, /EliteGood, 2/, /Elite=Fair/]);
  await button('Pin Elite × Best').click();
  await expect(button('Unpin Elite × Best')).toBeVisible();
  await enter('Crosses', '2');
  await expect(rows.last()).toHaveText(/^Spare.*Elite=Fair/);

  await button('Swap female and male of Elite × Best').click();
  await enter('Seeds of Best × Elite', '30');
  await enter('Generation', 'BC2');
  await app.goTo('history');
  await app.goTo('field');
  await expect(field('Seeds of Elite × Good, 2')).toHaveValue('70');
  expect([await seriousFaults(page), await overflowFaults(page)]).toEqual([[], []]);

  // Neither a count that cannot be read nor a plan that has not been seen is accepted.
  await field('Seeds of Best × Elite').fill('3o');
  await button('Accept').click();
  await expect(field('Seeds of Best × Elite')).toBeFocused();
  await expect(page.getByText('Enter a number.')).toBeVisible();
  await page.keyboard.press('Escape');
  await field('Total plants').fill('90');
  await button('Accept').click();
  await expect(page.getByText('What you typed has changed the plan.')).toBeVisible();
  await expect(field('Seeds of Elite × Good, 2')).toHaveValue('60');
  expect((await app.call('field.record')).seasons[0].crosses).toEqual([]);

  await page.evaluate(
    () => void (window.print = () => (document.title = document.querySelector('.print-only').textContent)),
  );
  await button('Accept and print').click();
  await expect(page).toHaveTitle(/Crossing sheet BC2.*BC2-1BestElite30.*BC2-2EliteGood, 260/);
  await expect(button('Print crossing sheet')).toBeFocused();
  await button('Export').click();
  const wishes = await app.download(() =>
    page.getByRole('menuitem', { name: 'Intercross wish list', exact: true }).click(),
  );
  expect(Buffer.from(wishes.bytes).toString()).toContain('Elite,=Fair,Elite,=Fair,seed');
  await expect(page.getByText(/BC2-2 is left out.*Good, 2/)).toBeVisible();

  await expect(page.getByText('Should give')).toBeVisible();
  await app.call('population.mark', { plants: ['Good, 2'], status: 'dead' });
  await expect(page.getByText('BC2-2 cannot be made as planned')).toBeVisible();
  await settled(page);
  await expect(page.getByText(/Should give|The project has changed/)).toHaveCount(0);

  await page.getByRole('group', { name: 'Status of BC2-2' }).getByRole('button', { name: 'Failed' }).click();
  await page.locator('input[type=file]').setInputFiles({
    name: 'made.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('crossDbId,femaleObsUnitDbId,maleObsUnitDbId,seeds\nk1,Best,Elite,33\nk2,Elite,=Fair,2\n'),
  });
  await expect(page.getByText('Recorded 2 pollinations of 2 crosses.')).toBeVisible();
  await expect(field('Seeds harvested of BC2-1')).toHaveValue('33');
  expect([await seriousFaults(page), await overflowFaults(page)]).toEqual([[], []]);
  await expect(page.getByText('Grow 3 more of BC2-1 and 2 more of BC2-3.')).toBeVisible();
  await button('Grow 5 more').click();
  await button('Go on with 35').click();
  await expect(page.getByText('35 seeds', { exact: true })).toBeVisible();

  await button('Remove BC2-3').click();
  await expect(page.getByText('33 seeds', { exact: true })).toBeVisible();
  await button('Undo').click();
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Crossing sheet BC2');
  await expect(page.getByRole('row')).toHaveText([
    /Family/,
    /BC2-1madeBestElite/,
    /failedEliteGood, 2/,
    /sparemadeElite=Fair/,
  ]);
});

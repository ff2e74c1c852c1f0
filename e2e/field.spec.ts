import { SMALL_BACKCROSS } from '../src/core/field/testing/small-backcross.ts';
import { seriousFaults } from './harness/axe.ts';
import { expect, test } from './harness/test.ts';

test('a breeder plans under limits, takes the plan to the field and calls on the spare', async ({ app, page }) => {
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
  };

  await app.goTo('crossing-plan');
  await page.getByRole('combobox', { name: 'Method' }).click();
  await page.getByRole('option', { name: 'PCV' }).click();
  await page.getByLabel('Allow selfing').click();
  await enter('Uses per parent', '1');
  await enter('Crosses', '5');
  await expect(page.getByText('Only 3 of the 5 crosses can be made, given at most 1 use per parent.')).toBeVisible();
  await expect(button('Accept plan')).toBeDisabled();
  await button('Plan 3 crosses').click();
  const plan = page.getByRole('table', { name: 'Planned crosses' });
  await expect(plan.getByRole('row')).toHaveText([/Female/, /EliteBest/, /EliteGood, 2/, /Elite=Fair/]);
  await button('Pin Elite × Best').click();
  await expect(button('Unpin Elite × Best')).toBeVisible();
  await enter('Crosses', '2');
  await expect(plan.getByRole('row').last()).toHaveText(/^SpareElite=Fair/);
  await expect(page.getByRole('table', { name: /retest/ })).toContainText(/Bestm4\D*missing/);
  expect(await seriousFaults(page)).toEqual([]);

  // The click itself saves the number, and the plan that is accepted is the new one.
  await page.getByLabel('Total plants').fill('90');
  await button('Accept plan').click({ delay: 100 });
  await expect(page.getByRole('dialog')).toContainText('This records 2 crosses with 90 plants');
  await page.getByLabel('Name of the progeny’s generation').fill('BC2');
  await button('Accept').click();
  const wishes = await app.download(() => button('Intercross wish list').click());
  expect(Buffer.from(wishes.bytes).toString()).toContain('Elite,=Fair,Elite,=Fair,seed');
  await expect(page.getByText(/BC2-2 is left out.*Good, 2/)).toBeVisible();

  await button('Dismiss').click();
  await page.getByRole('group', { name: 'Status of BC2-2' }).getByRole('button', { name: 'Failed' }).click();
  await page.locator('input[type=file]').setInputFiles({
    name: 'made.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('crossDbId,femaleObsUnitDbId,maleObsUnitDbId,seeds\nk1,Elite,Best,3\nk2,Elite,=Fair,2\n'),
  });
  await expect(page.getByText('Recorded 2 pollinations of 2 crosses.')).toBeVisible();
  await expect(page.getByLabel('Seeds harvested of BC2-1')).toHaveValue('3');
  expect(await seriousFaults(page)).toEqual([]);
  await button('Grow 2 from the spare').click();
  await expect(page.getByText('5 plants, BC2-1-001 to BC2-3-002.')).toBeVisible();

  await button('Remove BC2-3').click();
  await expect(page.getByText('3 plants, BC2-1-001 to BC2-1-003.')).toBeVisible();
  await button('Undo').click();
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Crossing sheet BC2');
  await expect(page.getByRole('row')).toHaveText([
    /Family/,
    /BC2-1madeEliteBest/,
    /failedEliteGood, 2/,
    /sparemadeElite=Fair/,
  ]);
});

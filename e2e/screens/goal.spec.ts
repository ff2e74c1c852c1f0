import { expect, test } from '../harness/test.ts';
import { openSmallBackcross } from './small-backcross.ts';

test('a breeder edits the goal on the chromosomes and in the table', async ({ app, page }) => {
  await openSmallBackcross(app, 'goal');
  const targets = page.getByRole('table', { name: 'Targets' });
  const warning = page.getByRole('alert').filter({ hasText: 'too far away' });
  await expect(warning).toContainText('Lr34 and Rht1');

  // The flanking markers of Lr34 lie 30 cM away, 10 cM beyond such a window.
  await page.getByRole('textbox', { name: 'Window' }).fill('20');
  await page.keyboard.press('Enter');
  await expect(warning).toContainText('flanking markers of Rht1 are');
  await page.getByRole('slider', { name: 'Window left of Lr34' }).press('ArrowLeft');
  await expect(targets.getByRole('row', { name: /Lr34/ })).toContainText('21 | 20');

  // Chromosome 2 is 50 cM long, so this drag runs from about 10 to about 20 cM.
  const bar = (await page.locator('[data-chromosome="2"]').boundingBox())!;
  await page.mouse.move(bar.x + 0.2 * bar.width, bar.y + bar.height / 2);
  await page.mouse.down();
  await page.mouse.move(bar.x + 0.4 * bar.width, bar.y + bar.height / 2);
  await page.mouse.up();
  await page.getByRole('textbox', { name: 'Name' }).fill('Lr34');
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await expect(page.getByText('Another target is named Lr34')).toBeVisible();
  await page.getByRole('textbox', { name: 'Name' }).fill('<b>Yield');
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await expect(targets.getByRole('row', { name: /<b>Yield 2 (9\.\d|10)–(19\.\d|20) from Wild/ })).toBeVisible();

  await page.getByRole('button', { name: 'Remove Rht1' }).click();
  await expect(targets.getByRole('rowheader')).toHaveText([/Lr34/, /Yield/]);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(targets.getByRole('rowheader')).toHaveText([/Lr34/, /Rht1/, /Yield/]);
});

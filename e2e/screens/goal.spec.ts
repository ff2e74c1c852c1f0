import { expect, test } from '../harness/test.ts';
import { importTexts, openSmallBackcross, pick } from './small-backcross.ts';

test('a breeder edits the goal on the chromosomes and in the table', async ({ app, page }) => {
  await openSmallBackcross(app, 'goal');
  const goal = await app.call('goal.get');
  await app.call('goal.set', { ...goal, recipient: null, donors: [], targets: [] });
  // Of two founders, the one that is not the recipient is the donor, also after a slip.
  await page.getByRole('group', { name: 'Which line is the recipient?' }).getByRole('button', { name: 'Wild' }).click();
  await expect.poll(() => app.call('goal.get')).toMatchObject({ recipient: 'Wild', donors: ['Elite'] });
  await pick(page, 'Recipient', 'Elite');
  await expect.poll(() => app.call('goal.get')).toMatchObject({ recipient: 'Elite', donors: ['Wild'] });
  await app.call('goal.set', goal);

  const targets = page.getByRole('table', { name: 'Targets' });
  const warning = page.getByRole('alert').filter({ hasText: 'too far away' });
  await expect(warning).toContainText('Lr34 and Rht1');

  await page.getByRole('button', { name: 'Show options' }).click();
  // The flanking markers of Lr34 lie 30 cM away, and settle only a window that reaches them.
  await page.getByRole('textbox', { name: 'Window' }).fill('30');
  await page.keyboard.press('Enter');
  await expect(warning).toContainText('flanking markers of Rht1 are');
  await page.getByRole('textbox', { name: 'Window' }).fill('20');
  await page.keyboard.press('Enter');
  await expect(warning).toContainText('Lr34 and Rht1');
  await page.getByRole('slider', { name: 'Window left of Lr34' }).press('ArrowLeft');
  await expect(targets.getByRole('row', { name: /Lr34/ })).toContainText('21 | 20');

  await page.getByRole('button', { name: 'Hide options' }).click();
  await expect(page.getByText('up to 20 cM of donor on each side')).toBeVisible();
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

test('a breeder sets a tolerance, and ties a gene marker to a place in megabases', async ({ app, page }) => {
  await openSmallBackcross(app, 'goal');
  await importTexts(app, {
    'both.csv': 'marker,chromosome,cM,Mb\nleft,1,0,1\nrust,1,30,7\nright,1,60,19\nfar,2,0,1\ndwarf,2,50,11\n',
    'gene.csv': 'id,Sub1\nElite,C/C\nWild,T/T\nP1,C/T\n',
    'list.csv': 'name,marker,allele,priority\nLr34,rust,A,essential\nBitter,far,G,avoid\n',
  });
  await expect(page.getByRole('row', { name: /^Bitter.*not allele G/ })).toBeVisible();
  await expect(page.getByText('If Lr34 is to come from Wild, change its allele to G.')).toBeVisible();

  await page.getByRole('button', { name: 'Show options' }).click();
  await page.getByRole('button', { name: 'Allow the usual tolerance' }).click();
  await expect(page.getByRole('textbox', { name: 'Least RPP' })).toHaveValue('95');
  await page.getByRole('button', { name: 'Add target' }).click();
  await page.getByRole('button', { name: 'Marker allele' }).click();
  await pick(page, 'Marker', 'Sub1');
  await pick(page, 'Allele', 'T (in Wild)');
  await pick(page, 'Chromosome', '1');
  await pick(page, 'Unit', 'Mb');
  await page.getByRole('textbox', { name: 'Position' }).fill('13');
  await pick(page, 'Priority', 'Optional: take it if it can be had');
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  // Halfway from 7 to 19 Mb is halfway from 30 to 60 cM.
  await expect(page.getByRole('row', { name: /^Sub1 1 45 13 Mb allele T optional 10 \| 10/ })).toBeVisible();

  await page.getByRole('button', { name: 'Aim at a perfect plant' }).click();
  await expect(page.getByRole('textbox', { name: 'Least RPP' })).toHaveValue('');
  await expect(page.getByRole('textbox', { name: 'Window' })).toHaveValue('0');
});

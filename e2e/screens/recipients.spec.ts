import { withRecipients } from '../../src/core/goal/recipients.ts';
import { expect, test } from '../programme/test.ts';

test('a project with one recipient offers to add the lines of its other families', async ({ app, page, breeder }) => {
  await app.call('project.openExample', { id: 'conversion' });
  await app.call('goal.set', withRecipients(await app.call('goal.get'), ['Alder']));
  await app.goTo('crosses');
  await expect(page.getByText('belong to the families of Birch, Cedar, Hazel, Maple and Rowan')).toBeVisible();
  await page.getByRole('button', { name: 'Add them as recipients' }).click();
  await breeder.choose('Showing', 'Rowan');
  await expect(page.getByRole('grid').getByRole('link').first()).toContainText('Rowan-BC1');

  await app.goTo('overview');
  await expect(page.getByRole('row', { name: /^Rowan BC1F1: 62 plants/ })).toBeVisible();
  await page.getByRole('button', { name: 'Edit recipients…' }).click();
  await page.getByRole('button', { name: 'Give plants to a recipient…' }).click();
  await page.getByLabel('Plants', { exact: true }).fill('Rowan-BC1-001');
  await page.getByRole('dialog').getByRole('combobox', { name: 'Recipient' }).click();
  await page.getByRole('option', { name: 'Maple' }).click();
  await page.getByRole('button', { name: 'Give', exact: true }).click();
  await expect(page.getByRole('row', { name: /^Rowan BC1F1: 61 plants/ })).toBeVisible();
});

import { expect, test } from '../harness/test.ts';

test('an exported plate layout stays as it is when a plant dies', async ({ app, page }) => {
  await app.call('project.openExample', { id: 'stack' });
  const { plants } = await app.call('order.get', {});
  await app.goTo('order');
  await expect(page.getByText('Filled column by column')).toBeVisible();
  await page.getByRole('button', { name: 'Sample list' }).click();
  await page.getByRole('menuitem', { name: 'CSV' }).click();
  await expect(page.getByText('As exported')).toBeVisible();

  await app.call('population.mark', { plants: [plants[0]], status: 'dead' });
  const { wells } = await app.call('order.get', {});
  expect(wells.filter(({ well }) => well === 'A01')).toEqual([]);
  expect(wells.find(({ id }) => id === plants[1])?.well).toBe('B01');
});

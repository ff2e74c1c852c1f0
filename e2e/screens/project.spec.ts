import { expect, test } from '../harness/test.ts';
import { openSmallBackcross } from './small-backcross.ts';

test('a setting is checked and saved, a backup takes it back, and the manual is at hand', async ({ app, page }) => {
  await openSmallBackcross(app, 'project');
  await page.getByRole('button', { name: 'Back up now' }).click();
  const backup = page.getByRole('row', { name: /Made by you/ });
  await expect(backup).toBeVisible();
  const errorRate = page.getByLabel('Error rate');
  await errorRate.fill('90');
  await errorRate.press('Enter');
  await expect(errorRate).toHaveAttribute('aria-invalid', 'true');
  await errorRate.fill('2');
  await errorRate.press('Enter');
  await expect(page.getByText('Saved. Rankings')).toBeVisible();
  expect((await app.call('project.settings')).errorRate).toBe(0.02);
  await backup.getByRole('button', { name: 'Restore' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Restore' }).click();
  await expect(errorRate).toHaveValue('');

  await page.getByRole('button', { name: 'Close project' }).click();
  await expect(page.getByRole('button', { name: /^Small backcross/ })).toBeVisible();
  await page.getByRole('link', { name: 'Help' }).click();
  await page.getByRole('tab', { name: 'Glossary' }).click();
  await page.getByLabel('Find a word').fill('predicted cross');
  await expect(page.getByRole('term')).toHaveText(['PCV']);
  await page.getByRole('tab', { name: 'Make crosses' }).click();
  await page.getByRole('tabpanel').getByRole('link', { name: 'Method' }).first().click();
  await expect(page.getByRole('tab', { name: 'Method', selected: true })).toBeVisible();
});

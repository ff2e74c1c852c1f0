import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../harness/test.ts';
import { importTexts } from './small-backcross.ts';

const pathOf = (name) => join(import.meta.dirname, '../../resources/cases/rice', name);
const texts = (...names) => Object.fromEntries(names.map((name) => [name, readFileSync(pathOf(name), 'utf8')]));

test('the panel’s calls arrive as a stage of their generation, and raise no alarm', async ({ app, page }) => {
  await app.call('project.create', { name: 'Rice' });
  await importTexts(app, texts('founders.csv', 'map.csv', 'targets.csv', 'pedigree.csv'));
  await app.call('goal.set', { ...(await app.call('goal.get')), windowCm: 0, minRpp: null, recipient: 'Swarna' });
  await importTexts(app, texts('bc1-kasp.csv'));
  await app.goTo('overview');
  await expect(page.getByText('the background is not tested yet')).toBeVisible();
  await app.goTo('import');
  await page.locator('input[type=file]').setInputFiles(pathOf('bc1-panel.csv'));
  await expect(page.getByText('A stage of bc1-kasp, with 149 further markers')).toBeVisible();
  await page.getByRole('button', { name: /^Import/ }).click();
  await expect(page.getByRole('row', { name: /bc1-panel/ })).toBeVisible();

  await app.goTo('checks');
  await expect(page.getByText(/No open alarms/).first()).toBeVisible();
  await page.getByRole('button', { name: 'Plants', exact: true }).click();
  await expect(page.getByRole('columnheader', { name: 'Markers tested' })).toBeVisible();
  await app.goTo('overview');
  await expect(page.getByText('27 tested at further markers')).toBeVisible();
});

import { readFileSync } from 'node:fs';
import { expect, test } from './harness/test.ts';

// Downloads are heard from the page, which Electron keeps to itself.
test.use({ hostName: 'browser' });

test('the export for Flapjack is the calls and a map that it reads', async ({ app, page }) => {
  await app.call('project.openExample', { id: 'backcross' });
  await app.goTo('import');
  const saved = [];
  page.on('download', (download) => saved.push(download));
  await page.getByRole('button', { name: 'Export genotypes' }).click();
  await page.getByRole('combobox', { name: 'Format' }).click();
  await page.getByRole('option', { name: /^Flapjack/ }).click();
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await expect.poll(() => saved.length, { timeout: 30_000 }).toBe(2);
  const texts = await Promise.all(saved.map(async (each) => readFileSync(await each.path(), 'utf8')));
  expect(texts.map((text) => text.split('\n')[0]).sort()).toEqual(['# fjFile = GENOTYPE', '# fjFile = MAP']);
});

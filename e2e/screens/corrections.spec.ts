import { expect, test } from '../harness/test.ts';
import { importTexts, MARKERS, openSmallBackcross, pick } from './small-backcross.ts';

const fileOf = (name, text) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

test('a corrected file, a wrong role, exchanged samples and a map in Mb are mended in the window', async ({
  app,
  page,
}) => {
  await openSmallBackcross(app, 'import');
  const button = (name) => page.getByRole('button', { name, exact: true });
  const row = (name) => page.getByRole('table', { name: 'Imported files' }).getByRole('row', { name });
  const choose = (name, text) => page.locator('input[aria-label="Choose files"]').setInputFiles(fileOf(name, text));
  const { id } = (await app.call('imports.list')).find(({ name }) => name === 'BC1.csv')!;
  const original = Buffer.from((await app.call('imports.original', { id })).bytes).toString();
  await app.call('checks.exclude', { plants: ['P4'] });

  await choose('mended.csv', original.replace('P4,A/G,,', 'P4,A/G,A/G,'));
  await expect(button('It is a second run')).toBeVisible();
  await expect(button('Import 1 file')).toBeDisabled();
  await button('It replaces that file').click();
  await expect(page.getByText('mended.csv takes the place of BC1.csv.')).toBeVisible();
  await button('Import 1 file').click();
  await expect(page.getByText('Withdrawn, since the calls have changed: Excluded plant P4')).toBeVisible();
  await expect(row(/^mended.csv Genotypes BC1/)).toBeVisible();

  await importTexts(app, { 'line.csv': `${MARKERS}\nNew,A/A,A/A,G/G,A/A,A/A\n` });
  await button('Change line.csv').click();
  await pick(page, 'These calls are', 'New parents, not a generation');
  await button('Save').click();
  await expect(row(/^line.csv Parents/)).toBeVisible();
  await button('Change mended.csv').click();
  await page.getByRole('combobox', { name: 'Generation', exact: true }).fill('Spring');
  await page.getByRole('heading', { name: 'Change mended.csv' }).click();
  await button('Save').click();
  await expect(page.getByText('of the latest generation, Spring.')).toBeVisible();

  await button('Exchange samples…').click();
  await pick(page, 'One plant', 'P1');
  await pick(page, 'The other plant', 'P2');
  await button('Exchange').click();
  await expect(page.getByText('Exchanged the samples of P1 and P2 in Spring.')).toBeVisible();

  await choose('physical.csv', 'marker,chromosome,Mb\nleft,1,1\nrust,1,9\nright,1,17\nfar,2,1\ndwarf,2,14\n');
  await expect(page.getByText('physical.csv replaces map.csv.')).toBeVisible();
  await button('Import 1 file').click();
  await expect(row(/^map.csv Map, replaced/)).toBeVisible();
  await page.getByRole('link', { name: 'Say how many cM make one' }).click();
  await page.getByRole('textbox', { name: 'Recombination rate' }).fill('3');
  await page.keyboard.press('Enter');
  await expect.poll(async () => (await app.call('project.current'))!.hasMap).toBe(true);
});

test('a cross is entered after its seedlings, its season is renamed, and the Undo stays with the project', async ({
  app,
  page,
}) => {
  await openSmallBackcross(app, 'field');
  const button = (name) => page.getByRole('button', { name, exact: true });
  await importTexts(app, { 'next.csv': `${MARKERS}\nG3-2-001,A/A,A/G,A/A,A/A,A/A\nG3-2-002,A/A,A/A,A/A,A/A,A/A\n` });
  await button('Add a cross…').click();
  await pick(page, 'Its seedlings', 'Are imported: 2 plants of G3-2');
  await pick(page, 'Female', 'P1');
  await pick(page, 'Male (the same', 'Elite');
  await button('Add').click();
  await expect.poll(async () => (await app.call('field.parentage', {})).found).toHaveLength(2);
  await pick(page, 'Season', 'G3');
  await button('Rename…').click();
  await page.getByRole('textbox', { name: 'Name of the season' }).fill('Autumn');
  await button('Rename').click();
  await expect(page.getByRole('combobox', { name: 'Season' })).toHaveText('Autumn');
  await expect(button('Undo')).toBeVisible();
  await app.call('project.create', { name: 'Other' });
  await expect(page).toHaveTitle(/^Other/);
  expect(await button('Undo').count()).toBe(0);
});

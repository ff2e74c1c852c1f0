import { gzipSync } from 'node:zlib';
import { writeXlsx } from '../src/core/formats/export/xlsx.ts';
import { seriousFaults } from './harness/axe.ts';
import { expect, test } from './harness/test.ts';

const fileOf = (name, contents) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) });
const plateOf = (...rows) => `LGC Genomics grid report\n\nDNA \\ Assay,m1,m2,m3\n${rows.join('\n')}\n`;
const choose = (page, ...files) => page.getByLabel('Choose files').setInputFiles(files);
const button = (page, name) => page.getByRole('button', { name, exact: true });

test("a lab's plates are previewed, corrected and stored, and its next file is read the same way", async ({
  app,
  page,
}) => {
  await app.call('project.create', { name: 'Trial' });
  await app.goTo('import');
  await expect(page.getByText('Nothing imported yet')).toBeVisible();
  const first = plateOf('Elite,A:A,C:C,G:G', '007,A:G,C:T,G:T', '007,A:G,C:C,?', 'NTC,NTC,NTC,NTC');
  const map = await writeXlsx([
    {
      name: 'Map',
      header: ['marker', 'chr', 'cM'],
      rows: [
        ['m1', '1H', 0],
        ['m2', '1H', 12.5],
      ],
    },
  ]);
  await choose(
    page,
    fileOf('BC1 plate 1.csv.gz', gzipSync(first)),
    fileOf('BC1 plate 2.csv', plateOf('33-16,A:G,C:C,Redo', '1E5,A:A,C:T,G:G', '<b>x</b>,A:G,Redo,G:T')),
    fileOf('map.xlsx', map),
  );

  await expect(
    page.getByText('row 4, column 4, marker m3: "Redo" is an unknown code. It occurs 2 times.'),
  ).toBeVisible();
  await expect(button(page, 'Import 3 files')).toBeDisabled();
  expect(await seriousFaults(page)).toEqual([]);
  await page.getByLabel('Missing codes').fill('Redo');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('table', { name: 'How it was read' })).toContainText('“Redo” (2)');
  await expect(page.getByRole('table', { name: 'The first rows' })).toContainText('<b>x</b>');
  await expect(page.getByText('Stored, but not on the map: m3')).toBeVisible();

  await page.getByRole('button', { name: /^Needs a look: BC1 plate 1/ }).click();
  await expect(page.getByRole('row', { name: /Controls set aside/ })).toContainText('NTC');
  await expect(page.getByRole('table', { name: 'Repeated samples' })).toContainText('m2: C/T against C/C');
  expect(await seriousFaults(page)).toEqual([]);
  expect(await app.call('imports.list')).toEqual([]);
  await button(page, 'Import 3 files').click();
  await expect(page.getByText('the 5 plants of the latest generation, BC1.')).toBeVisible();

  await choose(page, fileOf('again.txt', first.replaceAll(',', '\t')));
  await expect(page.getByText('This holds the same as BC1 plate 1.csv.gz')).toBeVisible();
  await expect(button(page, 'Import 1 file')).toBeDisabled();
  await button(page, 'Discard').click();

  await choose(page, fileOf('BC2.csv', plateOf('Q1,Redo,C:C,G:G', 'Q2,A:G,C:T,G:G')));
  await expect(page.getByText('Read with the corrections that you made')).toBeVisible();
  await button(page, 'Import 1 file').click();
  await expect(page.getByText('the 2 plants of the latest generation, BC2.')).toBeVisible();

  await button(page, 'Export genotypes…').click();
  await page.getByRole('combobox', { name: 'Plants' }).click();
  await page.getByRole('option', { name: 'BC1' }).click();
  const { bytes } = await app.download(() => button(page, 'Export').click());
  expect(Buffer.from(bytes).toString()).toContain('\n007,A/G,,G/T\n');
});

test('a dropped file has its doubtful reading changed in place, and a long one can be cancelled', async ({
  app,
  page,
}) => {
  await app.call('project.create', { name: 'Trial' });
  await app.goTo('import');
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['id,m1,m2\nP1,0,1\nP2,1,1\n'], 'lines.csv'));
    return transfer;
  });
  await page.getByText('Nothing imported yet').dispatchEvent('drop', { dataTransfer });
  const excerpt = page.getByRole('table', { name: 'The first rows' });
  await expect(excerpt).toContainText('P20/10/1');
  await page.getByRole('combobox', { name: 'Coding' }).click();
  await page.getByRole('option', { name: /^Alleles/ }).click();
  await expect(excerpt).toContainText('P21/11/1');
  await button(page, 'Discard').click();

  // Small when packed, and seconds of work to read.
  const row = gzipSync(`P1${',A/G'.repeat(10_000)}\n`);
  const header = gzipSync(`id,${Array.from({ length: 10_000 }, (_, marker) => `m${marker}`)}\n`);
  await choose(page, fileOf('large.csv.gz', Buffer.concat([header, ...Array(8000).fill(row)])));
  await expect(page.getByRole('status').filter({ hasText: 'Reading large.csv.gz' })).toBeVisible();
  await button(page, 'Cancel').click();
  await expect(page.getByRole('progressbar')).toBeHidden();
  await expect(page.getByText('Nothing imported yet')).toBeVisible();
});

test('two close readings are put as a question, and codes and columns are given their meanings', async ({
  app,
  page,
}) => {
  await app.call('project.create', { name: 'Trial' });
  await app.goTo('import');
  const pick = async (label, option) => {
    await page.getByRole('combobox', { name: label }).click();
    await page.getByRole('option', { name: option, exact: true }).click();
  };
  await choose(page, fileOf('corner.csv', 'SNP;Contig12@393;Contig40@120;Contig77@88\nDW06.01;B;-;A\nDW06.02;B;B;A\n'));
  const turned = page.getByRole('group', { name: 'Layout: Plants in rows' });
  await expect(turned).toContainText('2 plants and 3 markers');
  await expect(page.getByRole('group', { name: 'Layout: Plants in columns' })).toContainText('3 plants and 2 markers');
  await expect(button(page, 'Import 1 file')).toBeDisabled();
  expect(await seriousFaults(page)).toEqual([]);
  await turned.getByRole('button').click();
  await expect(page.getByText('Plain table: 2 plants and 3 markers')).toBeVisible();
  await expect(turned).toBeHidden();
  await button(page, 'Discard').click();

  const plate = (id) => `id,m1,Event,m2\n${id}1,A/G,Null,C/C\n${id}2,A/A,T/T,seg\n${id}3,G/G,A/T,T/T\n`;
  await choose(page, fileOf('BC1.csv', plate('P')));
  await expect(page.getByLabel('A code of the lab’s')).toHaveValue('seg');
  await pick('That code means', 'One copy');
  await pick('Code "Null"', 'No copy');
  await expect(page.getByRole('table', { name: 'The first rows' })).toContainText('P1A/GA/AC/CP2A/AT/TC/T');
  await button(page, 'Import 1 file').click();
  await expect(page.getByText('the 3 plants of the latest generation, BC1.')).toBeVisible();
  await choose(page, fileOf('BC2.csv', plate('Q')));
  await expect(page.getByRole('table', { name: 'The first rows' })).toContainText('Q1A/GA/AC/C');
  await button(page, 'Discard').click();

  await choose(page, fileOf('Karte.csv', 'Sonde,Gruppe,Lage,Fehler\nx1,1H,0,0.3\nx2,1H,12.5,0.4\n'));
  await pick('This file holds', 'Map');
  await pick(/^Marker/, 'Sonde');
  await pick(/^Chromosome/, 'Gruppe');
  await pick(/^Position/, 'Lage');
  await expect(page.getByText('Map: A map of 2 markers on 1 chromosome')).toBeVisible();
  expect(await seriousFaults(page)).toEqual([]);
});

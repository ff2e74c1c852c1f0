import { strFromU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeXlsx } from './export/xlsx.ts';
import { checkFileSize, checkTableSize } from './limits.ts';
import { bytesOf, read } from './testing/read-text.ts';

const rowsOf = (count, rest) => Array.from({ length: count }, (_, row) => `x${row},${rest}\n`).join('');

test('20,000 plants are read, and one more is refused', async () => {
  expect((await read(`id,m1\n${rowsOf(20_000, 'A/G')}`)).contents.table.samples).toHaveLength(20_000);
  await expect(read(`id,m1\n${rowsOf(20_001, 'A/G')}`)).rejects.toThrow('more than 20,000 plants');
});

test('more than 200,000 markers are refused, in rows or in columns', async () => {
  await expect(read(`marker,Elite\n${rowsOf(200_001, 'A/G')}`)).rejects.toThrow('more than 200,000 markers');
  await expect(read(`id${',m'.repeat(2_000_000)}`)).rejects.toThrow('more than 200,000 markers');
});

test('the limits on calls and on size are 200 million and 1,500 MB', () => {
  expect(() => checkTableSize('file', 2000, 100_000)).not.toThrow();
  expect(() => checkTableSize('file', 2001, 100_000)).toThrow('more than 200,000,000 calls');
  expect(() => checkFileSize('file', 1_500_000_001)).toThrow('more than 1,500 MB');
});

test('an archive is refused by the size that it declares, before it is unpacked', async () => {
  const zip = Buffer.from(zipSync({ 'plate.csv': bytesOf('id,m1\nP1,A/G\n') }, { level: 0 }));
  zip.writeUInt32LE(2e9, zip.indexOf('PK\x01\x02') + 24);
  await expect(read(zip)).rejects.toThrow('more than 1,500 MB');
});

test("a workbook with a stray cell in Excel's last corner is refused", async () => {
  const parts = unzipSync(await writeXlsx([{ name: 'Plate', header: ['id', 'm1'], rows: [['P1', 'A/G']] }]));
  const stray = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';
  const sheet = strFromU8(parts['xl/worksheets/sheet1.xml']).replace('</sheetData>', stray);
  await expect(read(zipSync({ ...parts, 'xl/worksheets/sheet1.xml': bytesOf(sheet) }))).rejects.toThrow(
    '50 million cells',
  );
});

test('progress never falls, and an error thrown from it stops the reading', async () => {
  const text = `id,m1\n${rowsOf(500, 'A/G')}`;
  const fractions = [];
  await read(text, {}, { onProgress: (fraction) => fractions.push(fraction) });
  expect(fractions.length).toBeGreaterThan(5);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  const cancel = () => {
    throw new Error('Cancelled');
  };
  await expect(read(text, {}, { onProgress: cancel })).rejects.toThrow('Cancelled');
});

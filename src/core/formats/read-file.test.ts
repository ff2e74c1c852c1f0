import { gzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { writeXlsx } from './export/xlsx.ts';
import { LISTS, ONE_PLATE, PLATE, PLATE_COUNTS, PLINK_PED } from './testing/one-plate.ts';
import { bytesOf, callsIn, doubtsOf, lines, read, tableLines } from './testing/read-text.ts';

test.each(Object.entries(ONE_PLATE))('one plate gives the same calls as %s', async (format, text) => {
  const file = await read(text);
  expect(tableLines(file.contents.table)).toEqual(PLATE);
  expect(file.report).toMatchObject({ format, kind: 'genotypes', counts: PLATE_COUNTS, warnings: [] });
  expect(doubtsOf(file)).toEqual([]);
});

test.each(Object.entries(LISTS))('%s is recognised by its content', async (format, text) => {
  expect((await read(text)).report.format).toBe(format);
});

const separatorOf = (text) => ['\t', ','].find((each) => text.includes(each)) ?? ' ';
const rowsOf = (text) =>
  text
    .slice(0, -1)
    .split('\n')
    .map((line) => line.split(separatorOf(text)));
const rewritten = (separator, change) => (text) =>
  lines(...rowsOf(text).map((cells) => change(cells).join(separator ?? separatorOf(text))));
const utf16 = (text) => Buffer.from(text, 'utf16le');

const RESAVED = {
  'with a byte-order mark': (text) => `\uFEFF${text}`,
  'as UTF-16': (text) => utf16(`\uFEFF${text}`),
  'as big-endian UTF-16': (text) => utf16(`\uFEFF${text}`).swap16(),
  'as UTF-16 with no mark': utf16,
  "with Windows's line ends": (text) => text.replaceAll('\n', '\r\n'),
  "with an old Mac's line ends": (text) => text.replaceAll('\n', '\r'),
  'with no last line end': (text) => text.slice(0, -1),
  'with blank rows': (text) => `\n${text.replaceAll('\n', '\n\n')}`,
  'with tabs': rewritten('\t', (cells) => cells),
  'with commas': rewritten(',', (cells) => cells),
  'with semicolons and decimal commas': rewritten(';', (cells) =>
    cells.map((cell) => cell.replace(/^(\d+)\.(\d+)$/, '$1,$2')),
  ),
  'with every cell in quotes': rewritten(null, (cells) => cells.map((cell) => `"${cell}"`)),
  'with stray spaces': rewritten(',', (cells) => cells.map((cell) => ` ${cell}  `)),
  'with no-break spaces': rewritten(',', (cells) => cells.map((cell) => `${cell}\u00A0`)),
  'with padded columns': rewritten(',', (cells) => [...cells, ...Array(18 - cells.length).fill('')]),
  'with an empty first column': rewritten(',', (cells) => ['', ...cells]),
  'under a title': (text) => `Results\n\n${text}`,
  gzipped: (text) => gzipSync(bytesOf(text)),
  'gzipped in blocks': (text) =>
    Buffer.concat([text.slice(0, 20), text.slice(20), ''].map((part) => gzipSync(bytesOf(part)))),
  zipped: (text) => zipSync({ 'results/plate.txt': bytesOf(text) }),
  'as xlsx': (text) => {
    const [header, ...rows] = rowsOf(text);
    const typed = rows.map((cells) => cells.map((cell) => (String(Number(cell)) === cell ? Number(cell) : cell)));
    return writeXlsx([{ name: 'Plate', header, rows: typed }]);
  },
};

describe.each(Object.entries(RESAVED))('a file saved %s', (_, resave) => {
  test('holds the same, in every format', async () => {
    for (const [format, text] of Object.entries({ ...ONE_PLATE, ...LISTS, plink: PLINK_PED })) {
      const resaved = await read(await resave(text)).catch((error) => ({ contents: error.message }));
      expect.soft(resaved.contents, format).toEqual((await read(text)).contents);
    }
  });
});

test('text that is not UTF-8 is read as Western until an encoding is chosen', async () => {
  const bytes = Buffer.from('id,m1\nSeñor,A/G\n\xE8,A/A\n', 'latin1');
  expect(await callsIn(bytes)).toEqual(['m1', 'Señor A/G', 'è A/A']);
  expect(
    await callsIn(Buffer.concat([bytesOf(`id,m1\n${`${'P'.repeat(100)},A/A\n`.repeat(3000)}`), bytes.subarray(6)])),
  ).toContain('Señor A/G');
  expect(await callsIn('id,m1\nSeñor,A/G\n', { encoding: 'windows-1250' })).toEqual(['m1', 'Señor A/G']);
  expect(await callsIn(bytes, { encoding: 'windows-1250' })).toEqual(['m1', 'Seńor A/G', 'č A/A']);
});

test('a second byte of Shift JIS is not taken for a separator or a quote', async () => {
  const bytes = Buffer.from('id,m1\n\x83\x7C\x83\x5C,A/G\n', 'latin1');
  expect(await callsIn(bytes, { encoding: 'shift_jis' })).toEqual(['m1', 'ポソ A/G']);
});

test('of a workbook the sheet with calls is read, and another can be chosen', async () => {
  const sheetOf = (name, id) => ({ name, header: ['id', 'm1', 'm2'], rows: [[id, 'A/G', 'C/C']] });
  const notes = { name: 'Notes', header: ['Order 17'], rows: [['Sent in May']] };
  const workbook = await writeXlsx([notes, sheetOf('Plate 1', 12345678901), sheetOf('Plate 2', '007')]);
  expect(await callsIn(workbook)).toEqual(['m1 m2', '12345678901 A/G C/C']);
  expect(doubtsOf(await read(workbook))).toEqual(['Sheet']);
  expect(await callsIn(workbook, { sheet: 'plate 2' })).toEqual(['m1 m2', '007 A/G C/C']);
  await expect(read(workbook, { sheet: 'Plate 3' })).rejects.toThrow('Choose among Notes, Plate 1 and Plate 2');
});

test.each([
  ['', 'empty'],
  ['\n,,\n', 'empty'],
  ['%PDF-1.7\n', 'a PDF document'],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'an old (xls)'],
  [Buffer.from('6c1b01ff00', 'hex'), 'binary PLINK'],
  ['<!DOCTYPE html>\n<html>', 'a web page'],
  [zipSync({ a: bytesOf('a'), b: bytesOf('b') }), 'a zip archive of 2 files'],
  ['# fjFile = PHENOTYPE\n\tHeight\tAwns\nElite\t1\t2\nWild\t2\t0\n', 'Flapjack file of the type PHENOTYPE'],
  ['1 m1 0 10000 1 1 1 2 2 2\n1 m2 0 20000 1 1 0 0 1 2\n1 m3 0 30000 2 2 1 2 1 1\n', 'transposed PLINK'],
  ['id,remark\nP1,tall and late\nP2,lodged\n', 'No column holds genotype calls'],
])('the wrong kind of file is refused by name: %#', async (text, name) => {
  await expect(read(text)).rejects.toThrow(name);
});

test('a file given as another kind is refused, unless it holds that too', async () => {
  await expect(read(LISTS['plain-map'], {}, { kind: 'genotypes' })).rejects.toThrow('holds a map, not genotypes');
  await expect(read(ONE_PLATE.plain, {}, { kind: 'map' })).rejects.toThrow('holds genotypes, not a map');
  await expect(read(LISTS['plain-pedigree'], {}, { kind: 'targets' })).rejects.toThrow(
    'holds a pedigree, not a target',
  );
  expect((await read(ONE_PLATE['rqtl-csv'], {}, { kind: 'map' })).contents.map.entries).toHaveLength(3);
});

import Papa from 'papaparse';
import { readSheet } from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { readInputFile } from '../formats/read-file.ts';
import { fieldFileName, writeFieldFile } from './field-files.ts';
import { season } from './testing/crosses.ts';

async function written(kind, crosses) {
  const { bytes, warnings } = await writeFieldFile(kind, crosses, 'Rust1a2b');
  const text = Buffer.from(bytes).toString();
  const rows = kind.endsWith('xlsx') ? await readSheet(Buffer.from(bytes)) : Papa.parse(text.trimEnd()).data;
  return { text, rows, warnings };
}
const awkward = season(['=1+1', '<b>'], ['Smith, J "2"', '007']);

test('a wish list has the seven headers that Intercross requires, whole numbers and no byte-order mark', async () => {
  const crosses = season(['Élite', 'P7', { seedsWanted: 25 }], ['P1', 'P2', { status: 'failed' }]);
  expect((await written('wish-list', crosses)).text).toBe(
    'femaleDbId,maleDbId,femaleName,maleName,wishType,wishMin,wishMax\nÉlite,P7,Élite,P7,seeds,25,38\n',
  );
});

test('a wish list in Spanish has the headers and the property of the app in that language', async () => {
  expect((await written('wish-list-es', season(['Élite', 'P7', { seedsWanted: 25 }]))).text).toBe(
    'hembraDbId,machoDbId,nombreHembra,machoNombre,deseoTipo,deseosMin,deseosMax\nÉlite,P7,Élite,P7,semillas,25,38\n',
  );
});

test('a name that a wish list cannot hold is reported, and shifts no column', async () => {
  const { text, warnings } = await written('wish-list', awkward);
  expect(text.split('\n').slice(1)).toEqual(['=1+1,<b>,=1+1,<b>,seeds,10,15', '']);
  expect(warnings).toEqual([expect.stringMatching(/^G2-2 is left out.*Smith, J/), expect.stringContaining('"=1+1"')]);
  await expect(written('wish-list', awkward.slice(1))).rejects.toThrow(/No cross can go.*Smith, J/);
  await expect(written('wish-list', season(['"Old" Elite', 'P1']))).rejects.toThrow('"Old" Elite');
});

test('awkward names stay text in a workbook, and in CSV but for a reported apostrophe', async () => {
  const parents = ({ rows }) => rows.slice(1).flatMap((row) => row.slice(1, 3));
  expect(parents(await written('crosses-xlsx', awkward))).toEqual(['=1+1', '<b>', 'Smith, J "2"', '007']);
  const csv = await written('crosses-csv', awkward);
  expect(parents(csv)).toEqual(["'=1+1", '<b>', 'Smith, J "2"', '007']);
  expect(csv.warnings).toEqual([expect.stringContaining('"=1+1"'), expect.stringContaining('turn "007" into')]);
});

test('names that a spreadsheet would respell are reported, and ordinary ones are not', async () => {
  const crosses = season(['3-10', 'SEP2'], ['1E5', '1.10'], ['120', 'BC1-3-10'], ['Marquis', '1.5']);
  expect((await written('crosses-csv', crosses)).warnings).toEqual([
    expect.stringContaining('turn "3-10", "SEP2", "1E5" and "1.10" into'),
  ]);
});

test('a sample list reads back as the pedigree, with awkward names and doubled haploids', async () => {
  const crosses = season(['=1+1', 'Smith, J', { plants: 1 }], ['<b>', '<b>', { plants: 1, doubledHaploid: true }]);
  const { bytes } = await writeFieldFile('samples-csv', crosses, '');
  expect((await readInputFile({ name: 'samples.csv', bytes })).contents.pedigree).toEqual([
    { id: 'G2-1-001', parent1: '=1+1', parent2: 'Smith, J' },
    { id: 'G2-2-001', parent1: '<b>', parent2: '<b>', doubledHaploid: true },
  ]);
});

const harvest = season(
  ['R', 'A', { seedsWanted: 93, plants: 93, status: 'made', seedsHarvested: 200 }],
  ['R', 'B', { seedsWanted: 30, plants: 30, status: 'failed' }],
  ['R', 'C', { plants: 10, status: 'made', seedsHarvested: 2 }],
  ['R', 'D', { plants: 0, spare: true }],
);

test.each(['samples-csv', 'samples-xlsx'])('%s lists the plants that can be grown, 94 to a plate', async (kind) => {
  const { rows } = await written(kind, harvest);
  expect([rows[1], rows[9], ...rows.slice(94)]).toEqual([
    ['G2-1-001', 'R', 'A', 'G2-1', 'G2-plate1', 'A01'],
    ['G2-1-009', 'R', 'A', 'G2-1', 'G2-plate1', 'A02'],
    ['G2-3-001', 'R', 'C', 'G2-3', 'G2-plate1', 'F12'],
    ['G2-3-002', 'R', 'C', 'G2-3', 'G2-plate2', 'A01'],
  ]);
  await expect(written(kind, harvest.slice(3))).rejects.toThrow('No cross has plants');
});

test("Field Book gets one row per plant, ids of this project's own, and no character that it refuses", async () => {
  const { rows } = await written('field-book', harvest);
  expect(new Set(rows.slice(1).map(([id]) => id)).size).toBe(95);
  expect(rows[95]).toEqual(['Rust1a2b-G2-3-002', 'G2-3-002', 'G2-3', '2', 'R', 'C']);
  expect(rows[0].join() + fieldFileName('field-book', '../a?<b>*|"é"', 'G2')).not.toMatch(/[/?<>*|"]/);
});

import * as fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { InputError } from '../text/input-error.ts';
import { CODINGS, FILE_KINDS, LAYOUTS } from './choices.ts';
import { writeXlsx } from './export/xlsx.ts';
import { LISTS, ONE_PLATE, PLATE, PLINK_PED } from './testing/one-plate.ts';
import { bytesOf, read, tableLines } from './testing/read-text.ts';

const TEXTS = [...Object.values(ONE_PLATE), PLINK_PED, ...Object.values(LISTS)];
const SEEDED = { seed: 6, numRuns: 1500 };

/** Null if the file is refused. A refusal must be one that the user is shown, and must name the file. */
async function readOrRefused(bytes, choices = {}, more = {}) {
  try {
    return await read(bytes, choices, more);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^file[,:] .*\.$/s);
    expect(error.message).not.toMatch(/undefined|\bNaN\b|\[object/);
    return null;
  }
}

function expectSound({ table, map, physical = [], pedigree = [] }) {
  if (table !== undefined) {
    expect(table.codes).toHaveLength(table.samples.length * table.markers.length);
    expect(new Set(table.samples).size).toBe(table.samples.length);
    expect(tableLines(table).join()).not.toContain('undefined');
  }
  const positions = [...(map?.entries ?? []), ...physical].map((entry) => entry.positionCm ?? entry.positionBp);
  expect(positions.filter((position) => !Number.isFinite(position))).toEqual([]);
  expect(pedigree.filter(({ id }) => !id)).toEqual([]);
}

const SCRAPS = [
  '',
  ',',
  '\t',
  ';',
  ' ',
  '\n',
  '\r',
  '"',
  '#',
  '*',
  '-',
  '/',
  '|',
  ':',
  '0',
  '9',
  'A',
  '\0',
  'é',
  '1e999',
];
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...SCRAPS)), { minLength: 1, maxLength: 4 });
const edited = (text, each) =>
  each.reduce((soFar, [at, cut, scrap]) => {
    const from = at % (soFar.length + 1);
    return soFar.slice(0, from) + scrap + soFar.slice(from + cut);
  }, text);

test('a file with characters lost or added is read soundly or refused, and never crashes', async () => {
  const property = fc.asyncProperty(fc.constantFrom(...TEXTS), edits, async (text, each) => {
    const file = await readOrRefused(edited(text, each));
    if (file !== null) expectSound(file.contents);
  });
  await fc.assert(property, SEEDED);
});

test('no choice, however wrong for the file, crashes a reader', async () => {
  const names = fc.array(fc.constantFrom('id', 'm1', 'm2', 'm3', 'Elite', '007', '33-16', 'none'), { maxLength: 4 });
  const choices = fc.record(
    {
      headerRow: fc.integer({ min: 1, max: 9 }),
      layout: fc.constantFrom(...LAYOUTS),
      coding: fc.constantFrom(...CODINGS),
      idColumn: fc.constantFrom('id', 'm1', 'none'),
      leaveOut: names,
      keep: names,
      controls: names,
    },
    { requiredKeys: [] },
  );
  const kinds = fc.constantFrom(undefined, ...FILE_KINDS);
  const property = fc.asyncProperty(fc.constantFrom(...TEXTS), choices, kinds, async (text, chosen, kind) => {
    const file = await readOrRefused(text, chosen, { kind });
    if (file !== null) expectSound(file.contents);
  });
  await fc.assert(property, { ...SEEDED, numRuns: 700 });
});

test('random bytes never crash', async () => {
  const starts = fc.constantFrom([], [0x1f, 0x8b, 8], [0x50, 0x4b, 3, 4], [0xff, 0xfe]);
  const property = fc.asyncProperty(starts, fc.uint8Array({ maxLength: 200 }), async (start, rest) => {
    const file = await readOrRefused(Uint8Array.from([...start, ...rest]));
    if (file !== null) expectSound(file.contents);
  });
  await fc.assert(property, { ...SEEDED, numRuns: 300 });
});

function callsByPlace(table) {
  const [markers, ...plants] = tableLines(table).map((line) => line.split(' '));
  return plants.flatMap(([id, ...calls]) => calls.map((call, marker) => `${id} ${markers[marker]} ${call}`));
}

test.each(Object.entries(ONE_PLATE))('%s cut at any byte never gives a call that it did not hold', async (_, text) => {
  const whole = callsByPlace((await read(text)).contents.table);
  for (let length = 0; length < text.length; length++) {
    const file = await readOrRefused(text.slice(0, length));
    if (file?.contents.table === undefined || file.report.warnings.some((each) => /truncated/.test(each))) continue;
    const invented = callsByPlace(file.contents.table).filter((call) => !call.endsWith(' .') && !whole.includes(call));
    expect.soft(invented, text.slice(0, length).slice(-25)).toEqual([]);
  }
});

test('a packed file with a flipped bit or a lost end gives the right calls or none', async () => {
  const [header, ...rows] = ONE_PLATE.plain
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const text = bytesOf(ONE_PLATE.plain);
  const packed = [
    gzipSync(text, { level: 0, mtime: 0 }),
    zipSync({ 'plate.csv': text }, { level: 0, mtime: '2020-01-01' }),
    await writeXlsx([{ name: 'Plate', header, rows }]),
  ];
  const property = fc.asyncProperty(fc.constantFrom(...packed), fc.nat(), fc.nat(8), async (bytes, place, bit) => {
    const at = 4 + (place % (bytes.length - 4));
    const file = await readOrRefused(bit === 8 ? bytes.slice(0, at) : bytes.with(at, bytes[at] ^ (1 << bit)));
    if (file !== null) expect(tableLines(file.contents.table)).toEqual(PLATE);
  });
  await fc.assert(property, { ...SEEDED, numRuns: 300 });
});

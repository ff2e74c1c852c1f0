import { describe, expect, test } from 'vitest';
import { assembleProgramme } from './assemble/programme.ts';
import { joinKnown, namesIn } from './known-names.ts';
import { caseBytes, countsOf } from './testing/cases.ts';
import { lines, placesOf, read, tableLines } from './testing/read-text.ts';

const contentsOf = async (path, ...rest) => (await read(caseBytes(path), ...rest)).contents;
const [base, map, pedigree] = await Promise.all(
  ['BC1', 'map', 'pedigree'].map((name) => contentsOf(`base/${name}.csv`)),
);
const known = joinKnown(namesIn([map, pedigree]));
const readCase = (name, choices = {}, more = known) => read(caseBytes(`reading/${name}`), choices, more);
const unordered = (table) =>
  tableLines(table).map((line) => line.replace(/(\w)\/(\w)/g, (_, a, b) => [a, b].sort().join('/')));

test.each([
  'hapmap-turned.txt',
  'hidden-first-sheet.xlsx',
  'ids-bar-suffix.csv',
  'ids-well-suffix.csv',
  'parents-two-wells.csv',
  'ntc-wells.csv',
  'vcf-failed-sites.vcf',
  'vcf-id-lists.vcf',
  'vcf-psl.vcf',
])('%s holds the calls of the plain file', async (name) => {
  const { contents, report } = await readCase(name);
  expect([unordered(contents.table), report.question]).toEqual([unordered(base.table), undefined]);
});

test.each([
  ...['plink-a.raw', 'plink-ad.raw', 'mappoly.csv', 'quantstudio.txt'].map((name) => [name, [22, 24, 9, 275]]),
  ...['vcf-no-reads.vcf', 'vcf-failed-calls.vcf'].map((name) => [name, [22, 24, 31, 254]]),
  ...['genomestudio-full.txt', 'gapit-taxa-down.csv', 'gapit-transposed.csv', 'gapit-transposed-numbered.csv'].map(
    (name) => [name, [12, 30, 0, 51]],
  ),
])('%s has the plants, markers and calls that were written', async (name, counts) => {
  expect(countsOf(await readCase(name, {}, {}))).toEqual(counts);
});

test.each([
  ['formulas-no-values.xlsx', 'row 7, column 5: This cell has a formula but no saved value'],
  ['rqtl-four-way.csv', 'four-way codes'],
  ['rqtl-four-way-partial.csv', 'four-way codes'],
])('%s is refused for its cause', async (name, cause) => {
  await expect(readCase(name)).rejects.toThrow(cause);
});

describe('the unit of a map', () => {
  const mapOf = (count, length, start = 0.013, digits = 2) =>
    lines(
      'Marker,Chr,Position',
      ...Array.from(
        { length: 6 * count },
        (_, at) => `m${at},${1 + Math.floor(at / 6)},${(length * (start + (at % 6) / 5.2)).toFixed(digits)}`,
      ),
    );

  test.each([
    ['a genetic map', mapOf(7, 150), 'cM', false],
    ['short groups that start at zero', mapOf(7, 40, 0), 'cM', false],
    ['Morgans', mapOf(7, 1.5, 0), 'morgans', false],
    ['base pairs', mapOf(7, 6e8, 0.013, 0), 'bp', false],
    ['rice in Mb', mapOf(12, 31), 'Mb', false],
    ['a small genome in Mb, or short groups in cM', mapOf(4, 31), 'Mb', true],
    ['barley in Mb', mapOf(7, 650), 'Mb', false],
    ['maize in Mb, which is as long as in cM', mapOf(10, 210), 'cM', true],
    ['soybean in kb', mapOf(20, 47_000, 0.013, 0), 'kb', true],
  ])('under a bare heading: %s', async (_, text, unit, asks) => {
    const { readings, question } = (await read(text)).report;
    expect([readings.find(({ choice }) => choice === 'mapUnit').taken, question !== undefined]).toEqual([unit, asks]);
  });

  test.each([
    ['map-headerless-bp-cm.txt'],
    ['map-headerless-mb-cm.txt'],
    ['map-kb-dots.csv', { cmPerMb: 4 }],
    ['map-two-sheets.xlsx', { sheet: 'Final' }],
  ])('%s gives the plain map', async (name, choices = {}) => {
    const { contents, report } = await readCase(name, choices, {});
    expect([placesOf(contents), report.question]).toEqual([placesOf(map), undefined]);
  });

  test.each(['reference-whole-mb.csv', 'reference-zero-mb.csv'])('%s is in Mb from zero on', async (name) => {
    expect((await readCase(name)).contents.anchors.slice(0, 2).map(({ positionBp }) => positionBp)).toEqual([0, 4e6]);
  });

  test('PLINK excludes a marker by a negative position', async () => {
    const { report } = await readCase('plink-negative.map', { cmPerMb: 4 });
    expect(report.warnings).toEqual([expect.stringContaining('snpOS0006 and snpOS0020')]);
  });
});

describe('a plate beside earlier calls', () => {
  const after = async (first, second, choices = {}) => read(second, choices, namesIn([(await read(first)).contents]));

  test.each([
    ['doses-plate2.csv', known],
    ['doses-plate2-parents.csv', {}],
  ])('%s counts the other allele, and is turned', async (name, more) => {
    const first = await contentsOf('reading/doses-plate1.csv');
    const { contents, report } = await readCase(name, {}, joinKnown(more, namesIn([first])));
    const row = tableLines(contents.table).find((line) => line.startsWith('BC1-011'));
    expect([row, report.question]).toEqual([expect.stringMatching(/^BC1-011 0\/0 0\/0 0\/0 1\/0/), undefined]);
  });

  test('with neither parents nor a pedigree, the user is asked', async () => {
    const { report } = await after(caseBytes('reading/doses-plate1.csv'), caseBytes('reading/doses-plate2.csv'));
    expect(report.question).toMatchObject({ choice: 'oppositeAlleles', taken: 'swap' });
  });

  test.each([
    [
      'the other strand',
      lines('id,m1', 'P1,A/A', 'P2,A/G'),
      lines('id,m1', 'P3,T/T', 'P4,T/C'),
      ['m1', 'P3 A/A', 'P4 A/G'],
    ],
    [
      "PLINK's other allele",
      ...['m1_A\nF P1', 'm1_G\nF P3'].map(
        (rest) => `FID IID PAT MAT SEX PHENOTYPE ${rest} 0 0 0 -9 1\nF P4 0 0 0 -9 0\n`,
      ),
      ['m1', 'P3 A/other', 'P4 A/A'],
    ],
  ])('%s is renamed', async (_, first, second, calls) => {
    expect(tableLines((await after(first, second)).contents.table)).toEqual(calls);
  });

  test('doses cannot join bases', async () => {
    const [bases, doses] = [lines('id,m1,m2,m3', 'P1,A/G,C/T,G/T'), lines('id,m1,m2,m3', 'P2,0,1,2', 'P3,1,2,1')];
    await expect(after(bases, doses)).rejects.toThrow('m1 has the alleles 0 and 1, but A and G in the earlier calls');
  });

  test('a phase that a parent rules out is not used', async () => {
    const phased = async (more) =>
      tableLines((await readCase('vcf-switch-errors.vcf', {}, more)).contents.table).find((line) =>
        line.startsWith('BC1-001'),
      );
    expect([await phased({}), await phased(known)].map((line) => line.includes('|'))).toEqual([true, false]);
  });
});

describe('names', () => {
  const plate = (...ids) =>
    lines('id,m1,m2,m3', ...ids.map((id, row) => `${id},${['A/A,C/C,G/G', 'A/G,C/T,G/G', 'G/G,C/T,G/T'][row]}`));
  const plants = { knownPlants: ['Elite', 'BC1-4', 'F1'] };

  test.each(
    [
      [
        ['A01_Elite', 'B01_BC1-4'],
        ['Elite', 'BC1-4'],
      ],
      [
        ['Elite (H12)', 'BC1-4 (A1)', 'Wild (B1)'],
        ['Elite', 'BC1-4', 'Wild'],
      ],
      [
        ['P1_Elite_A1', 'P1_BC1-4_B1'],
        ['Elite', 'BC1-4'],
      ],
      [['Elite_F2', 'BC1-4_F2', 'Elite-Sub1']],
      [['BC1-4-1-2', 'Elite-P1']],
      [['F1_A01', 'F1_B01', 'F1_C01']],
      [['BC1-4-1', 'BC1-4_1', 'BC1-4_2']],
      [
        ['NEG2-48', 'Water Lily', 'P2_NTC'],
        ['NEG2-48', 'Water Lily'],
      ],
    ].map(([written, plain = written]) => [written, plain]),
  )('%j are the plants %j', async (written, plain) => {
    expect((await read(plate(...written), {}, plants)).contents.table.samples).toEqual(plain);
  });

  test('a lone number may mark a repeat or a progeny, so the user is asked', async () => {
    expect((await read(plate('Elite', 'BC1-4_1'), {}, plants)).report.question).toMatchObject({ choice: 'names' });
  });

  test('a pedigree that comes later gives the plain names', async () => {
    const calls = await readCase('ids-well-suffix.csv', {}, {});
    const later = await read(caseBytes('base/pedigree.csv'), {}, namesIn([calls.contents]));
    const { programme } = assembleProgramme({ batches: [{ name: 'BC1', files: [calls] }], others: [later] });
    expect(programme.batches[0].table.samples).toEqual(base.table.samples);
  });

  test.each(['sample-sheet.csv', 'sample-sheet-plain.csv'])('%s names the samples', async (name) => {
    expect((await readCase(name, {}, {})).contents.sampleNames[2]).toEqual(['LB26-4103', 'BC1-001']);
  });
});

describe('pedigrees and targets', () => {
  test.each(['pedigree-grandparents.csv', 'pedigree-no-header.csv'])('%s is the plain pedigree', async (name) => {
    expect((await readCase(name, {}, {})).contents).toEqual(pedigree);
  });

  test.each([
    ['Oak*2/Elm', '(Oak (Oak Elm))'],
    ['Oak/3*Elm', '(((Oak Elm) Elm) Elm)'],
    ['Oak/Elm//Ash/3/Yew/Fir', '(((Oak Elm) Ash) (Yew Fir))'],
    ['(Oak x Elm) x Ash', '((Oak Elm) Ash)'],
  ])('%s is the cross %s', async (text, crosses) => {
    const entries = (await read(lines('line,pedigree', `L1,${text}`))).contents.pedigree;
    const written = (name) => {
      const entry = entries.find(({ id }) => id === name);
      return entry ? `(${written(entry.parent1)} ${written(entry.parent2)})` : name;
    };
    expect(written('L1')).toBe(crosses);
  });

  test.each(
    [caseBytes('reading/targets-need.csv'), lines('marker,allele,required', 'm1,A,yes', 'm2,C,yes', 'm3,G,no')].map(
      (file) => [file],
    ),
  )('priorities are found under any heading: %#', async (file) => {
    expect((await read(file)).contents.targets.map(({ priority }) => priority)).toEqual([
      'essential',
      'essential',
      'optional',
    ]);
  });
});

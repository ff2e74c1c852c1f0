import { describe, expect, test } from 'vitest';
import { writeXlsx } from '../export/xlsx.ts';
import { callsIn, lines, placesOf, read, tabbed } from '../testing/read-text.ts';

const idsIn = async (text, more) => (await read(text, {}, more)).contents.table.samples.join();

describe('unsorted whole numbers', () => {
  const cross = (heading, numbers) =>
    lines(`${heading},m1,m2`, ',1,1', ',0,10', ...numbers.map((number, at) => `${number},${'AHB'[at % 3]},H`));

  test.each([
    ['Linie', [12, 3, 25, 1, 18, 7]],
    ['Linie', [2012, 2003, 2025, 2001, 2018, 2007]],
    ['Line no', [580, 211, 977]],
  ])('under %s are the ids: %j', async (heading, numbers) => {
    expect(await idsIn(cross(heading, numbers))).toBe(numbers.join());
  });

  test('are a trait if their heading or their range says so', async () => {
    expect(await idsIn(cross('tillers', [12, 3, 25, 1, 18, 7]))).toMatch(/^unnamed-1,/);
    expect(await idsIn(cross('Hoehe', [81, 84, 83, 88, 95]))).toBe('1,2,3,4,5');
  });

  test('name the plants before a column of groups does', async () => {
    const rows = [12, 3, 25, 1].map((number) => `North,${number},A/G,C/C`);
    expect(await idsIn(lines('Feld,Nr,m1,m2', ...rows))).toBe('12,3,25,1');
  });
});

test("an Axiom table that was turned round loses its files' endings, unless the pedigree has them", async () => {
  const text = lines('probeset_id,AX-1,AX-2', 'K1.CEL_call_code,AA,AB', 'K2.CEL_call_code,NoCall,BB');
  expect(await callsIn(text)).toEqual(['AX-1 AX-2', 'K1 A/A A/B', 'K2 . B/B']);
  expect(await idsIn(text, { knownPlants: ['K1.CEL_call_code'] })).toBe('K1.CEL_call_code,K2.CEL_call_code');
});

test.each([
  [['K1,150/154,201/201,98/98', 'K2,150/150,201/201,98/98', 'K3,150/154,201/205,98/102']],
  [['K1,150,201,98', 'K1,154,201,98', 'K2,150,205,98', 'K2,150,201,102']],
])('a first row of calls is no header: %j', async (rows) => {
  await expect(read(lines(...rows))).rejects.toThrow('row 1: No row of headings');
  expect((await callsIn(lines('id,m1,m2,m3', ...rows)))[1]).toBe('K1 150/154 201/201 98/98');
});

test('a third fragment is refused, until its column is left out', async () => {
  const table = (third) =>
    lines('Sample Name,Marker,Allele 1,Allele 2,Allele 3', 'K1,m1,150,150,', `K2,m1,150,154,${third}`);
  await expect(read(table(158))).rejects.toThrow('row 3, column 5, marker m1: K2 has more than two alleles');
  expect(await callsIn(table(158), { leaveOut: ['Allele 3'] })).toEqual(['m1', 'K1 150/150', 'K2 150/154']);
  expect(await callsIn(table(''))).toEqual(['m1', 'K1 150/150', 'K2 150/154']);
});

test("TASSEL's 1 is a homozygote even where no call is 0.5", async () => {
  expect(await callsIn(tabbed('<Numeric>', '<Marker>,m1,m2', 'K1,0,1', 'K2,1,1'))).toEqual([
    'm1 m2',
    'K1 0/0 1/1',
    'K2 1/1 1/1',
  ]);
});

test('bands are read where R wrote no heading over the ids', async () => {
  const text = tabbed('a.150,a.154,b.201,b.205', 'K1,1,1,0,1', 'K2,1,0,1,0');
  expect(await callsIn(text)).toEqual(['a b', 'K1 150/154 205/205', 'K2 150/150 201/201']);
});

test('bins are read below rows of comments on each', async () => {
  const text = lines(
    '##binmap id,01,01',
    '##bin start,0,3000',
    '##bin end,3000,9000',
    'bin center,1500,6000',
    'RIL_1,a,h',
    'RIL_2,b,b',
  );
  expect(await callsIn(text)).toEqual(['1500 6000', 'RIL_1 A/A A/B', 'RIL_2 B/B B/B']);
});

describe('JoinMap', () => {
  test('settings may share a line, and a locus may have classes, a dominant call and a null allele', async () => {
    const text = lines('name = x popt = CP nloc = 2 nind = 2', 'm1 <hkxhk> {01} (hh,k-)', ' hh k-', 'm2 <a0xab> ab b0');
    expect(await callsIn(text)).toEqual(['m1 m2', 'unnamed-1 H/H A/B', 'unnamed-2 K/? B/0']);
  });

  test('a and b are swapped at loci in the other phase', async () => {
    const text = lines('popt = DH', 'nloc = 2', 'nind = 3', 'm1 {0} a b a', 'm2 {1} b a -');
    expect(await callsIn(text)).toEqual(['m1 m2', 'unnamed-1 A/A A/A', 'unnamed-2 B/B B/B', 'unnamed-3 A/A .']);
  });

  test("a map may have MapChart's styles, and groups of two words", async () => {
    const { contents } = await read(lines('group LG 1', 'm1 0.0', 'm2 12.5 I C2', 'group 2 S=0', 'm3 7'));
    expect(placesOf(contents)).toEqual(['m1 LG 1 0 cM', 'm2 LG 1 12.5 cM', 'm3 2 7 cM']);
  });
});

test("under an unknown heading, a pedigree's ids are the column by which parents are given", async () => {
  const text = lines('Member,Sex,Mother,Father', '1,0,0,0', '2,0,0,0', '6,0,1,2');
  expect((await read(text, {}, { kind: 'pedigree' })).contents.pedigree.at(-1)).toEqual({
    id: '6',
    parent1: '1',
    parent2: '2',
  });
});

test('the sheets of an IciMapping workbook that are not read are named', async () => {
  const sheet = (name, header, ...rows) => ({ name, header, rows });
  const { contents, report } = await read(
    await writeXlsx([
      sheet('GeneralInfo', ['4'], ['1'], ['1'], ['2'], ['2']),
      sheet('Parents', ['m1', 'TT', 'GG'], ['m2', 'TT', 'GG']),
      sheet('LinkageMap', ['m1', '1', '0'], ['m2', '1', '9']),
      sheet('Genotype', ['m1', 'TT', 'GT'], ['m2', 'GG', 'TT']),
    ]),
  );
  expect(contents.table.markers).toEqual(['m1', 'm2']);
  expect(report.warnings).toEqual([
    expect.stringContaining('Parents was not'),
    expect.stringContaining('LinkageMap was not'),
  ]);
});

import { describe, expect, test } from 'vitest';
import { callsIn, doubtsOf, lines, placesOf, read } from '../testing/read-text.ts';

const turned = (rows) => rows[0].split(',').map((_, column) => rows.map((row) => row.split(',')[column]).join());

describe('two haplotypes of a plant', () => {
  const [firsts, seconds] = [
    ['0,1,1', '0,0,1', '1,0,0'],
    ['1,1,0', '0,1,1', '1,0,1'],
  ];
  const plants = ['m1 m2 m3', 'K1 0|1 1|1 1|0', 'K2 0|0 0|1 1|1', 'K3 1|1 0|0 0|1'];
  const stacked = (name) =>
    [firsts, seconds].flatMap((block, h) => block.map((row, k) => `${name(k + 1, h + 1)},${row}`));

  test.each([
    ['one name', (k) => `K${k}`],
    ['endings', (k, h) => `K${k}_${h}`],
    ['a word before the name', (k, h) => `hap${h}_K${k}`],
  ])('may stand in two blocks, under %s', async (_, name) => {
    const rows = ['id,m1,m2,m3', ...stacked(name)];
    expect(await callsIn(lines(...rows))).toEqual(plants);
    expect(await callsIn(lines(...turned(rows)), { layout: 'plants-in-columns' })).toEqual(plants);
  });

  test('a column that numbers them is no marker, whatever its heading', async () => {
    expect(await callsIn(lines('id,Kopie,m1,m2,m3', ...stacked((k, h) => `K${k},${h}`)))).toEqual(plants);
  });

  test('an inbred parent may have one row only', async () => {
    const rows = firsts.flatMap((row, k) => [`K${k + 1},${row}`, `K${k + 1},${seconds[k]}`]);
    const text = lines('id,m1,m2,m3', 'Elite,0,0,1', ...rows);
    expect(await callsIn(text)).toEqual(plants.toSpliced(1, 0, 'Elite 0|0 0|0 1|1'));
    expect((await read(text)).report.warnings).toEqual([expect.stringContaining('taken as inbred: Elite')]);
  });

  test('a plate that was run twice gives repeats', async () => {
    const plate = ['K1,A,C', 'K2,G,T', 'K3,G,C'];
    expect(await callsIn(lines('id,m1,m2', ...plate, ...plate))).toEqual([
      'm1 m2',
      'K1 A/A C/C',
      'K2 G/G T/T',
      'K3 G/G C/C',
    ]);
  });

  test('a missing code does not part them', async () => {
    const rows = (code) => ['id,m1,m2,m3', `K1,0,1,${code}`, `K1,1,1,${code}`, 'K2,0,0,1', 'K2,0,1,0'];
    const expected = ['m1 m2 m3', 'K1 0|1 1|1 .', 'K2 0|0 0|1 1|0'];
    expect(await callsIn(lines(...rows('9')))).toEqual(expected);
    expect(await callsIn(lines(...rows('Redo')), { missingCodes: ['Redo'] })).toEqual(expected);
  });
});

describe('two alleles of a marker', () => {
  const plants = ['m1 m2', 'K1 A/A C/T', 'K2 A/G T/T', 'K3 G/G C/C'];

  test.each([
    ['under one name', ['m1,A,A,G', 'm1,A,G,G', 'm2,C,T,C', 'm2,T,T,C']],
    ['under a merged cell', ['m1,A,A,G', ',A,G,G', 'm2,C,T,C', ',T,T,C']],
    ['in two blocks', ['m1_1,A,A,G', 'm2_1,C,T,C', 'm1_2,A,G,G', 'm2_2,T,T,C']],
  ])('may be two rows or columns %s', async (_, body) => {
    const rows = ['marker,K1,K2,K3', ...body];
    expect(await callsIn(lines(...rows))).toEqual(plants);
    expect(await callsIn(lines(...turned(rows.with(0, 'id,K1,K2,K3'))))).toEqual(plants);
  });

  test('they share a place, and rows at two places are two markers', async () => {
    const table = (cm) =>
      lines('marker,chr,cM,K1,K2', 'c1_1,1,0,A,G', `c1_2,1,${cm},A,A`, 'c2_1,2,7,C,T', 'c2_2,2,7,T,T');
    expect(placesOf((await read(table(0))).contents)).toEqual(['c1 1 0 cM', 'c2 2 7 cM']);
    expect((await callsIn(table(4)))[0]).toBe('c1_1 c1_2 c2_1 c2_2');
  });

  test('the map or the user can say that they are two markers', async () => {
    const text = lines('marker,K1,K2', 'c1_1,A,B', 'c1_2,A,A', 'c2_1,B,B', 'c2_2,B,A');
    expect(doubtsOf(await read(text))).toContain('Names in pairs');
    expect((await read(text, {}, { knownMarkers: ['c1_1'] })).contents.table.markers).toHaveLength(4);
    expect((await read(text, { pairs: 'samples' })).contents.table.markers).toHaveLength(4);
  });

  test('a row without its partner does not turn the table round', async () => {
    const text = lines('marker,K1,K2', ...[1, 1, 2, 2, 3, 3, 4, 4, 5].map((m, at) => `snp${m},A,${'AG'[at % 2]}`));
    const { contents, report } = await read(text);
    expect([contents.table.samples, report.warnings[0]]).toEqual([['K1', 'K2'], expect.stringContaining('repeat')]);
  });

  test('beside the alleles, 1 and 0 say which a plant shows', async () => {
    const text = lines('marker,allele,K1,K2,K3', 'm1,A,1,1,0', 'm1,G,0,1,1', 'm2,C,1,0,1', 'm2,T,1,1,0');
    expect(await callsIn(text)).toEqual(plants);
    expect(await callsIn(text.replace(/,([01])/g, ',$1.0'))).toEqual(plants);
  });

  test('so they do where no plant has two zeros, unless the user says that they are alleles', async () => {
    const rows = Array.from({ length: 12 }, (_, k) => `K${k},${['1,0,1,1', '0,1,1,0'][k % 2]}`);
    const text = lines('id,m1a,m1b,m2a,m2b', ...rows);
    expect((await callsIn(text)).slice(1, 3)).toEqual(['K0 0/0 0/1', 'K1 1/1 0/0']);
    expect(doubtsOf(await read(text))).toEqual(['Coding']);
    expect((await callsIn(text, { coding: 'alleles' }))[1]).toBe('K0 1/0 1/1');
  });
});

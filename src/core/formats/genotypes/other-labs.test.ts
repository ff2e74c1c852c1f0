import { describe, expect, it } from 'vitest';
import { writeXlsx } from '../export/xlsx.ts';
import { countsOf } from '../testing/cases.ts';
import { callsIn, doubtsOf, lines, placesOf, read } from '../testing/read-text.ts';

describe('plain tables from other labs', () => {
  it('takes the map from labelled rows above the marker names, with merged chromosomes', async () => {
    const { contents } = await read(lines('Chr,1,,2', 'cM,0,12.5,3', 'id,m1,m2,m3', 'K1,A,H,B', 'K2,H,H,A'));
    expect(placesOf(contents)).toEqual(['m1 1 0 cM', 'm2 1 12.5 cM', 'm3 2 3 cM']);
  });

  it('reads a header that starts with a lone #', async () => {
    expect(await callsIn(lines('#,Sample,m1,m2', '1,Oak,A/A,C/T', '2,Elm,G/G,C/C'))).toEqual([
      'm1 m2',
      'Oak A/A C/T',
      'Elm G/G C/C',
    ]);
  });

  it('leaves out two rows that describe the markers under unknown words', async () => {
    const text = lines(
      'id,m1,m2,m3',
      'Zweck,Sub1,Rest,Rest',
      'Platte,P1,P1,P1',
      ...[1, 2, 3, 4, 5].map((n) => `K${n},A/G,C/C,T/T`),
    );
    expect(countsOf(await read(text))).toEqual([5, 3, 0, 5]);
  });

  it('reads bins that head the columns by their centres', async () => {
    const text = lines('bin center,45000,390000,810000', 'RIL_1,a,a,h', 'RIL_2,b,a,a');
    expect((await callsIn(text)).slice(1)).toEqual(['RIL_1 A/A A/A A/B', 'RIL_2 B/B A/A A/A']);
  });

  it('places bins by their left and right edges', async () => {
    const { contents } = await read(lines('chr,left,right,K1,K2', '1,0,100000,A,H', '1,100000,300000,B,H'));
    expect(contents.physical.map(({ positionBp }) => positionBp)).toEqual([50_000, 200_000]);
  });

  it.each([
    ['_0', '_1'],
    ['_mat', '_pat'],
    ['.L', '.R'],
  ])('joins haplotypes that end in %s and %s', async (one, other) => {
    const text = lines('id,m1,m2,m3', `Oak${one},0,1,1`, `Oak${other},0,0,1`, `Elm${one},1,0,0`, `Elm${other},0,0,1`);
    expect(await callsIn(text)).toEqual(['m1 m2 m3', 'Oak 0|0 1|0 1|1', 'Elm 1|0 0|0 0|1']);
  });

  it('reads calls named after a parent whose name is a number', async () => {
    const { contents } = await read(lines('id,m1,m2,m3', 'K1,9311,H,NIP', 'K2,9311,NIP,9311', 'K3,H,9311,NIP'));
    expect(contents.table.samples).toEqual(['9311', 'NIP', 'K1', 'K2', 'K3']);
  });

  it('adds no plants named RP and DP where the parents have rows under their own names', async () => {
    const header = `id,${Array.from({ length: 12 }, (_, at) => `m${at + 1}`)}`;
    const text = lines(header, `Elite${',RP'.repeat(12)}`, `Wild${',DP'.repeat(12)}`, `K1${',RP,H'.repeat(6)}`);
    expect((await read(text)).contents.table.samples).toEqual(['Elite', 'Wild', 'K1']);
  });

  it('asks what X is beside A and B, and follows the answer', async () => {
    const mstmap = lines('id,m1,m2,m3', 'K1,A,X,B', 'K2,U,B,A');
    expect(await callsIn(mstmap)).toEqual(['m1 m2 m3', 'K1 A/A A/B B/B', 'K2 . B/B A/A']);
    const inbreds = lines('id,m1,m2,m3', 'K1,A,X,B', 'K2,A,B,A');
    const file = await read(inbreds);
    expect([countsOf(file), doubtsOf(file)]).toEqual([[2, 3, 1, 0], ['Code "X"']]);
    expect(countsOf(await read(inbreds, { codes: [{ code: 'X', meaning: 'one' }] }))).toEqual([2, 3, 0, 1]);
  });

  it.each(['Null', 'WT'])('reads %s and Het as an event in a backcross, which has no homozygote', async (none) => {
    const text = lines('id,Bt,m2', `K1,${none},A/G`, 'K2,Het,A/A');
    expect(await callsIn(text)).toEqual(['Bt m2', 'K1 -/- A/G', 'K2 -/+ A/A']);
  });

  it('doubts three letters of which none is known as a heterozygote', async () => {
    expect(doubtsOf(await read(lines('id,m1,m2,m3', 'K1,A,E,B', 'K2,E,B,A', 'K3,B,A,E')))).toContain('Coding');
  });

  it('knows missing calls in Spanish, Portuguese and French', async () => {
    const text = lines('Amostra;Loco;Resultado', 'K1;m1;AG', 'K1;m2;sem dados', 'K2;m1;manquant', 'K2;m2;sin dato');
    expect(countsOf(await read(text))).toEqual([2, 2, 3, 1]);
  });

  it('takes no score from a sheet of phenotypes for a marker', async () => {
    const bytes = await writeXlsx([
      {
        name: 'F2',
        header: ['id', 'm1', 'm2'],
        rows: [
          ['K1', 'A/G', 'C/C'],
          ['K2', 'A/A', 'C/T'],
          ['K3', 'G/G', 'T/T'],
        ],
      },
      {
        name: 'Phenotypes',
        header: ['id', 'rust'],
        rows: [
          ['K1', 0],
          ['K2', 2],
          ['K3', 1],
        ],
      },
    ]);
    expect((await read(bytes)).contents.table.markers).toEqual(['m1', 'm2']);
  });

  it('takes a whole genome of some thousands as kilobases, and names its length if they are said to be base pairs', async () => {
    const rows = Array.from({ length: 24 }, (_, at) => `m${at},${1 + (at % 3)},${1300 * at + 7}`);
    const text = lines('marker,chr,pos', ...rows);
    expect((await read(text, { cmPerMb: 4 })).contents.map.entries[1].positionCm).toBeCloseTo(5.228);
    const { report } = await read(text, { cmPerMb: 4, mapUnit: 'bp' });
    expect(report.warnings.join()).toContain('comes to 0.11 cM');
  });
});

describe('the files of other programs, as scripts write them', () => {
  it.each([
    ["R's row numbers", [',id,m1,m2', '1,,1,1', '2,,0,12.5', '3,K1,A,H', '4,K2,B,A']],
    ['positions in two units', ['id,m1,m2', 'chr,1,1', 'cM,0,12.5', 'bp,10200,3100500', 'K1,A,H', 'K2,B,A']],
    ['two rows for each plant', ['id,m1,m2', ',1,1', ',0,12.5', 'K1,0,0', 'K1,0,1', 'K2,1,0', 'K2,1,0']],
    ['no first heading, turned round', [',,,K1,K2', 'm1,1,0,A,B', 'm2,1,12.5,H,A']],
    ["the parents' names, turned round", ['id,,,K1,K2', 'm1,1,0,Col,Cvi', 'm2,1,12.5,HET,Col']],
  ])('reads R/qtl with %s', async (_, rows) => {
    const file = await read(lines(...rows));
    expect([countsOf(file), file.contents.table.samples.slice(-2)]).toEqual([
      [2, 2, 0, 1],
      ['K1', 'K2'],
    ]);
    expect(placesOf(file.contents)).toEqual(['m1 1 0 cM', 'm2 1 12.5 cM']);
  });

  it('prefers a later format whose markers are on the map to the first that fits', async () => {
    const text = lines('chr,bp,K1,K2', 'c1,120,1,0', 'c1,340,0,1', 'c2,150,1,1', 'c2,420,0,1');
    expect((await read(text)).report.format).toBe('ssr-bands');
    const { report } = await read(text, {}, { knownMarkers: ['c1_120', 'c1_340', 'c2_150', 'c2_420'] });
    expect([report.format, report.counts.markers]).toEqual(['plain', 4]);
  });

  it('keeps the numbers of lines in a sheet of bands that also numbers its rows', async () => {
    const text = lines('No,Line,ssrA,ssrA', ',,140.5,1200', '1,7,1,1', '2,12,1,0');
    expect(await callsIn(text)).toEqual(['ssrA', '7 140.5/1200', '12 140.5/140.5']);
  });

  it('reads one peak as a homozygote, unless the file spells homozygotes out', async () => {
    const rows = ['Sample Name,Marker,Allele 1,Allele 2', 'K1,ssrA,150,', 'K2,ssrA,150,154'];
    expect((await callsIn(lines(...rows)))[1]).toBe('K1 150/150');
    expect((await callsIn(lines(...rows), { dash: 'unknown' }))[1]).toBe('K1 150/?');
    expect((await callsIn(lines(...rows, 'K3,ssrA,154,154')))[1]).toBe('K1 150/?');
  });

  it.each([
    ["MapMaker's trait of ids", ['data type f2 backcross', '2 1 1', '*m1 AH', '*ID 7 12']],
    ["JoinMap's list with no heading", ['name = a', 'popt = BC1', 'nloc = 1', 'nind = 2', 'm1 a h', '7', '12']],
  ])('names the plants by %s', async (_, rows) => {
    expect(await callsIn(lines(...rows))).toEqual(['m1', '7 A/A', '12 A/B']);
  });

  it.each([
    ['plus and minus', ['id,ssrA,ssrA,ssrB,ssrB', ',140,152,201,207', 'K1,+,+,+,-', 'K2,+,-,-,+']],
    ["R's numbered headings", ['id,ssrA,ssrA.1,ssrB,ssrB.1', ',140,152,201,207', 'K1,1,1,1,0', 'K2,1,0,0,1']],
  ])('reads SSR bands with %s', async (_, rows) => {
    expect(await callsIn(lines(...rows))).toEqual(['ssrA ssrB', 'K1 140/152 201/201', 'K2 140/140 207/207']);
  });

  it.each([
    ['MapMaker without stars', ['data type f2 intercross', '3 2', 'm1 A H -', 'm2 H B A']],
    ["onemap's first format", ['3 2 0', '*m1 B3.7 a,ab,-', '*m2 B3.7 ab,b,a']],
    [
      "IciMapping's .map",
      ['7 !type', '1 !function', '2 !spacing', '2 !markers', '3 !plants', 'm1 2 1 -1', 'm2 1 0 2', 'm1 1', 'm2 1'],
    ],
    ['a .bip without comments', [...'17121130', 'Chr1 2', 'm1 1 0', 'm2 1 9', 'm1 2 1 -1', 'm2 1 0 2']],
  ])('reads %s', async (_, rows) => {
    expect(await callsIn(lines(...rows))).toEqual([
      'm1 m2',
      'unnamed-1 A/A A/B',
      'unnamed-2 A/B B/B',
      'unnamed-3 . A/A',
    ]);
  });

  it("says how it takes IciMapping's dominant calls, and lets the user's meaning win", async () => {
    const text = lines(...'17121130', 'Chr1 2', 'm1 1 0', 'm2 1 9', 'm1 12 0 12', 'm2 1 0 2');
    expect(doubtsOf(await read(text))).toContain('Dominant calls');
    expect((await callsIn(text, { codes: [{ code: '12', meaning: 'present' }] }))[1]).toBe('unnamed-1 B/? A/B');
  });

  it("reads JoinMap's map", async () => {
    const { contents } = await read(
      lines('; made in 2024', 'group 1', 'm1 0.000 ; 4', 'm2 12.5', '', 'group 2b', 'm3 7'),
    );
    expect(placesOf(contents)).toEqual(['m1 1 0 cM', 'm2 1 12.5 cM', 'm3 2b 7 cM']);
  });

  it("takes no note or score from Field Book for a marker, and no database key for a plant's name", async () => {
    const traits = (id, name, call) => [`${id},${name},notes,ok`, `${id},${name},rust,MR`, `${id},${name},m1,${call}`];
    const header = 'observationUnitDbId,observationUnitName,trait,value';
    const text = lines(header, ...traits(501, 'K1', 'A/G'), ...traits(502, 'K2', 'A/A'));
    expect(await callsIn(text)).toEqual(['m1', 'K1 A/G', 'K2 A/A']);
  });
});

import { describe, expect, test } from 'vitest';
import { writeXlsx } from '../export/xlsx.ts';
import { countsOf, readCase } from '../testing/cases.ts';
import { callsIn, doubtsOf, lines, placesOf, read, tabbed, tableLines } from '../testing/read-text.ts';

describe('MapMaker and onemap', () => {
  test('plants without names get names that no file would give them', async () => {
    const file = await readCase('bc.raw');
    expect(countsOf(file)).toEqual([5, 2, 1, 4]);
    expect(tableLines(file.contents.table).slice(0, 3)).toEqual(['m1 m2', 'unnamed-1 A/A A/A', 'unnamed-2 A/B A/B']);
    expect(doubtsOf(file)).toEqual(['Plant names']);
  });

  test('calls may run over lines and use symbols of their own, and traits follow them', async () => {
    const file = await read(
      lines(
        '# cross 7',
        'data type f2 intercross',
        '3 2 1 symbols 1=A 2=H 3=B 0=-',
        '*m1 12',
        '3',
        '*m2 0 3 1',
        '*height 8.5 - 9',
      ),
    );
    expect(tableLines(file.contents.table)).toEqual([
      'm1 m2',
      'unnamed-1 A/A .',
      'unnamed-2 A/B B/B',
      'unnamed-3 B/B A/A',
    ]);
    expect(file.report.columnsLeftOut).toEqual(['height']);
  });

  test('onemap names its plants and may place its markers', async () => {
    const file = await read(
      lines(
        'data type f2 intercross',
        '3 2 1 1 0',
        'K1 K2 K3',
        '*m1 A.H.B a ab b',
        '*m2 C.A c a -',
        '*CHROM 1 2',
        '*POS 24000 9100',
      ),
    );
    expect(tableLines(file.contents.table)).toEqual(['m1 m2', 'K1 A/A B/?', 'K2 A/B A/A', 'K3 B/B .']);
    expect(placesOf(file.contents)).toEqual(['m1 1 24000 bp', 'm2 2 9100 bp']);
  });

  test('in an outcross a single letter is dominant only beside a null allele', async () => {
    const text = lines('data type outcross', '2 2 0 0 0', 'K1 K2', '*m1 D1.10 a ab', '*m2 C.8 a o');
    expect(await callsIn(text)).toEqual(['m1 m2', 'K1 A/A A/?', 'K2 A/B O/O']);
  });

  test.each([
    [['*m1 AH', '*m2 AHA'], /row 3, marker m1: It has fewer calls/],
    [['*m1 AHAA', '*m2 AHA'], /row 3, marker m1: It has more calls/],
    [['*m1 AHA', '*m2 AH'], /truncated/],
    [['*m1 AHA', '*m2 AHA', '*m3 AAH'], /promises 2 markers/],
  ])('calls that disagree with the header are refused: %#', (rows, message) =>
    expect(read(lines('data type f2 backcross', '3 2 0', ...rows))).rejects.toThrow(message),
  );
});

describe('JoinMap', () => {
  test('a backcross is read', async () => expect(countsOf(await readCase('bc.loc'))).toEqual([4, 2, 1, 3]));

  test('comments, classifications and the names at the end are understood', async () => {
    const text = lines(
      '; made in May',
      'name = x',
      'popt = F2',
      'nloc = 2',
      'nind = 3',
      'RFLP (a,h,b) ; first',
      ' ahb',
      'm2 u d',
      ' c',
      'individual names:',
      'K 1',
      'K2',
      'K3',
    );
    expect(await callsIn(text)).toEqual(['RFLP m2', 'K 1 A/A .', 'K2 A/B A/?', 'K3 B/B B/?']);
  });

  test('outbred parents have two letters to a call', async () => {
    const text = lines(
      'name = x',
      'popt = CP',
      'nloc = 2',
      'nind = 3',
      'm1 <nnxnp> {-0} nn np --',
      'm2 <hkxhk> hk h- kk',
    );
    expect(await callsIn(text)).toEqual(['m1 m2', 'unnamed-1 N/N H/K', 'unnamed-2 N/P H/?', 'unnamed-3 . K/K']);
  });
});

describe('QTL IciMapping', () => {
  test('a workbook gives its calls, its map and its map function', async () => {
    const file = await readCase('icimapping.xlsx');
    expect(countsOf(file)).toEqual([5, 6, 0, 13]);
    expect(placesOf(file.contents).slice(0, 3)).toEqual(['m1 1 0 cM', 'm2 1 12.5 cM', 'm3 2 0 cM']);
    expect(file.contents.map.mapFunction).toBe('kosambi');
    expect((await readCase('icimapping.xlsx', {}, { kind: 'map' })).contents.map).toEqual(file.contents.map);
  });

  test('in a bip file 2 is the first parent, and intervals in Morgans add up', async () => {
    const settings = [1, 7, 2, 1, 2, 1, 3, 0].map((value) => `${value} !setting`);
    const file = await read(
      lines(
        '!remark',
        ...settings,
        'Ch1 3',
        'm1 1 0',
        'm2 1 0.1',
        'm3 1 0.25',
        'm1 2 1',
        '0',
        'm2 -1 12 10',
        'm3 2 2 2',
      ),
    );
    expect(tableLines(file.contents.table).slice(1)).toEqual([
      'unnamed-1 A/A . A/A',
      'unnamed-2 A/B A/? A/A',
      'unnamed-3 B/B B/? A/A',
    ]);
    expect(placesOf(file.contents)).toEqual(['m1 1 0 cM', 'm2 1 10 cM', 'm3 1 35 cM']);
  });
});

test("Axiom's samples are its .CEL columns, and its annotation places the markers", async () => {
  const header = 'probeset_id,K1.CEL_call_code,K2.CEL_call_code,Chr_id,Start,Allele_A,n_AA,BestProbeset';
  const file = await read(
    `#%chip_type=x\n${tabbed(header, 'AX-1,AA,NoCall,1A,52000,T,1,1', 'AX-2,OTV,AB,1A,98000,G,0,1')}`,
  );
  expect(tableLines(file.contents.table)).toEqual(['AX-1 AX-2', 'K1 A/A .', 'K2 . A/B']);
  expect(placesOf(file.contents)).toEqual(['AX-1 1A 52000 bp', 'AX-2 1A 98000 bp']);
  expect(await callsIn(tabbed('probeset_id,K1.CEL,K2.CEL', 'AX-1,0,-1', 'AX-2,-2,1'))).toEqual([
    'AX-1 AX-2',
    'K1 A/A .',
    'K2 . A/B',
  ]);
});

test("of Field Book's traits, those that hold calls are markers", async () => {
  const rows = ['p1,1,Bt,Pos', 'p1,1,height,81.5', 'p1,1,m1,A/G', 'p2,1,m1,G/G', 'p2,1,Bt,Neg', 'p2,1,vigour,2'];
  const file = await read(
    lines('plot_id,range,trait,value,timestamp,person', ...rows.map((row) => `${row},2026-05-03 10:00,Ana`)),
  );
  expect(tableLines(file.contents.table)).toEqual(['Bt m1', 'p1 +/? A/G', 'p2 -/- G/G']);
  expect(file.report.columnsLeftOut).toEqual(['height', 'vigour']);
});

describe('SSR bands', () => {
  const calls = ['ssrA ssrB', 'Oak 140/140 201/201', 'K1 140/152 .'];

  test('two bands are a heterozygote', async () =>
    expect(countsOf(await readCase('ssr-bands.csv'))).toEqual([4, 2, 0, 3]));

  test('the marker may be named once over its bands, and the bands may be rows', async () => {
    expect(await callsIn(lines('Line,ssrA,,ssrB,', 'bp,140,152,201,207', 'Oak,1,0,1,0', 'K1,1,1,0,0'))).toEqual(calls);
    expect(
      await callsIn(lines('Marker,Size,Oak,K1', 'ssrA,140,1,1', 'ssrA,152,0,1', 'ssrB,201,1,0', 'ssrB,207,0,0')),
    ).toEqual(calls);
  });

  test('sizes within the headings could be any numbers, so the plain reading is offered too', async () => {
    const text = lines('id,ssrA_140,ssrA_152,ssrB_201,ssrB_207', 'Oak,1,0,1,0', 'K1,1,1,0,1');
    const { report } = await read(text);
    expect([report.summary, report.question.rivalResult.summary]).toEqual([
      '2 plants and 2 markers',
      '2 plants and 4 markers',
    ]);
    expect((await read(text, { readAs: report.question.rival })).report.format).toBe('plain');
  });

  test('a data frame may write its numbers with a point', async () => {
    expect(
      await callsIn(
        lines(
          'id,ssrA,ssrA,ssrB,ssrB,Remarks',
          ',140.0,152.0,201.0,207.0,',
          'Oak,1.0,0.0,1E+00,0.0,ok',
          'K1,1.0,1.0,0.0,0.0,',
        ),
      ),
    ).toEqual(calls);
  });

  test('three bands are refused as polyploid', () =>
    expect(read(lines('id,ssrA,ssrA,ssrA', ',140,152,160', 'Oak,1,1,1', 'K1,1,0,0'))).rejects.toThrow(
      /row 3.*polyploid/,
    ));
});

describe('workbooks', () => {
  const sheet = (name, header, ...rows) => ({
    name,
    header: header.split(','),
    rows: rows.map((row) => row.split(',')),
  });
  const progeny = sheet('BC1', 'id,m1,m2', 'K1,A/G,C/C', 'K2,A/A,C/T');

  test('parents and progeny on two sheets are one table', async () => {
    const file = await readCase('parents-sheet.xlsx');
    expect(countsOf(file)).toEqual([22, 24, 9, 275]);
    expect(doubtsOf(file)).toEqual([]);
  });

  test('a map, a pedigree and targets on other sheets come along', async () => {
    const { contents, report } = await read(
      await writeXlsx([
        sheet('Map', 'marker,chr,cM', 'm1,1,0', 'm2,1,20'),
        progeny,
        sheet('Padres', 'marker,Elite,Wild', 'm1,A/A,G/G', 'm2,C/C,T/T'),
        sheet('Crosses', 'id,female,male', 'K1,F1,Elite'),
        sheet('Genes', 'marker,allele', 'm1,G'),
      ]),
    );
    expect(tableLines(contents.table)).toEqual(['m1 m2', 'K1 A/G C/C', 'K2 A/A C/T', 'Elite A/A C/C', 'Wild G/G T/T']);
    expect(report.summary).toBe(
      '4 plants, 2 markers, a map of 2 markers on 1 chromosome, 1 target and a pedigree of 1 plant',
    );
  });

  test('a sheet for each chromosome adds markers, and other plants are added only on request', async () => {
    expect((await callsIn(await writeXlsx([progeny, sheet('Chr 2', 'id,m3', 'K1,G/G', 'K2,G/T')])))[0]).toBe(
      'm1 m2 m3',
    );
    const plates = await writeXlsx([progeny, sheet('BC2', 'id,m1,m2', 'L1,A/G,C/T')]);
    expect(doubtsOf(await read(plates))).toEqual(['Sheet']);
    expect(await callsIn(plates)).toHaveLength(3);
    expect(await callsIn(plates, { sheet: 'all' })).toHaveLength(4);
  });
});

import { describe, expect, test } from 'vitest';
import { callsIn, doubtsOf, lines, placesOf, read, tabbed } from '../testing/read-text.ts';

/** Two markers of three plants, from their six cells. */
const tableOf = (cells) => {
  const [a, b, c, d, e, f] = cells.split(',');
  return lines('id,m1,m2', `P1,${a},${b}`, `P2,${c},${d}`, `P3,${e},${f}`);
};
const cellsIn = async (text, choices) =>
  (await callsIn(text, choices))
    .slice(1)
    .map((line) => line.replace(/^\S+ /, ''))
    .join(' ');

describe('codings', () => {
  test.each([
    ['A:A,C:T,A:G,?,G:G,T:T', 'A/A C/T A/G . G/G T/T', []],
    ['AA,CT,AG,NN,GG,--', 'A/A C/T A/G . G/G .', []],
    ['A,C / T,A / G,FAIL,G,T', 'A/A C/T A/G . G/G T/T', []],
    ['a/a,c/t,A/G,n/a,g/g,T/T', 'A/A C/T A/G . G/G T/T', []],
    ['A|G,C|T,G|A,,G|G,T/T', 'A|G C|T G|A . G|G T/T', []],
    ['A,Y,R,N,G,T', 'A/A C/T A/G . G/G T/T', []],
    ['A,C,H,H,G,T', 'A/A C/C A/G C/T G/G T/T', []],
    ['A,H,B,-,D,C', 'A/A A/B B/B . A/? B/?', []],
    ['a,h,b,u,h,a', 'A/A A/B B/B . A/B A/A', []],
    ['AA,AB,BB,NC,AB,AA', 'A/A A/B B/B . A/B A/A', []],
    ['0,1,2,NA,1.0,0', '0/0 0/1 1/1 . 0/1 0/0', []],
    ['0.00e+00,1.00e+00,2.00e+00,nan,1,0', '0/0 0/1 1/1 . 0/1 0/0', []],
    ['-1,0,1,NA,0,-1', '0/0 0/1 1/1 . 0/1 0/0', []],
    ['0,1,2,-1,1,0', '0/0 0/1 1/1 . 0/1 0/0', ['Coding']],
    ['1,2,2,1,1,-', '1/1 2/2 2/2 1/1 1/1 .', ['Coding']],
    ['0,1,1,0,0,0', '0/0 0/1 0/1 0/0 0/0 0/0', ['Coding']],
    ['1,2,1/2,NA,2,1', '1/1 2/2 1/2 . 2/2 1/1', []],
    ['0/0,0/1,./.,1/1,0|1,1/0', '0/0 0/1 . 1/1 0|1 1/0', []],
    ['152/152,201/205,152/158,0/0,158,205', '152/152 201/205 152/158 . 158/158 205/205', []],
    ['R/R,T/t,R/r,t/t,r/r,T/T', 'R/R T/t R/r t/t r/r T/T', []],
    ['X:X,X:Y,Y:Y,?,X:Y,X:X', 'X/X X/Y Y/Y . X/Y X/X', []],
    ['-:-,TA:TA,C:-,TA:-,C:C,-:-', '-/- TA/TA C/- TA/- C/C -/-', []],
    ['A/-,C/C,G/G,C/T,A/G,-/-', 'A/? C/C G/G C/T A/G .', ['Meaning of a dash']],
    ['II,AG,ID,AA,DD,GG', 'I/I A/G I/D A/A D/D G/G', []],
    ['SS,SB,BB,not SS,-,not BB', 'S/S S/B B/B B/? . S/?', []],
    ['NN,NS,SS,NS,-,NN', 'N/N N/S S/S N/S . N/N', ['Letter N']],
    ['nn,lm,np,ll,nn,--', 'N/N L/M N/P L/L N/N .', ['Letter N']],
    ['N,H,K,N,H,K', 'N/N N/K K/K N/N N/K K/K', ['Letter N']],
    ['R,H,D,H,H,R', 'R/R R/D D/D R/D R/D R/R', []],
    ['A/G,+,A/A,-,-,+', 'A/G +/? A/A -/- . +/?', ['Plus and minus']],
    ['A,H,N,A,H,A', 'A/A A/B . A/A A/B A/A', []],
  ])('%s is %s', async (cells, calls, doubts) => {
    expect(await cellsIn(tableOf(cells))).toBe(calls);
    expect(doubtsOf(await read(tableOf(cells)))).toEqual(doubts);
  });

  test('each doubt has a choice that settles it', async () => {
    expect(await cellsIn(tableOf('0,1,1,0,0,0'), { coding: 'alleles' })).toBe('0/0 1/1 1/1 0/0 0/0 0/0');
    expect(await cellsIn(tableOf('1,2,2,1,1,-'), { coding: 'doses' })).toBe('0/1 1/1 1/1 0/1 0/1 .');
    expect(await cellsIn(tableOf('1,2,3,1,1,-'), { coding: 'abh' })).toBe('A/A A/B B/B A/A A/A .');
    expect(await cellsIn(tableOf('0,1,2,0,0,-'), { coding: 'dart' })).toBe('0/0 1/1 0/1 0/0 0/0 .');
    expect(await cellsIn(tableOf('A/-,C,A,C,A,C'), { dash: 'deletion' })).toBe('A/- C/C A/A C/C A/A C/C');
    expect(await cellsIn(tableOf('NN,NS,SS,NS,-,NN'), { missingCodes: ['NN'] })).toBe('. N/S S/S N/S . .');
  });

  test('only A/H/B names founders', async () => {
    expect((await read(tableOf('A,H,B,A,H,B'))).contents.table.allelesNameFounders).toBe(true);
    expect((await read(tableOf('A,C,G,T,A,C'))).contents.table.allelesNameFounders).toBe(false);
  });

  test('an unknown code gets its first place and its count, and is missing only when the user says so', async () => {
    const text = tableOf('A/A,C/T,A/G,odd,odd,T/T');
    await expect(read(text)).rejects.toThrow(
      'file, row 3, column 3, marker m2: "odd" is an unknown code. It occurs 2 times.',
    );
    expect((await read(text, { missingCodes: ['ODD'] })).report.missingCodes).toEqual([{ code: 'odd', count: 2 }]);
  });

  test.each([
    ['A/A,C/T,A:G:T,C/C,G/G,T/T', 'has 3 alleles'],
    ['AAAA,CCCT,AAGG,CCCC,GGGG,CTTT', 'polyploid'],
    ['AAAB,ABBB,AABB,AAAA,BBBB,AAAB', 'polyploid'],
    ['0,1,2,3,4,0', 'polyploid dose'],
    ['0,1,2,0.37,1,0', 'is a fraction'],
    ['152,201,152158,205,158,201', '"152158" is an unknown code'],
    ['0,1,2,9,1,0', '"9" is an unknown code'],
    ['A,H,B,X,A,B', '"X" is an unknown code'],
    ['A/A,C/T,A/G,C/C,X/X,T/T', '"X/X" is an unknown code'],
    ['1,2,02-Jan,1,2,1/2', 'a spreadsheet has probably changed'],
  ])('%s is refused', (cells, cause) => expect(read(tableOf(cells))).rejects.toThrow(cause));
});

describe('layouts', () => {
  const CALLS = ['m1 m2', 'P1 A/A C/T', 'P2 A/G C/C'];

  test.each([
    ['plants in columns', lines('SNP,P1,P2', 'm1,AA,AG', 'm2,CT,CC')],
    ['columns before and after', lines('Plate,Well,Sample ID,m1,m2,Notes', '1,A1,P1,AA,CT,ok', '1,B1,P2,AG,CC,')],
    ["R's row names", lines('m1,m2', 'P1,AA,CT', 'P2,AG,CC')],
    ["R's row numbers", lines('"","id","m1","m2"', '"1","P1","AA","CT"', '"2","P2","AG","CC"')],
    ['spaces', lines('id  m1 m2', 'P1  AA CT', 'P2  AG CC')],
    ['comments', lines('# qtl2 genotypes, of May', '# nrow 2', 'id,m1,m2', 'P1,AA,CT', 'P2,AG,CC')],
    ["Excel's sep line", lines('sep=;', 'id;m1;m2', 'P1;AA;CT', 'P2;AG;CC')],
    ['a row of groups above', lines(',Rust,Height', 'id,m1,m2', 'P1,AA,CT', 'P2,AG,CC')],
    ['the header again', lines('id,m1,m2', 'P1,AA,CT', 'id,m1,m2', 'P2,AG,CC')],
    ['a row of totals', lines('id,m1,m2', 'P1,AA,CT', 'P2,AG,CC', 'Total,2,2')],
    ['a note below', lines('id,m1,m2', 'P1,AA,CT', 'P2,AG,CC', '', 'Exported by the lab on 3 May')],
    ['a column for each allele', lines('id,m1,,m2,', 'P1,A,A,C,T', 'P2,A,G,C,C')],
    ['numbered alleles', lines('id,m1_1,m1_2,m2_1,m2_2', 'P1,A,A,C,T', 'P2,A,G,C,C')],
    ['lettered alleles', lines('id,m1a,m1b,m2a,m2b', 'P1,A,A,C,T', 'P2,A,G,C,C')],
    ['named alleles', lines('id,m1 Allele 1,m1 Allele 2,m2 Allele 1,m2 Allele 2', 'P1,A,A,C,T', 'P2,A,G,C,C')],
    [
      "GenomeStudio's table",
      lines('Index,Name,P1.GType,P1.Score,P2.GType,P2.Score', '1,m1,AA,0.9,AG,0.8', '2,m2,CT,0.9,CC,0.7'),
    ],
    ["Axiom's table", tabbed('#%chip=1', 'probeset_id,P1,P2', 'm1,AA,AG', 'm2,CT,CC')],
    ['alleles under SNP', lines('Name,SNP,Chr,P1,P2', 'm1,[A/G],1,AA,AG', 'm2,[C/T],1,CT,CC')],
    ["TASSEL's corner", tabbed('<Numeric>', '<Marker>,m1,m2', 'P1,AA,CT', 'P2,AG,CC')],
    [
      'an empty column of labels',
      lines(',Allele 1,A,C', 'Sample_ID,Customer marker ID,m1,m2', 'P1,,A,C / T', 'P2,,A / G,C'),
    ],
    ['labelled rows of positions', lines('id,Type,m1,m2', ',Chr,1,1', ',cM,0,9', 'P1,BC1,AA,CT', 'P2,BC1,AG,CC')],
    ['chromosomes above', lines('Chr,1H,2H', 'Marker,m1,m2', 'P1,AA,CT', 'P2,AG,CC')],
    ['a parentage', lines('id,Origin,m1,m2', 'P1,IR64/Sub1,A:A,C:T', 'P2,Elite/Wild,A:G,C:C')],
    ['alleles listed', lines('marker,ref,alt,P1,P2', 'm1,A,G,AA,AG', 'm2,C,T,CT,CC')],
  ])('a table with %s', async (_, text) => expect(await callsIn(text)).toEqual(CALLS));

  test("a trait's scores beside doses are left out, with a warning", async () => {
    const { report } = await read(lines('id,Rust,m1,m2', 'P1,7,0,1', 'P2,1,2,2', 'P3,9,1,0'));
    expect(report).toMatchObject({ counts: { markers: 2 }, warnings: [expect.stringContaining('Rust')] });
  });

  test("PLINK's table of doses gives the plants, not the families", async () => {
    const text = lines('FID IID PAT MAT SEX PHENOTYPE m1_A m2_T', 'F P1 0 0 0 -9 0 1', 'F P2 0 0 0 -9 2 NA');
    expect(await callsIn(text)).toEqual(['m1 m2', 'P1 other/other other/T', 'P2 A/A .']);
  });

  test('a table that could lie either way is doubted, and a map or a choice settles it', async () => {
    const text = lines(',ab,cd', 'ef,AA,AG', 'gh,CT,CC');
    expect(doubtsOf(await read(text))).toEqual(['Layout']);
    const mapped = await read(text, {}, { knownMarkers: ['ef'] });
    expect([mapped.contents.table.samples, doubtsOf(mapped)]).toEqual([['ab', 'cd'], []]);
    expect(await callsIn(text, { layout: 'plants-in-columns' })).toEqual(['ef gh', 'ab A/A C/T', 'cd A/G C/C']);
  });

  test('a table headed id, whose rows each hold two alleles and whose columns hold four, lies markers down', async () => {
    const pairs = ['AG', 'CT', 'AC', 'GT', 'AT', 'CG'];
    const rows = pairs.map(([x, y], row) => `x${row},${x}${x},${x}${y},${y}${y},${x}${x},${y}${y},${x}${y}`);
    expect((await read(lines('id,a,b,c,d,e,f', ...rows))).contents.table.samples).toEqual([...'abcdef']);
  });

  test('columns of positions give a map, and columns of parents a pedigree', async () => {
    const mapped = await read(lines('marker,chr,cM,P1,P2', 'm1,1,0,0,1', 'm2,2,2,2,1'));
    expect(placesOf(mapped.contents)).toEqual(['m1 1 0 cM', 'm2 2 2 cM']);
    const { contents } = await read(lines('id,mother,father,m1,m2', 'P1,,,AA,CT', 'P2,P1,X,AG,CC'));
    expect(contents.pedigree).toEqual([{ id: 'P2', parent1: 'P1', parent2: 'X' }]);
  });

  test('plants in columns are plants whatever their names', async () => {
    const text = lines(
      'marker,Donor,Female,Male,P1,P2,F1,Line,N',
      'm1,AA,GG,AA,AG,GG,AG,AA,GG',
      'm2,CC,TT,CC,CT,TT,CT,CC,TT',
    );
    expect((await read(text)).contents.table.samples).toEqual([
      'Donor',
      'Female',
      'Male',
      'P1',
      'P2',
      'F1',
      'Line',
      'N',
    ]);
  });

  test('the columns left out are listed, and the user can change them', async () => {
    const text = lines('id,Lab code,m1,m2,Alt', 'P1,x91,AA,CT,AG', 'P2,x92,AG,CC,GG');
    expect((await read(text)).report.columnsLeftOut).toEqual(['Lab code', 'Alt']);
    const choices = { idColumn: 'lab code', leaveOut: ['m1'], keep: ['Alt'] };
    expect(await callsIn(text, choices)).toEqual(['m2 Alt', 'x91 C/T A/G', 'x92 C/C G/G']);
  });

  test.each([
    [lines('id,m1,m2', 'P1,AA,CT', 'P2,AG', 'P3,AA,CC'), 'row 3: This row has 2 cells where 3'],
    [lines('id,m1,m2', 'P1,AA,CT', 'P,2,AG,CC', 'P3,AA,CC'), 'row 3: This row has 4 cells where 3'],
    [lines('id,m1,m2', 'P1,AA,CT', ',AG,CC'), 'row 3: These calls have no plant id'],
    [lines('id,m1,m2', '"P1,AA,CT', 'P2,AG,CC'), 'row 2: A quotation mark opens here'],
    [lines('P1,A/A,C/T', 'P2,A/G,C/C'), 'No row of headings'],
    [lines('P1,AA,CT,GG', 'P2,AG,CC,GT', 'P3,AA,CC,TT'), 'No row of headings'],
    [lines('m1,m2', 'A/A,C/T', 'A/G,C/C'), 'No column names the rows'],
    [lines('m1,m2', 'A,H', 'A,B', 'H,H', 'A,B', 'H,A'), 'No column names the rows'],
    [lines('L1,0,1,2,0,1,2,2', 'L2,2,1,0,0,1,1,0'), 'No row of headings'],
    [lines('id,m1,m2'), 'no calls follow'],
    ['id,m1,m2\nP1,A/A,C/T\nP2,A/G', 'row 3: The file looks truncated'],
    ['id,m1,m2\nP1,A/A,C/T\nP2,A/G,C', 'row 3: The file looks truncated'],
  ])('a broken table is refused with its row: %#', (text, message) => expect(read(text)).rejects.toThrow(message));
});

describe('samples', () => {
  test('ids stay text', async () => {
    const ids = ['007', '7', '1E5', '33-16', '1.10', 'NA', 'TRUE', '#12', '__proto__', 'a b'];
    expect((await read(lines('id,m1', ...ids.map((id) => `${id},A/G`)))).contents.table.samples).toEqual(ids);
  });

  test('controls are counted and set aside, and water with calls is pointed out', async () => {
    const text = lines('id,m1,m2', 'P1,AA,CT', 'NTC,?,?', 'Blank_2,AG,?', 'Check,AA,CC', 'Waterloo,GG,TT');
    const { contents, report } = await read(text, { controls: ['check'] });
    expect(contents.table.samples).toEqual(['P1', 'Waterloo']);
    expect(report).toMatchObject({ counts: { samples: 5 }, controls: ['NTC', 'Blank_2', 'Check'] });
    expect(report.warnings[0]).toContain('Blank_2');
    expect((await read(text, { keep: ['Blank_2'] })).contents.table.samples).toContain('Blank_2');
  });

  test("repeats fill each other's gaps, and a conflict becomes missing and is shown", async () => {
    const text = lines('id,m1,m2,m3,m4', 'P1,A/G,,G/G,A/?', 'P1,G/A,C/T,G/T,A/C');
    expect(await callsIn(text)).toEqual(['m1 m2 m3 m4', 'P1 A/G C/T . A/C']);
    expect((await read(text)).report.repeats).toEqual([
      { sample: 'P1', copies: 2, conflicts: 1, examples: [{ marker: 'm3', calls: ['G/G', 'G/T'] }] },
    ]);
  });

  test('ids that differ only in case stay apart, with a warning', async () => {
    const { report } = await read(lines('id,m1', 'Elite,A/A', 'ELITE,A/G'));
    expect(report).toMatchObject({ repeats: [], warnings: [expect.stringContaining('Elite and ELITE')] });
  });

  test('names that a spreadsheet changed, and repeated markers, are pointed out', async () => {
    const { report } = await read(lines('id,m1,m1', '3-Oct,A/A,C/T', '1.00E+05,A/G,C/C'));
    expect(report.warnings).toEqual([expect.stringContaining('m1'), expect.stringContaining('3-Oct and 1.00E+05')]);
  });
});

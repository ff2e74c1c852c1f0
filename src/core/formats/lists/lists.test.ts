import { withAnswer } from '../choices.ts';
import { describe, expect, test } from 'vitest';
import { recombinationOf } from '../../genome/map.ts';
import { doubtsOf, lines, placesOf, read, tabbed } from '../testing/read-text.ts';

describe('maps', () => {
  const PLACES = ['m1 1 0 cM', 'm2 1 12.5 cM', 'm3 2 130 cM'];

  test.each([
    ['other headings and order', lines('LG,Position (cM),SNP ID', '1,0,m1', '1,12.5,m2', '2,130,m3')],
    ['Morgans', lines('marker,chr,Morgans', 'm1,1,0', 'm2,1,0.125', 'm3,2,1.3')],
    ["R's row names", lines('chr,pos', 'm1,1,0', 'm2,1,12.5', 'm3,2,130')],
    ["R's row numbers", lines('"","marker","chr","pos"', '"1","m1","1",0', '"2","m2","1",12.5', '"3","m3","2",130')],
    ['no headings', lines('m1 1 0', 'm2 1 12.5', 'm3 2 130')],
    ['a row of units', lines('marker,chr,pos', ',,(cM)', 'm1,1,0', 'm2,1,12.5', 'm3,2,130')],
    ['Morgans in a row of units', lines('marker,chr,pos', ',,(M)', 'm1,1,0', 'm2,1,0.125', 'm3,2,1.3')],
    ['both units', lines('marker,chr,bp,cM', 'm1,1,"1,000",0', 'm2,1,"2,500,000",12.5', 'm3,2,900,130')],
    ["PLINK's columns", tabbed('1,m1,0,1000', '1,m2,12.5,2500000', '2,m3,130,900')],
    ["a .bim file's", tabbed('1,m1,0,1000,A,G', '1,m2,12.5,2500000,C,T', '2,m3,130,900,G,T')],
    ['no headings and both units', tabbed('m1,1,0,1000', 'm2,1,12.5,2500000', 'm3,2,130,900')],
    ['alleles under SNP', lines('Name,Chr,cM,SNP', 'm1,1,0,[A/G]', 'm2,1,12.5,[C/T]', 'm3,2,130,[A/C]')],
    ['chromosomes as decimals', lines('marker,chr,cM', 'm1,1.0,0', 'm2,1.0,12.5', 'm3,2.0,130')],
    [
      'words beside the units',
      lines('Marker,Chr (v2),Position 2019 (cM),v2 bp', 'm1,1,0,1000', 'm2,1,12.5,2500000', 'm3,2,130,900'),
    ],
    [
      'distances beside positions',
      lines('marker,chr,Distance (cM),Position (cM)', 'm1,1,,0', 'm2,1,12.5,12.5', 'm3,2,,130'),
    ],
    [
      'a map for each sex',
      lines('marker,chr,cM_female,cM_male,cM_average', 'm1,1,0,0,0', 'm2,1,15,10,12.5', 'm3,2,140,120,130'),
    ],
    [
      'numbered markers that have names',
      lines('Marker ID,Marker name,chr,cM', '1,m1,1,0', '2,m2,1,12.5', '3,m3,2,130'),
    ],
    ['chromosomes first and no headings', lines('1 m1 0', '1 m2 12.5', '2 m3 130')],
    [
      "headings in Flapjack's",
      tabbed('# fjFile = MAP', 'name,group_name,group_start', 'm1,1,0', 'm2,1,12.5', 'm3,2,130'),
    ],
    ["a comment in Flapjack's", tabbed('# fjFile = MAP', '1,140,# length', 'm1,1,0', 'm2,1,12.5', 'm3,2,130')],
    ['a marker twice', lines('marker,chr,cM', 'm1,1,0', 'm2,1,12.5', 'm2,1,12.5', 'm3,2,130')],
    ['unplaced markers', lines('marker,chr,cM', 'm1,1,0', 'm2,1,12.5', 'm3,2,130', 'm4,UNMAPPED,0', 'm5,2,NA')],
    ['notes', lines('marker,chr,cM,alleles,gene', 'm1,1,0,A/G,', 'm2,1,12.5,C/T,Yr15', 'm3,2,130,G/T,')],
  ])('with %s', async (_, text) => {
    const file = await read(text);
    expect([placesOf(file.contents), doubtsOf(file)]).toEqual([PLACES, []]);
  });

  test.each([
    ['thousands in quotes', lines('marker,chr,bp', 'm1,1,"100,000"', 'm2,1,"1,250,000"')],
    ['kilobases', lines('marker,chr,Position (kb)', 'm1,1,100', 'm2,1,1250')],
    ["Illumina's heading", lines('Name,Chr,MapInfo', 'm1,1,100000', 'm2,1,1250000')],
    ['starts and ends', lines('marker,chr,start,end', 'm1,1,100000,100001', 'm2,1,1250000,1250001')],
    ['zeros for cM', lines('marker,chr,cM,bp', 'm1,1,0,100000', 'm2,1,0,1250000')],
    ['NA for cM', lines('1 m1 NA 100000', '1 m2 NA 1250000')],
    ["a .bim file's numbered alleles", lines('1 m1 0 100000 1 2', '1 m2 0 1250000 2 1')],
    ['a marker that PLINK excludes', lines('1 m1 0 100000', '1 m3 0 -500000', '1 m2 0 1250000')],
  ])('in base pairs, with %s', async (_, text) => {
    expect(placesOf((await read(text)).contents)).toEqual(['m1 1 100000 bp', 'm2 1 1250000 bp']);
  });

  test('fractions beside a column of cM are megabases', async () => {
    const { contents } = await read(lines('marker,chr,pos,cM', 'm1,1,3.2,0', 'm2,1,14.5,12.5'));
    expect(contents.anchors?.map(({ positionBp }) => positionBp)).toEqual([3_200_000, 14_500_000]);
  });

  test('two linkage groups of one chromosome are not laid over each other', async () => {
    const groupsIn = async (...rows: string[]): Promise<string[] | undefined> =>
      (await read(lines('marker,chromosome,LG,cM', ...rows))).contents.map?.entries.map(({ chromosome }) => chromosome);
    expect(await groupsIn('m1,1A,1,0', 'm2,1A,2,0', 'm3,1B,3,20')).toEqual(['1', '2', '3']);
    expect(await groupsIn('m1,1A,1,0', 'm2,1A,2,0', 'm3,1B,1,20', 'm4,1B,2,0')).toEqual([
      '1A.1',
      '1A.2',
      '1B.1',
      '1B.2',
    ]);
    expect(await groupsIn('m1,1A,1,0', 'm2,1A,1,9', 'm3,1B,2,20')).toEqual(['1A', '1A', '1B']);
  });

  test('a linkage group stays whole though some of its markers have no chromosome', async () => {
    const { contents } = await read(lines('marker,chromosome,LG,cM', 'm1,1A,1,0', 'm2,NA,1,12.5', 'm3,2A,2,130'));
    expect(placesOf(contents)).toEqual(PLACES);
  });

  test("PLINK's -9 is no position", async () => {
    const { contents } = await read(lines('1 m1 0 1000', '1 m2 12.5 2500000', '1 m3 -9 1700000'));
    expect(placesOf(contents)).toEqual(['m1 1 0 cM', 'm2 1 12.5 cM', 'm3 1 1700000 bp']);
  });

  test('a chromosome in merged cells holds for the rows below', async () => {
    const { contents } = await read(lines('chr,marker,cM', '1,m1,0', ',m2,12.5', '2,m3,130', ',m4,140'));
    expect(placesOf(contents)).toEqual([...PLACES, 'm4 2 140 cM']);
  });

  test('the user is asked which of several maps in one table is read', async () => {
    const text = lines('marker,chr,cM_2018,cM_2021', 'm1,1,0,0', 'm2,1,12.5,14');
    const { question } = (await read(text)).report;
    const { contents, report } = await read(text, withAnswer({}, question, question.rival));
    expect([question.taken, placesOf(contents)[1], report.question]).toEqual(['cM_2018', 'm2 1 14 cM', undefined]);
  });

  test('plants named like units do not make their calls a map', async () => {
    const { report } = await read(lines('marker,chr,pos,CM-37,MB-2', 'm1,1,0,0,2', 'm2,1,12.5,1,2'));
    expect(report.counts?.samples).toBe(2);
  });

  test('positions that could be Morgans or cM are doubted until the unit is chosen', async () => {
    const text = lines('marker,chr,pos', ...[0, 0.25, 0.5, 1, 1.5].map((position, at) => `m${at},1,${position}`));
    const [guessed, chosen] = [await read(text), await read(text, { mapUnit: 'cM' })];
    expect([placesOf(guessed.contents).at(-1), doubtsOf(guessed)]).toEqual(['m4 1 150 cM', ['Map unit']]);
    expect([placesOf(chosen.contents).at(-1), doubtsOf(chosen)]).toEqual(['m4 1 1.5 cM', []]);
  });

  test('base pairs wait for a rate', async () => {
    const text = tabbed('1,m1,0,1000000', '1,m2,0,3500000');
    expect(placesOf((await read(text)).contents)).toEqual(['m1 1 1000000 bp', 'm2 1 3500000 bp']);
    expect(placesOf((await read(text, { cmPerMb: 2 })).contents)).toEqual(['m1 1 2 cM', 'm2 1 7 cM']);
    const megabases = lines('marker,chr,Mb', 'm1,1,1', 'm2,1,3.5');
    expect(placesOf((await read(megabases, { cmPerMb: 2 })).contents)).toEqual(['m1 1 2 cM', 'm2 1 7 cM']);
  });

  test('recombination fractions come back exactly', async () => {
    const { map } = (await read(lines('marker,chromosome,recombination_to_next', 'a,1,0.1', 'b,1,0.3', 'c,1,')))
      .contents;
    const [a, b, c] = map.entries.map((entry) => entry.positionCm);
    expect(recombinationOf(b - a, map.mapFunction)).toBeCloseTo(0.1, 12);
    expect(recombinationOf(c - b, map.mapFunction)).toBeCloseTo(0.3, 12);
  });

  test('distances between neighbours are not taken for positions in silence', async () => {
    const text = lines('marker,chr,Distance (cM)', ...[0, 9, 4, 12, 3, 8, 2].map((gap, at) => `m${at},1,${gap}`));
    const { contents, report } = await read(text);
    expect(contents.map.entries.map(({ positionCm }) => positionCm)).toEqual([0, 9, 13, 25, 28, 36, 38]);
    expect(report.question).toMatchObject({ taken: 'cM-intervals', rival: 'cM' });
  });

  test("a Flapjack row of two cells is a chromosome's length", async () => {
    const { map } = (await read(tabbed('# fjFile = MAP', '1H,125', 'm1,1H,3'))).contents;
    expect(map.chromosomeLengths).toEqual([{ chromosome: '1H', lengthCm: 125 }]);
  });

  test('OptiMAS regions whose positions restart are linkage groups of their own', async () => {
    const rows = ['a,1,1,0', 'q1,1,1,5,x/y', 'b,1,2,0', 'q2,1,2,7,y', 'c,2,3,0'];
    const { contents } = await read(tabbed('Locus,Chr,QTL,Pos,All+', ...rows));
    expect(placesOf(contents)).toEqual(['a 1.1 0 cM', 'b 1.2 0 cM', 'c 2 0 cM']);
    expect(contents.targets[0]).toMatchObject({ name: 'q1', chromosome: '1.1', startCm: 5, sources: ['x', 'y'] });
  });

  test.each([
    [lines('marker,chr,cM', 'm1,1,0', 'm2,1,12.5.1'), 'row 3, marker m2: "12.5.1" under cM is not a number'],
    [lines('marker,chr,cM', 'm1,1,0', 'm2,1,12,5'), 'row 3: This row has 4 cells'],
    [lines('marker,chr,cM,', 'm1,1,0,', 'm2,1,12,5'), 'row 3: This row has 4 cells'],
    [lines('marker,chr,cM', 'm1,1,0', 'm1,1,5'), 'row 3, marker m1: This marker is a duplicate'],
    [lines('marker,chromosome,recombination_to_next', 'a,1,0.7', 'b,1,'), 'is no recombination fraction'],
    [
      lines('marker,chromosome,recombination_to_next', 'a,1,', 'b,1,'),
      'row 2, marker a: The recombination fraction is missing',
    ],
    [lines('marker,cM', 'a,1.5', 'b,2.5'), 'The columns of a map were not found'],
  ])('is refused: %#', (text, message) => expect(read(text, {}, { kind: 'map' })).rejects.toThrow(message));
});

describe('target lists', () => {
  const targetsIn = async (text, choices) => (await read(text, choices)).contents.targets;

  test('by allele, by source and by interval', async () => {
    expect(await targetsIn(lines('Marker,Favourable allele', 'm1,G:G'))).toEqual([
      { kind: 'allele', name: 'm1', marker: 'm1', allele: 'G' },
    ]);
    expect(await targetsIn(lines('marker,source,window', 'm1,Wild,5', 'm1,Old,5'))).toEqual([
      { kind: 'source', name: 'm1', marker: 'm1', sources: ['Wild', 'Old'], window: { leftCm: 5, rightCm: 5 } },
    ]);
    expect(await targetsIn(lines('name;chromosome;start;end;source', 'Yr;1B;2,5;10;Wild'))).toEqual([
      { kind: 'interval', name: 'Yr', chromosome: '1B', startCm: 2.5, endCm: 10, sources: ['Wild'] },
    ]);
  });

  test('whole numbers far down a list do not make it a table of calls', async () => {
    const text = lines('name,chromosome,start,end,source', 'Yr,1H,2.5,10.5,Wild', 'Rht,2H,40,41,Wild');
    expect(await targetsIn(text)).toHaveLength(2);
  });

  test("Flapjack's two kinds of QTL file", async () => {
    const header = 'Name,Chromosome,Position,Pos-Min,Pos-Max,Trait,Experiment,Source';
    expect(await targetsIn(tabbed('# fjFile = QTL', header, 'Q1,1H,10,8,12,Height,E1,DP'))).toEqual([
      { kind: 'interval', name: 'Q1', chromosome: '1H', startCm: 8, endCm: 12, sources: ['DP'] },
    ]);
    const gobii = tabbed('# fjFile = QTL-GOBii', 'marker_group_name,marker_name,favorable_alleles', 'Sb3,m1,T');
    expect(await targetsIn(gobii)).toEqual([{ kind: 'allele', name: 'Sb3', marker: 'm1', allele: 'T' }]);
  });

  test.each([
    ['name,chromosome,position (Mb),source', 'Yr,1,20,Wild'],
    ['name,chromosome,start_bp,end_bp,source', 'Yr,1,20000000,20000000,Wild'],
    ['name,chromosome,start,end,source', 'Yr,1,20000000,20000000,Wild'],
  ])('physical positions take a rate, or wait for the map: %s', async (...rows) => {
    expect(await targetsIn(lines(...rows))).toMatchObject([{ megabases: [20, 20] }]);
    expect(await targetsIn(lines(...rows), { cmPerMb: 2 })).toMatchObject([{ megabases: [20, 20] }]);
  });

  test('Morgans become cM, by the heading or by choice', async () => {
    expect(await targetsIn(lines('name,chr,position (M),source', 'Yr,1,0.4,Wild'))).toMatchObject([{ startCm: 40 }]);
    const bare = lines('name,chr,position,source', 'Yr,1,0.4,Wild');
    expect(await targetsIn(bare, { mapUnit: 'morgans' })).toMatchObject([{ startCm: 40 }]);
  });

  test.each([
    [lines('marker,allele', 'm1,A/G'), 'row 2, marker m1: "A/G" is more than one allele'],
    [lines('marker,allele', 'm1,A', 'm1,G'), 'Row 2 wants another allele'],
    [lines('marker,allele', 'm1,'), 'row 2, target m1: This target has no source'],
    [lines('name,chromosome,start,end,source', 'Yr,1,9,3,Wild'), 'Its start (9) lies after its end (3)'],
  ])('is refused: %#', (text, message) => expect(read(text)).rejects.toThrow(message));
});

describe('pedigrees', () => {
  const PEDIGREE = [
    { id: 'Elite', parent1: null, parent2: null },
    { id: 'F1', parent1: 'Elite', parent2: 'Wild' },
  ];

  test.each([
    lines('id,parent1,parent2', 'Elite,,', 'F1,Elite,Wild'),
    lines('Male,Female,Line,Year', 'NA,NA,Elite,1999', 'Wild,Elite,F1,2020'),
    lines('Name,Par1,Par2', 'Elite,0,0', 'F1,Elite,Wild', 'F1,Elite,Wild'),
    lines('progeny name,female parent accession,male parent accession,type', 'Elite,,,', 'F1,Elite,Wild,biparental'),
    lines('Elite 0 0', 'F1 Elite Wild'),
    lines('fam Elite 0 0 0 -9', 'fam F1 Elite Wild 0 -9'),
  ])('is read: %#', async (text) =>
    expect((await read(text, {}, { kind: 'pedigree' })).contents.pedigree).toEqual(PEDIGREE),
  );

  test('selfings and doubled haploids', async () => {
    const text = lines('id,parent1,parent2,selfings,doubled_haploid', 'F4,A,B,3,', 'D,F4,,,yes');
    expect((await read(text)).contents.pedigree).toEqual([
      { id: 'F4', parent1: 'A', parent2: 'B', selfings: 3 },
      { id: 'D', parent1: 'F4', parent2: 'F4', doubledHaploid: true },
    ]);
  });

  test.each([
    [lines('id,parent1,parent2', 'P1,P1,Elite'), 'row 2, plant P1: A plant cannot be its own parent'],
    [lines('id,parent1,parent2', 'P1,A1,B1', 'P1,A1,C1'), 'row 3, plant P1: Row 2 gives this plant other parents'],
    ['id,parent1,parent2\nP1,A1,B1\nP2,A1', 'truncated'],
  ])('is refused: %#', (text, message) => expect(read(text)).rejects.toThrow(message));
});

test('a table of sample names is read by its headings, and gives a sample to one plant only', async () => {
  expect((await read(lines('Plant,Well,Lab ID', '007,A1,S1'))).contents.sampleNames).toEqual([['S1', '007']]);
  await expect(read(lines('sample,plant', 'S1,P1', 'S1,P2'))).rejects.toThrow('S1 is given to both P1 and P2');
});

describe('pedigrees from other programs', () => {
  const parentsIn = async (text: string): Promise<string[] | undefined> =>
    (await read(text)).contents.pedigree?.map(
      ({ id, parent1, parent2 }) => `${id} ${parent1 ?? '?'} ${parent2 ?? '?'}`,
    );

  test.each([
    ["R's row numbers", lines('id par1 par2', '1 F1 Elite Wild', '2 BC1 F1 Elite')],
    ['a number and a name for each plant', lines('ID,Name,Parent1,Parent2', '7,F1,Elite,Wild', '8,BC1,F1,Elite')],
    [
      "Breedbase's headings",
      tabbed('progeny name,female parent accession,male parent accession(s)', 'F1,Elite,Wild', 'BC1,F1,Elite'),
    ],
  ])('with %s', async (_, text) => {
    expect(await parentsIn(text)).toEqual(['F1 Elite Wild', 'BC1 F1 Elite']);
  });

  test('a .fam file of numbered sibs is no .bim file', async () => {
    expect(await parentsIn(lines('1 11 1 2 1 2', '1 12 1 2 2 1'))).toEqual(['11 1 2', '12 1 2']);
  });

  test('a parent written 1.0 is plant 1', async () => {
    expect(await parentsIn(lines('id,mother,father', '1,,', '2,,', '3,1.0,2.0'))).toEqual(['1 ? ?', '2 ? ?', '3 1 2']);
  });

  test('an open pollination has no known father', async () => {
    expect(await parentsIn(lines('id,female,male,type', 'p1,Elite,Block7,open'))).toEqual(['p1 Elite ?']);
  });
});

test("Flapjack's QTL may spell out their bounds", async () => {
  const text = tabbed(
    '# fjFile = QTL',
    'Name,Chromosome,Position,Minimum,Maximum,Trait,Experiment',
    'q,1,10,8,12,Rust,E',
  );
  expect((await read(text)).contents.targets).toMatchObject([{ startCm: 8, endCm: 12 }]);
});

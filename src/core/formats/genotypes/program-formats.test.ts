import { describe, expect, test } from 'vitest';
import { ONE_PLATE, PLINK_PED } from '../testing/one-plate.ts';
import { callsIn, doubtsOf, lines, placesOf, read, tabbed } from '../testing/read-text.ts';

describe('HapMap', () => {
  const HEADER = 'rs,alleles,chrom,pos,strand,assembly,center,protLSID,assayLSID,panel,QCcode,P1,P2,P3';
  const rowOf = (row, at) => row.replace(/^([^,]*),/, `m${at + 1},$1,1,${at + 1}0000,+,NA,NA,NA,NA,NA,NA,`);
  const hapmap = (...rows) => tabbed(HEADER, ...rows.map(rowOf));

  test.each([
    [['A/G,AA,AG,NN', 'C/T,TT,CC,CT'], 'P1 A/A T/T|P2 A/G C/C|P3 . C/T'],
    [['+/-,+,0,-', 'C/T,C,-,Y'], 'P1 +/+ C/C|P2 +/- .|P3 -/- C/T'],
    [['A/-,AA,A-,--', 'C/T,CC,--,CT'], 'P1 A/A C/C|P2 A/- .|P3 -/- C/T'],
    [['A/-,A,0,-', 'C/T,C,T,Y'], 'P1 A/A C/C|P2 A/- T/T|P3 -/- C/T'],
    [['A/G,A,R,A', 'A/T,W,A,N'], 'P1 A/A A/T|P2 A/G A/A|P3 A/A .'],
    [['A/B,A,H,B', 'A/B,B,N,A'], 'P1 A/A B/B|P2 A/B .|P3 B/B A/A'],
    [['A/G,0,1,2', 'C/T,2,NA,0'], 'P1 0/0 1/1|P2 0/1 .|P3 1/1 0/0'],
  ])('%j', async (rows, calls) => expect((await callsIn(hapmap(...rows))).slice(1).join('|')).toBe(calls));

  test('positions are base pairs, below any number of rows about the samples', async () => {
    const above = Array.from({ length: 40 }, (_, row) => `#${'\t'.repeat(10)}detail${row}\tx\ty\tz\n`).join('');
    expect(placesOf((await read(above + hapmap('A/G,A,R,G'))).contents)).toEqual(['m1 1 10000 bp']);
  });

  test('small whole positions can be read as cM by choice', async () => {
    const text = hapmap('A/G,A,R,G').replace('10000', '12');
    expect(placesOf((await read(text, { mapUnit: 'cM' })).contents)).toEqual(['m1 1 12 cM']);
  });

  test('a column of remarks is no plant', async () => {
    expect(await callsIn(hapmap('A/G,A,R,checked').replace('P3', 'Remarks'))).toEqual(['m1', 'P1 A/A', 'P2 A/G']);
  });

  test('four alleles are polyploid', () => expect(read(hapmap('A/G,AAAG,NNNN,GGGG'))).rejects.toThrow('polyploid'));
});

describe('VCF', () => {
  const vcf = (...rows) =>
    lines(
      '##fileformat=VCFv4.3',
      '##INFO=<ID=X,Number=1,Type=String,Description="a, "b">',
      ...['#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT P1 P2', ...rows].map((row) => row.replaceAll(' ', '\t')),
    );

  test('phase, several alternates, half calls and haploid calls', async () => {
    const text = vcf(
      '1 10 a A G,AT . . . GT 1|0 2/1',
      '1 20 b c t . . . GT:DP ./1:3 0:4',
      '1 30 c G . . . . GT 0/0 ./.',
    );
    expect(await callsIn(text)).toEqual(['a b c', 'P1 G|A T/? G/G', 'P2 AT/G C/C .']);
  });

  test('sites with no ID are named by their place, and two at one place both keep it', async () => {
    const { contents } = await read(vcf('1 10 . A G . . . GT 0/1 0/0', '1 10 . A T . . . GT 0/0 0/1'));
    expect(placesOf(contents)).toEqual(['1_10 1 10 bp', '1_10 (copy 2) 1 10 bp']);
  });

  test('phase within phase sets is not taken for phase along the chromosome', async () => {
    expect(await callsIn(vcf('1 10 a A G . . . GT:PS 1|0:10 0|1:10'))).toEqual(['a', 'P1 G/A', 'P2 A/G']);
  });

  test('sites that failed a filter are read, with a warning', async () => {
    const { report } = await read(vcf('1 10 a A G . q10 . GT 0/1 0/0', '1 20 b A G . PASS . GT 0/1 0/0'));
    expect(report.warnings).toEqual([expect.stringContaining('FILTER')]);
  });

  test.each([
    [vcf('1 10 a A G . . . GT 0/0/0/1 0/1/1/1'), 'polyploid'],
    [vcf('1 10 a A G . . . GT 0/2 0/0'), 'row 4, column 10, marker a: "0/2" names an allele beyond'],
    [vcf('1 10 a A G . . . DS 1 2'), 'FORMAT does not start with GT'],
    [vcf('1 10 a A G . . . GT 0/1', '1 20 b A G . . . GT 0/1 0/0'), 'row 4: This row has 10 cells where 11'],
    [vcf('1 10 a A G . . . GT 0/1 0/1', '1 20 b A G . . . GT 0/1 0/1').slice(0, -3), 'truncated'],
    ['##fileformat=VCFv4.2\n##source=x\n', 'truncated'],
    [tabbed('##fileformat=VCFv4.2', '#CHROM,POS,ID,REF,ALT,QUAL,FILTER,INFO', '1,10,a,A,G,.,.,.'), 'no samples'],
  ])('is refused: %#', (text, message) => expect(read(text)).rejects.toThrow(message));
});

describe('PLINK', () => {
  const CALLS = ['Elite A/A C/C G/G', '007 A/G . G/T', '33-16 G/G C/T T/T'];

  test.each([
    ['spaces', PLINK_PED],
    ['tabs between pairs', PLINK_PED.replace(/ (\S \S)(?=( \S \S){0,2}$)/gm, '\t$1').replace(/ (?=.*-9)/g, '\t')],
    ['compound calls', PLINK_PED.replace(/ (\S) (\S)(?=( \S \S){0,2}$)/gm, ' $1$2')],
  ])('with %s', async (_, text) => {
    expect((await callsIn(text)).slice(1)).toEqual(CALLS);
    expect((await read(text)).contents.pedigree).toEqual([{ id: '33-16', parent1: '007', parent2: '007' }]);
  });

  test('1 and 2 are alleles, -9 is no parent, and an id in two families is two plants', async () => {
    const text = lines('1 1 -9 -9 1 1 1 1 2 2', '2 1 -9 -9 2 1.5 1 2 0 0');
    expect((await callsIn(text)).slice(1)).toEqual(['1_1 1/1 2/2', '2_1 1/2 .']);
    expect((await read(text)).contents.pedigree).toBeUndefined();
  });
});

describe('R/qtl', () => {
  test('the map is in rows 2 and 3, and D and C are dominant', async () => {
    const text = lines('pheno;sex;id;m1;m2', ';;;1;X', ';;;0,5;12,25', '1,5;0;P1;A;D', '2,5;1;P2;H;C');
    expect(await callsIn(text)).toEqual(['m1 m2', 'P1 A/A A/?', 'P2 A/B B/?']);
    expect(placesOf((await read(text)).contents)).toEqual(['m1 1 0.5 cM', 'm2 X 12.25 cM']);
  });

  test('plants with no ids are numbered, and the user is told', async () => {
    const text = lines('T264,m1,m2', ',1,1', ',0,10', '118.3,A,H', '264,B,-');
    expect(await callsIn(text)).toEqual(['m1 m2', '1 A/A A/B', '2 B/B .']);
    expect(doubtsOf(await read(text))).toEqual(['Id column']);
  });

  test("TASSEL's variant has NA under the id, and base pairs in the names", async () => {
    const { contents } = await read(lines('id,S1_5200,S2_9100', 'NA,1,2', 'P1,A,H', 'P2,B,NA'));
    expect(placesOf(contents)).toEqual(['S1_5200 1 5200 bp', 'S2_9100 2 9100 bp']);
  });

  test('numbers 1 to 3 are A, H and B', async () => {
    const text = lines('id,m1,m2', ',1,1', ',0,10', 'P1,1,2', 'P2,3,2');
    expect(await callsIn(text)).toEqual(['m1 m2', 'P1 A/A A/B', 'P2 B/B A/B']);
  });

  test('a rotated file gives the same map', async () => {
    const [csv, csvr] = await Promise.all([read(ONE_PLATE['rqtl-csv']), read(ONE_PLATE['rqtl-csvr'])]);
    expect(placesOf(csv.contents)).toEqual(['m1 1 0 cM', 'm2 1 12.5 cM', 'm3 2 3 cM']);
    expect(csvr.contents.map).toEqual(csv.contents.map);
  });

  test('positions that look like Morgans are doubted', async () => {
    const markers = Array.from({ length: 40 }, (_, marker) => marker);
    const row = (first, cellOf) => [first, ...markers.map(cellOf)].join();
    const text = lines(
      row('id', (m) => `m${m}`),
      row('', () => 1),
      row('', (m) => m / 32),
      row('P1', () => 'H'),
    );
    expect(doubtsOf(await read(text))).toEqual(['Map unit']);
  });
});

describe('Flapjack', () => {
  test('pedigree lines give the recipient, the donors and parents', async () => {
    const above = ['# fjFile = GENOTYPE,,', '# fjPedigree,*,RP,Elite', '# fjPedigree,P1,DP,Wild,Old'];
    const text = tabbed(...above, '# fjPedigree,P1,N/A,F1,Elite', 'Accession/Marker,m1,m2', 'Elite,1,2', 'P1,2,');
    expect(await callsIn(text)).toEqual(['m1 m2', 'Elite 1/1 2/2', 'P1 2/2 .']);
    expect((await read(text)).contents).toMatchObject({
      recipient: 'Elite',
      donors: ['Wild', 'Old'],
      pedigree: [{ id: 'P1', parent1: 'F1', parent2: 'Elite' }],
    });
  });

  test('a line of pedigree for each of 500 plants does not hide the table', async () => {
    const plants = Array.from({ length: 500 }, (_, plant) => `P${plant}`);
    const above = plants.map((id) => `# fjPedigree,${id},N/A,F1,Elite`);
    const { contents } = await read(tabbed('# fjFile = GENOTYPE', ...above, ',m1', ...plants.map((id) => `${id},A/G`)));
    expect([contents.table.samples, contents.pedigree.map(({ id }) => id)]).toEqual([plants, plants]);
  });

  test('rows whose last tabs an editor stripped end in missing calls, with a warning', async () => {
    const { report } = await read(tabbed('# fjFile = GENOTYPE', ',m1,m2,m3', 'P1,A,,G', 'P2,G,C'));
    expect(report).toMatchObject({ counts: { missingCalls: 2 }, warnings: [expect.stringContaining('row 4')] });
  });
});

describe('OptiMAS', () => {
  const text = tabbed(
    'Id,P1,P2,Step,Cycle,Group,m1,m2',
    'L1,a,a,IL,IL,,A,A',
    'L2,b,b,IL,IL,,B,B',
    'F1,L1,L2,CR,F1,,-,-',
    'F3,F1,F1,S2,C1,g,A/B,B/-',
    'R,F1,F1,RIL,C1,g,A,B',
    'D,F3,F3,DH,C2,g,B,B',
  );

  test('steps become a pedigree, and an ungenotyped ancestor is in it but is no candidate', async () => {
    expect((await callsIn(text)).slice(3)).toEqual(['F3 A/B B/?', 'R A/A B/B', 'D B/B B/B']);
    expect((await read(text)).contents.pedigree.slice(1)).toEqual([
      { id: 'L2', parent1: null, parent2: null },
      { id: 'F1', parent1: 'L1', parent2: 'L2', selfings: 0 },
      { id: 'F3', parent1: 'F1', parent2: 'F1', selfings: 1 },
      { id: 'R', parent1: 'F1', parent2: 'F1', selfings: 7 },
      { id: 'D', parent1: 'F3', parent2: 'F3', selfings: 0, doubledHaploid: true },
    ]);
  });

  test('an unknown step is refused', () =>
    expect(read(text.replace('RIL', 'BC'))).rejects.toThrow('row 6, plant R: The step "BC"'));
});

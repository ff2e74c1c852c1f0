import { describe, expect, test } from 'vitest';
import { callsIn, doubtsOf, lines, placesOf, read, tabbed, tableLines } from '../testing/read-text.ts';

const CALLS = ['m1 m2', 'p1 A/A C/T', 'p2 A/G T/T'];

describe('HapMap', () => {
  const FIXED = 'rs#,alleles,chrom,pos,strand,assembly#,center,protLSID,assayLSID,panelLSID,QCcode';
  const REST = '+,NA,NA,NA,NA,NA,NA';

  test.each([
    [
      'some fixed columns taken out',
      tabbed(
        'rs,alleles,chrom,pos,strand,assembly,center,p1,p2',
        'm1,A/G,1,9000,+,NA,NA,A,R',
        'm2,C/T,1,9500,+,NA,NA,Y,T',
      ),
    ],
    ["R's row numbers", lines(`,${FIXED},p1,p2`, `1,m1,A/G,1,9000,${REST},A,R`, `2,m2,C/T,1,9500,${REST},Y,T`)],
    [
      'row numbers under no heading',
      tabbed(`${FIXED},p1,p2`, `1,m1,A/G,1,9000,${REST},A,R`, `2,m2,C/T,1,9500,${REST},Y,T`),
    ],
  ])('with %s keeps every plant', async (_, text) => {
    const { contents } = await read(text);
    expect([tableLines(contents.table), placesOf(contents)]).toEqual([CALLS, ['m1 1 9000 bp', 'm2 1 9500 bp']]);
  });

  test('one H does not turn the IUPAC heterozygotes into homozygotes', async () => {
    const text = tabbed(`${FIXED},p1,p2,p3`, `m1,A/G,1,9000,${REST},A,R,G`, `m2,C/T,1,9500,${REST},C,H,T`);
    expect((await callsIn(text))[2]).toBe('p2 A/G C/T');
  });

  test('sites with no id are named after their place', async () => {
    const text = tabbed(`${FIXED},p1`, `.,A/G,1,9000,${REST},R`, `NA,C/T,1,9500,${REST},C`);
    expect((await callsIn(text))[0]).toBe('1_9000 1_9500');
  });
});

test('a VCF site with no GT is missing, and its read depths are no calls', async () => {
  const file = await read(
    tabbed(
      '#CHROM,POS,ID,REF,ALT,QUAL,FILTER,INFO,FORMAT,p1,p2',
      '1,100,m1,A,G,.,.,.,GT:DP,0/1:5,1/1:3',
      '1,200,m2,C,T,.,.,.,DP,0,1',
    ),
  );
  expect(tableLines(file.contents.table)).toEqual(['m1 m2', 'p1 A/G .', 'p2 G/G .']);
  expect(file.report.warnings).toEqual([expect.stringMatching(/no GT \(1\)/)]);
});

describe('DArT', () => {
  const [FIRST, SECOND] = ['7|F|0-5:A>G-5:A>G', '8|F|0-9:C>T-9:C>T'];
  const SCORED = [`${FIRST} ${SECOND}`, ...CALLS.slice(1)];

  test('a report cut down to ids and scores keeps 2 as the heterozygote, and asks', async () => {
    const file = await read(lines('AlleleID,p1,p2', `${FIRST},0,2`, `${SECOND},2,1`));
    expect([tableLines(file.contents.table), doubtsOf(file)]).toEqual([SCORED, ['Coding']]);
  });

  test("another program's statistics are no samples", async () => {
    const text = lines('AlleleID,FreqHets,depth,p1,p2', `${FIRST},0.5,11.5,0,2`, `${SECOND},0.5,8,2,1`);
    expect(await callsIn(text)).toEqual(SCORED);
  });

  test('read counts are refused without their starred rows too', async () => {
    const text = lines('AlleleID,CloneID,p1,p2', 'm1|Ref_0001,m1,140,62', 'm1|Alt_0002,m1,0,171');
    await expect(read(text)).rejects.toThrow(/read counts/);
  });

  test('the SNPs of one clone get a name each', async () => {
    const text = lines('*,*,A1', 'CloneID,SNP,p1', '7,,1', '7,5:A>G,0', '7,,1', '7,9:C>T,1');
    expect(await callsIn(text)).toEqual(['7-5:A>G 7-9:C>T', 'p1 A/A C/T']);
  });

  test('rows sorted with the other allele first are refused, not read the wrong way round', async () => {
    const text = lines('*,*,A1,B1', 'MarkerName,AlleleType,p1,p2', 'm1,Snp,0,1', 'm1,Ref,1,1');
    await expect(read(text)).rejects.toThrow(/sorted/);
  });

  test('a chromosome and its position come from one genome', async () => {
    const header = 'AlleleID,Chrom_v1,ChromPos_v1,Chrom_v2,ChromPosSnp_v2,p1';
    const { contents } = await read(lines('*,*,*,*,*,A1', header, `${FIRST},1A,70000,2B,90000,0`));
    expect(placesOf(contents)).toEqual([`${FIRST} 1A 70000 bp`]);
  });

  test('-:- is missing where no call shows a deletion', async () => {
    const text = lines('*,*,A1,B1', 'MarkerID,CallRate,p1,p2', 'm1,0.5,A:A,-:-', 'm2,1,C:T,T:T');
    expect(await callsIn(text)).toEqual(['m1 m2', 'p1 A/A C/T', 'p2 . T/T']);
  });
});

describe('KASP', () => {
  test('-:- is a deletion beside one base, and a failed call beside two', async () => {
    const text = lines('DNA \\ Assay,m1,m2', 'p1,A:G,C:-', 'p2,-:-,-:-');
    expect(await callsIn(text)).toEqual(['m1 m2', 'p1 A/G C/-', 'p2 . -/-']);
  });

  test('a long report with no subjects names its samples by plate and well', async () => {
    const header = ['KBiosciences genotyping report', 'Data', 'MasterPlate,MasterWell,Call,SNPID,SubjectID'];
    const text = lines(...header, 'P1,A01,A:A,m1,', 'P2,A01,A:G,m1,');
    expect(await callsIn(text)).toEqual(['m1', 'P1_A01 A/A', 'P2_A01 A/G']);
  });

  test('a table with one call per row is read or refused, and never taken for one marker', async () => {
    const rows = ['m1,p1,A:A', 'm1,p2,A:G', 'm2,p1,C:T', 'm2,p2,T:T'];
    expect(await callsIn(lines('FacilityMarkerName,FacilitySampleName,SNPcall', ...rows))).toEqual(CALLS);
    await expect(read(lines('Test,Leaf,Result', ...rows))).rejects.toThrow(/sample, marker and call/);
  });

  test("the assays' two alleles are no plants", async () => {
    const { report } = await read(
      lines('MarkerName,Xallele,Yallele,Chromosome,Position', 'm1,A,G,1,90000', 'm2,C,T,1,95000'),
    );
    expect(report.kind).toBe('map');
  });
});

describe('Illumina', () => {
  test.each([
    ['positions', ['SNP Name,Chr,Position,p1,p2', 'm1,1,9000,AA,AG', 'm2,1,9500,CT,TT']],
    ['scores', ['Name,p1.Top Alleles,p1.Score,p2.Top Alleles,p2.Score', 'm1,AA,0.8,AG,0.7', 'm2,CT,0.9,TT,0.6']],
  ])('a matrix may have columns of %s', async (_, rows) => {
    expect(await callsIn(tabbed('[Header]', '[Data]', ...rows))).toEqual(CALLS);
  });

  test('the two alleles of a report that names no sample are not two plants', async () => {
    const text = tabbed('[Header]', '[Data]', 'SNP Name,Allele1 - Top,Allele2 - Top', 'm1,A,G');
    await expect(read(text)).rejects.toThrow(/Sample ID/);
  });
});

describe('PLINK', () => {
  test('headings in a comment and a sex in words change nothing', async () => {
    const text = lines('#FID IID PAT MAT SEX PHENO', 'f p1 0 0 other -9 A A C T', 'f p2 0 0 unknown -9 A G T T');
    expect((await callsIn(text)).slice(1)).toEqual(CALLS.slice(1));
  });

  test('with the codes 0 and 1 alone, 0 is an allele', async () => {
    const file = await read(lines('f p1 0 0 1 -9 0 0 0 1', 'f p2 0 0 1 -9 1 1 0 0'));
    expect([tableLines(file.contents.table).slice(1), doubtsOf(file)]).toEqual([
      ['p1 0/0 0/1', 'p2 1/1 0/0'],
      ['Coding'],
    ]);
  });
});

describe('R/qtl', () => {
  test("C is a parent's initial where only one other homozygote occurs", async () => {
    const file = await read(lines('id,m1,m2', ',1,1', 'p1,C,H', 'p2,B,U'));
    expect([tableLines(file.contents.table), doubtsOf(file)]).toEqual([
      ['m1 m2', 'p1 C/C C/B', 'p2 B/B .'],
      ['Coding'],
    ]);
  });

  test('csvr may have NA in its empty cells', async () => {
    const { contents } = await read(lines('id,NA,NA,F2-1,F2-2', 'm1,1,0,A,H', 'm2,1,15,B,H'));
    expect([contents.table?.samples, placesOf(contents)]).toEqual([
      ['F2-1', 'F2-2'],
      ['m1 1 0 cM', 'm2 1 15 cM'],
    ]);
  });

  test('numbered calls may have their markers in any order', async () => {
    const { contents } = await read(lines('id,m1,m2,m3', ',1,2,1', ',0,4.5,12.5', 'p1,0,1,2', 'p2,2,1,0'));
    expect(placesOf(contents)).toEqual(['m1 1 0 cM', 'm2 2 4.5 cM', 'm3 1 12.5 cM']);
  });
});

test('a Flapjack file is turned round if the map names its rows', async () => {
  const text = tabbed('# fjFile = GENOTYPE', ',p1,p2', 'm1,A,A/G', 'm2,C/T,T');
  expect(tableLines((await read(text, {}, { knownMarkers: ['m1', 'm2'] })).contents.table)).toEqual(CALLS);
});

describe('a plain table', () => {
  test('rows that describe the markers are no plants', async () => {
    const text = lines('Sample,m1,m2', 'Favourable allele,G,T', 'Chr,1,2', 'p1,A:A,C:T', 'p2,A:G,T:T');
    expect(await callsIn(text)).toEqual(CALLS);
  });

  test('bases with H are not A/H/B, however many plants are heterozygous', async () => {
    const text = lines('id,m1,m2', 'p1,A,C', 'p2,H,H', 'p3,H,H', 'p4,G,T');
    expect((await callsIn(text))[2]).toBe('p2 A/G C/T');
  });

  test('the user is told where the second allele of H is not known', async () => {
    const { report } = await read(lines('id,m1,m2', 'p1,G,T', 'p2,H,H', 'p3,A,T'));
    expect(report.warnings).toEqual([expect.stringMatching(/At 1 marker no plant shows the second allele/)]);
  });
});

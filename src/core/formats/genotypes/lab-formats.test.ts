import { describe, expect, test } from 'vitest';
import { ONE_PLATE } from '../testing/one-plate.ts';
import { callsIn, doubtsOf, lines, placesOf, read, tabbed } from '../testing/read-text.ts';

describe('KASP', () => {
  test("a grid's words for a failed call are missing, and its dash is a deletion", async () => {
    const words = ['?', 'Uncallable', 'Missing', 'Unused', 'Bad', 'DUPE', 'Empty', 'NA', 'NN'];
    const text = lines('DNA \\ Assay,m1,m2', 'P1,-:-,TA:-', ...words.map((word, row) => `Q${row},${word},TA:TA`));
    const { report } = await read(text);
    expect(report.missingCodes.map(({ code }) => code)).toEqual(words);
    expect((await callsIn(text))[1]).toBe('P1 -/- TA/-');
  });

  const longReport = (...rows) =>
    lines(
      'KBiosciences genotyping report',
      'Data',
      'DaughterPlate,MasterPlate,MasterWell,Call,SNPID,SubjectID',
      ...rows,
    );

  test('a long report counts wells, and merges the wells of one subject', async () => {
    const text = longReport('D,M,A01,A:G,m1,P1', 'D,M,A02,?,m1,P1', 'D,M,A03,NTC,m1,', 'D,M,A02,C:C,m2,P1');
    expect((await read(text)).report.counts.samples).toBe(3);
    expect(await callsIn(text)).toEqual(['m1 m2', 'P1 A/G C/C']);
  });

  test('two subjects in wells of one name stay two plants', async () => {
    const text = longReport('D1,,A01,A:G,m1,P1', 'D2,,A01,C:C,m2,P2');
    expect(await callsIn(text)).toEqual(['m1 m2', 'P1 A/G .', 'P2 . C/C']);
  });

  test('a long report that stops before its data is truncated', async () => {
    await expect(read(ONE_PLATE['kasp-long'].split('Data')[0])).rejects.toThrow('truncated');
  });
});

describe('DArT', () => {
  const starred = (count, ...rows) => lines(`${'*,'.repeat(count)}A1,B1,C1`, ...rows);

  test("DArTag's doses count the reference allele, and its names may be in the last starred row", async () => {
    const text = starred(
      5,
      '*,*,*,*,*,W-1,W-2,W-3',
      'MarkerID,AvgCountRef,AvgCountSnp,Chrom,ChromPos,2552926,2552927,2552928',
      'm1,70.5,35.6,chr01,45588,2,1,0',
    );
    expect(await callsIn(text)).toEqual(['m1', 'W-1 REF/REF', 'W-2 ALT/REF', 'W-3 ALT/ALT']);
    expect(placesOf((await read(text)).contents)).toEqual(['m1 chr01 45588 bp']);
    await expect(read(text.replace('2,1,0', '4,3,0'))).rejects.toThrow('polyploid dose');
  });

  test("the report's own share of heterozygotes settles which score stands for them", async () => {
    const report = (heading, share) => starred(3, `${heading},CallRate,FreqHets,P1,P2,P3`, `m1,1,${share},1,1,2`);
    expect((await read(report('MarkerName', 0.333))).report.counts.heterozygousCalls).toBe(1);
    expect((await read(report('MarkerName', 0.667))).report.counts.heterozygousCalls).toBe(2);
    expect((await read(report('MarkerID', 0.333))).report.counts.heterozygousCalls).toBe(1);
  });

  test('scores that nothing explains are doubted', async () => {
    expect(doubtsOf(await read(starred(2, 'MarkerName,CallRate,P1,P2,P3', 'm1,1,0,1,2')))).toEqual(['Coding']);
  });

  const pairs = (count) =>
    Array.from({ length: count }, (_, marker) => [`m${marker},Ref,1,1,1,0`, `m${marker},Snp,1,0,1,1`]).flat();
  const twoRows = (rows) => starred(3, 'MarkerName,Variant,CallRate,P1,P2,P3', ...rows);

  test('rows named Ref and Snp are a two-row report', async () => {
    expect(await callsIn(twoRows(pairs(1)))).toEqual(['m0', 'P1 REF/REF', 'P2 REF/ALT', 'P3 ALT/ALT']);
  });

  test("an older two-row report repeats the allele's id under CloneID", async () => {
    const rows = ['9|F|0--12:A>G,9|F|0--12:A>G,,1,1,0', '9|F|0-12:A>G-12:A>G,9|F|0-12:A>G-12:A>G,12:A>G,0,1,1'];
    expect((await callsIn(starred(3, 'AlleleID,CloneID,SNP,P1,P2,P3', ...rows))).slice(1)).toEqual([
      'P1 A/A',
      'P2 A/G',
      'P3 G/G',
    ]);
  });

  test.each([3, 451])(
    'a two-row report that has lost the rows from %i is refused, not read out of step',
    async (row) => {
      const rows = pairs(300).toSpliced(row, 2);
      await expect(read(twoRows(rows))).rejects.toThrow(
        `row ${row + 2}: This row of a two-row report lacks its partner`,
      );
    },
  );

  test('without its starred rows, samples named like statistics are still samples', async () => {
    const text = lines('AlleleID,SNP,FreqHets,AvgPIC,RepAvg,Picasso,Alnwick,Chroma', 'm1,5:A>G,0.33,0.5,1,0,2,1');
    expect(await callsIn(text)).toEqual(['m1', 'Picasso A/A', 'Alnwick A/G', 'Chroma G/G']);
  });

  test('SilicoDArT is dominant, and read counts are refused', async () => {
    const text = starred(3, 'CloneID,CallRate,OneRatio,P1,P2,P3', '201,1,0.5,1,0,-');
    expect(await callsIn(text)).toEqual(['201', 'P1 1/?', 'P2 0/0', 'P3 .']);
    await expect(read(twoRows(['m,Ref,1,80,41,0', 'm,Snp,1,0,38,77']))).rejects.toThrow('read counts');
  });
});

describe('Illumina', () => {
  const report = (...rows) => tabbed('[Header]', 'Num SNPs,,2', 'Num Samples,,2', '[Data]', ...rows);

  test('A and B are no founders, and a score after the call is dropped', async () => {
    const text = report(',P1,P2', 'm1,AA|0.91,AB|0.85', 'm2,--|0.00,BB|0.77');
    expect(await callsIn(text)).toEqual(['m1 m2', 'P1 A/A .', 'P2 A/B B/B']);
    expect((await read(text)).contents.table.allelesNameFounders).toBe(false);
  });

  test('bases are preferred to A and B, and a header that promises more gives a warning', async () => {
    const text = report('Sample Name,SNP Name,Allele1 - AB,Allele2 - AB,Allele1 - Top,Allele2 - Top', 'P1,m1,A,B,A,G');
    expect(await callsIn(text)).toEqual(['m1', 'P1 A/G']);
    expect((await read(text)).report.warnings).toEqual([expect.stringContaining('promises 2 samples and 2 markers')]);
  });

  test('an empty Sample ID gives way to the Sample Name, and positions are kept', async () => {
    const text = report('SNP Name,Sample ID,Sample Name,Chr,Position,Allele1 - AB,Allele2 - AB', 'm1,,P1,3,52000,A,B');
    expect(await callsIn(text)).toEqual(['m1', 'P1 A/B']);
    expect(placesOf((await read(text)).contents)).toEqual(['m1 3 52000 bp']);
  });

  test('a strand with no calls is passed over', async () => {
    const text = report(
      'SNP Name,Sample Index,Allele1 - Forward,Allele2 - Forward,Allele1 - Top,Allele2 - Top',
      'm1,1,-,-,A,G',
    );
    expect(await callsIn(text)).toEqual(['m1', '1 A/G']);
  });

  test('a report cut within its last sample is truncated', async () => {
    const text = ONE_PLATE['illumina-long'];
    await expect(read(text.slice(0, text.lastIndexOf('\nm3')))).rejects.toThrow('truncated');
  });
});

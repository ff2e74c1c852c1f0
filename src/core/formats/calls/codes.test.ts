import { expect, test } from 'vitest';
import { countsOf, readCase } from '../testing/cases.ts';
import { callsIn, doubtsOf, lines, read, tableLines } from '../testing/read-text.ts';

const meaning = (...pairs) => ({ codes: pairs.map(([code, meaning]) => ({ code, meaning })) });

test('Null, Hemi and Homo are no, one and two copies of an event', async () => {
  const file = await readCase('zygosity.csv');
  expect(tableLines(file.contents.table).slice(0, 4)).toEqual([
    'Event1 s1 s2',
    'Elite -/- A/A C/C',
    'Donor +/+ G/G T/T',
    'P1 -/+ A/G C/T',
  ]);
  expect([...doubtsOf(file), ...file.report.warnings]).toEqual([]);
});

test('an event is read among doses, in a long table and on a plate where no plant has it', async () => {
  expect(
    await callsIn(lines('id,m1,Ev1,m2,Ev2', 'P1,0,HEMI,2,NULL', 'P2,1,null,0,NULL', 'P3,2,Homozygous,,NULL')),
  ).toEqual(['m1 Ev1 m2 Ev2', 'P1 0/0 -/+ 1/1 -/-', 'P2 0/1 -/- 0/0 -/-', 'P3 1/1 +/+ . -/-']);
  expect(await callsIn(lines('Sample,Marker,Call', 'P1,Ev,Hemi', 'P1,m1,A:G', 'P2,Ev,Null', 'P2,m1,A:A'))).toEqual([
    'Ev m1',
    'P1 -/+ A/G',
    'P2 -/- A/A',
  ]);
});

test('Pos is dominant, and Neg is no copy', async () => {
  expect(await callsIn(lines('id,Bt', 'P1,Pos', 'P2,Neg', 'P3,Fail', 'P4,Positivo'))).toEqual([
    'Bt',
    'P1 +/?',
    'P2 -/-',
    'P3 .',
    'P4 +/?',
  ]);
  expect(await callsIn(lines('id,Bt,m1', 'P1,+/?,A/G', 'P2,-/-,G/G'))).toEqual(['Bt m1', 'P1 +/? A/G', 'P2 -/- G/G']);
});

test('Null beside bases is a question, and the answer settles it', async () => {
  expect(doubtsOf(await readCase('null-call.csv'))).toEqual(['Code "Null"']);
  const answered = await readCase('null-call.csv', meaning(['null', 'zero']));
  expect(tableLines(answered.contents.table).slice(1, 4)).toEqual([
    'Elite A/A A/A C/C',
    'Donor T/T G/G T/T',
    'P1 A/T A/G C/T',
  ]);
  expect(doubtsOf(answered)).toEqual([]);
  expect(doubtsOf(await readCase('null-call.csv', { missingCodes: ['Null'] }))).toEqual([]);
});

test('any code means what the user says, even a usual missing code', async () => {
  const text = lines('id,g1,g2', 'P1,susc,seg', 'P2,res,none', 'P3,carrier,redo');
  const choices = meaning(
    ['susc', 'zero'],
    ['seg', 'one'],
    ['res', 'two'],
    ['carrier', 'present'],
    ['none', 'absent'],
    ['redo', 'missing'],
  );
  expect(await callsIn(text, choices)).toEqual(['g1 g2', 'P1 -/- -/+', 'P2 +/+ -/-', 'P3 +/? .']);
  expect(await callsIn(lines('id,m1,m2', 'P1,A,seg', 'P2,B,A'), meaning(['seg', 'one']))).toEqual([
    'm1 m2',
    'P1 A/A A/B',
    'P2 B/B A/A',
  ]);
});

test('a dash that the user calls a deletion is one at every marker', async () => {
  const text = lines('id,m1', 'P1,A:G', 'P2,-:-', 'P3,A:A');
  expect((await callsIn(text))[2]).toBe('P2 .');
  expect((await callsIn(text, { dash: 'deletion' }))[2]).toBe('P2 -/-');
});

test('calls may be the names of the parents, who become founders', async () => {
  const file = await readCase('parent-names.tsv');
  expect(countsOf(file)).toEqual([3, 4, 1, 1]);
  expect(tableLines(file.contents.table).slice(1, 5)).toEqual([
    'OAK7 OAK7/OAK7 OAK7/OAK7 OAK7/OAK7 OAK7/OAK7',
    'WLD WLD/WLD WLD/WLD WLD/WLD WLD/WLD',
    'IL1 OAK7/OAK7 OAK7/OAK7 WLD/WLD OAK7/OAK7',
    'IL2 WLD/WLD OAK7/WLD OAK7/OAK7 OAK7/OAK7',
  ]);
  expect((await callsIn(lines('id,m1,m2,m3', 'K1,RP,H,DP', 'K2,RP,RP,H'))).at(-2)).toBe('K1 RP/RP RP/DP DP/DP');
  await expect(
    read(lines('id,m1,m2,m3', ...Array.from({ length: 9 }, (_, k) => `K${k},Oak,Elm,HET`), 'K9,Oak,Eml,Oak')),
  ).rejects.toThrow(/row 11.*"Eml"/);
});

test("TASSEL's 0.5 is the heterozygote", async () => {
  const text = '<Numeric>\n<Marker>\tm1\tm2\tm3\nK1\t1\t0.5\t0\nK2\t0.0\tNA\t1.0\n';
  expect(await callsIn(text)).toEqual(['m1 m2 m3', 'K1 1/1 0/1 0/0', 'K2 0/0 . 1/1']);
});

test('WT, HET and MUT are read as Null, Hemi and Homo are', async () => {
  const withWords = (none, one, two) => lines('id,m1,gene', `P1,A/G,${two}`, `P2,A/A,${none}`, `P3,G/G,${one}`);
  expect(await callsIn(withWords('WT', 'HET', 'MUT'))).toEqual(await callsIn(withWords('Null', 'Hemi', 'Homo')));
});

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { callAt, formatCall, tabulateCalls } from '../../genome/calls.ts';
import { LISTS, ONE_PLATE } from '../testing/one-plate.ts';
import { lines, placesOf, read } from '../testing/read-text.ts';
import { writeCsv } from './csv.ts';
import { GENOTYPE_FORMATS, writeGenotypes } from './genotypes.ts';
import { writeFlapjackMap } from './flapjack.ts';
import { mapTable, pedigreeTable, targetTable } from './lists.ts';

const IDS = [
  '007',
  '1E5',
  '33-16',
  'Señor',
  'a,b',
  'say "x"',
  '=1+1',
  '-3',
  '#12',
  'a;b',
  'NA',
  'A',
  'P1',
  'x/y',
  'Line',
];
const MARKERS = ['m1', '11_104', 'AX-947', '26803:403', 'S1_520', 'a b', '5', '@x', 'a;b', '9%20', 'P2', 'umc11'];
const ALLELES = [
  ['A', 'G'],
  ['C', 'T'],
  ['TA', '-'],
  ['A', 'B'],
  ['1', '2'],
  ['152', '158', '160'],
  ['REF', 'ALT'],
];

const tables = fc
  .tuple(
    fc.shuffledSubarray(IDS, { minLength: 1 }),
    fc.shuffledSubarray(MARKERS, { minLength: 1 }),
    fc.array(fc.nat(), { minLength: 200, maxLength: 200 }),
  )
  .map(([samples, markers, draws]) =>
    tabulateCalls(samples, markers, (sample, marker) => {
      const [alleles, draw] = [ALLELES[draws[marker] % ALLELES.length], draws[12 + sample * markers.length + marker]];
      const [first, second] = [draw >> 4, draw >> 8].map((each) => alleles[each % alleles.length]);
      return draw % 8 === 1 ? null : { first, second: draw % 8 === 2 ? null : second, phased: draw % 8 === 3 };
    }),
  );

const cellsOf = (table, change = (text) => text) =>
  table.samples
    .flatMap((id, sample) =>
      table.markers.map((name, marker) => `${id} ${name} ${change(formatCall(callAt(table, sample, marker)))}`),
    )
    .sort();

test.each(GENOTYPE_FORMATS)('any calls come back from %s', async (format) => {
  const property = fc.asyncProperty(tables, async (table) => {
    const { contents } = await read(writeGenotypes(table, format).bytes);
    expect(cellsOf(contents.table)).toEqual(
      cellsOf(table, (call) => (format === 'flapjack' ? call.replace('|', '/') : call)),
    );
  });
  await fc.assert(property, { seed: 6, numRuns: 200 });
});

test.each(GENOTYPE_FORMATS)('doses come back from %s', async (format) => {
  const { table } = (await read(lines('id,m1,m2', 'P1,0,1', 'P2,2,NA'))).contents;
  expect(cellsOf((await read(writeGenotypes(table, format).bytes)).contents.table)).toEqual(cellsOf(table));
});

test('A/H/B comes back from CSV still naming its founders', async () => {
  const text = lines('id,m1,m2', 'P1,A,H', 'P2,B,D', 'P3,,C');
  expect(new TextDecoder().decode(writeGenotypes((await read(text)).contents.table, 'csv').bytes)).toBe(text);
});

test('Flapjack says that it loses phase', async () => {
  const { table } = (await read(lines('id,m1', 'P1,G|A'))).contents;
  expect(writeGenotypes(table, 'flapjack').warnings).toEqual([expect.stringContaining('no phase')]);
});

test('a VCF file carries the map, in cM or in base pairs', async () => {
  for (const text of [ONE_PLATE['rqtl-csv'], ONE_PLATE.hapmap]) {
    const { contents } = await read(text);
    const { bytes } = writeGenotypes(contents.table, 'vcf', contents.map, contents.physical);
    expect(placesOf((await read(bytes)).contents)).toEqual(placesOf(contents));
  }
});

test('maps, targets and pedigrees come back', async () => {
  const { map } = (await read(LISTS['plain-map'])).contents;
  expect((await read(writeCsv(mapTable(map)))).contents.map).toEqual(map);
  expect((await read(writeFlapjackMap(map))).contents.map).toEqual(map);
  const { pedigree } = (await read(ONE_PLATE.optimas)).contents;
  expect((await read(writeCsv(pedigreeTable(pedigree)))).contents.pedigree).toEqual(pedigree);
  const targets = [
    { kind: 'allele', name: 'Rht', marker: 'm1', allele: '-' },
    { kind: 'source', name: 'Ppd', marker: 'm2', sources: ['a/b', '007'], window: { leftCm: 1.5, rightCm: 0 } },
    { kind: 'interval', name: '=Yr', chromosome: '1B', startCm: 0, endCm: 2.125, sources: ['Wild'] },
  ];
  expect((await read(writeCsv(targetTable(targets)))).contents.targets).toEqual(targets);
});

test('priorities, weights and the positions of gene markers come back from a written target list', async () => {
  const position = { chromosome: '2', positionCm: 7.5 };
  const targets = [
    { kind: 'allele', name: 'Sub1', marker: 'kasp', allele: 'T', position, priority: 'optional', weight: 2 },
    { kind: 'source', name: 'Yr', marker: 'own', sources: ['Wild'], position },
    { kind: 'interval', name: 'Awns', chromosome: '1', startCm: 3, endCm: 9, sources: ['Wild'], avoid: true },
  ];
  expect((await read(writeCsv(targetTable(targets)))).contents.targets).toEqual(targets);
});

test('a VCF of an earlier version, with a symbolic allele for each name, still comes back', async () => {
  const header = '#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT P1 P2';
  const site = 'Un 1 m1 N <A1>,<A2> . . NUMBERED;ALLELES=A,B GT 1/2 2/2';
  const { table } = (await read(lines('##fileformat=VCFv4.3', header, site).replaceAll(' ', '\t'))).contents;
  expect(cellsOf(table)).toEqual(['P1 m1 A/B', 'P2 m1 B/B']);
});

import { expect, test } from 'vitest';
import { fromSource, goalOf, infer, inferredCross } from '../inference/testing/small-programme.ts';
import { candidatesOf } from '../candidates/candidates-of.ts';
import { costlyLoci } from '../candidates/costly-loci.ts';
import { toleratedShareOf } from './demands.ts';
import { finishedAtLoci } from './at-loci.ts';
import { plantStandings } from '../statistics/plant-standing.ts';

const sum = (values) => values.reduce((a, b) => a + b, 0);
const pedigree = { F1: ['R', 'D'], X: ['F1', 'F1'] };

/** One chromosome of 100 cM. X is homozygous for the donor's alleles where `isDonor` says so. */
function programme(stepCm, isDonor, isPolymorphic = () => true) {
  const positions = Array.from({ length: 100 / stepCm + 1 }, (_, at) => at * stepCm);
  const row = (callAt) => positions.map(callAt).join(' ');
  const X = row((cm) => (isDonor(cm) && isPolymorphic(cm) ? 'G|G' : 'A|A'));
  const calls = { R: row(() => 'AA'), D: row((cm) => (isPolymorphic(cm) ? 'GG' : 'AA')), X };
  return { positions, calls, pedigree };
}
const target = (stepCm) => fromSource(`m${50 / stepCm}`, 'D');
const chromosomeOf = (input, goal) => candidatesOf(infer(input, goal), ['X']).chromosomes[0];

function finished(input, goal) {
  const inference = infer(input, goal);
  return plantStandings(inference, candidatesOf(inference, ['X']))[0].finished;
}

test('a plant is finished when its RPP is enough and its drag is within the window', () => {
  // Donor at 45 to 55 cM and from 90 cM on. Each of its three ends lies in a gap of 5 cM: an RPP of 65% to 80%.
  const input = programme(5, (cm) => Math.abs(cm - 50) <= 5 || cm >= 90);
  expect(finished(input, goalOf([target(5)], { windowCm: 10, minRpp: 0.62 }))).toBeGreaterThan(0.99);
  expect(finished(input, goalOf([target(5)], { windowCm: 10, minRpp: 0.725 }))).toBeCloseTo(0.5, 1);
  expect(finished(input, goalOf([target(5)], { windowCm: 10, minRpp: 0.8 }))).toBe(0);
  // The donor's allele at exactly 5 cM means more than 5 cM of drag.
  expect(finished(input, goalOf([target(5)], { windowCm: 5, minRpp: 0.5 }))).toBe(0);
  expect(finished(input, goalOf([target(5)], { windowCm: 10 }))).toBe(0);
});

test('drag is selected on by the last marker within the window that shows the donor, or else the first beyond', () => {
  const input = programme(
    5,
    (cm) => cm >= 50 && cm <= 65,
    (cm) => cm !== 55 && cm !== 60,
  );
  const { loci, demands } = chromosomeOf(input, goalOf([target(5)], { windowCm: 12, minRpp: 0.5 }));
  expect(loci.filter((_, at) => demands.copies[at] === 2).map(({ positionCm }) => positionCm)).toEqual([40, 50, 65]);
});

test('the markers that follow a target between them are no flanks', () => {
  const between = { kind: 'interval', name: 'QTL', chromosome: '1', startCm: 47, endCm: 47, sources: ['D'] };
  const { loci, demands } = chromosomeOf(
    programme(5, () => false),
    goalOf([between], { windowCm: 6, minRpp: 0.5 }),
  );
  expect(loci.filter((_, at) => demands.copies[at] === 2).map(({ positionCm }) => positionCm)).toEqual([40, 47, 55]);
});

test('donor genome is charged by the cM, however dense the map is', () => {
  const charged = [1, 2, 10].map((stepCm) => {
    const chromosome = chromosomeOf(
      programme(stepCm, () => false),
      goalOf([target(stepCm)], { windowCm: 100, minRpp: 0.5 }),
    );
    // The target stands for one marker interval, twice over, of 200 cM. The margin is less than another.
    expect(toleratedShareOf([chromosome])).toBeLessThan(0.5 - stepCm / 100);
    expect(toleratedShareOf([chromosome])).toBeGreaterThan(0.5 - (2 * stepCm) / 100);
    return sum([...chromosome.demands.factors].filter((factor) => factor > 0).map(Math.log));
  });
  for (const log of charged) expect(Math.abs(log / (9.3 * Math.log(0.6)) - 1)).toBeLessThan(0.06);
});

test('a least RPP and an optional target leave PCV as it is', () => {
  const input = programme(10, (cm) => cm >= 40 && cm <= 60);
  const pcvWith = (targets, options) =>
    inferredCross(infer(input, goalOf(targets, { windowCm: 10, ...options })), 'X', 'F1').pcv;
  const plain = pcvWith([target(10)]);
  expect(plain).toBeGreaterThan(0);
  expect(pcvWith([target(10)], { minRpp: 0.6 }) / plain).toBeCloseTo(1, 9);
  const alone = pcvWith([target(10)], { background: 'none' });
  expect(alone).toBeCloseTo(0.75, 9);
  expect(pcvWith([target(10), { ...fromSource('m9', 'D'), priority: 'optional' }], { background: 'none' })).toBeCloseTo(
    alone,
    9,
  );
  expect(pcvWith([target(10)], { background: 'none', minRpp: 0.6 })).toBeCloseTo(alone, 9);
});

test('an optional allele that no plant has blocks nothing, and is named', () => {
  const absent = { kind: 'allele', name: 'Rare', marker: 'm1', allele: 'T', priority: 'optional' };
  const goal = goalOf([target(10), absent], { background: 'none' });
  const input = programme(10, (cm) => cm === 50);
  expect(finished(input, goal)).toBe(1);
  expect(infer(input, goal).assumptions.join()).toContain('No call shows the allele wanted at Rare');
});

test.each([
  { kind: 'allele', name: 'Shattering', marker: 'm6', allele: 'G' },
  { kind: 'interval', name: 'Shattering', chromosome: '1', startCm: 58, endCm: 62, sources: ['D'] },
])('a finished plant has no copy of an avoided $kind, even inside a window', (avoided) => {
  const goal = goalOf([target(10)], { windowCm: 30, avoid: [avoided] });
  expect(
    finished(
      programme(10, (cm) => cm >= 30 && cm <= 70),
      goal,
    ),
  ).toBeLessThan(0.01);
  expect(
    finished(
      programme(10, (cm) => cm >= 30 && cm <= 50),
      goal,
    ),
  ).toBeGreaterThan(0.6);
});

test('an optional allele that no plant has neither adds background nor excuses any', () => {
  const absent = { kind: 'allele', name: 'Rare', marker: 'm1', allele: 'T', priority: 'optional' };
  const input = programme(10, (cm) => cm === 50 || cm === 0);
  expect(finished(input, goalOf([target(10), absent], { windowCm: 10 }))).toBe(0);
});

test.each([
  ['a second copy of a carried target', [target(10)], { finish: 'carried', minRpp: 0.93 }, [50]],
  ['an optional target', [target(10), { ...fromSource('m8', 'D'), priority: 'optional' }], { minRpp: 0.85 }, [50, 80]],
])(
  '%s is donor genome too, so a plant that has fixed too much with it is backcrossed',
  (_, targets, options, donorCm) => {
    // Each marker stands for 10 cM, so X has an RPP of 90% with one of them and 80% with two.
    const inference = infer(
      programme(10, (cm) => donorCm.includes(cm)),
      goalOf(targets, options),
    );
    const { chromosomes, plants } = candidatesOf(inference, ['X']);
    expect(finishedAtLoci(chromosomes, plants[0])).toBe(0);
    const [self, backcross] = ['X', 'R'].map((partner) => inferredCross(inference, 'X', partner, 'recommended').score);
    expect(self).toBeLessThan(backcross - 50);
  },
);

test('with no background, a least RPP still holds drag to a window that is given', () => {
  const input = programme(10, (cm) => cm >= 50 && cm <= 70);
  expect(finished(input, goalOf([target(10)], { background: 'none', minRpp: 0.5 }))).toBeCloseTo(1, 12);
  expect(finished(input, goalOf([target(10)], { background: 'none', minRpp: 0.5, windowCm: 10 }))).toBe(0);
});

test('an RPP that the targets alone rule out on these markers is said to be', () => {
  const { assumptions } = infer(
    programme(10, () => false),
    goalOf([target(10)], { minRpp: 0.99 }),
  );
  expect(assumptions.join()).toMatch(/sure of an RPP of only about 8\d/);
});

test('the costly loci are those on each side of a needed crossover, past markers that tell nothing', () => {
  // Bit l is locus l. The donor alone has locus 3, and shares the recipient's allele at locus 4.
  const haplotypes = Uint32Array.of(0b1110111, 0b0011000);
  const fractions = Float64Array.of(0.1, 0.1, 0.01, 0.1, 0.1, 0.1);
  expect(costlyLoci(haplotypes, fractions, [0, 1, 2, 3, 4, 5, 6])).toEqual([2, 3, 5]);
});

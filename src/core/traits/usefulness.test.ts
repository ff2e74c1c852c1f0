import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../genome/random.ts';
import { searchPairs } from '../search/pair-search.ts';
import { selectionIntensity } from './selection-intensity.ts';
import { knownDraws, linesOf, momentsOfLines, type Pair } from './testing/lines.ts';
import { crossValue, usefulnessScorer } from './usefulness.ts';

function valueOfCross(chromosome, lineType, one: Pair, other: Pair) {
  const model = { chromosomes: [chromosome], lineType };
  const [first, second] = [one, other].map((pair) => ({ model, chromosomes: [knownDraws(chromosome, pair)] }));
  return crossValue(first, second, 100);
}

const chromosomes = (loci: number, mostNeeded: number) =>
  fc
    .record({
      steps: fc.array(fc.constantFrom(0, 0.3, 0.6, 0.9, 0.99, 1), { minLength: loci - 1, maxLength: loci - 1 }),
      effects: fc.array(fc.integer({ min: -20, max: 20 }), { minLength: loci, maxLength: loci }),
      needed: fc.subarray([...Array(loci).keys()], { maxLength: mostNeeded }),
    })
    .map(({ steps, effects, needed }) => ({
      linkage: Float64Array.of(0, ...steps),
      effects: Float64Array.from(effects, (effect, locus) => (needed.includes(locus) ? 0 : effect / 7)),
      needed,
    }));
const pairs = (loci: number) => fc.tuple(fc.nat(2 ** loci - 1), fc.nat(2 ** loci - 1));

function expectEnumeration(chromosome, lineType, one: Pair, other: Pair) {
  const slow = momentsOfLines(chromosome, linesOf(chromosome, one, other, lineType === 'dh' ? 0 : 40));
  const fast = valueOfCross(chromosome, lineType, one, other);
  expect(fast.carrying).toBeCloseTo(slow.carrying, 9);
  if (slow.carrying === 0) return void expect(fast.mean).toBeNull();
  expect(fast.mean).toBeCloseTo(slow.mean, 6);
  expect(fast.sd! ** 2).toBeCloseTo(slow.variance, 6);
}

test('doubled haploids with the targets are as enumeration has them, from any two parents', () => {
  const parents = fc.oneof(
    pairs(4),
    fc.nat(15).map((own): Pair => [own, own]),
  );
  fc.assert(
    fc.property(chromosomes(4, 3), parents, parents, (each, one, other) => expectEnumeration(each, 'dh', one, other)),
    { seed: 1, numRuns: 300 },
  );
});

test('RILs of inbreds are as forty selfings have them, with up to four linked targets', () => {
  fc.assert(
    fc.property(chromosomes(5, 4), fc.nat(31), fc.constantFrom(31, 31, 30, 27, 15), (each, one, unlike) =>
      expectEnumeration(each, 'ril', [one, one], [one ^ unlike, one ^ unlike]),
    ),
    { seed: 2, numRuns: 25 },
  );
});

test('without targets, RILs are exact from heterozygous parents too', () => {
  fc.assert(
    fc.property(chromosomes(3, 0), pairs(3), pairs(3), (each, one, other) =>
      expectEnumeration(each, 'ril', one, other),
    ),
    { seed: 3, numRuns: 40 },
  );
});

test('a gene that drags a penalty shows it', () => {
  const chromosome = { linkage: Float64Array.of(0, 0.8, 0.6), effects: Float64Array.of(0, -2, 0.5), needed: [] };
  expect(valueOfCross(chromosome, 'dh', [0, 0], [7, 7]).sd! ** 2).toBeCloseTo(3.05, 12);
  const { carrying, mean, sd } = valueOfCross({ ...chromosome, needed: [0] }, 'dh', [0, 0], [7, 7]);
  expect([carrying, mean, sd! ** 2].map((each) => +each!.toFixed(10))).toEqual([0.5, -1.36, 1.2004]);
});

test('the selection intensity is the expected largest of so many normal draws', () => {
  expect(selectionIntensity(2)).toBeCloseTo(1 / Math.sqrt(Math.PI), 6);
  expect(selectionIntensity(3)).toBeCloseTo(1.5 / Math.sqrt(Math.PI), 5);
  // Harter (1961), expected values of normal order statistics.
  expect(selectionIntensity(100)).toBeCloseTo(2.50759, 5);
  expect(selectionIntensity(0.3)).toBe(0);
});

test.each(['dh', 'ril'] as const)('the search finds the best of all pairs (%s)', (lineType) => {
  const random = seededRandom(4);
  const model = {
    lineType,
    worthPerUnit: 1,
    chromosomes: [[], [3], [2, 9]].map((needed: number[]) => ({
      linkage: Float64Array.from({ length: 14 }, (_, locus) => (locus === 0 ? 0 : 0.7 + 0.3 * random())),
      effects: Float64Array.from({ length: 14 }, (_, locus) => (needed.includes(locus) ? 0 : random() - 0.5)),
      needed,
    })),
  };
  const haplotype = () => Math.floor(random() * 2 ** 14);
  const plants = Array.from({ length: 50 }, (_, plant) => ({
    model,
    chromosomes: model.chromosomes.map((each) => {
      const first = haplotype();
      return knownDraws(each, [first, plant % 2 ? first : haplotype()]);
    }),
  }));
  const all = plants
    .flatMap((one, at) => plants.slice(at).map((other) => crossValue(one, other, 60)))
    .filter(({ carrying }) => carrying * 60 >= 1)
    .map(({ usefulness }) => usefulness!)
    .sort((a, b) => b - a);
  const found = searchPairs(usefulnessScorer(plants, 60), { selfing: true, top: 10 });
  expect(found.map(({ score }) => score)).toEqual(all.slice(0, 10));
});

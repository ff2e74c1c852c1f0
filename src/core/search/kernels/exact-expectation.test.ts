import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { exactExpecter } from './exact-expectation.ts';
import { withIdealPlant } from './with-ideal-plant.ts';
import { knownDiplotypes } from '../../genome/diplotypes.ts';
import { expectationOf } from '../../scores/expectation.ts';
import { exactKernel } from '../../scores/pcv.ts';
import { pack, uniformFrom } from '../testing/plain-ranking.ts';

function doubtfulPlant(loci, random) {
  const likely = [0.97, 0.3].map((share) => Array.from({ length: loci }, () => +(random() < share)));
  const weights = Array.from({ length: 1 + Math.floor(8 * random()) }, () => random() ** 6);
  const varied = () => likely.map((haplotype) => haplotype.map((bit) => bit ^ +(random() < 1 / loci)));
  return {
    haplotypes: pack(weights.flatMap(varied)),
    probabilities: Float64Array.from(weights, (weight) => weight / weights.reduce((a, b) => a + b)),
  };
}

test('walking the trees of diplotypes gives what the kernel gives on every pair of diplotypes', async () => {
  await fc.assert(
    fc.property(fc.integer(), fc.constantFrom(7, 32, 33, 90, 900), fc.boolean(), (seed, loci, selfed) => {
      const random = uniformFrom(seed);
      const recombination = Float64Array.from({ length: loci - 1 }, () => 0.5 * random());
      const one = doubtfulPlant(loci, random);
      const other = selfed ? one : doubtfulPlant(loci, random);
      const plain = expectationOf(exactKernel(recombination), one, other, selfed, 1e-6);
      const fast = exactExpecter(recombination, 1e-6)(one, other, selfed);
      for (const key of ['logMean', 'possible', 'meanLog']) expect(fast[key]).toBeCloseTo(plain[key], 8);
    }),
    { seed: 6, numRuns: 300 },
  );
});

const idealPlant = (loci) => knownDiplotypes(pack([Array(loci).fill(1), Array(loci).fill(1)]));

test('four states give what eight give for a cross with an ideal plant', async () => {
  await fc.assert(
    fc.property(fc.integer(), fc.constantFrom(1, 7, 32, 33, 90), fc.boolean(), (seed, loci, isTolerant) => {
      const random = uniformFrom(seed);
      const recombination = Float64Array.from({ length: loci - 1 }, () => Math.min(0.5, Math.max(0, random() - 0.2)));
      const factors = Float64Array.from({ length: loci }, () =>
        isTolerant ? [0, 0.6, 1][Math.floor(3 * random())] : 0,
      );
      const plant = doubtfulPlant(loci, random);
      const plain = expectationOf(exactKernel(recombination, factors), plant, idealPlant(loci), false);
      const fast = withIdealPlant(recombination, factors)(plant);
      for (const key of ['logMean', 'possible', 'meanLog']) expect(fast[key]).toBeCloseTo(plain[key], 8);
    }),
    { seed: 7, numRuns: 200 },
  );
});

test('on a dense map, passing over loci within a segment overlooks only the double crossovers between them', () => {
  const loci = 500;
  const recombination = new Float64Array(loci - 1).fill(0.003);
  const segments = (from, to) => Array.from({ length: loci }, (_, at) => +(at < from || at >= to));
  const plant = knownDiplotypes(pack([segments(31, 322), segments(200, loci)]));
  const plain = expectationOf(exactKernel(recombination), plant, idealPlant(loci), false);
  const gained = withIdealPlant(recombination, undefined, 0.016)(plant).logMean - plain.logMean;
  // Steps of six intervals, in each of which two crossovers have the chance r² / 2.
  expect(gained).toBeGreaterThan(0);
  expect(gained).toBeLessThan(((loci / 6) * (6 * 0.003) ** 2) / 2);
});

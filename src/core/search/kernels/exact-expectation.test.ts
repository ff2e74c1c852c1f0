import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { exactExpecter } from './exact-expectation.ts';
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

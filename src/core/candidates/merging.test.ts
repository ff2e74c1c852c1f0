import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { chromosomeOf, pack, uniformFrom } from '../search/testing/plain-ranking.ts';
import { Merger, stakesOf } from './merging.ts';

/** Locus by locus. The stake on a lacking allele counts once in each word of 32 loci. */
function plainUnlikeness(elsewhere, target, one, other) {
  const loci = [...one[0].keys()];
  const differing = loci.filter((at) => one[0][at] !== other[0][at] || one[1][at] !== other[1][at]);
  const lacking = differing.filter((at) => (one[0][at] | one[1][at]) !== (other[0][at] | other[1][at]));
  const crucial = differing.filter((at) => Math.abs(at - target) <= 1);
  return elsewhere * differing.length + 0.3 * new Set(lacking.map((at) => at >> 5)).size + 30 * crucial.length;
}

test('the merges are the cheapest that comparing every diplotype with every heavier one finds', async () => {
  await fc.assert(
    fc.property(fc.integer(), fc.constantFrom(9, 40, 200), fc.integer({ min: 1, max: 12 }), (seed, loci, most) => {
      const random = uniformFrom(seed);
      const target = Math.floor(loci * random());
      const stakes = stakesOf(chromosomeOf(Array(loci - 1).fill(1 / loci), '1', [target]), [
        target - 1,
        target,
        target + 1,
      ]);
      const likely = [0, 1].map(() => Array.from({ length: loci }, () => +(random() < 0.7)));
      const count = most + 1 + Math.floor(10 * random());
      const diplotypes = Array.from({ length: count }, () =>
        likely.map((haplotype) => haplotype.map((bit) => bit ^ +(random() < 2 / loci))),
      );
      const weights = Float64Array.from(diplotypes, () => random() ** 4);
      const costOf = (diplotype, into) =>
        weights[into] > weights[diplotype]
          ? weights[diplotype] * plainUnlikeness(stakes.elsewhere, target, diplotypes[diplotype], diplotypes[into])
          : Infinity;
      const cheapest = diplotypes.map((_, diplotype) =>
        Math.min(...diplotypes.map((_, into) => costOf(diplotype, into))),
      );

      const gone = new Set();
      const costs = [];
      new Merger(stakes, pack(diplotypes.flat()), count).choose(weights, count, most, (diplotype, into) => {
        expect(gone.has(diplotype) || gone.has(into)).toBe(false);
        gone.add(diplotype);
        costs.push(costOf(diplotype, into));
      });
      const rising = (values) => values.toSorted((a, b) => a - b);
      const expected = rising(cheapest).slice(0, count - most);
      expect(rising(costs)).toEqual(expected.map((cost) => expect.closeTo(cost, 10)));
    }),
    { seed: 10, numRuns: 200 },
  );
});

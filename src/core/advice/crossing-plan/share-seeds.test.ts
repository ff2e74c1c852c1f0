import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { shareSeeds } from './share-seeds.ts';

const share = (weights, limits) =>
  shareSeeds(weights.map(Math.log), { totalPlants: 100, leastSeeds: null, mostSeeds: null, ...limits });

test.each([
  ['seeds follow the weights', [5, 3, 2], {}, [50, 30, 20]],
  ['a weak cross keeps half of an equal share', [1000, 1], {}, [75, 25]],
  ['a weak cross keeps the least that was asked for', [1000, 1], { leastSeeds: 4 }, [96, 4]],
  ['what a full cross cannot take goes to the others', [60, 3, 2], { mostSeeds: 50 }, [50, 30, 20]],
  ['full crosses leave the total short', [2, 1], { mostSeeds: 20 }, [20, 20]],
  ['a hopeless cross takes what the rest cannot', [1, 0], { mostSeeds: 60 }, [60, 40]],
  ['the odd seed goes to the first of equals', [1, 1, 1], {}, [34, 33, 33]],
])('%s', (_, weights, limits, expected) => expect(share(weights, limits)).toEqual(expected));

test('shares add up, keep their limits and never favour a worse cross', async () => {
  const logWeights = fc.array(fc.double({ min: -2000, max: 0, noNaN: true }), { minLength: 1, maxLength: 8 });
  const upTo = (max) => fc.integer({ min: 1, max });
  await fc.assert(
    fc.property(logWeights, upTo(300), fc.option(upTo(20)), fc.option(upTo(90)), (weights, total, least, most) => {
      fc.pre(weights.length * (least ?? 1) <= total && (least ?? 1) <= (most ?? Infinity));
      const sorted = weights.toSorted((a, b) => b - a);
      const seeds = shareSeeds(sorted, { totalPlants: total, leastSeeds: least, mostSeeds: most });
      expect(seeds.reduce((a, b) => a + b)).toBe(Math.min(total, weights.length * (most ?? Infinity)));
      expect(seeds.every((count) => count >= (least ?? 1) && count <= (most ?? Infinity))).toBe(true);
      expect(seeds).toEqual(seeds.toSorted((a, b) => b - a));
    }),
    { seed: 1, numRuns: 300 },
  );
});

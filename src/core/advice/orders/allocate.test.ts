import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { allocate } from './allocate.ts';
import { DEFAULT_LAB_TERMS } from './prices.ts';

const terms = { ...DEFAULT_LAB_TERMS, perDataPoint: 1 };
const subsetsOf = (items) => items.reduce((sets, item) => sets.flatMap((set) => [set, [...set, item]]), [[]]);
const sum = (values) => values.reduce((a, b) => a + b, 0);

test('no choice of a family’s plants and markers that the money buys gains more beyond its price', async () => {
  const amounts = (max) => fc.array(fc.integer({ min: 1, max }), { minLength: 1, maxLength: 5 });
  await fc.assert(
    fc.property(amounts(30), amounts(9), fc.integer({ min: 0, max: 26 }), (worths, weights, money) => {
      const shares = weights.map((weight) => weight / sum(weights));
      const profitOf = (plants, markers) =>
        sum(plants.map((at) => worths[at])) * sum(markers.map((at) => shares[at])) - plants.length * markers.length;
      const best = Math.max(
        ...subsetsOf([...worths.keys()]).flatMap((plants) =>
          subsetsOf([...shares.keys()]).map((some) =>
            plants.length * some.length > money ? 0 : profitOf(plants, some),
          ),
        ),
      );
      const wanted = {
        plants: worths.map((worth, plant) => ({ plant, worth })),
        needed: [],
        optional: new Map(shares.entries()),
      };
      const { plants, markers } = allocate([wanted], { terms, bySample: false, money, trimsMarkers: true });
      expect(plants.length * markers.length).toBeLessThanOrEqual(money);
      expect(profitOf(plants, markers)).toBeCloseTo(best);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a budget goes to the line that gains most, and keeps the marker that both lines need', () => {
  const line = (name, worth) => ({
    plants: [1, 2, 3].map((at) => ({ plant: name + at, worth: worth / at })),
    needed: [],
    optional: new Map([
      ['shared', 0.5],
      [name, 0.5],
    ]),
  });
  const buy = (money) =>
    allocate([line('a', 120), line('b', 50)], { terms, bySample: false, money, trimsMarkers: false });
  expect(buy(18)).toMatchObject({ plants: ['a1', 'a2', 'b1', 'a3', 'b2', 'b3'], cutByBudget: false });
  // 220 of worth, against 180 + 25 for two of its plants and one of the other line.
  expect(buy(6)).toMatchObject({ plants: ['a1', 'a2', 'a3'], markers: ['shared', 'a'], cutByBudget: true });
});

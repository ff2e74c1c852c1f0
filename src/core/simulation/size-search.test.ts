import { expect, test } from 'vitest';
import { costOf, costPerFinished } from './costs.ts';
import { estimateShare, forecastOf } from './forecast.ts';
import { frontierOf, searchSizes } from './size-search.ts';

const costs = { perPlant: 1, perDataPoint: 0, perSeason: 0, perDoubledHaploid: 0 };
const outcome = (failure, generations, familySizes) => ({
  failure,
  generations,
  familySizes,
  doubledHaploids: 0,
  retests: 3,
  meanShares: Array(generations + 1).fill(0.5),
  bestShares: Array(generations + 1).fill(0.75),
});

/** One generation in which each plant finishes with this chance, as 1,000 runs with no sampling error. */
function oneGeneration(chance, size) {
  const successes = 1000 * (1 - (1 - chance) ** size);
  return forecastOf(
    Array.from({ length: 1000 }, (_, run) => outcome(run + 1 <= successes ? null : 'out-of-time', 1, [size])),
    0,
  );
}

test.each([0.2, 1 / 16, 1 / 64, 1 / 256])(
  'the cheapest family for a chance of %d a plant is ln 0.1 / ln(1 − p)',
  async (chance) => {
    const { cheapest } = await searchSizes({ generation: 1, chance: 0.9, costs }, 1, async ({ familySizes }) =>
      oneGeneration(chance, familySizes[0]),
    );
    const needed = Math.ceil(Math.log(0.1) / Math.log(1 - chance));
    expect(cheapest.familySizes[0]).toBeGreaterThanOrEqual(needed);
    expect(cheapest.familySizes[0]).toBeLessThanOrEqual(1.1 * needed);
  },
);

test('a plan that passed by luck is enlarged until it passes on fresh runs', async () => {
  const { cheapest, trials } = await searchSizes(
    { generation: 1, chance: 0.9, costs },
    1,
    async ({ familySizes }, fresh) => oneGeneration(fresh ? 1 / 80 : 1 / 64, familySizes[0]),
  );
  expect(cheapest.familySizes[0]).toBeGreaterThanOrEqual(Math.log(0.1) / Math.log(79 / 80));
  // The frontier then has the answer's own figures, and no cheaper plan that claims to be good enough.
  expect(frontierOf(trials, 1, costs).find(({ forecast }) => forecast.successes >= 900)).toBe(cheapest);
});

test('a deadline that no size can meet has no answer, and the frontier keeps only plans that buy more chance', async () => {
  const { cheapest, trials } = await searchSizes({ generation: 1, chance: 0.9, costs }, 1, async ({ familySizes }) =>
    oneGeneration(1e-3, familySizes[0]),
  );
  expect(cheapest).toBeNull();
  expect(frontierOf(trials, 1, costs).map(({ familySizes }) => familySizes[0])).toEqual([25, 50, 100, 200, 400, 800]);
});

test('generations are averaged over the successes, and effort and cost over all runs', () => {
  const forecast = forecastOf(
    [outcome(null, 2, [10]), outcome(null, 4, [10, 20, 30]), outcome('allele-lost', 3, [10, 10])],
    5,
  );
  expect(forecast).toMatchObject({
    successes: 2,
    meanGenerations: 3,
    standardError: 1,
    effort: { seasons: 3, plants: 30, dataPoints: 153 },
  });
  expect(forecast.byGeneration.map(({ familySize }) => familySize)).toEqual([null, null, 10, 15, 30]);
  expect(costOf(forecast.effort, { perPlant: 2, perDataPoint: 1, perSeason: 100, perDoubledHaploid: 9 })).toBe(513);
  // 90 plants were grown for two finished programmes.
  expect(costPerFinished(forecast, costs)).toBe(45);
});

test('Wilson’s interval for 10 of 100 is 5.52% to 17.44%', () => {
  const { low, high } = estimateShare(10, 100);
  expect([low.toFixed(4), high.toFixed(4)]).toEqual(['0.0552', '0.1744']);
});

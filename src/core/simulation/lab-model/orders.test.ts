import { expect, test } from 'vitest';
import { costOf, DEFAULT_COSTS } from '../costs.ts';
import { foundersOn } from '../examples/founder-records.ts';
import { donorGoal } from '../examples/han2017.ts';
import { forecastOf } from '../forecast.ts';
import { DEFAULT_SCENARIO } from '../scenario.ts';
import { simulatorOf } from '../simulator.ts';

const entries = ['1', '2', '3'].flatMap((chromosome) =>
  [0, 20, 40, 60, 80].map((positionCm) => ({ marker: `c${chromosome}_${positionCm}`, chromosome, positionCm })),
);
const start = foundersOn({ entries, mapFunction: 'haldane' }, donorGoal(['c1_40']));

function forecast(changes, terms = {}, runs = 60) {
  const scenario = { ...DEFAULT_SCENARIO, familySizes: [60], ...changes };
  const simulator = simulatorOf({ ...start, terms: { ...start.terms, ...terms } }, scenario);
  return forecastOf(
    Array.from({ length: runs }, (_, run) => simulator(1, run)),
    start.markers,
  );
}

test('stages take far fewer data points, and hardly longer', () => {
  const [whole, staged] = [forecast({}), forecast({ staged: true })];
  expect(staged.successes).toBe(60);
  expect(staged.effort.dataPoints).toBeLessThan(0.4 * whole.effort.dataPoints);
  expect(staged.meanGenerations).toBeLessThan(whole.meanGenerations + 0.25);
});

test('a BC1 costs the target and two flanks of every seedling, and 12 other markers of those sent on', () => {
  const { effort } = forecast({ staged: true, strategy: 'backcross', secondStage: 5, maxGenerations: 2 });
  expect(effort.dataPoints).toBe(60 * 3 + 5 * 12);
  const both = forecast({ staged: true, strategy: 'backcross', secondStage: 5, maxGenerations: 2 }, { charge: 'both' });
  expect(both.effort.billed).toEqual({ dataPoints: 60 * 3, samples: 5 });
  expect(costOf(both.effort, { ...DEFAULT_COSTS, perSample: 7 })).toBeCloseTo(60 * 2 + 18 + 5 * 7 + 2000);
});

test('no generation spends more than its budget', () => {
  const { effort } = forecast({ staged: true }, { budget: 15 });
  expect(effort.billed.dataPoints * 0.1).toBeLessThanOrEqual(15 * (effort.seasons - 1));
});

test('the lab model follows the orders on imperfect calls to a finished plant', () => {
  const lab = { errorRate: 0.005, missingRate: 0.03, retests: 0 };
  const [real, flawless] = [forecast({ staged: true, lab }), forecast({ staged: true })];
  expect(real.successes).toBe(60);
  expect(real.meanGenerations).toBeLessThan(flawless.meanGenerations + 0.4);
  expect(real.effort.dataPoints).toBeLessThan(0.5 * real.effort.plants * entries.length);
});

import { expect, test } from 'vitest';
import { NO_CROP } from '../crop/crop.ts';
import { costOf, DEFAULT_COSTS } from './costs.ts';
import { foundersOn } from './examples/founder-records.ts';
import { donorGoal } from './examples/han2017.ts';
import { chanceBy, finishDateOf, forecastOf } from './forecast.ts';
import { DEFAULT_SCENARIO, REAL_WORLD } from './scenario.ts';
import { schemeOfForecast } from './scheme/typical-scheme.ts';
import { simulatorOf } from './simulator.ts';

function simulate(start, changes, runs) {
  const scenario = { ...DEFAULT_SCENARIO, ...changes };
  const simulator = simulatorOf(start, scenario);
  const forecast = forecastOf(
    Array.from({ length: runs }, (_, run) => simulator(7, run)),
    start.markers,
  );
  return { ...forecast, scheme: () => schemeOfForecast(start, { scenario, seed: 7, forecast, costs: DEFAULT_COSTS }) };
}

/** A target, and with `r` a background marker at that recombination fraction. */
function startOf(crop, goal = {}, r?: number) {
  const places = r === undefined ? [0] : [0, -50 * Math.log(1 - 2 * r)];
  const entries = places.map((positionCm, at) => ({ marker: `M${at + 1}`, chromosome: '1', positionCm }));
  const start = foundersOn({ entries, mapFunction: 'haldane' }, { ...donorGoal(['M1']), ...goal });
  return { ...start, crop: { ...NO_CROP, ...crop } };
}

function expectChance(forecast, generation, probability) {
  const standardError = Math.sqrt((probability * (1 - probability)) / forecast.runs);
  expect(Math.abs(chanceBy(forecast, generation).value - probability)).toBeLessThanOrEqual(4 * standardError);
}

test('a backcross has only the seeds that its pollinations set', () => {
  const crop = { selfs: false, pollinations: 4, seedsPerPollination: 1, takeRate: 0.5 };
  const forecast = simulate(
    startOf(crop, { finish: 'carried' }, 0.4),
    { strategy: 'backcross', maxGenerations: 2 },
    2000,
  );
  // One take in four gives two seeds, and more give the four that are planned. A fifth of them finish.
  expectChance(forecast, 2, (4 / 16) * (1 - 0.8 ** 2) + (11 / 16) * (1 - 0.8 ** 4));
  expect(forecast.effort.pollinations).toBe(8);
  expect(costOf({ ...forecast.effort, plants: 0, dataPoints: 0, seasons: 0 }, DEFAULT_COSTS)).toBe(16);
});

test('single-seed descent takes its generations, and fixes a gene in 7 of 16 F4 lines', () => {
  const forecast = simulate(startOf({ fixing: 'ssd' }), { familySizes: [4] }, 1500);
  expect(chanceBy(forecast, 3).value).toBe(0);
  expectChance(forecast, 4, 1 - (9 / 16) ** 4);
  expect(forecast.scheme().generations.map(({ generation, crosses }) => [generation, crosses[0].name])).toEqual([
    [1, 'F1'],
    [4, 'F4'],
  ]);
  const timetable = { start: '2030-01-01', generationsPerYear: 3, seasons: [] };
  expect(finishDateOf(forecast, timetable).median).toBe('2031-05-01');
});

test.each([false, true])('lines of single-seed descent are tested as a lab would, in stages: %s', (staged) => {
  const start = startOf({ fixing: 'ssd' }, { lines: 3 }, 0.3);
  const forecast = simulate(start, { ...REAL_WORLD, staged, familySizes: [60] }, 10);
  expect([forecast.successes, forecast.trulyMet]).toEqual([10, 1]);
});

test('four lines of an F2 of 16 take the binomial’s luck, and doubled haploids get them sooner', () => {
  const [selfed, doubled] = [{}, { fixing: 'dh' }].map((crop) =>
    simulate(startOf(crop, { lines: 4 }), { familySizes: [16] }, 600),
  );
  // At least 4 of 16, at a quarter and at a half.
  expectChance(selfed, 2, 0.595);
  expectChance(doubled, 2, 0.9894);
  expect(doubled.scheme().generations.at(-1).crosses[0]).toMatchObject({ kind: 'doubled-haploids', name: 'DH' });
});

test('lines from three families have three parents', () => {
  const { generations } = simulate(startOf({}, { lines: 3, families: 3 }, 0.1), {}, 9).scheme();
  expect(generations.at(-1).crosses.map(({ select }) => select.length)).toEqual([1, 1, 1]);
});

test('dear pollinations make a programme self in their place', () => {
  const start = startOf({ seedsPerPollination: 1 }, {}, 0.01);
  const [free, dear] = [0, 50].map((perPollination) => simulate({ ...start, perPollination }, {}, 20));
  expect(dear.successes).toBe(20);
  expect(dear.effort.pollinations).toBeLessThan(free.effort.pollinations / 2);
});

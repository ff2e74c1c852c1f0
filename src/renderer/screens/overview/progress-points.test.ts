import { expect, test } from 'vitest';
import type { Forecast } from '../../../core/simulation/forecast.ts';
import type { ListedImport } from '../../../shared/api/imports.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import type { Comparison } from '../../../shared/schemas/plan.ts';
import { progressPoints, stepsInForecast } from './progress-points.ts';

const generation = (name: string, index: number, fromFounders: number, best: number) =>
  ({
    name,
    index,
    fromFounders,
    onlyFounders: index === 0,
    desirableShare: { best, mean: 0.5 },
    finishedPlants: [],
  }) as unknown as Generation;
// BC2 was grown and not genotyped.
const GROWN = [generation('Founders', 0, 0, 0.97), generation('BC1', 1, 2, 0.8), generation('BC3', 2, 4, 0.9)];
const IMPORTS = GROWN.map(({ name }) => ({ id: name, batch: name }) as ListedImport);
const SAVED_AT_BC1 = { request: {}, provenance: { imports: IMPORTS.slice(0, 2) } } as unknown as Comparison;
const FORECAST = {
  byGeneration: [0.8, 0.88, 0.93, 1, 1].map((value, step) => ({
    generation: step,
    bestShare: { value },
    finishedBy: { value: +(value === 1) },
  })),
} as Forecast;

test('each generation is set against what was forecast for it, counting those that were not genotyped', () => {
  const points = progressPoints(GROWN, FORECAST, stepsInForecast(GROWN, SAVED_AT_BC1, IMPORTS));
  expect(points.map(({ label, best, forecast }) => [label, best, forecast])).toEqual([
    ['Founders', undefined, undefined],
    ['BC1', 0.8, 0.8],
    ['BC3', 0.9, 0.93],
    ['+1', undefined, 1],
  ]);
});

import { expect, test } from 'vitest';
import { DEFAULT_COSTS } from '../../../core/simulation/costs.ts';
import { DEFAULT_SCENARIO } from '../../../core/simulation/scenario.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';

const request = { from: 'current', scenarios: [DEFAULT_SCENARIO], runs: 20, seed: 5 } as const;

test('a saved scenario keeps the seed and settings that give the same forecast again', async () => {
  const service = temporaryService();
  await service.call('project.openExample', { id: 'paper-7' });
  const comparison = await service.call('plan.compare', request);
  const { id } = await service.call('plan.save', {
    name: 'Spring',
    costs: DEFAULT_COSTS,
    comparison,
    sizeSearch: null,
  });
  const [saved] = await service.call('plan.saved', undefined);
  expect(saved).toMatchObject({ id, name: 'Spring', comparison: { provenance: { seed: 5 } } });
  expect((await service.call('plan.compare', saved.comparison.request)).forecasts).toEqual(saved.comparison.forecasts);
  expect((await service.call('plan.compare', { ...request, seed: 6 })).forecasts).not.toEqual(
    saved.comparison.forecasts,
  );
  await service.call('plan.remove', { id });
  expect(await service.call('plan.saved', undefined)).toEqual([]);
});

test('a long simulation sends partial results, can be cancelled, and leaves the workers usable', async () => {
  const service = temporaryService();
  await service.call('project.openExample', { id: 'paper-7' });
  const stop = new AbortController();
  let seen = 0;
  const onPartial = ([forecast]) => {
    seen = forecast.runs;
    stop.abort();
  };
  await expect(
    service.call('plan.compare', { ...request, runs: 100_000 }, { signal: stop.signal, onPartial }),
  ).rejects.toThrow();
  expect(seen).toBeGreaterThan(0);
  expect(seen).toBeLessThan(100_000);
  expect((await service.call('plan.compare', request)).forecasts[0].runs).toBe(20);
});

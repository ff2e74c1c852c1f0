import { expect, test, vi } from 'vitest';
import { LatestResults } from './cache.ts';

test('plain data is the same if it is equal, and an earlier result only if it is that very one', () => {
  const results = new LatestResults();
  const compute = vi.fn(() => ({}));
  const first = results.get('first', [new Map([['P1', 'dead']])], compute);
  expect(results.get('first', [new Map([['P1', 'dead']])], compute)).toBe(first);
  results.get('second', [first], compute);
  results.get('second', [{}], compute);
  results.get('first', [new Map([['P2', 'dead']])], compute);
  expect(compute).toHaveBeenCalledTimes(4);
});

test('what was computed from a result is let go with it', () => {
  const results = new LatestResults();
  const inference = results.get('inference', [1], () => ({}));
  const ranking = results.get('ranking', [inference], () => ({}));
  results.get('inference', [2], () => ({}));
  expect(results.get('ranking', [inference], () => ({}))).not.toBe(ranking);
});

test('work that was cancelled is not kept', async () => {
  const results = new LatestResults();
  await expect(results.get('plan', [], () => Promise.reject(new Error('cancelled')))).rejects.toThrow();
  expect(await results.get('plan', [], async () => 'planned')).toBe('planned');
});

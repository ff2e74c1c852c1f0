import { expect, test } from 'vitest';
import { RecentResults } from './cache.ts';

test('the set that has gone unused the longest is the one that is let go', () => {
  const recent = new RecentResults();
  const [ash, elm] = [recent.of('Ash', 2), recent.of('Elm', 2)];
  recent.of('Ash', 2);
  recent.of('Oak', 2);
  expect(recent.of('Ash', 2)).toBe(ash);
  expect(recent.of('Elm', 2)).not.toBe(elm);
});

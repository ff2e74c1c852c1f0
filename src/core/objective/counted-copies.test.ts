import { expect, test } from 'vitest';
import { standingOfTarget } from '../statistics/standing.ts';
import { countedCopies } from './counted-copies.ts';

test.each([
  ['an even chance, however it is rounded', [0.5 - 1e-7, 0.5 + 1e-7, 0], 0],
  ['an even chance of being fixed', [0, 0.5 - 1e-7, 0.5 + 1e-7], 1],
  ['an untested F2 plant', [0.25, 0.5, 0.25], 1],
  ['a likely carrier whose likeliest count is none', [0.4, 0.35, 0.25], 1],
  ['a plant that is probably fixed', [0, 0.4, 0.6], 2],
])('%s is counted alike in the list of plants and in the totals', (_, copies, expected) => {
  expect(countedCopies(copies)).toBe(expected);
  expect(standingOfTarget('Sub1', [copies])).toMatchObject({ carriers: +(expected > 0), homozygous: +(expected > 1) });
});

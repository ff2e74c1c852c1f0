import { expect, test } from 'vitest';
import { olderPlantsOf } from './older-plants.ts';

const pedigree = ['F1 R D', 'A1 F1 R', 'A2 F1 R', 'A1F1 A1 R', 'B1 A1F1 A1F1', 'C1 unlisted R'].map((row) => {
  const [id, parent1, parent2] = row.split(' ');
  return { id, parent1, parent2 };
});
const olderOf = (...ids) => olderPlantsOf(pedigree, ids, ['R', 'D']);

test('a grandparent and its sibs are older, though the parent between has no calls', () => {
  expect(olderOf('R', 'D', 'A1', 'A2', 'B1')).toEqual({ ancestors: ['A1'], contemporaries: ['A2'] });
});

test('families of unequal depth are not older for that alone', () => {
  expect(olderOf('R', 'A2', 'B1')).toEqual({ ancestors: [], contemporaries: [] });
});

test('a parent without a pedigree does not make other such plants older', () => {
  expect(olderOf('unlisted', 'stray', 'C1')).toEqual({ ancestors: ['unlisted'], contemporaries: [] });
});

import { expect, test } from 'vitest';
import { kinIn, kinship } from './kinship.ts';

const cross = (id, parent1, parent2, more = {}) => ({ id, parent1, parent2, ...more });
const kinOf = kinIn({
  founders: ['A', 'B', 'C', 'D', 'Daughter'],
  population: {
    pedigree: [
      cross('AB1', 'A', 'B'),
      cross('AB2', 'A', 'B'),
      cross('CA', 'C', 'A'),
      cross('X', 'AB1', 'C'),
      cross('Y', 'D', 'AB2'),
      cross('Sibbed1', 'AB1', 'AB2'),
      cross('Sibbed2', 'AB1', 'AB2'),
      cross('DH', 'AB1', 'AB1', { doubledHaploid: true }),
      cross('Daughter', 'Old', 'B'),
      cross('Orphan', null, 'A'),
    ],
  },
});

test.each([
  ['unrelated founders', 'A', 'B', 0],
  ['a self', 'AB1', 'AB1', 1 / 2],
  ['a parent and its progeny', 'A', 'AB1', 1 / 4],
  ['full sibs', 'AB1', 'AB2', 1 / 4],
  ['half sibs', 'AB1', 'CA', 1 / 8],
  ['a grandparent', 'B', 'X', 1 / 8],
  ['first cousins', 'X', 'Y', 1 / 16],
  ['a second generation of full sibs', 'Sibbed1', 'Sibbed2', 3 / 8],
  ['a doubled haploid with itself', 'DH', 'DH', 1],
  ['a cultivar and its own father', 'Daughter', 'B', 1 / 4],
  ['two plants with no pedigree, taken for sibs', 'P', 'Q', 1 / 4],
])('the progeny of %s have the textbook’s inbreeding', (_, one, other, expected) => {
  expect([kinship(kinOf(one), kinOf(other)), kinship(kinOf(other), kinOf(one))]).toEqual([expected, expected]);
});

test('cytoplasm comes down the female line alone, and is unknown where that breaks off', () => {
  const ids = ['X', 'Y', 'CA', 'DH', 'Daughter', 'Orphan', 'P'];
  expect(ids.map((id) => kinOf(id).cytoplasm)).toEqual(['A', 'D', 'C', 'A', 'Old', null, null]);
});

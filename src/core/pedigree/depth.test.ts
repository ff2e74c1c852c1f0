import { expect, test } from 'vitest';
import { generationsFromFounders } from './depth.ts';

const pedigree = [
  { id: 'F1', parent1: 'R', parent2: 'D' },
  { id: 'BC1', parent1: 'F1', parent2: 'R' },
  { id: 'F3', parent1: 'R', parent2: 'D', selfings: 2 },
  { id: 'DH of the F1', parent1: 'F1', parent2: 'F1', doubledHaploid: true },
  { id: 'DH of the cross', parent1: 'R', parent2: 'D', doubledHaploid: true },
];

test.each([
  ['F1', 1],
  ['BC1', 2],
  ['F3', 3],
  ['DH of the F1', 2],
  ['DH of the cross', 2],
  ['stranger', null],
])('%s is generation %s', (id, depth) => {
  expect(generationsFromFounders(pedigree, [id])).toBe(depth);
});

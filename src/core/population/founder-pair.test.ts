import { expect, test } from 'vitest';
import { tabulateCalls } from '../genome/calls.ts';
import type { PedigreeEntry } from '../pedigree/pedigree.ts';
import { founderPairOf } from './founder-pair.ts';

/** A plant is its copies of G at each marker, with a dash for a missing call. */
function pairOf(plants: Record<string, string>, pedigree: PedigreeEntry[] = []) {
  const doses = Object.values(plants);
  const table = tabulateCalls(Object.keys(plants), [...[...doses[0]].keys()].map(String), (row, marker) => {
    const dose = doses[row][marker];
    return dose === '-' ? null : { first: dose === '2' ? 'G' : 'A', second: dose === '0' ? 'A' : 'G', phased: false };
  });
  return founderPairOf({ table, pedigree, batchOfSample: doses.map(() => 0) });
}

const [Elite, Wild] = ['0000000000000000', '22222222222-0000'];
const BACKCROSS = { F1: '1111111111110000', P1: '1110000011-10000', P2: '0000000000010000' };

test('the two founders are found among their progeny, wherever the file has them', () => {
  expect(pairOf({ Elite, Wild, ...BACKCROSS, P2: '0000000001110000' })).toEqual(['Elite', 'Wild']);
  expect(pairOf({ F1: BACKCROSS.F1, Wild, P1: BACKCROSS.P1, Elite })).toEqual(['Wild', 'Elite']);
  expect(pairOf({ DH1: '2220002220000000', Elite, DH2: '2202220002220000', Wild })).toEqual(['Elite', 'Wild']);
});

test('two doubled haploids that are opposites leave a doubt', () => {
  expect(pairOf({ DH1: '2220002220000000', Elite, DH2: '0002220002220000', Wild })).toBeNull();
});

test('a progeny that looks like a founder leaves a doubt, which its pedigree removes', () => {
  const plants = { Elite, Wild, ...BACKCROSS };
  expect(pairOf(plants)).toBeNull();
  expect(pairOf(plants, [{ id: 'P2', parent1: 'F1', parent2: 'Elite' }])).toEqual(['Elite', 'Wild']);
});

test('no progeny stands in for a founder that was not genotyped', () => {
  expect(pairOf({ Elite, ...BACKCROSS })).toBeNull();
  expect(pairOf({ Elite, DH1: '2222222222000000', DH2: '0000002222220000' })).toBeNull();
  expect(pairOf({ Elite: '000', P1: '222', P2: '012' })).toBeNull();
});

test('there is no pair where a third line brings alleles of its own', () => {
  expect(pairOf({ Elite, Wild, Other: '2200000000002222' })).toBeNull();
});

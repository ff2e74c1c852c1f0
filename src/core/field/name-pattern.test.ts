import { expect, test } from 'vitest';
import { matchPattern } from './name-pattern.ts';
import { crossesOfProgeny } from './progeny-parents.ts';
import { season } from './testing/crosses.ts';

const pollinations = (...ids) => ({ pollinations: ids.map((id) => ({ id, seeds: null, timestamp: '' })) });
const crosses = season(['R', 'P1', pollinations('KX7', '1', 'twice')], ['P12', 'P12', pollinations('twice')]);
const parents = ['R', 'P1', 'P12', 'A', 'A_B', 'B_C', 'C'];
const match = (ids, pattern, female = null, male = null) =>
  matchPattern(ids, { pattern, female, male }, parents, crosses);
const found = (...asked) => match(...asked).entries.map(({ id, parent1, parent2 }) => `${id}: ${parent1} ${parent2}`);

test('progeny find their cross by its family or its Intercross id, however the lab respelled it', () => {
  const ids = [
    'G2-1-001',
    'g2_2_17',
    'KX7.3',
    'cw0a1b2c-G2-2-004',
    'G2-11-001',
    'G2-1',
    'G2-1-x',
    '1-5',
    'twice-1',
    'R',
  ];
  expect([...crossesOfProgeny(ids, crosses)].map(([id, { family }]) => `${id} ${family}`)).toEqual([
    'G2-1-001 G2-1',
    'g2_2_17 G2-2',
    'KX7.3 G2-1',
    'cw0a1b2c-G2-2-004 G2-2',
  ]);
});

test('a pattern gives chosen parents to the ids that fit it whole, and never to a parent itself', () => {
  expect(found(['bc2a_1', 'BC2A_1b', 'xBC2A_2'], 'BC2A_#', 'R', 'P1')).toEqual(['bc2a_1: R P1']);
  expect(found(['R', 'P1', 'new'], '*', 'R', 'P1')).toEqual(['new: R P1']);
  expect(found(['a.(1)+', 'ab(1)+'], 'a.(#)+', 'R', 'R')).toEqual(['a.(1)+: R R']);
});

test('a pattern reads parents or a family from the id', () => {
  expect(found(['RxP12-4', 'p1xr-5', 'RxP9-1'], '{female}x{male}-#')).toEqual(['RxP12-4: R P12', 'p1xr-5: P1 R']);
  expect(found(['P12/7'], '{male}*', 'R')).toEqual(['P12/7: R P12']);
  expect(found(['26/G2-2/a'], '#/{family}/*')).toEqual(['26/G2-2/a: P12 P12']);
});

test('an id that can be read in two ways gets no parents', () => {
  expect(match(['A_B_C_1'], '{female}_{male}_#')).toEqual({ entries: [], ambiguous: ['A_B_C_1'] });
});

test('many wildcards take no time to fail', () => {
  expect(found(['a'.repeat(60)], `${'*a'.repeat(30)}b`, 'R', 'P1')).toEqual([]);
});

test('a pattern that leaves a parent open, or has an unknown word, is refused', () => {
  expect(() => match(['x'], '{female}-#')).toThrow('The male parent is not given');
  expect(() => match(['x'], '{mother}-#', 'R', 'R')).toThrow('cannot hold {mother}');
});

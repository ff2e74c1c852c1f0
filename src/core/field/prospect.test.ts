import { expect, test } from 'vitest';
import { prospectsOf } from './prospect.ts';
import { season } from './testing/crosses.ts';

const aim = (label, chance, probability = 1) => ({
  label,
  isFinished: label === 'finished',
  chances: [{ logChance: Math.log(chance), probability }],
});

test('families with one aim are as good as one family of all their seeds, unless a parent is in doubt', () => {
  const crosses = season(
    ['R', 'A', { plants: 10 }],
    ['R', 'B', { plants: 9, seedsHarvested: 5 }],
    ['R', 'C', { status: 'failed' }],
  );
  expect(prospectsOf(crosses, () => aim('carrier', 0.1))[0].chance).toBeCloseTo(1 - 0.9 ** 15, 12);
  expect(prospectsOf(crosses, () => aim('carrier', 1, 0.8))[0].chance).toBeCloseTo(0.8, 12);
});

test('each recipient needs a plant of its own, and a finished one counts before any other', () => {
  const crosses = season(
    ['Ash', 'A', { recipient: 'Ash', plants: 50 }],
    ['Ash', 'B', { recipient: 'Ash', plants: 2 }],
    ['Elm', 'C', { recipient: 'Elm', plants: 1 }],
  );
  const prospects = prospectsOf(crosses, ({ male }) => aim(male === 'B' ? 'finished' : 'carrier', 0.5));
  expect(prospects.map(({ aim: { label }, chance }) => [label, +chance.toFixed(9)])).toEqual([
    ['carrier', 0.5],
    ['finished', 0.75],
  ]);
});

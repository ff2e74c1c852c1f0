import { expect, test } from 'vitest';
import { candidatesOf } from '../candidates/candidates-of.ts';
import { fromSource, goalOf, infer } from '../inference/testing/small-programme.ts';
import { standingOf, standingOfTarget } from './standing.ts';

const NONE = [1, 0, 0];
const ONE = [0, 1, 0];
const TWO = [0, 0, 1];

test.each([
  ['fixed', [TWO, TWO]],
  ['held', [ONE]],
  ['held', [ONE, ONE, ONE, TWO, NONE]],
  ['rare', [ONE, NONE, NONE]],
  ['doubtful', Array(50).fill([0.4, 0.6, 0])],
  ['lost', [NONE, [0.99, 0.01, 0]]],
  ['lost', []],
])('a target is %s (case %#)', (status, copies) => {
  expect(standingOfTarget('gene', copies).status).toBe(status);
});

test('an F2 family is counted as by hand, and only its ideal plant is announced', () => {
  const calls = {
    R: 'AA AA AA',
    D: 'GG GG GG',
    ideal: 'AA GG AA',
    dragged: 'AG GG AA',
    carrier: 'AG AG AG',
    bare: 'AA AA AA',
  };
  const plants = ['ideal', 'dragged', 'carrier', 'bare'];
  const pedigree = { F1: ['R', 'D'], ...Object.fromEntries(plants.map((id) => [id, ['F1', 'F1']])) };
  const inference = infer({ positions: [0, 10, 20], calls, pedigree }, goalOf([fromSource('m1', 'D')]));
  const standing = standingOf(inference, candidatesOf(inference, plants));

  expect(standing.targets).toEqual([
    { name: 'm1', status: 'rare', carriers: 3, homozygous: 2, frequency: expect.closeTo(5 / 8) },
  ]);
  expect(standing.finishedPlants).toMatchObject([{ plant: 'ideal', probability: expect.closeTo(1) }]);
  expect(standing).toMatchObject({ areIdeal: true, stop: { plant: 'ideal', markers: [] } });
  expect(standing.desirableShare).toEqual({ mean: expect.closeTo((6 + 5 + 3 + 4) / 24), best: expect.closeTo(1) });
  expect(standing.bestRpp).toEqual({ plant: 'bare', rpp: expect.closeTo(1, 6) });
  expect(standing.bestCompleteRpp).toEqual({ plant: 'ideal', rpp: expect.closeTo(0.5, 6) });
});

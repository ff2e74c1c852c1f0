import { expect, test } from 'vitest';
import { plannedCross } from '../../../core/field/field-cross.ts';
import { tabulateCalls } from '../../../core/genome/calls.ts';
import { DEFAULT_COSTS } from '../../../core/simulation/costs.ts';
import { expensesOf, totalOf } from './spending.ts';

const named = (start, count) => Array.from({ length: count }, (_, at) => `${start}${at + 1}`);
const batch = (samples, markers, isCalled = (_row, _marker) => true, retest = false) => ({
  name: '',
  retest,
  table: tabulateCalls(samples, named('m', markers), (row, marker) =>
    isCalled(row, marker) ? { first: 'A', second: 'A', phased: false } : null,
  ),
});
const cross = (given) =>
  plannedCross('S', 1, { female: 'a', male: 'b', status: 'made', pollinationsWanted: 10, ...given });

const WORK = {
  batches: [
    batch(['Elite', 'Donor'], 500),
    // 100 seedlings at a gene and its flanks, beside a parent, with one failed call.
    batch(['Elite', ...named('P', 100)], 3, (row, marker) => row !== 5 || marker !== 0),
    // 20 of them on the panel of 40, and then 3 single calls again.
    batch(named('P', 20), 40, undefined, true),
    batch(named('P', 3), 3, (row, marker) => row === marker, true),
    // One sheet: 30 doubled haploids at 3 markers, of which 10 went on to all 40.
    batch(named('D', 30), 40, (row, marker) => row < 10 || marker < 3),
  ],
  pedigree: named('D', 35).map((id) => ({ id, parent1: 'P1', parent2: 'P1', doubledHaploid: true })),
  startingLines: new Set(['Elite', 'Donor']),
  untested: ['F1'],
  generations: 4,
  crosses: [
    cross({ pollinations: [{ id: 'all', seeds: 150, timestamp: '' }] }),
    cross({ status: 'failed', pollinationsWanted: 6 }),
    cross({ pollinations: named('x', 3).map((id) => ({ id, seeds: 1, timestamp: '' })) }),
    cross({ status: 'planned' }),
    cross({ male: 'a' }),
  ],
  targets: 1,
};
const PRICES = {
  perPlant: 3,
  perDataPoint: 0.2,
  perSeason: 500,
  perDoubledHaploid: 30,
  perPollination: 1.5,
  perSample: 7,
};
const countsOf = (terms) => expensesOf(WORK, { ...PRICES, ...terms }).map(({ count }) => count);

test('the money spent equals a count by hand', () => {
  // Plants 1 + 100 + 30; data points 300 + 800 + 3 + 400 + 60; pollinations 10 + 6 + 3; no season for the founders.
  expect(countsOf({})).toEqual([131, 30, 1563, 19, 3]);
  expect(totalOf(expensesOf(WORK, PRICES))).toBeCloseTo(393 + 900 + 312.6 + 28.5 + 1500);
});

test('the lab’s way of charging decides what is counted', () => {
  expect(countsOf({ charge: 'sample' })[2]).toBe(100 + 20 + 3 + 30);
  expect(countsOf({ charge: 'both' }).slice(2, 4)).toEqual([300 + 3 + 60, 20 + 10]);
  expect(countsOf({ wholePlates: true })[2]).toBe(96 * (2 * 3 + 40 + 40 + 3) + 3);
});

test('each price that was never changed is marked as a placeholder', () => {
  const expenses = expensesOf(WORK, { ...DEFAULT_COSTS, perPlant: 3 });
  expect(expenses.map(({ isPlaceholder }) => isPlaceholder)).toEqual([false, true, true, true, true]);
});

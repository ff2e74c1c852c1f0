import { expect, test } from 'vitest';
import { gatherPopulation } from '../population/population.ts';
import { fromSource, goalOf, programmeOf } from '../inference/testing/small-programme.ts';
import { layOutGoal } from './goal-layout.ts';

// The marker at 48 cM tells the recipient from E, but not from D.
const population = gatherPopulation(
  programmeOf({
    positions: [20, 48, 50, 54, 60],
    calls: { R: 'AA AA AA AA AA', D: 'GG AA GG GG GG', E: 'GG GG GG GG GG' },
  }),
);
const flanksOf = (target, rest) =>
  layOutGoal(population, goalOf([target], { donors: ['D', 'E'], ...rest })).targets[0].place.flanks;

test('a marker at which the target’s donor resembles the recipient is no flanking marker', () => {
  expect(flanksOf(fromSource('m2', 'D'))).toEqual({
    left: { marker: 'm0', distanceCm: 30, tooFar: true },
    right: { marker: 'm3', distanceCm: 4, tooFar: false },
  });
  expect(flanksOf(fromSource('m2', 'E')).left).toEqual({ marker: 'm1', distanceCm: 2, tooFar: false });
});

test('the flank is the last marker inside the window, and one far beyond it is cause for warning', () => {
  expect(flanksOf(fromSource('m2', 'D'), { windowCm: 25 })).toEqual({
    left: { marker: 'm0', distanceCm: 30, tooFar: true },
    right: { marker: 'm4', distanceCm: 10, tooFar: false },
  });
});

test('a target that is off the map gets its reason, and the others their places', () => {
  const { targets } = layOutGoal(population, goalOf([fromSource('gone', 'D'), fromSource('m3', 'D')]));
  expect(targets[0]).toEqual({ place: null, fault: expect.stringContaining('gone is not on the map') });
  expect(targets[1].place).toMatchObject({ chromosome: 0, startCm: 54, endCm: 54 });
});

test('a marker at which only the founders have calls is no flanking marker', () => {
  const calls = { R: 'AA AA AA AA AA', D: 'GG GG GG GG GG', X: 'AG - AG - AA' };
  const progeny = gatherPopulation(programmeOf({ positions: [20, 48, 50, 54, 60], calls }));
  expect(layOutGoal(progeny, goalOf([fromSource('m2', 'D')])).targets[0].place.flanks).toEqual({
    left: { marker: 'm0', distanceCm: 30, tooFar: true },
    right: { marker: 'm4', distanceCm: 10, tooFar: false },
  });
});

import { expect, test } from 'vitest';
import { fromSource, goalOf, programmeOf } from '../inference/testing/small-programme.ts';
import { gatherPopulation } from '../population/population.ts';
import { layOutGoal } from './goal-layout.ts';
import { plantStatistics } from './plant-statistics.ts';

// BC1 is clean at 10 cM to the left of the target, and not to the right. Its progeny were tested at the target alone.
const population = gatherPopulation(
  programmeOf({
    positions: [0, 10, 20, 30, 40],
    calls: {
      R: 'AA AA AA AA AA',
      D: 'GG GG GG GG GG',
      BC1: 'AA AA AG AG AG',
      BC2: '- - AG - -',
      BC2F3: '- - GG - -',
      halfKnown: '- - AG - -',
      surprise: '- AG AG - -',
    },
    pedigree: {
      BC2: ['BC1', 'R'],
      'ungenotyped BC2F2': ['BC2', 'BC2'],
      BC2F3: ['ungenotyped BC2F2', 'ungenotyped BC2F2'],
      halfKnown: ['BC1', null],
      surprise: ['BC1', 'R'],
    },
  }),
);
const goal = goalOf([fromSource('m2', 'D')], { donors: ['D'], windowCm: 10 });

test('drag ends at an untested marker where both parents were clean, and a plant’s own call comes first', () => {
  const plants = plantStatistics(population, goal, ['BC2', 'BC2F3', 'halfKnown', 'surprise']);
  expect(plants.map(({ drag: [{ left, right }] }) => [left.dragCm, left.atMostCm, left.ended, right.ended])).toEqual([
    [0, 10, true, false],
    [0, 10, true, false],
    [0, 20, false, false],
    [10, 20, true, false],
  ]);
});

test('a flank that was left off the order because it is clean in every parent is still a flank', () => {
  const flanksOf = (...candidateIds) => layOutGoal({ ...population, candidateIds }, goal).targets[0].place.flanks;
  expect(flanksOf('BC2', 'BC2F3')).toMatchObject({ left: { marker: 'm1', tooFar: false }, right: { marker: null } });
  expect(flanksOf('BC2', 'halfKnown').left.marker).toBeNull();
});

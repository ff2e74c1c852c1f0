import { expect, test } from 'vitest';
import { batchOf, fromSource, goalOf, programmeOf } from '../../../core/inference/testing/small-programme.ts';
import { inferForGoal } from '../../../core/objective/apply-goal.ts';
import { gatherPopulation } from '../../../core/population/population.ts';
import { testingDone } from './testing-done.ts';

test.each([
  ['AG AG AG AG AG', true],
  ['AG AG AG AA AA', false],
])('with a parent %s, RPP from two chromosomes of five is only an expectation: %s', (parent, expected) => {
  const programme = programmeOf({
    positions: [0, 0, 0, 0, 0],
    batches: [batchOf({ R: 'AA AA AA AA AA', D: 'GG GG GG GG GG', BC1: parent }), batchOf({ BC2: 'AG AA' }, 'BC2')],
    pedigree: { BC2: ['BC1', 'R'] },
    errorRate: 0.01,
  });
  programme.map.entries.forEach((entry, at) => (entry.chromosome = `${at + 1}`));
  const inference = inferForGoal(gatherPopulation(programme), goalOf([fromSource('m0', 'D')], { donors: ['D'] }));
  expect(testingDone(inference, ['BC2'], 'BC2').rppIsExpectation).toBe(expected);
});

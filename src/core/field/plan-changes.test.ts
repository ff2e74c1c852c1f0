import { expect, test } from 'vitest';
import { changesForPlan, settledOf } from './plan-changes.ts';
import { season } from './testing/crosses.ts';
import { plannedCross } from './field-cross.ts';

const cross = (female, male, seeds) => ({ female, male, seeds });

test('a new plan leaves made crosses alone, and counts their plants on top of its own', () => {
  const recorded = season(
    ['R', 'A', { status: 'made', plants: 50, seedsHarvested: 40 }],
    ['R', 'B', { status: 'failed', plants: 30 }],
    ['R', 'C', { plants: 20 }],
    ['R', 'D', { spare: true, plants: 0 }],
  );
  const plan = { crosses: [cross('D', 'R', 70), cross('R', 'E', 30)], spare: cross('R', 'F', 70) };
  expect(changesForPlan(plan, recorded)).toMatchObject({
    added: [
      { male: 'E', plants: 30 },
      { male: 'F', spare: true, plants: 0 },
    ],
    updated: [{ family: 'G2-4', female: 'D', spare: false, plants: 70 }],
    removed: [{ family: 'G2-3' }],
    plants: 40 + 70 + 30,
  });
});

test('harvests and doubled haploids are settled, and a made spare is sown once a plan calls on it', () => {
  const recorded = season(
    ['R', 'A', { status: 'made', plants: 50, seedsHarvested: 40 }],
    ['B', 'B', { doubledHaploid: true, plants: 25 }],
    ['R', 'D', { status: 'made', spare: true, plants: 0 }],
  );
  expect(settledOf(recorded)).toEqual({ made: [{ parent1: 'R', parent2: 'A', plants: 40 }], plants: 65 });
  expect(changesForPlan({ crosses: [cross('D', 'R', 35)], spare: null }, recorded)).toMatchObject({
    added: [],
    updated: [{ family: 'G2-3', female: 'R', status: 'made', spare: false, plants: 35 }],
    plants: 100,
  });
});

test('a family is labelled as its own generation, unless the season has a name of the user’s', () => {
  const labelIn = (season) => plannedCross(season, 2, { female: 'A', male: 'A', generation: 'BC2F2' }).family;
  expect(['BC3F1', 'BC2F2b', 'Winter'].map(labelIn)).toEqual(['BC2F2-2', 'BC2F2b-2', 'Winter-2']);
});

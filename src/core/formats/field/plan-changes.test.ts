import { expect, test } from 'vitest';
import { changesForPlan } from './plan-changes.ts';
import { season } from './testing/crosses.ts';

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

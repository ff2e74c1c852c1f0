import { expect, test } from 'vitest';
import { recordUnder, settledOf } from './plan-changes.ts';
import { season } from './testing/crosses.ts';
import { plannedCross } from './field-cross.ts';

const cross = (female, male, seeds) => ({ female, male, seeds });

const under = (plan, recorded) =>
  recordUnder(plan, recorded).map(({ cross, change }) => `${change} ${cross.female}×${cross.male} ${cross.plants}`);

test('a new plan leaves made, failed and hand-entered crosses alone, and keeps the families of those that stay', () => {
  const recorded = season(
    ['R', 'A', { status: 'made', plants: 50, seedsHarvested: 40 }],
    ['R', 'B', { status: 'failed', plants: 30 }],
    ['R', 'C', { plants: 10 }],
    ['R', 'D', { spare: true, plants: 0, ownDirection: false }],
    ['G', 'H', { plants: 10, byHand: true }],
  );
  const plan = { crosses: [{ ...cross('D', 'R', 70), oneWay: true }, cross('R', 'E', 30)], spare: cross('R', 'F', 70) };
  expect(under(plan, recorded)).toEqual([
    'null R×A 50',
    'null R×B 30',
    'removed R×C 10',
    'updated D×R 70',
    'null G×H 10',
    'added R×E 30',
    'added R×F 0',
  ]);
});

test('a direction or a count in a file that does not say who set it is taken for the user’s', () => {
  const recorded = season(['A', 'R', { plants: 10 }], ['R', 'B', { plants: 25 }]);
  expect(settledOf(recorded).plants).toBe(25);
  const plan = { crosses: [{ ...cross('R', 'A', 75), oneWay: true }], spare: null };
  expect(under(plan, recorded)).toEqual(['updated A×R 75', 'null R×B 25']);
});

test('a planned cross is not turned round for a mere saving of pollen', () => {
  const recorded = season(['A', 'B', { plants: 10, ownDirection: false }]);
  expect(under({ crosses: [cross('B', 'A', 10)], spare: null }, recorded)).toEqual(['null A×B 10']);
});

test('the pollinations of a cross that set no seed are spent, and those of one that was given up are not', () => {
  const lost = { status: 'failed', pollinationsWanted: 12 };
  expect(settledOf(season(['R', 'A', { ...lost, seedsHarvested: 0 }], ['R', 'B', lost])).wasted).toBe(12);
});

test('harvests and doubled haploids are settled, and a made spare is sown once a plan calls on it', () => {
  const recorded = season(
    ['R', 'A', { status: 'made', plants: 50, seedsHarvested: 40 }],
    ['B', 'B', { doubledHaploid: true, plants: 25 }],
    ['R', 'D', { status: 'made', spare: true, plants: 0 }],
  );
  expect(settledOf(recorded)).toEqual({ made: [{ parent1: 'R', parent2: 'A', plants: 40 }], fixed: ['B'], plants: 65 });
  expect(under({ crosses: [cross('D', 'R', 35)], spare: null }, recorded)).toEqual([
    'null R×A 50',
    'null B×B 25',
    'updated R×D 35',
  ]);
});

test('a family is labelled as its own generation, unless the season has a name of the user’s', () => {
  const labelIn = (season) => plannedCross(season, 2, { female: 'A', male: 'A', generation: 'BC2F2' }).family;
  expect(['BC3F1', 'BC2F2b', 'Winter'].map(labelIn)).toEqual(['BC2F2-2', 'BC2F2b-2', 'Winter-2']);
});

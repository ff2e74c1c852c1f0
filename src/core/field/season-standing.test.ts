import { expect, test } from 'vitest';
import { seasonStanding } from './season-standing.ts';
import { shortfallOf, withSown, withSurplusSown } from './shortfall.ts';
import { season } from './testing/crosses.ts';

const CALM = { restrictions: [], ruledOut: [], barred: [], awaitsPlan: false };
const planned = (plants, more) => ({ plants, seedsWanted: plants, ...more });
const made = (plants, seedsHarvested, more) => planned(plants, { status: 'made', seedsHarvested, ...more });
const failed = (plants, more) => planned(plants, { status: 'failed', ...more });
const spare = (seedsWanted, more) => ({ spare: true, plants: 0, seedsWanted, ...more });

test('surplus seed makes up for a shortfall before the spare does, and the spare before a new cross', () => {
  const crosses = season(
    ['R', 'A', made(40, 52)],
    ['R', 'B', failed(30)],
    ['R', 'C', made(30, 25)],
    ['R', 'D', spare(40, { status: 'made', seedsHarvested: 20 })],
  );
  const shortfall = shortfallOf(crosses);
  expect(shortfall).toEqual({
    plants: 35,
    fromSurplus: [{ family: 'G2-1', plants: 12 }],
    fromSpare: [{ family: 'G2-4', plants: 20 }],
    remaining: 3,
  });
  expect(shortfallOf(withSown(crosses, [...shortfall.fromSurplus, ...shortfall.fromSpare]))).toMatchObject({
    plants: 3,
    fromSurplus: [],
    fromSpare: [],
  });
  expect(shortfallOf(crosses.with(0, { ...crosses[0], seedsHarvested: 200 }))).toMatchObject({
    fromSurplus: [{ family: 'G2-1', plants: 35 }],
    fromSpare: [],
  });
});

test('seed stands in only for the same recipient and, in a stack, the same genes', () => {
  const remaining = (own, lost) =>
    shortfallOf(season(['R', 'A', made(40, 90, own)], ['R', 'B', failed(30, lost)])).remaining;
  expect(remaining({ recipient: 'Ash' }, { recipient: 'Elm' })).toBe(30);
  expect(remaining({ recipient: 'Elm' }, { recipient: 'Elm' })).toBe(0);
  expect(remaining({ carries: ['rust'] }, { carries: ['blight'] })).toBe(30);
  expect(remaining({ carries: ['rust', 'blight'] }, { carries: ['blight'] })).toBe(0);
});

test('a new plan sows no surplus of a cross whose count the user has set', () => {
  const crosses = season(['R', 'A', made(40, 90, { ownCount: true })], ['R', 'B', failed(30)], ['R', 'C', made(9, 14)]);
  expect(withSurplusSown(crosses).map(({ plants }) => plants)).toEqual([40, 30, 14]);
});

test('a season goes from plan to sowing, and what stands in the way comes first', () => {
  const stageOf = (own, circumstances) =>
    seasonStanding(season(['R', 'A', own], ['R', 'S', spare(10)]), { ...CALM, ...circumstances }).stage;
  expect(seasonStanding([], CALM).stage).toBe('plan');
  expect(stageOf(planned(10))).toBe('pollinate');
  expect(stageOf(made(10, null))).toBe('sow');
  expect(stageOf(made(10, null), { awaitsPlan: true })).toBe('plan');
  expect(stageOf(made(10, 9))).toBe('short');
  expect(stageOf(failed(10))).toBe('short');
  for (const blocking of [
    { restrictions: [['A', 'dead']] },
    { restrictions: [['A', 'female-only']] },
    { ruledOut: ['A'] },
    { barred: [{ parent1: 'A', parent2: 'R' }] },
  ]) {
    expect([stageOf(planned(10), blocking), stageOf(made(10, 10), blocking)]).toEqual(['blocked', 'sow']);
  }
});

test('a spare whose parent has died holds nothing up, and makes up for nothing', () => {
  const standingOf = (own) =>
    seasonStanding(season(['R', 'A', own], ['R', 'S', spare(10)]), { ...CALM, restrictions: [['S', 'dead']] });
  expect(standingOf(planned(10)).stage).toBe('pollinate');
  expect(standingOf(failed(10)).shortfall).toMatchObject({ fromSpare: [], remaining: 10 });
});

import { expect, test } from 'vitest';
import { gainsOfTesting } from './value-of-testing.ts';

const plants = (from, count, chance = 1) => Array.from({ length: count }, (_, at) => ({ plant: from + at, chance }));
const RECIPIENT = { members: plants(-1, 1), spread: 0 };

test('among equal plants the gains are the steps between the expected maxima of normal samples', () => {
  const prospects = [{ members: plants(0, 10), spread: 2 }, RECIPIENT];
  const gains = [...gainsOfTesting(prospects, [{ first: 0, second: 1, score: -5 }], new Set())].map(({ gain }) => gain);
  // The largest of 3 and of 10 standard normal values average 0.846 and 1.539.
  const fromFourth = gains.slice(3).reduce((a, b) => a + b);
  expect(fromFourth / (2 * (1.539 - 0.846))).toBeGreaterThan(0.8);
  expect(fromFourth / (2 * (1.539 - 0.846))).toBeLessThan(1.35);
});

test('two kinds of plant that need each other are both tested, and a hopeless kind is not', () => {
  const prospects = [0, 20, 40].map((from) => ({ members: plants(from, 20), spread: 1 }));
  const pairs = [
    { first: 0, second: 1, score: -5 },
    { first: 0, second: 2, score: -30 },
  ];
  const kinds = [...gainsOfTesting(prospects, pairs, new Set())].map(({ plant }) => Math.floor(plant / 20));
  expect(kinds).not.toContain(2);
  expect(kinds.slice(0, 10).filter((kind) => kind === 0).length).toBeGreaterThanOrEqual(3);
  expect(kinds.slice(0, 10).filter((kind) => kind === 1).length).toBeGreaterThanOrEqual(3);
});

test('a plant that has been tested is not listed again, and lessens the gain of the next', () => {
  const prospects = [{ members: plants(0, 6), spread: 1 }, RECIPIENT];
  const firstOf = (tested) =>
    gainsOfTesting(prospects, [{ first: 0, second: 1, score: 0 }], new Set(tested)).next().value;
  expect(firstOf([0, 1, 2]).plant).toBe(3);
  expect(firstOf([0, 1, 2]).gain).toBeLessThan(firstOf([]).gain / 2);
});

test('once a clean plant has very probably been found, more of its kind gain nothing', () => {
  const twentiethOf = (clean) => {
    const prospects = [{ members: plants(0, 20), spread: 1, clean }, RECIPIENT];
    return [...gainsOfTesting(prospects, [{ first: 0, second: 1, score: 0 }], new Set())].at(19)?.gain ?? 0;
  };
  // Nineteen plants all miss a chance of one in four once in 236 times.
  expect(twentiethOf(0.25)).toBeLessThan(twentiethOf(0) / 10);
});

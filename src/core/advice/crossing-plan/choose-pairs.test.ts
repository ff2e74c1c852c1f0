import * as fc from 'fast-check';
import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { uniformFrom } from '../../search/testing/plain-ranking.ts';
import { choosePairs } from './choose-pairs.ts';
import { bestByBruteForce, everyPair } from './testing/brute-force.ts';

const highs = await loadHighs();
const total = (pairs) => pairs.reduce((sum, { score }) => sum + score, 0);

function sourceOf(pairs, asked = []) {
  const sorted = pairs.toSorted((a, b) => b.score - a.score);
  return (top, allowPair) => {
    asked.push(top);
    return sorted.filter(({ first, second }) => allowPair(first, second)).slice(0, top);
  };
}
const anyPair = () => true;

test('the best pair is given up when two others add up to more', () => {
  const scores = { '0 1': 10, '0 2': 9, '1 3': 9, '2 3': 1 };
  const pairs = everyPair(4, (a, b) => scores[`${a} ${b}`] ?? -50);
  const chosen = choosePairs(sourceOf(pairs), { count: 2, uses: [1, 1, 1, 1], allowPair: anyPair }, highs);
  expect(chosen.map(({ first, second }) => `${first} ${second}`)).toEqual(['0 2', '1 3']);
});

test('the choice equals brute force over all pairs, also where the list must be widened', async () => {
  let widened = 0;
  await fc.assert(
    fc.property(
      fc.integer(),
      fc.constantFrom(2, 5, 12, 24, 32, 40),
      fc.integer({ min: 1, max: 4 }),
      (seed, plants, count) => {
        const random = uniformFrom(seed);
        const worth = Array.from({ length: plants }, () => 60 * random() ** 8);
        const rounded = random() < 0.3 ? Math.round : (score) => score;
        const pairs = everyPair(plants, (a, b) => rounded(worth[a] + worth[b] + 3 * random()));
        const uses = worth.map(() => [0, 1, 1, 1, 1, 2, 2, Infinity][Math.floor(8 * random())]);
        const allowPair = (a, b) => (a + 3 * b + seed) % 5 !== 0;
        const allowed = pairs.filter(({ first, second }) => allowPair(first, second));
        const asked = [];
        const chosen = choosePairs(sourceOf(pairs, asked), { count, uses, allowPair }, highs);
        widened += +(asked.length > 1);

        const expected = bestByBruteForce(allowed, count, uses);
        if (expected === null) expect(bestByBruteForce(allowed, chosen.length + 1, uses)).toBeNull();
        else expect([chosen.length, total(chosen)]).toEqual([count, expect.closeTo(expected, 5)]);
        expect(bestByBruteForce(chosen, chosen.length, uses)).not.toBeNull();
      },
    ),
    { seed: 5, numRuns: 150 },
  );
  expect(widened).toBeGreaterThan(5);
});

test('one outstanding plant does not make the list as long as the population', () => {
  const pairs = everyPair(300, (a, b) => (a === 0 ? 1000 : 0) - a - b);
  const asked = [];
  const choice = { count: 2, uses: Array(300).fill(1), allowPair: (a, b) => a !== b };
  expect(total(choosePairs(sourceOf(pairs, asked), choice, highs))).toBe(1000 - (0 + 1 + 2 + 3));
  expect(Math.max(...asked)).toBeLessThan(100);
});

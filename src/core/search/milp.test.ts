import * as fc from 'fast-check';
import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { rankByMilp, SMALLEST_RESOLVED } from './milp.ts';
import { rankCrosses } from './rank-crosses.ts';
import { candidatesFrom, chromosomeOf, pack, uniformFrom } from './testing/plain-ranking.ts';

const highs = await loadHighs();
const best = { selfing: true, top: 1 };

function knownPlants(seed, plants, lociCounts) {
  const random = uniformFrom(seed);
  const draw = (length, one) => Array.from({ length }, one);
  return {
    chromosomes: lociCounts.map((loci, index) =>
      chromosomeOf(
        draw(loci - 1, () => 0.005 + 0.4 * random() ** 2),
        `${index + 1}`,
      ),
    ),
    plants: draw(plants, (_, index) => ({
      id: `P${index}`,
      chromosomes: lociCounts.map((loci) => ({
        haplotypes: pack(draw(2, () => draw(loci, () => +(random() < 0.55)))),
        probabilities: Float64Array.of(1),
      })),
    })),
  };
}

test("the programme gives the paper's value for its Example 0.2", () => {
  const candidates = candidatesFrom([0.2, 0.35, 0.3, 0.4, 0.25], { L1: '111010 101110', L2: '011011 110101' });
  const { crosses } = rankByMilp(candidates, { selfing: false, top: 1 }, highs);
  expect(crosses).toMatchObject([{ parent1: 'L1', parent2: 'L2', score: expect.closeTo(0.048084165, 9) }]);
});

test('the programme finds the values that the search finds, best first', async () => {
  let compared = 0;
  const lociCounts = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1, maxLength: 2 });
  await fc.assert(
    fc.property(fc.integer(), lociCounts, fc.boolean(), fc.boolean(), (seed, loci, selfing, limited) => {
      const candidates = knownPlants(seed, 7, loci);
      const options = { selfing, top: 2, allowPair: limited ? (a, b) => (a + 2 * b) % 3 !== 0 : undefined };
      const expected = rankCrosses(candidates, { ...options, method: 'water-pipe' }).crosses;
      fc.pre(expected.length === 2 && expected[1].score > SMALLEST_RESOLVED);
      const scores = rankByMilp(candidates, options, highs).crosses.map(({ score }) => Math.log(score));
      expect(scores).toEqual(expected.map(({ score }) => expect.closeTo(Math.log(score), 4)));
      compared++;
    }),
    { seed: 7, numRuns: 20 },
  );
  expect(compared).toBe(20);
});

test('values below what the solver resolves are refused, and end a longer list', () => {
  const r = Array(7).fill(0.01);
  const hard = { X: '10101010 00000000', Y: '01010101 00000000' };
  expect(() => rankByMilp(candidatesFrom(r, hard), best, highs)).toThrow(/too small for the solver/);

  const ranking = rankByMilp(candidatesFrom(r, { ...hard, Z: '11111111 11111111' }), { ...best, top: 6 }, highs);
  expect(ranking.crosses.map(({ parent2 }) => parent2)).toEqual(['Z', 'Z', 'Z']);
  expect(ranking.cutShort).toBe(true);
});

test('a plant whose haplotypes are in doubt is refused by name', () => {
  const diplotypes = [
    ['10 01', 0.5],
    ['11 00', 0.5],
  ];
  expect(() => rankByMilp(candidatesFrom([0.1], { X: '11 00', Y: diplotypes }), best, highs)).toThrow(
    /plant Y: .* doubt/,
  );
});

test('an allele that no plant has is explained', () => {
  const { crosses, obstacles } = rankByMilp(candidatesFrom([0.1], { X: '10 10', Y: '00 10' }), best, highs);
  expect([crosses, obstacles[0].kind]).toEqual([[], 'allele-absent']);
});

test('a cancel stops the solver, which works again afterwards', () => {
  const candidates = knownPlants(3, 12, [6, 6]);
  const cancel = () => {
    throw new Error('Cancelled');
  };
  expect(() => rankByMilp(candidates, best, highs, cancel)).toThrow('Cancelled');
  expect(rankByMilp(candidates, best, highs).crosses).toHaveLength(1);
});

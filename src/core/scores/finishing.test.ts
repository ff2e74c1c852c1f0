import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { finishedAtLoci } from '../objective/at-loci.ts';
import { bits, candidatesFrom, everyGamete, withDemands } from '../search/testing/plain-ranking.ts';
import { FinishingChances } from './finishing.ts';

const r = [0.1, 0.3, 0.05, 0.2, 0.4];
const haplotype = fc.stringMatching(/^[01]{6}$/);
const plant = fc.tuple(haplotype, haplotype).map((both) => both.join(' '));
const gametesOf = (text) => everyGamete(text.split(' ').map(bits), r);
const mean = (gametes, term) => gametes.reduce((sum, { probability, alleles }) => sum + probability * term(alleles), 0);

test('the chance of a finished progeny equals enumeration, for a cross, a self and a doubled haploid', async () => {
  const copies = fc.array(fc.constantFrom(0, 0, 1, 2), { minLength: 6, maxLength: 6 });
  await fc.assert(
    fc.property(plant, plant, copies, fc.nat(5), (X, Y, needed, faults) => {
      const candidates = withDemands(candidatesFrom(r, { X, Y }), needed, faults / 12);
      const finishes = (one, other) =>
        +(
          needed.every((least, at) => one[at] + other[at] >= least) &&
          needed.reduce((sum, least, at) => sum + (least === 0 ? 2 - one[at] - other[at] : 0), 0) <= faults
        );
      const ofCross = (a, b) => mean(gametesOf(a), (one) => mean(gametesOf(b), (other) => finishes(one, other)));
      const chances = new FinishingChances(candidates);
      expect(chances.ofCross(0, 1)).toBeCloseTo(ofCross(X, Y), 12);
      expect(chances.ofCross(0, 0)).toBeCloseTo(ofCross(X, X), 12);
      expect(chances.ofDoubledHaploid(0)).toBeCloseTo(
        mean(gametesOf(X), (one) => finishes(one, one)),
        12,
      );
      expect(chances.boundOnCross(0, 1)).toBeGreaterThan(ofCross(X, Y) - 1e-12);
      expect(finishedAtLoci(candidates.chromosomes, candidates.plants[0])).toBe(finishes(...X.split(' ').map(bits)));
    }),
    { seed: 1, numRuns: 150 },
  );
});

test.each([0, 0.1, 0.25, 0.5])(
  'the chance of finishing with %d of the background tolerated equals enumeration',
  (tolerance) => {
    const [fractions, only, targets] = [[0.1, 0.3, 0.05, 0.2, 0.4, 0.15], '1010111 0111100', [0, 3]];
    const strict = candidatesFrom(fractions, { only }, targets);
    const gametes = everyGamete(only.split(' ').map(bits), fractions);
    const finishes = (one, other) =>
      +(
        targets.every((at) => one[at] && other[at]) && [...one, ...other].filter((bit) => !bit).length <= 10 * tolerance
      );
    const chances = new FinishingChances(withDemands(strict, [2, 0, 0, 2, 0, 0, 0], (10 * tolerance) / 14));
    expect(chances.ofCross(0, 0)).toBeCloseTo(
      mean(gametes, (one) => mean(gametes, (other) => finishes(one, other))),
      12,
    );
    expect(chances.ofDoubledHaploid(0)).toBeCloseTo(
      mean(gametes, (one) => finishes(one, one)),
      12,
    );
  },
);

test('a plant is finished with the probability of its finished diplotypes', () => {
  const doubtful = [
    ['11 11', 0.7],
    ['11 10', 0.3],
  ];
  const { chromosomes, plants } = candidatesFrom([0.1], { doubtful }, [1]);
  expect(finishedAtLoci(chromosomes, plants[0])).toBeCloseTo(0.7, 12);
  expect(finishedAtLoci(withDemands({ chromosomes, plants }, [2, 1]).chromosomes, plants[0])).toBeCloseTo(1, 12);
});

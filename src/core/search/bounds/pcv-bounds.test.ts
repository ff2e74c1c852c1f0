import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { lackingLoci } from '../../scores/loss.ts';
import { exactExpecters } from '../memory.ts';
import { anyCandidates } from '../testing/plain-ranking.ts';
import { boundOnNothingLost } from './loss-bounds.ts';
import { PcvBounds } from './pcv-bounds.ts';

/** Every cross of the first few plants, with what each chromosome gives it. */
function someCrosses(candidates) {
  const expecters = exactExpecters(candidates);
  const plants = candidates.plants.slice(0, 8);
  return plants.flatMap((one, first) =>
    plants.map((other, second) => ({
      first,
      second,
      exact: expecters.map((expecter, at) => expecter(one.chromosomes[at], other.chromosomes[at], first === second)),
    })),
  );
}

const sum = (values) => values.reduce((a, b) => a + b, 0);

test('fine bounds tighten the coarse ones, and neither falls below the PCV of the chromosomes to come', async () => {
  let tightened = 0;
  await fc.assert(
    fc.property(anyCandidates(70), (candidates) => {
      const fractions = candidates.chromosomes.map(({ recombinationToNext }) => recombinationToNext);
      const bounds = new PcvBounds(candidates, fractions);
      for (const { first, second, exact } of someCrosses(candidates)) {
        const sketched = bounds.fromEachChromosome(first, second, Infinity).slice();
        const reduced = bounds.fromEachChromosome(first, second, -Infinity);
        tightened += +(reduced[0] < sketched[0] - 0.01);
        exact.forEach((_, from) => {
          const truth = sum(exact.slice(from).map(({ logMean }) => logMean));
          expect(Math.min(sketched[from], reduced[from])).toBeGreaterThanOrEqual(truth - 1e-9);
        });
      }
    }),
    { seed: 8, numRuns: 100 },
  );
  expect(tightened).toBeGreaterThan(100);
});

test('the bound on losing nothing is never below the chance of that', async () => {
  let binding = 0;
  await fc.assert(
    fc.property(anyCandidates(8), (candidates) => {
      const likely = lackingLoci(candidates, 0.1);
      for (const { first, second, exact } of someCrosses(candidates)) {
        const bound = boundOnNothingLost(candidates, likely, first, second);
        const truth = sum(exact.map(({ possible }) => Math.log(possible)));
        binding += +(bound < -0.01 && truth > -Infinity);
        expect(bound).toBeGreaterThanOrEqual(truth - 1e-9);
      }
    }),
    { seed: 9, numRuns: 200 },
  );
  expect(binding).toBeGreaterThan(100);
});

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { listPaths } from './list-paths.ts';

const anyStep = fc.record({
  r: fc.double({ min: 0.01, max: 0.5, noNaN: true }),
  /** Bit 0 and 1 are the first parent's haplotypes, and bit 2 and 3 the second's. */
  desirable: fc.nat(15),
  emissions: fc.array(fc.constantFrom(0.01, 0.3, 1), { minLength: 4, maxLength: 4 }),
});

test('a list has the probabilities that enumerating every pair of gametes gives', () => {
  let whole = 0;
  fc.assert(
    fc.property(fc.array(anyStep, { minLength: 1, maxLength: 4 }), fc.boolean(), (drawn, selfed) => {
      const emissions = drawn.map(({ emissions: own }) => (selfed ? own.with(2, own[1]) : own));
      const steps = drawn.map(({ r, desirable }, locus) => {
        const patterns = [0, 1, 2, 3].map((state) =>
          [state & 1, (selfed ? 0 : 2) + (state >> 1)].map((bit) => ((desirable >> bit) & 1) << locus),
        );
        const classes = patterns.map((pattern) => patterns.findIndex((other) => other.join() === pattern.join()));
        return { recombination: [r, r] as [number, number], patterns, classes };
      });
      const keyOf = (pair: number[]) => (selfed ? pair.toSorted() : pair).join();
      const exact = new Map<string, number>();
      let total = 0;
      for (let path = 0; path < 4 ** steps.length; path++) {
        let [probability, first, second] = [1, 0, 0];
        steps.forEach(({ recombination: [r], patterns }, at) => {
          const state = (path >> (2 * at)) & 3;
          const changed = state ^ ((path >> (2 * at - 2)) & 3);
          probability *= emissions[at][state] * (at === 0 ? 1 : (changed & 1 ? r : 1 - r) * (changed & 2 ? r : 1 - r));
          [first, second] = [first | patterns[state][0], second | patterns[state][1]];
        });
        exact.set(keyOf([first, second]), (exact.get(keyOf([first, second])) ?? 0) + probability);
        total += probability;
      }
      const { haplotypes, probabilities } = listPaths({ steps, start: [0.25, 0.25, 0.25, 0.25], selfed }, emissions);
      const truths = [...probabilities.keys()].map(
        (at) => exact.get(keyOf([...haplotypes.subarray(2 * at, 2 * at + 2)])) / total,
      );
      const listed = truths.reduce((a, b) => a + b);
      truths.forEach((truth, at) => expect(probabilities[at]).toBeCloseTo(truth / listed, 9));
      if (exact.size <= 8) expect(listed).toBeGreaterThan(0.98);
      whole += +(listed > 0.98);
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(whole).toBeGreaterThan(200);
});

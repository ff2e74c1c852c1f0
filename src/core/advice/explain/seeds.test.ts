import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  bits,
  candidatesFrom,
  everyGamete,
  idealByEnumeration,
  uniformFrom,
} from '../../search/testing/plain-ranking.ts';
import { flanksToClean } from './outcomes.ts';
import { chanceCeiling, chanceWithLogSeeds, log10ChancePerSeed, seedChances, seedsNeeded } from './seeds.ts';

const TARGETS = [1, 3];
const carries = (a, b) => TARGETS.every((locus) => a[locus] || b[locus]);
const DEFINITIONS = [
  [{ kind: 'targets' }, carries],
  [{ kind: 'targets-fixed' }, (a, b) => TARGETS.every((locus) => a[locus] && b[locus])],
  [{ kind: 'complete' }, (a, b, recombination) => idealByEnumeration([a, b], recombination) > 0],
  [{ kind: 'clean' }, (a, b) => carries(a, b) && [0, 2].every((locus) => a[locus] && b[locus])],
  [{ kind: 'targets', only: ['c1m3'] }, (a, b) => a[3] || b[3]],
  [{ kind: 'ideal' }, (a, b) => [...a, ...b].every(Boolean)],
  [{ kind: 'crossover', target: 'c1m1', flank: 'c1m0' }, (a, b) => carries(a, b) && [a, b].some((g) => g[0] && g[1])],
];

function chanceByEnumeration(parent1, parent2, recombination, holds) {
  const [eggs, pollen] = [parent1, parent2].map((text) => everyGamete(text.split(' ').map(bits), recombination));
  let chance = 0;
  for (const a of eggs)
    for (const b of pollen) if (holds(a.alleles, b.alleles, recombination)) chance += a.probability * b.probability;
  return Math.min(1, chance);
}

const haplotype = fc.array(fc.constantFrom(0, 1, 1), { minLength: 4, maxLength: 4 }).map((each) => each.join(''));
const diplotype = fc.tuple(haplotype, haplotype).map((pair) => pair.join(' '));
const plant = fc.tuple(diplotype, diplotype).map(([likely, other]) => [
  [likely, 0.8],
  [other, 0.2],
]);
const intervals = fc.array(fc.constantFrom(0, 0.02, 0.2, 0.5), { minLength: 3, maxLength: 3 });

/** The same chromosome many times over, or several different ones. */
const joined = (parts) => ({
  chromosomes: parts.flatMap((part) => part.chromosomes),
  plants: parts[0].plants.map(({ id }, at) => ({
    id,
    chromosomes: parts.flatMap((part) => part.plants[at].chromosomes),
  })),
});

describe('the chance of an outcome', () => {
  it.each(DEFINITIONS)(
    '%j equals enumeration of both meioses and of what the parents may be',
    async (outcome, holds) => {
      await fc.assert(
        fc.property(plant, plant, intervals, fc.boolean(), (P, Q, recombination, selfed) => {
          const chances = seedChances(candidatesFrom(recombination, { P, Q }, TARGETS), 0, selfed ? 0 : 1, outcome);
          const configurations = selfed
            ? P.map(([a, p]) => [a, a, p])
            : P.flatMap(([a, p]) => Q.map(([b, q]) => [a, b, p * q]));
          const exact = configurations.map(([a, b, p]) => [chanceByEnumeration(a, b, recombination, holds), p]);
          for (const seeds of [1, 25]) {
            const expected = exact.reduce((sum, [chance, p]) => sum + p * (1 - (1 - chance) ** seeds), 0);
            expect(chanceWithLogSeeds(chances, Math.log(seeds))).toBeCloseTo(expected, 10);
          }
        }),
        { seed: 1, numRuns: 40 },
      );
    },
  );

  it('stays within 0.0001 of the full sum when the configurations are too many to keep apart', () => {
    const random = uniformFrom(3);
    const parts = Array.from({ length: 14 }, () => ({ r: 0.02 + 0.2 * random(), p: 0.5 + 0.4 * random() }));
    const candidates = joined(
      parts.map(({ r, p }) =>
        candidatesFrom([r], {
          P: [
            ['11 00', p],
            ['10 01', 1 - p],
          ],
          Q: '00 00',
        }),
      ),
    );
    const chances = seedChances(candidates, 0, 1, { kind: 'complete' });
    const all = parts.reduce(
      (configurations, { r, p }) =>
        configurations.flatMap(([c, w]) => [
          [(c * (1 - r)) / 2, w * p],
          [(c * r) / 2, w * (1 - p)],
        ]),
      [[1, 1]],
    );
    expect(chances.length).toBeLessThan(all.length / 10);
    for (const seeds of [1e5, 1e8, 1e11]) {
      const expected = all.reduce((sum, [c, w]) => sum - w * Math.expm1(seeds * Math.log1p(-c)), 0);
      expect(Math.abs(chanceWithLogSeeds(chances, Math.log(seeds)) - expected)).toBeLessThan(1e-4);
    }
  });
});

describe('seeds needed', () => {
  const needed = (chances) => [0.9, 0.95, 0.99].map((confidence) => seedsNeeded(chances, confidence).seeds);

  it('is log(1 − confidence) / log(1 − p), rounded up, for known parents', () => {
    const f1 = candidatesFrom([0.5], { F1: '11 00' }, [0, 1]);
    expect(needed(seedChances(f1, 0, 0, { kind: 'ideal' }))).toEqual([36, 47, 72]);
    expect(
      seedsNeeded(seedChances(candidatesFrom([], { P: '1 0', R: '0 0' }, [0]), 0, 1, { kind: 'targets' }), 0.75).seeds,
    ).toBe(2);
  });

  it('is one when every progeny has the outcome', () => {
    expect(needed(seedChances(candidatesFrom([], { D: '1 1', R: '0 0' }, [0]), 0, 1, { kind: 'targets' }))).toEqual([
      1, 1, 1,
    ]);
  });

  it('cannot make up for a parent that may lack the target', () => {
    const candidates = candidatesFrom(
      [],
      {
        P: [
          ['1 0', 0.96],
          ['0 0', 0.04],
        ],
        R: '0 0',
      },
      [0],
    );
    const chances = seedChances(candidates, 0, 1, { kind: 'targets' });
    expect(chanceCeiling(chances)).toBe(0.96);
    // 0.96 × (1 − 1/16) is 0.9, and 0.96 × (1 − 1/128) is the first to pass 0.95.
    expect(needed(chances)).toEqual([4, 7, null]);
  });

  it('does not underflow', () => {
    const candidates = candidatesFrom(Array(999).fill(0.5), { F1: `${'1'.repeat(1000)} ${'0'.repeat(1000)}` });
    const chances = seedChances(candidates, 0, 0, { kind: 'ideal' });
    expect(log10ChancePerSeed(chances)).toBeCloseTo(-1000 * Math.log10(4), 8);
    expect(seedsNeeded(chances, 0.9).log10Seeds).toBeCloseTo(1000 * Math.log10(4) + Math.log10(Math.LN10), 8);
  });
});

describe('flanks to clean', () => {
  const flanks = (P, Q) => flanksToClean(candidatesFrom([0.1, 0.05, 0.02, 0.1], { P, Q }, [2]), 0, 1);

  it('are the nearest loci at which the target drags donor alleles', () => {
    expect(flanks('00110 11011', '11011 11011')).toMatchObject([
      { side: 'left', flank: 'c1m1', distanceCm: expect.closeTo(5) },
      { side: 'right', flank: 'c1m4', distanceCm: expect.closeTo(12) },
    ]);
  });

  it('leave out a side that either parent has clean', () => {
    expect(flanks('00100 11011', '00110 11011')).toMatchObject([{ side: 'left' }]);
  });
});

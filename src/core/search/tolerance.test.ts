import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { exactKernel } from '../scores/pcv.ts';
import { knownScorer } from './bounds/known-scorer.ts';
import { searchPairs } from './pair-search.ts';
import { rankCrosses } from './rank-crosses.ts';
import { scoreCross } from './score-cross.ts';
import { scoreFunction } from './scorers.ts';
import { anyCandidates, bits, candidatesFrom, everyGamete, pack, withDemands } from './testing/plain-ranking.ts';

const recommended = (candidates, options = {}) =>
  rankCrosses(candidates, { method: 'recommended', selfing: true, top: 100, ...options }).crosses.map(
    ({ parent1, parent2 }) => `${parent1}×${parent2}`,
  );

test('with factors, the chain gives the mean worth of a gamete over all three meioses', async () => {
  const r = [0.1, 0.3, 0.02];
  const haplotypes = fc.array(fc.array(fc.nat(1), { minLength: 4, maxLength: 4 }), { minLength: 4, maxLength: 4 });
  const factors = fc.array(fc.constantFrom(0, 0.3, 0.6, 1), { minLength: 4, maxLength: 4 });
  await fc.assert(
    fc.property(haplotypes, factors, ([a, b, c, d], byLocus) => {
      const mean = (plant, term) => everyGamete(plant, r).reduce((sum, g) => sum + g.probability * term(g.alleles), 0);
      const worth = (gamete) => gamete.reduce((product, bit, at) => product * (bit ? 1 : byLocus[at]), 1);
      const expected = mean([a, b], (egg) => mean([c, d], (pollen) => mean([egg, pollen], worth)));
      const kernel = exactKernel(Float64Array.from(r), Float64Array.from(byLocus));
      expect(Math.exp(kernel(pack([a, b]), 0, pack([c, d]), 0))).toBeCloseTo(expected, 12);
    }),
    { seed: 2, numRuns: 60 },
  );
});

const anyGoal = fc.tuple(
  fc.constantFrom([0, 0, 0, 0, 0, 0, 0, 0, 2], [0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0], [0]),
  fc.constantFrom(0.1, 0.4),
);

test.each(['recommended', 'pcv'])(
  'under a tolerance, the search by %s finds what scoring every pair does',
  async (method) => {
    await fc.assert(
      fc.property(anyCandidates(40), anyGoal, fc.integer({ min: 1, max: 8 }), (strict, [copies, tolerated], top) => {
        const candidates = withDemands(strict, copies, tolerated);
        const options = { method, top, selfing: true };
        const plantBounds = new Float64Array(candidates.plants.length).fill(Infinity);
        const score = scoreFunction(candidates, options);
        const expected = searchPairs({ score: (a, b) => score(a, b, -Infinity), plantBounds }, options);
        const names = expected.map(({ first, second }) => `P${first}×P${second}`);
        expect(recommended(candidates, options).slice(0, names.length)).toEqual(names);
        if (
          candidates.plants.every(({ chromosomes }) =>
            chromosomes.every(({ probabilities }) => probabilities.length === 1),
          )
        )
          expect(searchPairs(knownScorer(candidates, options), options)).toEqual(expected);
      }),
      { seed: 3, numRuns: 50 },
    );
  },
);

test('a tolerance changes no PCV, and donor alleles that it allows are no loss', () => {
  const strict = candidatesFrom([0.1, 0.1, 0.1], { X: '1011 0110', Y: '1110 0111', Z: '1010 1010' }, [2]);
  const tolerant = withDemands(strict, [0, 0, 2, 0], 0.5);
  const options = { method: 'recommended' };
  expect(scoreCross(tolerant, 0, 1, options).pcv).toBe(scoreCross(strict, 0, 1, options).pcv);
  expect(scoreCross(strict, 2, 2, options)).toMatchObject({ pcv: 0, lossRisk: 1 });
  expect(scoreCross(tolerant, 2, 2, options)).toMatchObject({ pcv: 0, lossRisk: 0 });
});

test('a plant that has fixed more donor genome than is tolerated is backcrossed, and one that has not is selfed', () => {
  const strict = candidatesFrom(Array(9).fill(0.1), { Line: '0111111111 0111111111', R: '1111111110 1111111110' }, [9]);
  const copies = bits('0000000002');
  expect(recommended(withDemands(strict, copies, 1 / 20))[0]).toBe('Line×R');
  expect(recommended(withDemands(strict, copies, 2 / 20))[0]).toBe('Line×Line');
});

test('an optional target is a bonus: it lifts a pair that has it, and blocks none that lacks it', () => {
  const strict = candidatesFrom([0.3], { Without: '10 00', With: '10 01', Other: '10 00' }, [0, 1]);
  const candidates = withDemands(strict, [2, 0]);
  expect(recommended(candidates, { selfing: false })).toEqual(['Without×With', 'With×Other', 'Without×Other']);
  // Half of each parent's gametes have the essential target, and so do half of their progeny's.
  expect(scoreCross(candidates, 0, 2, { method: 'pcv' })).toMatchObject({ pcv: expect.closeTo(0.5, 12), lossRisk: 0 });
});

test('where every PCV is zero, pairs of clean lines come first', () => {
  const lines = {
    Dirty1: '100011 100011',
    Dirty2: '010100 010100',
    Clean1: '100111 100111',
    Clean2: '010111 010111',
    Third: '001110 001110',
  };
  expect(recommended(candidatesFrom(Array(5).fill(0.1), lines, [0, 1, 2]))[0]).toBe('Clean1×Clean2');
});

test('among crosses that lack something, an interval counts as one target', () => {
  const candidates = candidatesFrom(
    Array(4).fill(0.1),
    { Span: '11100 11100', A: '00010 00010', B: '00001 00001', None: '00000 00000' },
    [0, 1, 2, 3, 4],
  );
  for (const locus of candidates.chromosomes[0].loci.slice(0, 3)) locus.target = 'Span';
  const order = recommended(candidates, { selfing: false });
  expect(order.indexOf('A×B')).toBeLessThan(order.indexOf('Span×None'));
});

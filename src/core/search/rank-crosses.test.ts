import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { METHODS } from '../scores/cross.ts';
import { log10PcvMap } from './pcv-map.ts';
import { rankCrosses } from './rank-crosses.ts';
import { scoreCross } from './score-cross.ts';
import { scoreFunction } from './scorers.ts';
import { anyCandidates, bits, candidatesFrom, pcvByEnumeration } from './testing/plain-ranking.ts';

const rank = (candidates, options = {}) =>
  rankCrosses(candidates, { method: 'pcv', selfing: true, top: 100, ...options });
const names = ({ crosses }) => crosses.map(({ parent1, parent2 }) => `${parent1}×${parent2}`);
const enumerated = (one, other, r) => pcvByEnumeration(one.split(' ').map(bits), other.split(' ').map(bits), r);

function scoreEveryPair(candidates, options) {
  const score = scoreFunction(candidates, options);
  const pairs = candidates.plants.flatMap((one, first) =>
    candidates.plants.flatMap((other, second) =>
      second < first + (options.selfing ? 0 : 1) || options.allowPair?.(first, second) === false
        ? []
        : [{ name: `${one.id}×${other.id}`, score: Math.round(score(first, second, -Infinity) / 1e-9) }],
    ),
  );
  return pairs.filter((pair) => pair.score > -Infinity).sort((a, b) => b.score - a.score);
}

describe('the search', () => {
  test.each(METHODS.filter((method) => method !== 'usefulness'))(
    'by %s finds the same crosses, in the same order, as scoring every pair',
    async (method) => {
      await fc.assert(
        fc.property(
          anyCandidates(70),
          fc.integer({ min: 1, max: 12 }),
          fc.boolean(),
          fc.boolean(),
          (candidates, top, selfing, limited) => {
            const options = { method, top, selfing, allowPair: limited ? (a, b) => (a + 2 * b) % 3 !== 0 : undefined };
            const expected = scoreEveryPair(candidates, options)
              .slice(0, top)
              .map(({ name }) => name);
            expect(names(rankCrosses(candidates, options)).slice(0, expected.length)).toEqual(expected);
          },
        ),
        { seed: 4, numRuns: 60 },
      );
    },
  );

  test('lists each unordered pair once, ties in the order of the plants, and zeros last', () => {
    const candidates = candidatesFrom([0.1], { X: '10 10', Y: '01 01', Z: '01 01' });
    expect(names(rank(candidates))).toEqual(['X×Y', 'X×Z', 'X×X', 'Y×Y', 'Y×Z', 'Z×Z']);
    expect(names(rank(candidates, { selfing: false }))).toEqual(['X×Y', 'X×Z', 'Y×Z']);
    expect(rank(candidates).crosses[2]).toMatchObject({ score: 0, pcv: 0, log10Pcv: null, lossRisk: 1 });
  });

  test('GEBV counts desirable alleles and OHV the loci that have one, twice', () => {
    const candidates = candidatesFrom([0.1, 0.1], { X: '110 110', Y: '100 011' });
    expect(scoreCross(candidates, 0, 1, { method: 'gebv' }).score).toBe(4 + 3);
    expect(scoreCross(candidates, 0, 1, { method: 'ohv' }).score).toBe(4 + 6);
  });
});

test('the map of all pairs holds what each pair scores alone', async () => {
  await fc.assert(
    fc.property(anyCandidates(24), (candidates) => {
      const size = candidates.plants.length;
      const score = scoreFunction(candidates, { method: 'pcv' });
      log10PcvMap(candidates).forEach((value, at) => {
        expect(value).toBeCloseTo(score(Math.floor(at / size), at % size, -Infinity) / Math.LN10, 9);
      });
    }),
    { seed: 5, numRuns: 60 },
  );
});

describe('doubt about haplotypes', () => {
  const r = [0.2];
  const doubtful = [
    ['10 01', 0.7],
    ['10 10', 0.3],
  ];

  test('a self takes one draw of the plant, and a cross of two plants takes two', () => {
    const candidates = candidatesFrom(r, { X: doubtful, Y: doubtful }, [1]);
    const [self, cross] = [0, 1].map((partner) => scoreCross(candidates, 0, partner, { method: 'pcv' }));
    expect(self.pcv).toBeCloseTo(0.7 * enumerated('10 01', '10 01', r), 12);
    expect(self.lossRisk).toBeCloseTo(0.3, 12);
    expect(cross.pcv).toBeCloseTo(0.49 * enumerated('10 01', '10 01', r) + 0.42 * enumerated('10 01', '10 10', r), 12);
    expect(cross.lossRisk).toBeCloseTo(0.09, 12);
    expect(cross.lossLocus.name).toBe('c1m1');
  });

  test('recommended prefers a sure carrier to a plant that only may be better', () => {
    const candidates = candidatesFrom(r, {
      R: '10 10',
      Sure: '01 10',
      Maybe: [
        ['11 10', 0.6],
        ['10 10', 0.4],
      ],
    });
    const backcrosses = { allowPair: (first) => first === 0 };
    expect(names(rank(candidates, backcrosses))[0]).toBe('R×Maybe');
    expect(names(rank(candidates, { ...backcrosses, method: 'recommended' }))[0]).toBe('R×Sure');
  });
});

describe('a goal that cannot be met', () => {
  test('names the allele that nobody has', () => {
    const { crosses, obstacles } = rank(candidatesFrom([0.1], { X: '10 10', Y: '10 00' }, [1]));
    expect(crosses).toEqual([]);
    expect(obstacles).toMatchObject([{ kind: 'allele-absent', loci: [{ name: 'c1m1' }] }]);
  });

  test('names the markers at one position that a crossover would have to part', () => {
    const { crosses, obstacles } = rank(candidatesFrom([0.1, 0], { X: '110 110', Y: '001 110' }, [2]));
    expect(crosses).toEqual([]);
    expect(obstacles).toMatchObject([{ kind: 'same-position', loci: [{ name: 'c1m1' }, { name: 'c1m2' }] }]);
  });

  test('says so when no two plants hold everything, and recommends the pair that holds most targets', () => {
    const candidates = candidatesFrom([0.1, 0.1], { R: '100 100', D1: '010 010', D2: '001 001' }, [1, 2]);
    expect(rank(candidates)).toMatchObject({
      crosses: [],
      obstacles: [{ kind: 'no-pair-covers', loci: [{ name: 'c1m0' }] }],
    });
    expect(names(rank(candidates, { method: 'recommended' }))[0]).toBe('D1×D2');
  });
});

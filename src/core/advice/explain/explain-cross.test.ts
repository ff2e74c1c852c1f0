import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bits, candidatesFrom, everyGamete } from '../../search/testing/plain-ranking.ts';
import { explainChromosomes, explainCross } from './explain-cross.ts';

function likeliestByEnumeration(parent1, parent2, recombination) {
  let best = 0;
  for (const egg of everyGamete(parent1, recombination)) {
    for (const pollen of everyGamete(parent2, recombination)) {
      for (const { alleles, probability } of everyGamete([egg.alleles, pollen.alleles], recombination)) {
        if (alleles.every(Boolean)) best = Math.max(best, egg.probability * pollen.probability * probability);
      }
    }
  }
  return best;
}

describe('the likeliest way to an ideal gamete', () => {
  it('is the likeliest of all courses of the three meioses, and its crossovers make up its probability', async () => {
    // A locus is four bits, one a haplotype, and never desirable in all four.
    const loci = fc.array(fc.integer({ min: 0, max: 14 }), { minLength: 4, maxLength: 4 });
    const intervals = fc.array(fc.constantFrom(0, 0.01, 0.1, 0.3), { minLength: 3, maxLength: 3 });
    await fc.assert(
      fc.property(loci, intervals, (patterns, recombination) => {
        const four = [0, 1, 2, 3].map((bit) => patterns.map((pattern) => (pattern >> bit) & 1).join(''));
        const candidates = candidatesFrom(recombination, { P: `${four[0]} ${four[1]}`, Q: `${four[2]} ${four[3]}` });
        const [{ way }] = explainChromosomes(candidates, 0, 1);
        const best = likeliestByEnumeration(four.slice(0, 2).map(bits), four.slice(2).map(bits), recombination);
        expect(way === null).toBe(best === 0);
        if (way === null) return;
        expect(way.log10Probability).toBeCloseTo(Math.log10(best), 9);
        expect(way.sources.map((source, locus) => four[source][locus]).join('')).toBe('1111');
        const fromCrossovers = recombination.reduce((product, r, interval) => {
          const count = way.crossovers.filter(({ beforeLocus }) => beforeLocus === interval + 1).length;
          return product * r ** count * (1 - r) ** (3 - count);
        }, 1 / 8);
        expect(fromCrossovers / best).toBeCloseTo(1, 9);
      }),
      { seed: 2, numRuns: 120 },
    );
  });

  it('says in which meiosis each crossover falls, and how far it may move', () => {
    const candidates = candidatesFrom([0.1, 0.1, 0.1, 0.1, 0.1], { P: '110000 011100', Q: '000011 000000' });
    const [{ way }] = explainChromosomes(candidates, 0, 1);
    expect(way.crossovers).toMatchObject([
      { meiosis: 'parent1', fromLocus: 0, toLocus: 2 },
      { meiosis: 'progeny', fromLocus: 3, toLocus: 4 },
    ]);
  });

  it('does not think a crossover rarer for the markers in its gap that tell nothing', () => {
    const [{ way }] = explainChromosomes(candidatesFrom([0.1, 0.1], { P: '110 110', Q: '011 011' }), 0, 1);
    const r = 0.18;
    expect(10 ** way.log10Probability).toBeCloseTo((r * (1 - r) ** 2) / 8, 12);
  });
});

describe('a cross explained', () => {
  it('shares the difficulty by the log of each chromosome’s factor', () => {
    const [half, quarter] = [candidatesFrom([], { P: '1 1', Q: '0 0' }), candidatesFrom([], { P: '1 0', Q: '0 0' })];
    const candidates = {
      chromosomes: [...half.chromosomes, ...quarter.chromosomes],
      plants: [0, 1].map((at) => ({
        id: `${at}`,
        chromosomes: [half, quarter].map((c) => c.plants[at].chromosomes[0]),
      })),
    };
    const shares = explainChromosomes(candidates, 0, 1).map(({ difficultyShare }) => difficultyShare);
    expect(shares).toEqual([expect.closeTo(1 / 3), expect.closeTo(2 / 3)]);
  });

  it('shows the likeliest haplotypes, even when only an unlikely diplotype carries the target', () => {
    const candidates = candidatesFrom(
      [0.1],
      {
        P: [
          ['11 01', 0.1],
          ['01 01', 0.9],
        ],
        R: '01 01',
      },
      [0],
    );
    const { chromosomes, outcomes } = explainCross(candidates, 0, 1);
    expect(chromosomes[0]).toMatchObject({
      haplotypes: [
        [0, 1],
        [0, 1],
        [0, 1],
        [0, 1],
      ],
      probability: 0.9,
      doubt: [
        [0.1, 0],
        [0, 0],
      ],
      lossRisks: [0.9, 0],
      way: null,
    });
    expect(outcomes[0]).toMatchObject({ outcome: { kind: 'targets' }, ceiling: 0.1 });
  });
});

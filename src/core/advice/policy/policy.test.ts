import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { bits, candidatesFrom, everyGamete } from '../../search/testing/plain-ranking.ts';
import { DEFAULT_LIMITS } from '../crossing-plan/crossing-plan.ts';
import { planCrosses } from '../crossing-plan/plan-crosses.ts';
import { funnelDistance } from './funnel-distance.ts';
import { funnelLociOf } from './funnel-loci.ts';
import { profileOf } from './profile.ts';

const highs = await loadHighs();
const all = (loci) => [...Array(loci).keys()];
const pair = (text) => ({ parent1: text[0], parent2: text[1] });
const pairsOf = ({ crosses }) => crosses.map(({ parent1, parent2 }) => [parent1, parent2].sort().join('')).sort();

/** Inbreds A, B... with one gene each. */
const oneGeneEach = (fractions) => {
  const genes = all(fractions.length + 1);
  const lines = genes.map((gene) => [String.fromCharCode(65 + gene), genes.map((each) => +(each === gene)).join('')]);
  return candidatesFrom(fractions, Object.fromEntries(lines.map(([id, own]) => [id, `${own} ${own}`])), genes);
};

function plan(candidates, limits = {}, { marks = {}, ...more } = {}) {
  const founders = candidates.plants.map(({ id }) => id);
  const request = {
    method: 'recommended',
    lines: [],
    founders,
    recipient: null,
    restrictions: new Map(Object.entries(marks)),
    ...more,
  };
  return planCrosses(candidates, { ...request, limits: { ...DEFAULT_LIMITS, ...limits } }, highs);
}

describe('the distance of a funnel', () => {
  const chanceOf = (candidates) => {
    const loci = funnelLociOf(candidates);
    return Math.exp(
      -funnelDistance(
        candidates.plants.map((_, plant) => profileOf(candidates, loci, plant)),
        loci,
      ),
    );
  };

  test('of two parents is the paper’s water pipe for its Example 0.2', () => {
    const example = candidatesFrom([0.2, 0.35, 0.3, 0.4, 0.25], { P: '111010 101110', Q: '011011 110101' }, all(6));
    expect(chanceOf(example)).toBeCloseTo(0.048084165, 7);
  });

  test('of four parents equals enumeration of all seven meioses at two loci, where nothing can be forgotten', () => {
    const [r, plants] = [[0.15], { A: '10 00', B: '01 10', C: '11 00', D: '00 01' }];
    const gametesOf = (names) =>
      names.length === 1
        ? everyGamete(plants[names].split(' ').map(bits), r)
        : gametesOf(names.slice(0, names.length / 2)).flatMap((egg) =>
            gametesOf(names.slice(names.length / 2)).flatMap((pollen) =>
              everyGamete([egg.alleles, pollen.alleles], r).map(({ alleles, probability }) => ({
                alleles,
                probability: probability * egg.probability * pollen.probability,
              })),
            ),
          );
    const ideal = gametesOf('ABCD').reduce(
      (sum, { alleles, probability }) => sum + (alleles.every(Boolean) ? probability : 0),
      0,
    );
    expect(chanceOf(candidatesFrom(r, plants, all(2)))).toBeCloseTo(ideal, 8);
  });
});

describe('inbreds with one gene each', () => {
  test('neighbours on a chromosome are crossed first, as each later meiosis could part them again', () => {
    expect(pairsOf(plan(oneGeneEach(Array(7).fill(0.16))))).toEqual(['AB', 'CD', 'EF', 'GH']);
  });

  test.each([3, 5, 6, 7, 9, 12])(
    'all %d genes are in the first crosses, which are F1s and say what comes next',
    (genes) => {
      const result = plan(oneGeneEach(Array(genes - 1).fill(0.5)));
      expect(new Set(result.crosses.flatMap(({ carries }) => carries)).size).toBe(genes);
      expect(result.crosses.length).toBe(Math.ceil(genes / 2));
      expect(result.crosses.every(({ seeds, uniform }) => uniform && seeds === 10)).toBe(true);
      expect(result.route).toContain(`in ${Math.ceil(Math.log2(genes))} generations.`);
      // With more than two families, next season's plan may pair them otherwise.
      expect(result.route.includes('Next season, cross the F1 of')).toBe(genes === 3);
      expect(result.warnings).toEqual([]);
    },
  );

  const four = oneGeneEach([0.16, 0.16, 0.16]);

  test('a bar, a pin and a plant’s sex are kept, with every gene', () => {
    expect(pairsOf(plan(four, { barred: [pair('AB'), pair('AC')] }))).toEqual(['AD', 'BC']);
    expect(pairsOf(plan(four, { pinned: [pair('AD')] }))).toEqual(['AD', 'BC']);
    expect(pairsOf(plan(four, {}, { marks: { A: 'male-only', B: 'male-only' } }))).not.toContain('AB');
  });

  test('a made cross leaves only the other, and both leave nothing', () => {
    const settled = (...made) => ({
      made: made.map((text) => ({ ...pair(text), plants: 10 })),
      plants: 10 * made.length,
    });
    expect(pairsOf(plan(four, {}, { settled: settled('AB') }))).toEqual(['CD']);
    expect(plan(four, {}, { settled: settled('AB', 'CD') })).toMatchObject({ crosses: [], conflicts: [] });
  });

  test('too few crosses for the genes are made, with a warning that names what is left out', () => {
    const { crosses, warnings } = plan(four, { crosses: 1 });
    const leftOut = all(4)
      .map((gene) => `c1m${gene}`)
      .filter((gene) => !crosses[0].carries.includes(gene));
    expect([crosses.length, warnings]).toEqual([
      1,
      [expect.stringContaining(`no cross carries ${leftOut.join(' and ')}`)],
    ]);
  });
});

test('the family that must give the rarer plant gets more seeds, and scarce seed brings in sibs', () => {
  const kinds = { A: '11000 00000', B: '00100 00000', C: '00010 00000', D: '00001 00000' };
  const carriers = Object.fromEntries(
    Object.entries(kinds).flatMap(([id, plant]) => [
      [id, plant],
      [`${id}2`, plant],
    ]),
  );
  const candidates = candidatesFrom([0.5, 0.5, 0.5, 0.5], carriers, all(5));
  const { crosses } = plan(candidates, { selfing: false }, { founders: [] });
  expect(crosses.reduce((sum, { seeds }) => sum + seeds, 0)).toBe(100);
  const [hard, easy] = crosses.toSorted((one, other) => other.carries.length - one.carries.length);
  expect(hard.seeds).toBeGreaterThan(easy.seeds);
  expect(plan(candidates, { mostSeeds: 20 }, { founders: [] }).crosses.map(({ seeds }) => seeds)).toEqual([
    20, 20, 20, 20, 20,
  ]);
});

test('a gene is not staked on one doubtful plant, though every cross near the best has it', () => {
  const doubtful = [
    ['11111 11011', 0.96],
    ['11011 11011', 0.04],
  ];
  const candidates = candidatesFrom([0.01, 0.01, 0.01, 0.01], { R: '11011 11011', A: doubtful, B: '00100 11011' }, [2]);
  const options = { lines: ['R'], founders: ['R'], recipient: 'R' };
  const { crosses, warnings } = plan(candidates, { selfing: false, barred: [pair('AB')] }, options);
  expect(crosses).toMatchObject([{ male: 'A' }, { male: 'B', backsUp: { plant: 'A', gene: 'c1m2' } }]);
  expect(warnings).toEqual([expect.stringContaining('c1m2 would otherwise hang on A')]);
});

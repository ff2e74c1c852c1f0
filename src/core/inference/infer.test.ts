import { describe, expect, test } from 'vitest';
import { callsToRetest } from '../advice/retests.ts';
import { candidatesOf } from '../candidates/candidates-of.ts';
import { targetCopies } from '../objective/marginals.ts';
import { pcvByEnumeration } from '../search/testing/plain-ranking.ts';
import { paintOrigins } from '../statistics/painting.ts';
import { genotypeProbabilities } from './genotype-probabilities.ts';
import {
  atPosition,
  batchOf,
  byAllele,
  fromSource,
  goalOf,
  haldane,
  infer,
  inferredCross,
} from './testing/small-programme.ts';

const FOUNDERS = { R: 'AA AA AA', D: 'GG GG GG' };
const positions = [0, 15, 40];
const r = [haldane(15), haldane(25)];
const goal = goalOf([fromSource('m1', 'D')]);
const lociOf = (inference) =>
  candidatesOf(inference, ['R']).chromosomes.flatMap(({ loci }) => loci.map(({ name }) => name));
const family = (count, parents, callsOf) => {
  const ids = Array.from({ length: count }, (_, index) => `S${index}`);
  return {
    pedigree: Object.fromEntries(ids.map((id) => [id, parents])),
    calls: Object.fromEntries(ids.map((id, index) => [id, callsOf(index)])),
  };
};

describe('phased calls', () => {
  const calls = { ...FOUNDERS, X: 'A|G G|A A|G', Y: 'G|A G|A A|A' };
  const expected = pcvByEnumeration(
    [
      [1, 1, 1],
      [0, 0, 0],
    ],
    [
      [0, 1, 1],
      [1, 0, 1],
    ],
    r,
  );

  test('are used as given where no pedigree can speak against them', () => {
    expect(inferredCross(infer({ positions, calls, errorRate: 0.05 }, goal), 'X', 'Y').pcv).toBeCloseTo(expected, 12);
  });

  test('keep their phase around a gap', () => {
    const inference = infer(
      { positions, calls: { ...FOUNDERS, X: 'G|A - G|A' }, pedigree: { F1: ['R', 'D'], X: ['R', 'F1'] } },
      goal,
    );
    const none = (1 - r[0]) * (1 - r[1]);
    expect(targetCopies(inference, 'X')[0][1]).toBeCloseTo(none / (none + r[0] * r[1]), 5);
  });
});

describe('the map', () => {
  const calls = { ...FOUNDERS, X: 'A|G A|G A|G' };
  const selfOfF1 = (fractions) =>
    pcvByEnumeration(
      [
        [1, 0, 1],
        [0, 1, 0],
      ],
      [
        [1, 0, 1],
        [0, 1, 0],
      ],
      fractions,
    );

  test('may be Kosambi', () => {
    const kosambi = (cm) => 0.5 * Math.tanh((2 * cm) / 100);
    const inference = infer({ positions, calls, mapFunction: 'kosambi' }, goal);
    expect(inferredCross(inference, 'X', 'X').pcv).toBeCloseTo(selfOfF1([kosambi(15), kosambi(25)]), 12);
  });

  test('may be unsorted', () => {
    const inference = infer({ positions: [40, 15, 0], calls }, goal);
    expect(lociOf(inference)).toEqual(['m2', 'm1', 'm0']);
    expect(inferredCross(inference, 'X', 'X').pcv).toBeCloseTo(selfOfF1(r), 12);
  });

  test('may have one marker on a chromosome', () => {
    const inference = infer({ positions: [5], calls: { R: 'AA', D: 'GG', X: 'AG' } }, goalOf([byAllele('m0', 'G')]));
    expect(inferredCross(inference, 'X', 'R').pcv).toBeCloseTo(0.25, 12);
  });

  test("keeps its markers in the water pipe where they do not matter, which changes the pipe's value", () => {
    const setting = { positions, calls: { ...FOUNDERS, X: 'G|A A|A A|G', Y: 'A|A A|A A|A' } };
    const inference = infer(setting, goalOf([byAllele('m0', 'G'), byAllele('m2', 'G')], { background: 'none' }));
    // From valve 1 to valve 2 through any of the four open valves between them.
    const [a, b] = r;
    const through = (1 - a) ** 2 * b * (1 - b) + a * (1 - a) * (1 - b) ** 2 + 2 * (a / 2) * (b / 2);
    expect(inferredCross(inference, 'X', 'Y', 'water-pipe').score).toBeCloseTo(through / 4, 12);
  });
});

describe('the goal', () => {
  const setting = { positions, calls: FOUNDERS };

  test('tolerates donor genome inside a window, edges included', () => {
    expect(lociOf(infer(setting, { ...goal, windowCm: 15 }))).toEqual(['m1', 'm2']);
    expect(lociOf(infer(setting, goalOf([{ ...fromSource('m1', 'D'), window: { leftCm: 0, rightCm: 25 } }])))).toEqual([
      'm0',
      'm1',
    ]);
  });

  test('wants the source over the whole of an interval', () => {
    const inference = infer(
      { positions, calls: { ...FOUNDERS, X: 'AG AG AG' }, populationType: 'bc1' },
      goalOf([atPosition(15, 30, 'D')]),
    );
    expect(lociOf(inference)).toEqual(['m0', 'gene at 15 cM', 'gene at 30 cM', 'm2']);
    expect(targetCopies(inference, 'X')[0][1]).toBeCloseTo(
      ((1 - haldane(15)) * (1 - haldane(10))) / (1 - haldane(25)),
      9,
    );
  });

  test.each([
    [goalOf([byAllele('m1', 'T')]), /target m1.*No plant has the allele T.*only A and G/],
    [goalOf([byAllele('m9', 'G')]), /m9 is not on the map/],
    [goalOf([fromSource('m1', 'Dd')]), /plant Dd: This donor is in neither/],
    [goalOf([atPosition(2e7, 2e7, 'D')]), /not in base pairs/],
    [goalOf([byAllele('m1', 'G'), { ...byAllele('m1', 'A'), name: 'other' }]), /wants another allele/],
    [goalOf([byAllele('m1', 'G')], { recipient: null }), /no recipient is named/],
  ])('is refused with its cause when it makes no sense (%#)', (bad, message) => {
    expect(() => infer(setting, bad)).toThrow(message);
  });
});

describe('a family', () => {
  const carrier = (inference, id) => targetCopies(inference, id)[0][1];

  test("corrects its parent's wrong call", () => {
    const { pedigree, calls } = family(20, ['P', 'R'], (index) => (index % 2 ? 'AG AG AA' : 'AA AA AA'));
    const setting = { positions, errorRate: 0.01, pedigree: { F1: ['R', 'D'], P: ['F1', 'R'], ...pedigree } };
    expect(carrier(infer({ ...setting, calls: { ...FOUNDERS, P: 'AG AA AA' } }, goal), 'P')).toBeLessThan(0.05);
    expect(carrier(infer({ ...setting, calls: { ...FOUNDERS, P: 'AG AA AA', ...calls } }, goal), 'P')).toBeGreaterThan(
      0.999,
    );
  });

  test("shows its parent's phase", () => {
    const { pedigree, calls } = family(20, ['P', 'R'], (index) => (index % 2 ? 'AA AG AA' : 'AG AA AG'));
    const inference = infer(
      {
        positions,
        pedigree: { F1: ['R', 'D'], P: ['F1', 'F1'], ...pedigree },
        calls: { ...FOUNDERS, P: 'AG AG AG', ...calls },
      },
      goal,
    );
    const repulsion = [
      [1, 1, 1],
      [0, 0, 0],
    ];
    expect(inferredCross(inference, 'P', 'P').pcv).toBeCloseTo(pcvByEnumeration(repulsion, repulsion, r), 6);
  });

  test.each([
    ['a missing call of the donor', { D: 'GG - GG' }],
    ['a missing call of the recipient', { R: '- AA AA' }],
    ['a wrong call of the donor', { D: 'GG AA GG' }],
    ['a wrong call of the recipient', { R: 'GG AA AA' }],
    ['a falsely heterozygous call of the recipient', { R: 'AG AA AA' }],
    ['residual heterozygosity in the donor', { D: 'GG AG GG' }],
  ])('makes up for %s', (_, faulty) => {
    const { pedigree, calls } = family(
      40,
      ['F1', 'R'],
      (index) => ['AG AG AG', 'AA AA AA', 'AA AG AG', 'AG AA AA'][index % 4],
    );
    const pcvWith = (founders) =>
      inferredCross(
        infer(
          { positions, errorRate: 0.005, pedigree: { F1: ['R', 'D'], ...pedigree }, calls: { ...founders, ...calls } },
          goalOf([byAllele('m1', 'G')]),
        ),
        'S2',
        'R',
      ).pcv;
    expect(pcvWith({ ...FOUNDERS, ...faulty }) / pcvWith(FOUNDERS)).toBeCloseTo(1, 3);
  });

  test('carries a marker that only its parent was typed for', () => {
    const later = batchOf({ X: 'AG - AG' });
    const inference = infer(
      {
        positions,
        batches: [batchOf({ ...FOUNDERS, P: 'AG AA AG' }), later],
        pedigree: { F1: ['R', 'D'], P: ['F1', 'R'], X: ['P', 'R'] },
      },
      goal,
    );
    expect(genotypeProbabilities(inference, 'X')[1][0].alleles).toEqual(['A', 'A']);
    expect([...paintOrigins(inference, 'X').second].map((at) => inference.founders[at])).toEqual(['D', 'R', 'D']);
  });

  test('that is too homozygous for an F1 is taken as selfed, and that is said', () => {
    const { pedigree, calls } = family(
      16,
      ['R', 'D'],
      (index) => ['AA AA GG', 'GG AG AA', 'AG GG AA', 'GG AA AG'][index % 4],
    );
    const inference = infer({ positions, pedigree, calls: { ...FOUNDERS, ...calls } }, goal);
    expect(inference.selfedFamilies).toMatchObject([{ selfings: 2 }]);
    expect(inference.assumptions.join()).toContain('taken as F3 plants');
  });

  test("is not taken as selfed because of its parent's wrong calls", () => {
    const { pedigree, calls } = family(
      24,
      ['P', 'R'],
      (index) => ['AA AG AA', 'AG AA AG', 'AG AG AA', 'AA AA AG'][index % 4],
    );
    const inference = infer(
      {
        positions,
        errorRate: 0.01,
        pedigree: { F1: ['R', 'D'], P: ['F1', 'R'], ...pedigree },
        calls: { ...FOUNDERS, P: 'GG GG GG', ...calls },
      },
      goal,
    );
    expect(inference.selfedFamilies).toEqual([]);
  });

  test('with a loop in its pedigree is refused', () => {
    expect(() => infer({ positions, calls: FOUNDERS, pedigree: { X: ['Y', 'R'], Y: ['X', 'R'] } }, goal)).toThrow(
      /loop: X comes from Y comes from X/,
    );
  });
});

describe('plants without a pedigree', () => {
  test.each([
    ['BC1 plants of R × D, backcrossed to R', ['AG AG AG', 'AA AA AA', 'AA AG AG', 'AG AG AA']],
    ['F2 plants of R × D', ['AG AG AG', 'AA AA AG', 'GG GG AG', 'AG AG AG']],
    ['doubled haploids of R × D', ['GG GG GG', 'AA AA AA', 'AA GG GG', 'AA AA AA']],
  ])('are recognised as %s, and that is said', (said, rows) => {
    const inference = infer(
      { positions, errorRate: 0.005, calls: { ...FOUNDERS, ...family(24, [], (index) => rows[index % 4]).calls } },
      goal,
    );
    expect(inference.assumptions[0]).toContain(`24 plants without a pedigree, taken as ${said}`);
  });

  test('and without founders have every phase equally likely', () => {
    const inference = infer(
      { positions: [0, 15], calls: { X: 'AG AG' } },
      goalOf([byAllele('m0', 'G'), byAllele('m1', 'G')], { recipient: null, background: 'none' }),
    );
    const selfOf = (plant) => pcvByEnumeration(plant, plant, [r[0]]);
    expect(inferredCross(inference, 'X', 'X').pcv).toBeCloseTo(
      (selfOf([
        [1, 1],
        [0, 0],
      ]) +
        selfOf([
          [1, 0],
          [0, 1],
        ])) /
        2,
      9,
    );
  });

  test('rank the same when the donor was not genotyped', () => {
    const { calls } = family(24, [], (index) => ['AG AG AG', 'AA AA AA', 'AA - AG', 'AG AG AA'][index % 4]);
    const pcvWith = (founders, donors) =>
      inferredCross(
        infer(
          { positions, errorRate: 0.005, calls: { ...founders, ...calls } },
          goalOf([byAllele('m1', 'G')], { donors }),
        ),
        'S2',
        'S3',
      ).pcv;
    expect(pcvWith({ R: FOUNDERS.R }, []) / pcvWith(FOUNDERS, ['D'])).toBeCloseTo(1, 6);
  });
});

describe('retests', () => {
  const first = batchOf({ ...FOUNDERS, X: 'AA AG AA' });
  const setting = { positions, errorRate: 0.02, pedigree: { F1: ['R', 'D'], X: ['F1', 'R'] } };
  const riskAfter = (...later) =>
    inferredCross(infer({ ...setting, batches: [first, ...later] }, goal), 'X', 'R').lossRisk;
  const oddsOfLoss = ((1 - r[0]) * (1 - r[1]) * 0.01) / (r[0] * r[1] * 0.98);

  test('are asked for first at a target that only a double crossover explains', () => {
    const [retest] = callsToRetest(infer({ ...setting, batches: [first] }, goal), [{ parent1: 'R', parent2: 'X' }], 5);
    expect(retest).toMatchObject({ plant: 'X', marker: 'm1', call: 'A/G', target: 'm1' });
    expect(retest.lossRisk).toBeCloseTo(riskAfter(), 9);
  });

  test('multiply the odds by the likelihood ratio of a call, while a row pasted twice counts once', () => {
    const odds = (risk) => risk / (1 - risk);
    expect(odds(riskAfter()) / oddsOfLoss).toBeCloseTo(1, 0);
    expect(odds(riskAfter(batchOf({ X: '- AG -' }, 'retest.csv', true))) / odds(riskAfter())).toBeCloseTo(
      0.01 / 0.98,
      7,
    );
    expect(odds(riskAfter(batchOf({ X: '- AA -' }, 'retest.csv', true))) / odds(riskAfter())).toBeCloseTo(
      0.98 / 0.01,
      4,
    );
    expect(riskAfter(batchOf({ X: 'AA AG AA' }))).toBe(riskAfter());
  });
});

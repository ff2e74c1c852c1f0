import { describe, expect, test } from 'vitest';
import { uniformFrom } from '../search/testing/plain-ranking.ts';
import {
  atPosition,
  byAllele,
  enumeratedCross,
  fromSource,
  goalOf,
  infer,
  inferredCross,
} from './testing/small-programme.ts';

const FOUNDERS = { R: 'AA AA AA', D: 'GG GG GG' };
const positions = [0, 15, 40];
const F1 = { F1: ['R', 'D'] };
const middleFromDonor = { desirable: (founder, place) => founder === (place === 15 ? 'D' : 'R') };
const goal = goalOf([fromSource('m1', 'D')]);

function expectAgreement(setting, ownGoal, enumerated, pairs, tolerance = 1e-4) {
  const inference = infer(setting, ownGoal);
  for (const [one, other] of pairs) {
    const expected = enumeratedCross(setting, enumerated, one, other);
    const found = inferredCross(inference, one, other);
    const label = `${one} × ${other} with ${JSON.stringify(setting.calls)}`;
    expect(Math.abs(found.pcv - expected.pcv), label).toBeLessThanOrEqual(tolerance * expected.pcv + 1e-9);
    expect(Math.abs(found.lossRisk - expected.lossRisk), label).toBeLessThan(tolerance);
  }
}

const PAIRS = [
  ['X', 'Y'],
  ['X', 'X'],
  ['R', 'Y'],
];

describe('expected PCV and loss risk equal the enumeration of every meiosis in the pedigree', () => {
  test.each([
    ['a backcross with gaps', { ...F1, X: ['F1', 'R'], Y: ['F1', 'R'] }, { X: 'AA - AG', Y: '- AG AA' }],
    ['an F2, whose phase is unknown', { ...F1, X: ['F1', 'F1'], Y: ['F1', 'F1'] }, { X: 'AG AG AG', Y: 'AG GG AG' }],
    ['dominant calls', { ...F1, X: ['F1', 'F1'], Y: ['F1', 'F1'] }, { X: 'A? G? AA', Y: 'G? G? A?' }],
    [
      'doubled haploids',
      { ...F1, X: ['F1', 'F1', { doubledHaploid: true }], Y: ['F1', 'F1', { doubledHaploid: true }] },
      { X: 'AA - GG', Y: 'GG GG -' },
    ],
    [
      'a BC2 whose parent has a gap',
      { ...F1, P: ['F1', 'R'], X: ['P', 'R'], Y: ['P', 'R'] },
      { P: 'AG - AA', X: 'AG - AA', Y: 'AA - -' },
    ],
    [
      'a BC2 whose parent was not genotyped',
      { ...F1, P: ['F1', 'R'], X: ['P', 'R'], Y: ['P', 'R'] },
      { X: 'AG AG -', Y: 'AA - AG' },
    ],
    [
      'an intercross',
      { ...F1, P: ['F1', 'R'], Q: ['F1', 'R'], X: ['P', 'Q'], Y: ['P', 'Q'] },
      { P: 'AG AG AA', Q: 'AA - AG', X: 'AG AG -', Y: 'AA - AA' },
    ],
    [
      'the self of a BC1',
      { ...F1, P: ['F1', 'R'], X: ['P', 'P'], Y: ['P', 'P'] },
      { P: '- AG AG', X: 'AA AG GG', Y: 'AG - AG' },
    ],
  ])('for %s', (_, pedigree, calls) => {
    for (const errorRate of pedigree.Q === undefined && pedigree.X[1] !== 'P' ? [0, 0.02] : [0]) {
      expectAgreement(
        { positions, pedigree, errorRate, calls: { ...FOUNDERS, ...calls } },
        goal,
        middleFromDonor,
        PAIRS,
      );
    }
  });

  test('for a parent crossed to its own progeny', () => {
    const setting = {
      positions,
      errorRate: 0.01,
      pedigree: { ...F1, P: ['F1', 'R'], X: ['P', 'R'] },
      calls: { ...FOUNDERS, P: 'AG - -', X: 'AA - -' },
    };
    expectAgreement(setting, goal, middleFromDonor, [
      ['P', 'X'],
      ['P', 'P'],
    ]);
  });

  test('for an F3 whose selfing steps are given as a number', () => {
    const calls = { ...FOUNDERS, X: 'AG - AG' };
    const expected = enumeratedCross(
      { positions, calls, pedigree: { ...F1, F2: ['F1', 'F1'], X: ['F2', 'F2'] } },
      middleFromDonor,
      'X',
      'X',
    );
    const inference = infer({ positions, calls, pedigree: { X: ['R', 'D', { selfings: 2 }] } }, goal);
    expect(inferredCross(inference, 'X', 'X').pcv).toBeCloseTo(expected.pcv, 9);
  });

  test('for a gene between markers', () => {
    const setting = {
      positions: [0, 30],
      errorRate: 0.01,
      pedigree: { ...F1, P: ['F1', 'R'], X: ['P', 'R'], Y: ['P', 'R'] },
      calls: { R: 'AA AA', D: 'GG GG', P: 'AG AA', X: 'AG AA', Y: 'AA AA' },
    };
    const enumerated = { unmarked: [12], desirable: (founder, place) => founder === (place === 12 ? 'D' : 'R') };
    expectAgreement(setting, goalOf([atPosition(12, 12, 'D')]), enumerated, PAIRS);
  });

  test.each([
    ['sibs', { P: ['B', 'R'], Q: ['B', 'R'] }, ['P', 'Q']],
    ['sibs from reciprocal crosses', { P: ['B', 'R'], Q: ['R', 'B'] }, ['P', 'Q']],
    ['a plant and its parent', { P: ['B', 'R'] }, ['P', 'B']],
  ])('for the progeny of %s, whose common ancestor may have lost a gene between markers', (_, parents, cross) => {
    const setting = {
      positions: [0, 20],
      pedigree: { ...F1, B: ['F1', 'R'], ...parents, X: cross, Y: cross },
      calls: {
        R: 'AA AA',
        D: 'GG GG',
        B: 'AG AA',
        P: 'AG AA',
        ...(parents.Q && { Q: 'AG AA' }),
        X: 'GG AA',
        Y: 'GG AA',
      },
    };
    const enumerated = { unmarked: [10], desirable: (founder, place) => founder === (place === 10 ? 'D' : 'R') };
    expectAgreement(setting, goalOf([atPosition(10, 10, 'D')]), enumerated, PAIRS);
  });

  test('for lines selfed from one plant, with neither it nor the plants between genotyped', () => {
    const setting = {
      positions: [0, 15],
      pedigree: { ...F1, B: ['F1', 'R'], P: ['B', 'B'], X: ['P', 'P'], Q: ['B', 'B'], Y: ['Q', 'Q'] },
      calls: { R: 'AA AA', D: 'GG GG', X: 'AA AG', Y: 'AA -' },
    };
    expectAgreement(setting, goal, middleFromDonor, PAIRS);
  });

  test('for a target at a marker where donor and recipient agree', () => {
    const setting = {
      positions,
      pedigree: { ...F1, X: ['F1', 'R'], Y: ['F1', 'R'] },
      calls: { R: 'AA AA AA', D: 'GG AA GG', X: 'AG AA AA', Y: 'AG AA AG' },
    };
    expectAgreement(setting, goal, middleFromDonor, PAIRS);
  });

  test('for two donors and a marker with three alleles, where either donor will do', () => {
    const pedigree = { F1: ['D', 'E'], P: ['F1', 'R'], X: ['P', 'P'], Y: ['P', 'R'] };
    const calls = { R: 'AA AA AA', D: 'GG GG GG', E: 'TT GG AA', P: 'AT AG -', X: 'AT AG AA', Y: 'AA AG -' };
    const desirable = (founder, place) =>
      place === 15 ? founder !== 'R' : founder === 'R' || (founder === 'E' && place === 40);
    expectAgreement({ positions, pedigree, calls }, goalOf([fromSource('m1', 'D', 'E')]), { desirable }, [
      ['X', 'X'],
      ['R', 'Y'],
      ['P', 'X'],
    ]);
  });

  test('within 5% for random calls, wrong ones included, on two generations', () => {
    const random = uniformFrom(7);
    const row = () => positions.map(() => ['AA', 'AG', 'AG', '-'][Math.floor(4 * random())]).join(' ');
    const pedigree = { ...F1, P: ['F1', 'R'], X: ['P', 'R'], Y: ['P', 'R'] };
    for (let round = 0; round < 12; round++) {
      const setting = { positions, pedigree, errorRate: 0.01, calls: { ...FOUNDERS, P: row(), X: row(), Y: row() } };
      expectAgreement(setting, goalOf([byAllele('m1', 'G')]), middleFromDonor, PAIRS, 0.05);
    }
  });
});

import { expect, test } from 'vitest';
import { byAllele, fromSource, goalOf, infer, programmeOf } from '../inference/testing/small-programme.ts';
import { layOutGoal } from './goal-layout.ts';
import { gatherPopulation } from '../population/population.ts';
import { NEUTRAL } from './painting-classes.ts';
import { paintCalls } from './painting.ts';
import { plantStatistics } from './plant-statistics.ts';
import { recipientScores } from './recipient-scores.ts';

// Only D differs from the recipient at m1, and only E at m2.
const SETTING = {
  positions: [0, 10, 20, 30, 40],
  errorRate: 0.01,
  calls: {
    R: 'AA AA AA AA AA',
    D: 'GG GG AA GG GG',
    E: 'GG AA GG GG GG',
    F1D: 'AG AG AA AG AG',
    F1E: 'AG AA AG AG AG',
    DxE: 'GG AG AG GG GG',
    BC1D: 'AG AG AA AA AA',
    BC1E: 'AG AA AG AA AA',
    stray: 'AG AG AA AG AG',
    halfKnown: 'AG AA AG AG AG',
  },
  pedigree: {
    BC1D: ['F1D', 'R'],
    BC1E: ['R', 'ungenotyped F1'],
    'ungenotyped F1': ['R', 'E'],
    F1D: ['R', 'D'],
    F1E: ['R', 'E'],
    DxE: ['D', 'E'],
    halfKnown: ['F1D', null],
  },
};
const population = gatherPopulation(programmeOf(SETTING));
const goalWith = (...targets) => goalOf(targets, { donors: ['D', 'E'] });
const of = (id, ...targets) => plantStatistics(population, goalWith(...targets), [id])[0];

test('with two donors, each is 0% recipient and its F1 50%, with or without a pedigree', () => {
  const ids = ['R', 'D', 'E', 'DxE', 'F1D', 'F1E', 'stray', 'halfKnown'];
  expect(ids.map((id) => of(id).rpp)).toEqual([1, 0, 0, 0, 0.5, 0.5, 0.5, 0.5]);
});

test('a backcross is weighed at its own donor’s markers, and a plant of both at those that they share', () => {
  // D's markers weigh 5, 10, 10 and 5, and so do E's. The shared ones leave a gap of 30 cM, capped at 10, and one of
  // 10.
  expect(of('BC1D')).toMatchObject({ rpp: (2.5 + 5 + 10 + 5) / 30, coverage: 30 / 40 });
  expect(of('BC1E')).toMatchObject({ rpp: (2.5 + 5 + 10 + 5) / 30, coverage: 30 / 40 });
  expect(['DxE', 'stray', 'halfKnown'].map((id) => of(id).coverage)).toEqual([0.5, 0.5, 0.5]);
});

test.each([byAllele('m0', 'G'), fromSource('m0', 'D', 'E')])(
  'drag at a $kind target that both donors have is read against the plant’s own',
  (target) => {
    expect(of('BC1D', target).drag[0].right).toEqual({ dragCm: 10, atMostCm: 30, ended: true });
    expect(of('BC1E', target).drag[0].right).toEqual({ dragCm: 20, atMostCm: 30, ended: true });
  },
);

test('a flank tells the recipient from every donor of its target, and need not from another', () => {
  const flanks = (target) => layOutGoal(population, goalWith(target)).targets[0].place.flanks;
  expect(flanks(byAllele('m0', 'G')).right.marker).toBe('m3');
  expect(flanks(byAllele('m1', 'G')).right.marker).toBe('m3');
  expect(flanks(fromSource('m0', 'E')).right.marker).toBe('m2');
});

test('a call is painted as the recipient’s only where the plant’s donors differ, and another allele always shows', () => {
  const inference = infer(SETTING, goalWith(byAllele('m0', 'G')));
  const { table } = inference.population;
  const [every, some] = ['every', 'some'].map((rule) => recipientScores(table, 'R', ['D', 'E'], rule));
  const { second } = paintCalls(inference, every, some, table.samples.indexOf('BC1D'));
  expect([...second]).toEqual([1, 1, NEUTRAL, 0, 0]);
});

import { describe, expect, test } from 'vitest';
import { candidatesOf } from '../candidates/candidates-of.ts';
import {
  atPosition,
  byAllele,
  fromSource,
  goalOf,
  infer,
  inferredCross,
} from '../inference/testing/small-programme.ts';
import { plantStandings, stopOf } from '../statistics/plant-standing.ts';
import { meets, rppOfGenome } from './objective.ts';
import { describeStop } from './stop.ts';
import { band, judgedFamily, PANELS } from './testing/calibration.ts';

const [R, D] = [0, 2];
/** A haplotype that is the donor's over these stretches. */
const donorIn = (...stretches) => [
  ...stretches.flatMap(([startCm, endCm]) => [
    { endCm: startCm, origin: R },
    { endCm, origin: D },
  ]),
  { endCm: Infinity, origin: R },
];
const positions = [0, 34, 46, 50, 53, 64, 100];
const founders = { R: 'AA AA AA AA AA AA AA', D: 'GG GG GG GG GG GG GG' };
const gene = fromSource('m3', 'D');

describe('a genome', () => {
  const judge = (options, first, second = first, targets = [gene]) =>
    meets(infer({ positions, calls: founders }, goalOf(targets, options)).objective, [[first, second]]);
  const usual = { windowCm: 10, minRpp: 0.75 };

  test('has its drag measured to the crossover, on each side and each haplotype', () => {
    expect(judge(usual, donorIn([40.1, 59.9]))).toBe(true);
    expect(judge(usual, donorIn([39.9, 51]))).toBe(false);
    expect(judge(usual, donorIn([49, 51]), donorIn([49, 60.1]))).toBe(false);
    expect(judge(usual, donorIn([49, 51], [58, 70]))).toBe(true);
  });

  test('has its RPP counted between the markers too', () => {
    const hidden = donorIn([5, 30], [49, 51]);
    expect(rppOfGenome(infer({ positions, calls: founders }, goalOf([gene])).objective, [[hidden, hidden]])).toBe(0.73);
    expect(judge(usual, hidden)).toBe(false);
    expect(judge(usual, hidden, donorIn([49, 51]))).toBe(true);
    expect(judge({}, hidden)).toBe(true);
  });

  test('needs one copy of a carried target, and the whole of an interval', () => {
    expect(judge(usual, donorIn([49, 51]), donorIn())).toBe(false);
    expect(judge({ ...usual, finish: 'carried' }, donorIn([49, 51]), donorIn())).toBe(true);
    const broken = donorIn([45, 47], [49, 55]);
    expect(judge(usual, broken, broken, [atPosition(46, 53, 'D')])).toBe(false);
  });

  test('may keep the donor’s segment between two targets whose windows overlap', () => {
    const targets = [fromSource('m1', 'D'), gene];
    expect(judge({ windowCm: 10, minRpp: 0.5 }, donorIn([25, 59]), undefined, targets)).toBe(true);
    expect(judge({ windowCm: 5, minRpp: 0.5 }, donorIn([30, 54]), undefined, targets)).toBe(false);
  });
});

describe('a plant with the donor at 4 cM to the left of its gene and the recipient at 16', () => {
  const setting = (X, more) => ({
    positions,
    calls: { ...founders, X },
    pedigree: { F1: ['R', 'D'], X: ['F1', 'F1', more] },
  });
  const stopFor = (input, goal) => {
    const inference = infer(input, goalOf([gene], goal));
    return stopOf(inference, candidatesOf(inference, ['X']));
  };
  const finishedOf = (input) => {
    const inference = infer(input, goalOf([gene], { windowCm: 10, minRpp: 0.1 }));
    return plantStandings(inference, candidatesOf(inference, ['X']))[0];
  };
  const X = 'AA AA GG GG AA AA AA';

  test('keeps a window of 10 cM half the time for each crossover', () => {
    expect(finishedOf(setting(X, { doubledHaploid: true })).finished).toBeCloseTo(0.5, 1);
    expect(finishedOf(setting(X))).toMatchObject({
      finished: expect.closeTo(0.25, 1),
      lacks: { doubtfulDrag: ['m3'] },
    });
  });

  test('has one crossover, not two, if it was selfed from the recombinant', () => {
    const calls = { ...founders, P: 'AA AA AG AG AA AA AA', X };
    const pedigree = { F1: ['R', 'D'], P: ['F1', 'R'], X: ['P', 'P'] };
    // A second meiosis can only shorten the segment, and does so unseen in up to 6% of gametes.
    const { finished } = finishedOf({ positions, calls, pedigree });
    expect(finished).toBeGreaterThan(0.44);
    expect(finished).toBeLessThan(0.57);
  });

  test('is no reason to stop, since a recombinant at 4 cM would settle it', () => {
    expect(stopFor(setting(X), { windowCm: 10, minRpp: 0.1 })).toBeNull();
    expect(stopFor(setting('AA AA AA GG AA AA AA'), { windowCm: 10, minRpp: 0.1 })).toMatchObject({
      plant: 'X',
      markers: [],
    });
  });

  test('ends the programme if there is no marker at 4 cM, with the place for one', () => {
    const calls = { R: founders.R, D: 'GG GG AA GG GG GG GG', X: 'AA AA AA GG AA AA AA' };
    const stop = stopFor({ ...setting(X, { doubledHaploid: true }), calls }, { windowCm: 10, minRpp: 0.1 });
    expect(stop.finished).toBeCloseTo(10 / 16, 1);
    expect(stop.markers).toEqual([{ chromosome: '1', positionCm: expect.closeTo(40.5), target: 'm3' }]);
    expect(describeStop(stop)).toMatch(/X is 6\d% sure.*One more marker at 40.5 cM on chromosome 1/);
  });
});

test('where no marker tells the donor from the recipient, a clean plant is backcrossed until its descent is enough', () => {
  const wide = [0, 10, 20, 60, 100, 140, 180];
  const lines = { R: 'AA AA AA AA AA AA AA', D: 'GG GG GG AA AA AA AA' };
  const carrier = 'AA AG AA AA AA AA AA';
  const adviceAfter = (backcrosses) => {
    const ids = Array.from({ length: backcrosses }, (_, at) => `BC${at + 1}`);
    const pedigree = { F1: ['R', 'D'], ...Object.fromEntries(ids.map((id, at) => [id, [ids[at - 1] ?? 'F1', 'R']])) };
    const calls = { ...lines, ...Object.fromEntries(ids.map((id) => [id, carrier])) };
    const inference = infer(
      { positions: wide, calls, pedigree },
      goalOf([fromSource('m1', 'D')], { windowCm: 10, minRpp: 0.85 }),
    );
    const [self, backcross] = [ids.at(-1), 'R'].map(
      (mate) => inferredCross(inference, ids.at(-1), mate, 'recommended').score,
    );
    return self > backcross ? 'self' : 'backcross';
  };
  expect([1, 5].map(adviceAfter)).toEqual(['backcross', 'self']);
});

test('an avoided region that covers an essential target is refused, unless another donor can give the target', () => {
  const avoid = [{ ...atPosition(40, 60, 'D'), name: 'Awns' }];
  const calls = { ...founders, E: founders.D };
  for (const target of [gene, byAllele('m3', 'G')]) {
    expect(() => infer({ positions, calls: founders }, goalOf([target], { avoid }))).toThrow(
      /Awns.*covers the essential target m3/,
    );
  }
  expect(infer({ positions, calls }, goalOf([fromSource('m3', 'D', 'E')], { avoid })).objective.targets).toHaveLength(
    1,
  );
});

test.each(['sparse', 'uneven', 'dense'])('on a %s panel, plants are finished as often as is stated', (name) => {
  const plants = Array.from({ length: 60 }, (_, seed) =>
    judgedFamily(PANELS[name], seed + 1, { chromosomes: 3, plants: 8, minRpp: 0.85 }),
  ).flat();
  const hopeful = band(plants, 0.05, 1);
  expect(hopeful.plants).toBeGreaterThan(40);
  // Sibs share their crossovers, so the 60 families are the trials: two and a half standard errors at most.
  expect(Math.abs(hopeful.stated - hopeful.found)).toBeLessThan(0.16);
  expect(band(plants, -1, 0.05).found).toBeLessThan(0.03);
});

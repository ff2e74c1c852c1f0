import * as fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { NO_CROP } from '../../crop/crop.ts';
import { cropNamed } from '../../crop/presets.ts';
import { candidatesFrom } from '../../search/testing/plain-ranking.ts';
import { refuseImpossible } from '../impossible-settings.ts';
import { fixingChances, logChanceOfQuota } from '../policy/fixing.ts';
import { DEFAULT_LIMITS } from './crossing-plan.ts';
import { planCrosses } from './plan-crosses.ts';
import { shareEffort } from './share-effort.ts';

const highs = await loadHighs();
const [soybean, wheat] = ['soybean', 'wheat'].map(cropNamed);

// The last locus is the target. The clean carriers lack only its second copy; the others need rare crossovers too.
const clean = candidatesFrom([0.3, 0.3], { R: '110 110', A: '110 111', B: '110 111', C: '110 111' }, [2]);
const dragging = candidatesFrom([0.3, 0.002], { R: '110 110', A: '110 101', B: '110 001', C: '110 001' }, [2]);

const plan = (candidates, { limits = {}, ...others }) =>
  planCrosses(
    candidates,
    {
      method: 'recommended',
      limits: { ...DEFAULT_LIMITS, ...limits },
      restrictions: new Map(),
      lines: ['R'],
      ...others,
    },
    highs,
  );
const sum = (crosses, key) => crosses.reduce((total, cross) => total + cross[key], 0);

describe('effort', () => {
  test('never passes the pollinations, their yield, a plant’s own seed or the total', () => {
    const crosses = fc.array(fc.record({ isSelf: fc.boolean(), score: fc.integer({ min: -5, max: 0 }) }), {
      minLength: 1,
      maxLength: 5,
    });
    const yields = fc.constantFrom(0.4, 1.5, 12, 200);
    fc.assert(
      fc.property(crosses, fc.integer({ min: 3, max: 80 }), yields, (list, pollinations, seedsPerPollination) => {
        const efforts = shareEffort(
          list.map(({ isSelf, score }) => ({ first: 0, second: +!isSelf, score })),
          { totalPlants: 100, leastSeeds: null, mostSeeds: null },
          { ...soybean, pollinations, seedsPerPollination, seedsPerSelf: 60 },
        );
        expect(sum(efforts, 'pollinations')).toBeLessThanOrEqual(pollinations);
        expect(sum(efforts, 'seeds')).toBeLessThanOrEqual(100);
        expect(sum(efforts, 'seeds')).toBeGreaterThan(0);
        efforts.forEach(({ seeds, pollinations: own }, at) => {
          expect(seeds).toBeLessThanOrEqual(list[at].isSelf ? 60 : own * seedsPerPollination + 1e-6);
          expect(own === 0).toBe(list[at].isSelf || seeds === 0);
        });
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('40 pollinations at 1.5 seeds give a few backcrosses and about 60 plants, whatever a cross is capped at', () => {
    const { crosses, spare } = plan(dragging, { crop: soybean, limits: { selfing: false } });
    expect([sum(crosses, 'pollinations'), spare]).toEqual([40, null]);
    expect(sum(crosses, 'seeds')).toBeGreaterThanOrEqual(58);
    expect(plan(dragging, { crop: soybean, limits: { mostSeeds: 6 } }).crosses.length).toBeLessThanOrEqual(3);
  });

  test('a self is free, and is not held to the seeds of a cross', () => {
    const { crosses } = plan(clean, { crop: soybean, limits: { mostSeeds: 15 } });
    expect(crosses.every(({ female, male }) => female === male)).toBe(true);
    expect([sum(crosses, 'pollinations'), sum(crosses, 'seeds')]).toEqual([0, 100]);
  });

  test('a cross that was made has used its pollinations', () => {
    const settled = { made: [{ parent1: 'R', parent2: 'A', plants: 45, pollinations: 30 }], plants: 45 };
    expect(sum(plan(dragging, { crop: soybean, limits: { selfing: false }, settled }).crosses, 'pollinations')).toBe(
      10,
    );
  });

  test('a crop that does not self is never selfed', () => {
    const { crosses } = plan(clean, { crop: cropNamed('apple') });
    expect(crosses.map(({ female, male }) => female === male)).toEqual(crosses.map(() => false));
  });
});

describe('families', () => {
  const quota = { lines: 6, families: 3 };

  test.each(['recommended', 'pcv'])('by %s, each has a bred parent of its own', (method) => {
    const { crosses } = plan(dragging, { method, quota, limits: { crosses: 3 } });
    const bred = crosses.flatMap(({ female, male }) => [...new Set([female, male])]).filter((id) => id !== 'R');
    expect(bred.sort()).toEqual(['A', 'B', 'C']);
  });

  test('fewer crosses than families is a conflict that names both', () => {
    expect(plan(dragging, { quota, limits: { crosses: 2 } }).conflicts[0].cause).toMatch(/2 crosses.*3 families/);
  });

  test('the chance of the lines is that of Poisson counts', () => {
    expect(Math.exp(logChanceOfQuota({ lines: 3, families: 2 }, [1, 1]))).toBeCloseTo(
      (1 - Math.exp(-1)) ** 2 * (1 - 5 * Math.exp(-2)),
    );
  });
});

describe('fixing lines', () => {
  test('one gene is fixed in a quarter of an F2, about 7 in 16 of an F4, and half of doubled haploids', () => {
    const chances = [{}, { selfings: 2 }, { doubledHaploid: true }].map((how) => fixingChances(clean)(1, how));
    expect(chances).toEqual([0.25, expect.closeTo(7 / 16, 1), 0.5]);
  });

  test('doubled haploids are advised once they should finish, and only as many as that takes', () => {
    const { crosses } = plan(clean, { crop: wheat, limits: { selfing: false } });
    expect(crosses.map(({ doubledHaploid, pollinations }) => [doubledHaploid, pollinations])).toEqual(
      crosses.map(() => [true, 0]),
    );
    // At half the chance of a half, 99% takes ln(100) / 0.25 = 18.4 lines.
    expect(sum(crosses, 'seeds')).toBe(21);
    expect(plan(dragging, { crop: wheat }).crosses.some(({ doubledHaploid }) => doubledHaploid)).toBe(false);
  });

  test('a homozygous plant that may or may not be finished is not doubled again', () => {
    const unsure = [
      ['111 111', 0.2],
      ['011 011', 0.8],
    ];
    const { crosses } = plan(candidatesFrom([0.3, 0.3], { R: '110 110', DH: unsure }, [2]), { crop: wheat });
    expect(crosses.map(({ female, male }) => [female, male].sort())).toContainEqual(['DH', 'R']);
    expect(crosses.some(({ doubledHaploid }) => doubledHaploid)).toBe(false);
  });

  test('single-seed descent is advised from each of the families', () => {
    const { crosses } = plan(clean, { crop: { ...soybean, fixing: 'ssd' }, quota: { lines: 6, families: 3 } });
    expect(crosses.map(({ female, selfings }) => female + selfings).sort()).toEqual(['A2', 'B2', 'C2']);
  });

  test('taking one step as planned leaves the others as they were', () => {
    const [first, ...others] = plan(clean, { crop: wheat }).crosses;
    const settled = { made: [{ ...first, plants: first.seeds }], plants: first.seeds };
    expect(plan(clean, { crop: wheat, settled }).crosses).toEqual(others);
  });
});

test.each([
  [{ crop: wheat, goal: { finish: 'carried' } }, /doubled haploids.*carried/],
  [{ crop: { ...soybean, pollinations: 2 }, goal: { families: 3 } }, /3 families.*2 pollinations/],
  [{ crop: NO_CROP, goal: { lines: 2, families: 3 } }, /2 lines.*3 families/],
  [{ crop: NO_CROP, goal: { lines: 30 }, plants: 20 }, /30 lines.*20 plants/],
  [{ crop: { ...cropNamed('apple'), fixing: 'ssd' }, goal: {} }, /single-seed descent.*does not self/],
  [{ crop: NO_CROP, goal: {}, calendar: { start: '2028-01-01', deadline: '2027-01-01' } }, /2027-01-01.*2028-01-01/],
])('impossible settings are refused by both their names: %#', (settings, message) => {
  expect(() => refuseImpossible(settings)).toThrow(message);
});

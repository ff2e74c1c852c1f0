import * as fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { METHODS } from '../../scores/cross.ts';
import { scoreFunction } from '../../search/scorers.ts';
import { anyCandidates, candidatesFrom } from '../../search/testing/plain-ranking.ts';
import { DEFAULT_LIMITS } from './crossing-plan.ts';
import { planCrosses } from './plan-crosses.ts';
import { bestByBruteForce, everyPair } from './testing/brute-force.ts';

const highs = await loadHighs();

// Two background loci and, last, a target that the recipient R lacks. A is the best carrier, then B, then C.
const backcross = candidatesFrom(
  [0.3, 0.1],
  { R: '110 110', A: '110 111', B: '110 011', C: '110 001', N: '110 100' },
  [2],
);
const pair = (text) => ({ parent1: text[0], parent2: text[1] });
const plan = (limits, { marks = {}, candidates = backcross, method = 'pcv', lines = ['R'], settled } = {}) =>
  planCrosses(
    candidates,
    { method, limits: { ...DEFAULT_LIMITS, ...limits }, restrictions: new Map(Object.entries(marks)), lines, settled },
    highs,
  );
const names = ({ crosses }) => crosses.map(({ female, male }) => female + male);
const sorted = ({ crosses }) => crosses.map(({ parent1, parent2 }) => parent1 + parent2).sort();

test.each(METHODS.filter((method) => method !== 'usefulness'))(
  'by %s, no set of crosses within the limits scores more than the plan',
  async (method) => {
    let compared = 0;
    const marks = fc.array(fc.constantFrom(undefined, undefined, undefined, 'dead', 'male-only', 'female-only'));
    const small = (max) => fc.integer({ min: 1, max });
    await fc.assert(
      fc.property(
        anyCandidates(14),
        marks,
        small(4),
        small(2),
        fc.boolean(),
        (candidates, mark, crosses, uses, selfing) => {
          const ids = candidates.plants.map(({ id }) => id);
          const score = scoreFunction(candidates, { method });
          const allowed = everyPair(ids.length, (a, b) => score(a, b, -Infinity)).filter(
            ({ first: a, second: b, score }) =>
              score > -Infinity &&
              (selfing || a !== b) &&
              ![mark[a], mark[b]].includes('dead') &&
              (mark[a] === undefined || mark[a] !== mark[b]) &&
              !(a === 0 && b === 1),
          );
          fc.pre(allowed.length > 0);
          const result = plan(
            { crosses, usesPerParent: uses, selfing, barred: [{ parent1: 'P1', parent2: 'P0' }] },
            { candidates, method, lines: ['P0'], marks: Object.fromEntries(ids.map((id, at) => [id, mark[at]])) },
          );
          const expected = bestByBruteForce(allowed, crosses, [Infinity, ...ids.slice(1).map(() => uses)]);
          if (expected === null) return void expect([result.crosses, result.conflicts.length]).toEqual([[], 1]);
          const scores = result.crosses.map((cross) =>
            score(ids.indexOf(cross.parent1), ids.indexOf(cross.parent2), -Infinity),
          );
          expect([scores.length, scores.reduce((a, b) => a + b)]).toEqual([crosses, expect.closeTo(expected, 5)]);
          for (const { female, male } of result.crosses) {
            expect([mark[ids.indexOf(female)], mark[ids.indexOf(male)]]).not.toContain('dead');
            expect(mark[ids.indexOf(female)]).not.toBe('male-only');
            expect(mark[ids.indexOf(male)]).not.toBe('female-only');
          }
          compared++;
        },
      ),
      { seed: 2, numRuns: 25 },
    );
    expect(compared).toBeGreaterThan(8);
  },
);

describe('a backcross', () => {
  const toRecipient = { selfing: false, barred: ['AB', 'AC', 'BC', 'AN', 'BN', 'CN'].map(pair) };

  test('uses the recipient without limit, as the seed parent unless a mark says otherwise', () => {
    const limits = { ...toRecipient, crosses: 3, usesPerParent: 1 };
    expect(names(plan(limits))).toEqual(['RA', 'RB', 'RC']);
    expect(names(plan(limits, { marks: { B: 'female-only' } }))).toEqual(['RA', 'BR', 'RC']);
  });

  test('keeps a pinned cross, once, and counts its parents as used', () => {
    const result = plan({ crosses: 2, usesPerParent: 1, pinned: [pair('NA'), pair('AN')] });
    expect(result.crosses.filter(({ pinned }) => pinned)).toMatchObject([{ parent1: 'A', parent2: 'N' }]);
    expect(sorted(result)).toEqual(['AN', 'BB']);
  });

  test('has a spare that needs no planned parent but the recipient', () => {
    const { crosses, spare } = plan({ ...toRecipient, crosses: 2 });
    expect(spare).toMatchObject({ female: 'R', male: 'C', seeds: crosses[0].seeds });
    expect(crosses[0].seeds + crosses[1].seeds).toBe(100);
    expect(plan({ crosses: 1, spare: false }).spare).toBeNull();
  });

  test('falls back on a spare that at least does without the best cross', () => {
    expect(
      plan({ ...toRecipient, selfing: true, crosses: 2, pinned: [pair('RB')] }, { marks: { C: 'dead' } }),
    ).toMatchObject({
      crosses: [pair('AA'), pair('RB')],
      spare: pair('BB'),
    });
  });

  test('warns when all hangs on one plant', () => {
    const { spare, warnings } = plan({ crosses: 2 }, { marks: { B: 'dead', C: 'dead' } });
    expect([spare, warnings]).toEqual([null, [expect.stringContaining('Every planned cross needs A')]]);
  });

  test('takes as many crosses as the plants need when seed is scarce, and says when it cannot', () => {
    expect(plan({ mostSeeds: 20 }).crosses.map(({ seeds }) => seeds)).toEqual([20, 20, 20, 20, 20]);
    expect(plan({ ...toRecipient, mostSeeds: 20 }).warnings).toEqual([
      expect.stringMatching(/only 60 of the 100.* 5 /),
    ]);
  });

  test('warns of a pinned cross that loses the target, and of a bar on an unknown plant', () => {
    expect(plan({ crosses: 2, pinned: [pair('RN')], barred: [pair('AZ')] }).warnings).toEqual([
      expect.stringContaining('R × N lacks the allele at c1m2'),
      expect.stringContaining('No candidate is named Z'),
    ]);
  });
});

test('two founders give their one useful cross, with few seeds, no spare and no warning', () => {
  const candidates = candidatesFrom([0.1], { R: '10 10', D: '01 01' }, [1]);
  const result = plan({}, { candidates, method: 'recommended', lines: ['R', 'D'] });
  expect(result).toMatchObject({ crosses: [{ female: 'R', male: 'D', seeds: 10 }], spare: null, warnings: [] });
  expect(plan({ leastSeeds: 30 }, { candidates, lines: ['R', 'D'] }).crosses[0].seeds).toBe(30);
});

test('a founder that segregates gets the seeds that an inbred one does not need', () => {
  const candidates = candidatesFrom([0.1], { R: '10 10', D: '01 01', H: '01 00' }, [1]);
  const { crosses } = plan({ pinned: [pair('RD'), pair('RH')], crosses: 2 }, { candidates, lines: ['R', 'D', 'H'] });
  expect(crosses).toMatchObject([
    { male: 'D', seeds: 10, uniform: true },
    { male: 'H', seeds: 90, uniform: false },
  ]);
});

test('left to itself, the plan leaves out crosses that are far behind the best', () => {
  const candidates = candidatesFrom([0.001, 0.001], { R: '101 101', A: '101 111', B: '101 010' }, [1]);
  expect(sorted(plan({ selfing: false, barred: [pair('AB')] }, { candidates }))).toEqual(['RA']);
});

test('three donors, no two of which hold all targets, still get a first cross', () => {
  const candidates = candidatesFrom([0.5, 0.5], { X: '100 100', Y: '010 010', Z: '001 001' }, [0, 1, 2]);
  const result = plan({ crosses: 2 }, { candidates, method: 'recommended', lines: [] });
  expect([sorted(result), result.obstacles[0].kind]).toEqual([['XY', 'XZ'], 'no-pair-covers']);
});

test('a lost target gives its explanation and no plan', () => {
  const result = plan({}, { candidates: candidatesFrom([0.1], { R: '10 10', N: '10 00' }, [1]) });
  expect([result.crosses, result.obstacles[0].kind]).toEqual([[], 'allele-absent']);
});

test.each([
  [{ leastSeeds: 30, mostSeeds: 20 }, {}, ['leastSeeds', 'mostSeeds']],
  [{ crosses: 4, leastSeeds: 30 }, {}, ['crosses', 'leastSeeds', 'totalPlants']],
  [{ crosses: 1, pinned: [pair('RA'), pair('RB')] }, {}, ['pinned', 'crosses']],
  [{ pinned: [pair('RA')], barred: [pair('AR')] }, {}, ['pinned', 'barred']],
  [{ pinned: [pair('AA')], selfing: false }, {}, ['pinned', 'selfing']],
  [{ pinned: [pair('AA')] }, { A: 'female-only' }, ['pinned', 'sex']],
  [{ pinned: [pair('RA')] }, { A: 'dead' }, ['pinned', 'dead']],
  [{ pinned: [pair('RZ')] }, {}, ['pinned']],
  [{ pinned: [pair('RA'), pair('AB')], usesPerParent: 1 }, {}, ['pinned', 'usesPerParent']],
  // Three carriers, used once each: neither the bar nor the ban on selfing has a part in it.
  [{ crosses: 4, usesPerParent: 1, selfing: false, barred: [pair('AB')] }, {}, ['crosses', 'usesPerParent']],
  [{ crosses: 3, usesPerParent: 1, pinned: [pair('AB')] }, {}, ['crosses', 'pinned', 'usesPerParent']],
  [{}, { R: 'male-only', A: 'male-only', B: 'male-only', C: 'dead', N: 'dead' }, ['sex']],
  // Of the 15 pairs, R × R, R × N and N × N lack the target.
  [{ crosses: 13 }, {}, ['crosses']],
])('the limits %j with the marks %j conflict, and %j are named', (limits, marks, named) => {
  const { crosses, conflicts } = plan(limits, { marks });
  expect([crosses, conflicts.map((conflict) => conflict.limits)]).toEqual([[], [named]]);
});

test('a shortage says how many crosses can be had', () => {
  expect(plan({ crosses: 13 }).conflicts[0].mostCrosses).toBe(12);
  expect(plan({ crosses: 5, usesPerParent: 1 }).conflicts[0]).toMatchObject({
    cause: 'Only 3 of the 5 crosses can be made, given at most 1 use per parent.',
    wayOut: 'Ask for 3 crosses, or ease that limit.',
  });
});

describe('in mid-season', () => {
  const settledBy = (plantsByPair) => {
    const made = Object.entries(plantsByPair).map(([text, plants]) => ({ ...pair(text), plants }));
    return { made, plants: made.reduce((sum, { plants }) => sum + plants, 0) };
  };
  const shares = ({ crosses }) => crosses.map(({ female, male, seeds }) => [female + male, seeds]);

  test.each([{}, { crosses: 4 }, { mostSeeds: 15 }, { crosses: 3, usesPerParent: 2, pinned: [pair('RC')] }])(
    'making a cross as planned changes none of the others, under %j',
    (limits) => {
      const whole = shares(plan(limits));
      expect(whole.length).toBeGreaterThan(1);
      for (const made of whole) {
        const rest = plan(limits, { settled: settledBy(Object.fromEntries([made])) });
        expect(shares(rest)).toEqual(whole.filter((each) => each !== made));
      }
      expect(plan(limits, { settled: settledBy(Object.fromEntries(whole)) })).toMatchObject({
        crosses: [],
        conflicts: [],
      });
    },
  );

  test('a made cross counts although its parent has died, and its pin is no conflict', () => {
    const result = plan({ crosses: 2, pinned: [pair('RA')] }, { marks: { A: 'dead' }, settled: settledBy({ RA: 40 }) });
    expect(result).toMatchObject({ crosses: [{ seeds: 60 }], conflicts: [] });
  });

  test('short harvests are made up by a further cross', () => {
    const { crosses } = plan({}, { settled: settledBy({ AA: 30, AB: 30, RA: 10 }) });
    expect(crosses).toMatchObject([{ seeds: 30 }]);
  });

  test('made crosses use up their parents, and conflicts count them', () => {
    const settled = settledBy({ RA: 95 });
    expect(names(plan({ usesPerParent: 1 }, { settled })).join()).not.toContain('A');
    expect(plan({ leastSeeds: 10 }, { settled }).conflicts[0].cause).toContain('the total leaves room for 5');
    expect(plan({ usesPerParent: 1, pinned: [pair('AB')] }, { settled }).conflicts[0].cause).toContain(
      'A is in 2 made or pinned',
    );
  });
});

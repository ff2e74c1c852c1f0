import { describe, expect, test } from 'vitest';
import { callsToRetest } from '../advice/retests.ts';
import { genotypeProbabilities } from '../inference/genotype-probabilities.ts';
import { fromSource, goalOf, haldane, infer, inferredCross } from '../inference/testing/small-programme.ts';
import { startFromFounders } from '../simulation/start.ts';
import { candidatesOf } from './candidates-of.ts';

const positions = Array.from({ length: 61 }, (_, at) => at);
const row = (callAt) => positions.map(callAt).join(' ');
const founders = { R: row(() => 'AA'), D: row(() => 'GG') };
const pedigree = { F1: ['R', 'D'], X: ['F1', 'R'] };
const background = (inference) =>
  candidatesOf(inference, ['R'])
    .chromosomes[0].loci.filter(({ target }) => target === null)
    .map(({ positionCm }) => positionCm);

describe('with the founders on a chip and their progeny on a small panel', () => {
  const X = row((at) => (at === 5 || at === 30 ? 'AG' : '-'));
  const goal = goalOf([fromSource('m30', 'D')], { windowCm: 2 });
  const inference = infer({ positions, calls: { ...founders, X }, pedigree }, goal);

  test('the background keeps the ends, the flanks, the called markers and one every 10 cM, and says so', () => {
    expect(background(inference)).toEqual([0, 5, 15, 25, 27, 32, 42, 52, 60]);
    expect(inference.assumptions.join()).toContain('leaves out 48 markers at which the last generation has no calls');
  });

  test('a marker that is left out is still inferred', () => {
    const [near, far] = [haldane(5), haldane(20)];
    const none = (1 - near) * (1 - far);
    const [likeliest] = genotypeProbabilities(inference, 'X')[10];
    expect(likeliest).toEqual({ alleles: ['A', 'G'], probability: expect.closeTo(none / (none + near * far), 6) });
  });

  test('only calls on the panel are offered for a retest', () => {
    const doubtful = infer({ positions, calls: { ...founders, X }, pedigree, errorRate: 0.05 }, goal);
    const retests = callsToRetest(doubtful, [{ parent1: 'X', parent2: 'R' }], 20);
    expect(retests.map(({ marker }) => marker)).toEqual(['m30', 'm5']);
  });

  test('a forecast does not charge for the markers that are left out', () => {
    const onPanel = row((at) => ([0, 5, 30].includes(at) ? 'AG' : '-'));
    const calls = { ...founders, X: onPanel, Y: onPanel };
    expect(startFromFounders(infer({ positions, calls, pedigree: { ...pedigree, Y: pedigree.X } }, goal)).markers).toBe(
      3,
    );
  });

  test('a donor that few markers show stays in view', () => {
    const E = row((at) => (at === 8 || at === 47 ? 'GG' : 'AA'));
    const two = infer({ positions, calls: { ...founders, E, X }, pedigree }, { ...goal, donors: ['D', 'E'] });
    expect(background(two)).toEqual(expect.arrayContaining([8, 47]));
    expect(background(two).length).toBeLessThan(15);
  });
});

test('every marker stays while there are only founders, or few markers lack calls', () => {
  const goal = goalOf([fromSource('m30', 'D')]);
  const X = row((at) => (at < 20 ? '-' : 'AG'));
  expect(background(infer({ positions, calls: founders }, goal))).toHaveLength(60);
  expect(background(infer({ positions, calls: { ...founders, X }, pedigree }, goal))).toHaveLength(60);
});

test('crossovers that are each too unlikely to list still add up across missing calls', () => {
  // Y, a full sib, keeps every marker in the background.
  const calls = { ...founders, X: row((at) => (at === 0 ? 'AG' : '-')), Y: row(() => 'AG') };
  const inference = infer(
    { positions, calls, pedigree: { ...pedigree, Y: ['F1', 'R'] } },
    goalOf([fromSource('m60', 'D')]),
  );
  const coarse = { ...inference, diplotypeLimits: { most: 12, least: 0.02 } };
  expect(inferredCross(inference, 'X', 'R').lossRisk).toBeCloseTo(haldane(60), 3);
  expect(Math.abs(inferredCross(coarse, 'X', 'R').lossRisk - haldane(60))).toBeLessThan(0.05);
});

import { describe, expect, test } from 'vitest';
import { targetCopies } from '../../objective/marginals.ts';
import { batchOf, byAllele, fromSource, goalOf, infer, inferredCross } from '../testing/small-programme.ts';

const NO_RECIPIENT = { recipient: null, background: 'none' };
const rowOf = (alleles) => alleles.map((allele) => (allele ? 'GG' : 'AA')).join(' ');
const linesOf = (count, alleles) =>
  Object.fromEntries(Array.from({ length: count }, (_, line) => [`L${line}`, rowOf(alleles(line))]));

function seeded(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

describe('six inbreds with one gene each', () => {
  const positions = [0, 200, 400, 600, 800, 1000];
  const calls = linesOf(6, (line) => positions.map((_, marker) => marker === line));
  const goal = goalOf(
    positions.map((_, marker) => byAllele(`m${marker}`, 'G')),
    NO_RECIPIENT,
  );

  test('are founders, and each is believed to have its gene', () => {
    const inference = infer({ positions, calls, errorRate: 0.005 }, goal);
    expect(inference.founders).toEqual(Object.keys(calls));
    for (const line of positions.keys()) expect(targetCopies(inference, `L${line}`)[line][2]).toBeGreaterThan(0.995);
  });

  test('are founders when one of them is the recipient', () => {
    const { founders } = infer({ positions, calls, errorRate: 0.005 }, { ...goal, recipient: 'L2', background: 'all' });
    expect(founders).toEqual(['L2', 'L0', 'L1', 'L3', 'L4', 'L5']);
  });
});

test("a line whose call at a target failed is not taken for that target's donor", () => {
  const calls = { L0: 'GG AA', L1: 'GG GG', L2: 'GG AA', L3: '- GG', L4: 'AA GG' };
  const inference = infer({ positions: [0, 200], calls }, goalOf([byAllele('m0', 'G')], NO_RECIPIENT));
  expect(inferredCross(inference, 'L3', 'L4').lossRisk).toBe(1);
});

describe('inbred lines beside a recipient, with no donor named', () => {
  const positions = Array.from({ length: 40 }, (_, marker) => 5 * marker);
  const R = rowOf(positions.map(() => 0));
  const goal = goalOf([byAllele('m7', 'G')]);
  const foundersOf = (changeChance, seed) => {
    const random = seeded(seed);
    const calls = linesOf(12, () => {
      let allele = random() < 0.5;
      return positions.map(() => (allele = allele !== random() < changeChance));
    });
    return infer({ positions, calls: { R, ...calls }, errorRate: 0.005 }, goal).founders;
  };

  test.each([11, 222, 3333])('are founders if their alleles change at random along the map (seed %i)', (seed) =>
    expect(foundersOf(0.5, seed)).toHaveLength(13),
  );

  // RILs recombine at 2r / (1 + 2r), which is 0.087 across 5 cM.
  test.each([11, 222, 3333])('are progeny if they change as seldom as RILs do (seed %i)', (seed) =>
    expect(foundersOf(0.087, seed)).toEqual(['R', '(ungenotyped donor)']),
  );

  const withBlocks = (cm) => {
    const calls = linesOf(2, (line) => positions.map((at) => at >= 100 * line && at < 100 * line + cm));
    return infer({ positions, calls: { R, ...calls }, errorRate: 0.005 }, goal).founders;
  };

  test('are donors if there are only two, though each shares long blocks with the recipient', () =>
    expect(withBlocks(90)).toEqual(['R', 'L0', 'L1']));

  test('are progeny if those two are as near the recipient as NILs', () =>
    expect(withBlocks(45)).toEqual(['R', '(ungenotyped donor)']));
});

describe('an inbred line with alleles of neither the recipient nor the donor', () => {
  const positions = [0, 20, 40, 60, 80, 100];
  const founders = { R: 'AA AA AA AA AA AA', D: 'GG GG GG AA AA AA' };
  const withLine = (E) =>
    infer({ positions, calls: { ...founders, E }, errorRate: 0.005 }, goalOf([fromSource('m1', 'D')]));

  test('is a further founder', () => expect(withLine('GG AA AA GG GG GG').founders).toEqual(['R', 'D', 'E']));

  test("still carries the target if it shows the donor's allele there", () =>
    expect(targetCopies(withLine('AA GG AA GG GG GG'), 'E')[0][2]).toBeGreaterThan(0.95));
});

test('late backcross plants are no inbred lines, though nearly all their calls are homozygous', () => {
  const positions = Array.from({ length: 20 }, (_, marker) => 40 * marker);
  const plant = (at) => positions.map((_, marker) => (marker === at ? 'AG' : 'AA')).join(' ');
  const calls = { R: plant(-1), P1: plant(3), P2: plant(3), P3: plant(9) };
  expect(infer({ positions, calls }, goalOf([byAllele('m3', 'G')])).founders).not.toContain('P1');
});

test('backcross plants of a former recipient are no founders, though the former recipient is', () => {
  const positions = Array.from({ length: 20 }, (_, marker) => 10 * marker);
  const row = (callAt) => positions.map((_, marker) => callAt(marker)).join(' ');
  const backcross = (from) => row((marker) => (marker === from || marker === from + 1 ? 'AG' : 'AA'));
  const batches = [
    batchOf({ R: row(() => 'CC'), D: row(() => 'GG'), Old: row(() => 'AA') }, 'founders'),
    batchOf(Object.fromEntries([2, 3, 8, 12, 17].map((from) => [`P${from}`, backcross(from)])), 'BC3'),
  ];
  const inference = infer({ positions, batches, errorRate: 0.005 }, goalOf([fromSource('m3', 'D')]));
  expect(inference.founders).toEqual(['R', 'D', 'Old']);
  expect(targetCopies(inference, 'P3')[0][1]).toBeGreaterThan(0.95);
});

import { expect, test } from 'vitest';
import { alarmThreshold, binomialLimit, binomialTail, binomialTwoSided, poissonExcess } from './significance.ts';

test('binomial tails equal counts of coin tosses', () => {
  expect(binomialTail(8, 10, 0.5)).toBeCloseTo(56 / 1024, 12);
  expect(binomialTail(2, 10, 0.5)).toBeCloseTo(1013 / 1024, 12);
  expect(binomialTail(1, 5000, 0.001)).toBeCloseTo(1 - 0.999 ** 5000, 10);
  expect(binomialTwoSided(1, 10, 0.5)).toBeCloseTo(22 / 1024, 12);
  expect(binomialLimit(10, 0.5, 0.05)).toBe(8);
});

test('a far tail keeps its precision', () => {
  expect(Math.log2(binomialTail(500, 500, 0.5))).toBeCloseTo(-500, 8);
});

test('the Poisson tail equals its closed form', () => {
  expect(poissonExcess(3, 1)).toBeCloseTo(1 - 2.5 / Math.E, 10);
});

test('the alarm threshold is Bonferroni’s on sound data, and rises with each plain fault', () => {
  const sound = new Array(100).fill(0.5);
  expect(alarmThreshold(sound)).toBeCloseTo(1e-5, 12);
  expect(alarmThreshold(sound.fill(0, 0, 30))).toBeCloseTo(3e-4, 12);
});

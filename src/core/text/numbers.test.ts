import { expect, test } from 'vitest';
import { formatOneIn, formatPercent, formatProbability, formatRisk } from './numbers.ts';

test.each([
  [1 / 340, '1 gamete in 340'],
  [1 / 2, '1 gamete in 2'],
  [0.4, '1 gamete in 2.5'],
  [1 / 12345, '1 gamete in 12,300'],
  [1 / 999_999, '1 gamete in 1 million'],
  [1 / 2.5e9, '1 gamete in 2.5 billion'],
  [0.75, '75 gametes in 100'],
  [0.9999, '99 gametes in 100'],
  [1, 'every gamete'],
  [0, 'no gamete'],
])('a probability of %d reads "%s"', (probability, text) => {
  expect(formatOneIn(Math.log10(probability), 'gamete')).toBe(text);
});

test('a probability too small for a double keeps its size', () => {
  expect(formatOneIn(-400 - Math.log10(2))).toBe('1 in 2.0 × 10⁴⁰⁰');
  expect(formatProbability(-400 - Math.log10(2))).toBe('5.0 × 10⁻⁴⁰¹');
  expect(formatProbability(Math.log10(9.99e-7))).toBe('1.0 × 10⁻⁶');
  expect(formatProbability(null)).toBe('0');
});

test('rounding never hides a small risk or claims certainty', () => {
  expect([0, 1e-6, 0.125, 0.99999, 1].map((share) => formatPercent(share))).toEqual([
    '0%',
    '<0.1%',
    '12.5%',
    '>99.9%',
    '100%',
  ]);
});

test('a risk too small to resolve never reads as zero', () => {
  expect([0, 0.00005, 0.515, 1].map(formatRisk)).toEqual(['<0.1%', '<0.1%', '51.5%', '100%']);
});

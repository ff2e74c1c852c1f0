import { expect, test } from 'vitest';
import { expectationOf } from '../../scores/expectation.ts';
import { exactKernel } from '../../scores/pcv.ts';
import { candidatesFrom } from '../testing/plain-ranking.ts';
import { exactExpecter } from './exact-expectation.ts';

test('passing over like loci on a dense map adds no more than the double crossovers between them', () => {
  const [loci, r, leastStep] = [200, 0.003, 0.016];
  const from = (start, end) => Array.from({ length: loci }, (_, at) => +(at >= start && at < end)).join('');
  const plant = (first, second) =>
    [31, 32, 64].map((shift) => [`${from(...first)} ${from(second[0] + shift, second[1])}`, 1 / 3]);
  const { chromosomes, plants } = candidatesFrom(Array(loci - 1).fill(r), {
    X: plant([0, 90], [0, 140]),
    Y: plant([170, 200], [70, 180]),
  });
  const [fractions, one, other] = [
    chromosomes[0].recombinationToNext,
    plants[0].chromosomes[0],
    plants[1].chromosomes[0],
  ];
  const plain = expectationOf(exactKernel(fractions), one, other, false);
  const quick = exactExpecter(fractions, 0, undefined, leastStep)(one, other, false);
  // Three meioses have two crossovers within a step of s with a chance of about (3s)² / 2.
  expect(quick.meanLog - plain.meanLog).toBeGreaterThan(0);
  expect(quick.meanLog - plain.meanLog).toBeLessThan((9 * loci * r * (leastStep + r)) / 2);
});

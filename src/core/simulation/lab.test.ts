import { expect, test } from 'vitest';
import { callAt, formatCall } from '../genome/calls.ts';
import { inbredField } from './examples/true-candidates.ts';
import { numberedIds } from './field.ts';
import { chanceOfCall, drawCall, FLAWLESS_LAB, genotype } from './lab.ts';
import { seededRandom } from '../genome/random.ts';

const entries = [0, 20].map((positionCm, at) => ({ marker: `M${at}`, chromosome: '1', positionCm }));
const PLANTS = 10_000;

function sharesOf(table, markers) {
  const calls = table.samples.map((_, plant) =>
    markers.map((marker) => formatCall(callAt(table, plant, marker))).join(' '),
  );
  return (wanted) => calls.filter((call) => call === wanted).length / PLANTS;
}

test('a backcross recombines as the map function says', () => {
  const [field, random] = [inbredField({ entries, mapFunction: 'kosambi' }, ['R', 'D']), seededRandom(1)];
  field.cross('R', 'D', ['F1'], random);
  const share = sharesOf(
    genotype(field, field.cross('F1', 'R', numberedIds('BC1', PLANTS), random), FLAWLESS_LAB, random),
    [0, 1],
  );
  expect(share('A/A A/G') + share('A/G A/A')).toBeCloseTo(Math.tanh(0.4) / 2, 1.6);
  expect(share('A/A A/A')).toBeCloseTo((1 - Math.tanh(0.4) / 2) / 2, 1.5);
});

test('the lab drops calls and miscalls the rest at its rates', () => {
  const [field, random] = [inbredField({ entries, mapFunction: 'haldane' }, ['R', 'D']), seededRandom(2)];
  const f1s = field.cross('R', 'D', numberedIds('F1', PLANTS), random);
  const share = sharesOf(genotype(field, f1s, { errorRate: 0.2, missingRate: 0.1 }, random), [0]);
  expect(share('')).toBeCloseTo(0.1, 1.6);
  expect(share('A/A')).toBeCloseTo(0.09, 1.6);
  expect(share('G/G')).toBeCloseTo(0.09, 1.6);
});

test('each call is as frequent as the breeder’s model of the lab expects', () => {
  const [lab, random] = [{ errorRate: 0.1, missingRate: 0, heterozygoteAsHomozygote: 0.3 }, seededRandom(3)];
  const codes = Array.from({ length: PLANTS }, () => drawCall(2, 0, 6, lab, random));
  // Either homozygote is read 15% of the time, and every other call gets a fifth of the wrong ones.
  const expected = [0.15, 0, 0, 0.7, 0, 0.15].map((read) => 0.9 * read + 0.02 * (1 - read));
  expected.forEach((share, at) => {
    expect(chanceOfCall(at + 1, 2, 0, 6, lab)).toBeCloseTo(share, 12);
    expect(codes.filter((code) => code === at + 1).length / PLANTS).toBeCloseTo(share, 1.5);
  });
});

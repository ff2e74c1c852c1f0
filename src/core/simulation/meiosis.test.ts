import { expect, test } from 'vitest';
import { Meiosis } from './meiosis.ts';
import { seededRandom } from '../genome/random.ts';
import { fastestMeiosis } from './sparse-meiosis.ts';
import { slowGamete } from './testing/slow-gamete.ts';

/** Draws which haplotype each locus comes from, the chromosomes end to end. */
function inheritanceOf(meiosis: Meiosis, haplotype = 0) {
  const [parent, progeny] = [new Uint32Array(meiosis.genomeWords), new Uint32Array(meiosis.genomeWords)];
  for (const { start, words } of meiosis.chromosomes) parent.fill(-1, start + words, start + 2 * words);
  const random = seededRandom(1);
  return () => {
    meiosis.gamete(parent, progeny, haplotype, random);
    return meiosis.chromosomes.flatMap(({ start, words, loci }) =>
      Array.from({ length: loci }, (_, locus) => (progeny[start + haplotype * words + (locus >> 5)] >>> locus) & 1),
    );
  };
}

const DRAWS = 30_000;

function expectShare(count: number, probability: number) {
  const standardError = Math.sqrt((probability * (1 - probability)) / DRAWS);
  expect(Math.abs(count / DRAWS - probability)).toBeLessThanOrEqual(4.5 * standardError);
}

const joined = [0.05, 0.3, 0.5, 0, 0.5, 0.45];
const apart = [joined.slice(0, 2), joined.slice(3)];
const slowRandom = seededRandom(2);

test.each([
  ['drawn by crossovers', inheritanceOf(new Meiosis(apart))],
  ['drawn by chromosome', inheritanceOf(fastestMeiosis(apart), 1)],
  ['drawn by locus', () => slowGamete([Array(7).fill(0), Array(7).fill(1)], joined, slowRandom)],
])('every inheritance vector has the probability of Equations 1 and 2, %s', (_, draw) => {
  const counts = new Array(128).fill(0);
  for (let each = 0; each < DRAWS; each++) counts[draw().reduce((code, bit, locus) => code | (bit << locus), 0)]++;
  counts.forEach((count, code) => {
    const switched = (locus: number) => ((code >> locus) ^ (code >> (locus + 1))) & 1;
    expectShare(
      count,
      joined.reduce((product, r, locus) => product * (switched(locus) ? r : 1 - r), 0.5),
    );
  });
});

test('linkage carries across the words of a long chromosome', () => {
  const draw = inheritanceOf(fastestMeiosis([Array(69).fill(0.01)]), 1);
  const gametes = Array.from({ length: DRAWS }, draw);
  for (const [from, to] of [
    [31, 32],
    [63, 64],
    [0, 69],
    [20, 40],
  ]) {
    expectShare(gametes.filter((gamete) => gamete[from] !== gamete[to]).length, (1 - 0.98 ** (to - from)) / 2);
  }
});

test('chromosomes of one locus assort independently, however many there are', () => {
  const gametes = Array.from({ length: DRAWS }, inheritanceOf(new Meiosis(Array.from({ length: 21 }, () => []))));
  for (const [one, other] of [
    [0, 1],
    [0, 16],
    [15, 16],
    [4, 20],
  ]) {
    expectShare(gametes.filter((gamete) => gamete[one] === 1 && gamete[other] === 1).length, 0.25);
  }
});

test('a stream depends on all of its keys and on nothing else', () => {
  const keys = [[1, 2], [2, 1], [1, 3], [1], [1, 0], [2 ** 32 + 1, 2]];
  expect(new Set(keys.map((key) => seededRandom(...key)())).size).toBe(keys.length);
  expect(seededRandom(1, 2)()).toBe(seededRandom(1, 2)());
});

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { originAt, wholeHaplotype } from './genome.ts';
import { haldaneDistanceCm, recombinationOf } from './map.ts';
import { LocusRecombiner, Meiosis, recombine } from './meiosis.ts';
import { seededRandom } from './random.ts';

const DRAWS = 30_000;
const F1 = [wholeHaplotype(0), wholeHaplotype(1)] as const;

function linkageOf(positionsCm: number[], fractions?: number[]) {
  const recombinationToNext =
    fractions ?? positionsCm.slice(1).map((cm, at) => recombinationOf(cm - positionsCm[at], 'haldane'));
  return { startCm: 0, endCm: positionsCm.at(-1) + 10, positionsCm, recombinationToNext };
}

/** Each gamete as a number whose bit l is set where position l comes from the second haplotype. */
function drawVectors(linkage, interference = 1) {
  const [meiosis, random, crossovers] = [new Meiosis([linkage], interference), seededRandom(1), []];
  return Array.from({ length: DRAWS }, () => {
    meiosis.draw(0, random, crossovers);
    const gamete = recombine(F1, crossovers);
    return linkage.positionsCm.reduce((vector, cm, locus) => vector | (originAt(gamete, cm) << locus), 0);
  });
}

const switches = (vector: number, locus: number) => ((vector >> locus) ^ (vector >> (locus + 1))) & 1;
const shareOf = (vectors: number[], holds) => vectors.filter(holds).length / vectors.length;

function expectShare(share: number, probability: number) {
  const standardError = Math.sqrt((probability * (1 - probability)) / DRAWS);
  expect(Math.abs(share - probability)).toBeLessThanOrEqual(4.5 * standardError);
}

test.each([
  ['Haldane’s', haldaneDistanceCm],
  ['any other', () => 7],
])('without interference every inheritance vector has the probability of Equations 1 and 2, on %s map', (_, cmOf) => {
  const fractions = [0.05, 0.3, 0.5, 0, 0.45];
  const positionsCm = fractions.reduce((all, r) => [...all, all.at(-1) + cmOf(r)], [3]);
  const vectors = drawVectors(linkageOf(positionsCm, fractions));
  for (let vector = 0; vector < 64; vector++) {
    expectShare(
      shareOf(vectors, (drawn) => drawn === vector),
      fractions.reduce((product, r, locus) => product * (switches(vector, locus) ? r : 1 - r), 0.5),
    );
  }
});

/** The chi-square model as it is defined, point by point. */
function slowVector(positionsCm: number[], interference: number, random): number {
  let vector = random() < 0.5 ? 0 : -1;
  let point = Math.floor(interference * random());
  for (let cm = 0; (cm -= (50 / interference) * Math.log(1 - random())) < positionsCm.at(-1);) {
    if (++point % interference === 0 && random() < 0.5) vector ^= -1 << positionsCm.findIndex((each) => each >= cm);
  }
  return vector & ((1 << positionsCm.length) - 1);
}

test.each([2, 4, 9])('with ν = %i, inheritance vectors are as frequent as by the model’s definition', (nu) => {
  const [positionsCm, random] = [[5, 15, 25, 60, 150], seededRandom(2)];
  const fast = drawVectors(linkageOf(positionsCm), nu);
  const slow = Array.from({ length: DRAWS }, () => slowVector(positionsCm, nu, random));
  for (let vector = 0; vector < 32; vector++) {
    const [one, other] = [fast, slow].map((vectors) => shareOf(vectors, (drawn) => drawn === vector));
    expect(Math.abs(one - other)).toBeLessThanOrEqual(4.5 * Math.sqrt((one + other) / DRAWS));
  }
});

test('interference gives the map function of Zhao, Speed and McPeek, and leaves a cold stretch cold', () => {
  const vectors = drawVectors(linkageOf([0, 40, 80], [recombinationOf(40, 'haldane'), 0.01]), 4);
  // Mather's formula, with the chance that fewer points fall than the next chiasma is away.
  const points = 8 * 0.4;
  const none = [1, 1, 2, 6].reduce((sum, factorial, n) => sum + ((1 - n / 4) * points ** n) / factorial, 0);
  expectShare(
    shareOf(vectors, (vector) => switches(vector, 0)),
    (1 - Math.exp(-points) * none) / 2,
  );
  expectShare(
    shareOf(vectors, (vector) => switches(vector, 1)),
    0.01,
  );
});

test('bits at loci recombine as the segments do', () => {
  const positions = fc.array(fc.integer({ min: 0, max: 300 }), { minLength: 1, maxLength: 100, size: 'max' });
  fc.assert(
    fc.property(positions, fc.nat(), (unsorted, seed) => {
      const positionsCm = unsorted.toSorted((a, b) => a - b);
      const [random, crossovers, recombiner] = [seededRandom(seed), [0], new LocusRecombiner(positionsCm)];
      const { words } = recombiner;
      const parent = Uint32Array.from({ length: 2 * words }, () => random() * 2 ** 32);
      const progeny = new Uint32Array(2 * words);
      new Meiosis([linkageOf(positionsCm)]).draw(0, random, crossovers, 1);
      recombiner.recombine(parent, crossovers, 1, progeny, words);
      const gamete = recombine(F1, crossovers, 1);
      const bit = (bits, side, locus) => (bits[side * words + (locus >> 5)] >>> locus) & 1;
      expect(positionsCm.map((_, locus) => bit(progeny, 1, locus))).toEqual(
        positionsCm.map((cm, locus) => bit(parent, originAt(gamete, cm), locus)),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a stream depends on all of its keys and on nothing else', () => {
  const keys = [[1, 2], [2, 1], [1, 3], [1], [1, 0], [2 ** 32 + 1, 2]];
  expect(new Set(keys.map((key) => seededRandom(...key)())).size).toBe(keys.length);
  expect(seededRandom(1, 2)()).toBe(seededRandom(1, 2)());
});

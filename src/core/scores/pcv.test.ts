import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pipeMemory } from '../objective/chain.ts';
import {
  bits,
  candidatesFrom,
  chromosomeOf,
  idealByEnumeration,
  pack,
  pcvByEnumeration,
  uniformFrom,
} from '../search/testing/plain-ranking.ts';
import { idealGameteProbability } from './ideal-gamete.ts';
import { exactKernel } from './pcv.ts';
import { stepWater, waterPipeKernel } from './water-pipe.ts';

const plant = (text) => text.split(' ').map(bits);
const exact = (one, other, r) => Math.exp(exactKernel(Float64Array.from(r))(pack(one), 0, pack(other), 0));
const pipe = (one, other, r) => Math.exp(waterPipeKernel(chromosomeOf(r))(pack(one), 0, pack(other), 0));
const EXAMPLE = { one: plant('111010 101110'), other: plant('011011 110101'), r: [0.2, 0.35, 0.3, 0.4, 0.25] };

const smallConfiguration = fc.integer({ min: 1, max: 4 }).chain((loci) => {
  const haplotype = fc.array(fc.constantFrom(0, 1, 1), { minLength: loci, maxLength: loci });
  const fraction = fc.integer({ min: 0, max: 20 }).map((n) => n / 40);
  const r = fc.array(fraction, { minLength: loci - 1, maxLength: loci - 1 });
  return fc.tuple(fc.tuple(haplotype, haplotype), fc.tuple(haplotype, haplotype), r);
});

describe('exact PCV', () => {
  test('equals the enumeration of all three meioses', async () => {
    await fc.assert(
      fc.property(smallConfiguration, ([one, other, r]) => {
        expect(exact(one, other, r)).toBeCloseTo(pcvByEnumeration(one, other, r), 13);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  test('is the share of ideal gametes among simulated progeny', () => {
    const random = uniformFrom(2);
    const gamete = (haplotypes) => {
      let ancestral = +(random() < 0.5);
      return haplotypes[0].map((_, at) => haplotypes[(ancestral ^= +(at > 0 && random() < EXAMPLE.r[at - 1]))][at]);
    };
    const draws = 200_000;
    let ideal = 0;
    for (let draw = 0; draw < draws; draw++)
      ideal += +gamete([gamete(EXAMPLE.one), gamete(EXAMPLE.other)]).every(Boolean);
    const pcv = exact(EXAMPLE.one, EXAMPLE.other, EXAMPLE.r);
    expect(Math.abs(ideal / draws - pcv)).toBeLessThan(3.5 * Math.sqrt((pcv * (1 - pcv)) / draws));
  });

  test.each([
    ['111010 101110', '011011 110101', EXAMPLE.r, 0.048084165, 0.0482067018],
    ['101 000', '010 010', [0.1, 0.1], 0.00125, 0.00205],
    ['100 001', '010 010', [0.1, 0.1], 0.00125, 0.00045],
    ['100 001', '010 010', [0.01, 0.01], 0.0000125, 0.000000495],
  ])('differs from the water pipe as enumerated for %s × %s', (one, other, r, byPipe, byEnumeration) => {
    expect(pipe(plant(one), plant(other), r) / byPipe).toBeCloseTo(1, 7);
    expect(exact(plant(one), plant(other), r) / byEnumeration).toBeCloseTo(1, 7);
  });

  test('does not underflow with thousands of loci', () => {
    // Unlinked loci at which one haplotype of four is desirable: a quarter each.
    const loci = 5000;
    const [ones, zeros] = [Array(loci).fill(1), Array(loci).fill(0)];
    const chromosome = chromosomeOf(Array(loci - 1).fill(0.5));
    for (const kernel of [exactKernel(chromosome.recombinationToNext), waterPipeKernel(chromosome)]) {
      expect(kernel(pack([ones, zeros]), 0, pack([zeros, zeros]), 0)).toBeCloseTo(loci * Math.log(0.25), 7);
    }
  });
});

describe('the water pipe', () => {
  test("gives the water matrix of the paper's Example 0.2", () => {
    const published = [
      [0.25, 0.25, 0, 0.25],
      [0.225, 0, 0.09, 0.21],
      [0.1476, 0.1037, 0.1252, 0],
      [0, 0.1006, 0, 0.064],
      [0.0369, 0.049, 0.0355, 0],
      [0, 0, 0.0307, 0.0174],
    ];
    const water = new Float64Array(4).fill(0.25);
    const pattern = ([first, second], locus) => first[locus] + 2 * second[locus];
    [0, ...EXAMPLE.r].forEach((r, locus) => {
      stepWater(water, r, pipeMemory(r), pattern(EXAMPLE.one, locus), pattern(EXAMPLE.other, locus));
      published[locus].forEach((value, valve) => expect(Math.abs(water[valve] - value)).toBeLessThan(0.0000501));
    });
  });

  test("has the paper's transition matrix at r = 0.35", () => {
    const water = Float64Array.of(1, 0, 0, 0);
    stepWater(water, 0.35, pipeMemory(0.35), 3, 3);
    [0.4225, 0.2275, 0.175, 0.175].forEach((value, valve) => expect(water[valve]).toBeCloseTo(value, 12));
  });
});

test("a plant's chance of an ideal gamete equals the enumeration of its meioses", async () => {
  await fc.assert(
    fc.property(smallConfiguration, ([one, , r]) => {
      const { chromosomes, plants } = candidatesFrom(r, { P: one.map((haplotype) => haplotype.join('')).join(' ') });
      expect(idealGameteProbability(chromosomes, plants[0])).toBeCloseTo(idealByEnumeration(one, r), 13);
    }),
    { seed: 3 },
  );
});

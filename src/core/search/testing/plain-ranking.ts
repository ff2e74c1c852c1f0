// The slow, obvious twins of the ranking kernels, and small populations to try them on.
import * as fc from 'fast-check';
import { pipeMemory } from '../../objective/chain.ts';
import { demandsOf } from '../../objective/demands.ts';
import { wordsFor } from '../../genome/bits.ts';

/** Every gamete of a pair of haplotypes (arrays of anything), with its probability. */
export function everyGamete([first, second], recombination) {
  return Array.from({ length: 2 ** first.length }, (_, path) => {
    const ancestralHaplotypes = first.map((_, locus) => (path >> locus) & 1);
    const probability = recombination.reduce(
      (p, r, at) => p * (ancestralHaplotypes[at] === ancestralHaplotypes[at + 1] ? 1 - r : r),
      0.5,
    );
    return { alleles: ancestralHaplotypes.map((ancestral, locus) => (ancestral ? second : first)[locus]), probability };
  }).filter(({ probability }) => probability > 0);
}

export function idealByEnumeration(plant, recombination) {
  return everyGamete(plant, recombination).reduce((sum, g) => sum + (g.alleles.every(Boolean) ? g.probability : 0), 0);
}

/** Definition 0.6, word for word: all three meioses. */
export function pcvByEnumeration(parent1, parent2, recombination) {
  let pcv = 0;
  for (const egg of everyGamete(parent1, recombination)) {
    for (const pollen of everyGamete(parent2, recombination)) {
      pcv += egg.probability * pollen.probability * idealByEnumeration([egg.alleles, pollen.alleles], recombination);
    }
  }
  return pcv;
}

export const bits = (text) => [...text].map(Number);

export function pack(haplotypes) {
  const words = wordsFor(haplotypes[0].length);
  const packed = new Uint32Array(haplotypes.length * words);
  haplotypes.forEach((haplotype, index) =>
    haplotype.forEach((bit, locus) => (packed[index * words + (locus >> 5)] |= bit << (locus & 31))),
  );
  return packed;
}

export function chromosomeOf(recombination, name = '1', targets = []) {
  return {
    name,
    loci: [0, ...recombination].map((_, locus) => ({
      name: `c${name}m${locus}`,
      chromosome: name,
      positionCm: 100 * recombination.slice(0, locus).reduce((a, b) => a + b, 0),
      target: targets.includes(locus) ? `c${name}m${locus}` : null,
    })),
    recombinationToNext: Float64Array.from(recombination),
    pipeMemoryToNext: Float64Array.from(recombination, pipeMemory),
  };
}

/** One chromosome. A plant is `'101 000'`, or a list of such diplotypes with their probabilities. */
export function candidatesFrom(recombination, plants, targets = []) {
  return {
    chromosomes: [chromosomeOf(recombination, '1', targets)],
    plants: Object.entries(plants).map(([id, plant]) => {
      const diplotypes = typeof plant === 'string' ? [[plant, 1]] : plant;
      const haplotypes = pack(diplotypes.flatMap(([text]) => text.split(' ').map(bits)));
      return { id, chromosomes: [{ haplotypes, probabilities: Float64Array.from(diplotypes, ([, p]) => p) }] };
    }),
  };
}

export function uniformFrom(seed) {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x9e3779b9) >>> 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((again ^ (again >>> 16)) >>> 0) / 2 ** 32;
  };
}

const normalised = (weights) => weights.map((weight) => weight / weights.reduce((a, b) => a + b));

/** Mosaic plants: some certain, some in doubt, some sharing their doubt, and some identical. */
function randomCandidates({ seed, plants, lociCounts, desirable, doubt }) {
  const random = uniformFrom(seed);
  const chromosomes = lociCounts.map((loci, index) =>
    chromosomeOf(
      Array.from({ length: loci - 1 }, () => (random() < 0.1 ? 0 : 0.5 * random() ** 3)),
      `${index + 1}`,
      [Math.floor(random() * loci)],
    ),
  );
  const haplotype = (loci) => {
    let bit = 1;
    return Array.from(
      { length: loci },
      (_, at) => (bit = at === 0 || random() < 3 / loci ? +(random() < desirable) : bit),
    );
  };
  const configurations = chromosomes.map(() => Float64Array.from(normalised([random(), random()])));
  const diplotypesOf = ({ loci }, index) => {
    const count = doubt ? 1 + Math.floor(3 * random()) : 1;
    const haplotypes = pack(Array.from({ length: 2 * count }, () => haplotype(loci.length)));
    const given = [0, 1].map(() => normalised(Array.from({ length: count }, () => random() ** 4 + 1e-6)));
    const probabilities = Float64Array.from(
      given[0],
      (p, at) => configurations[index][0] * p + configurations[index][1] * given[1][at],
    );
    if (count === 1) return { haplotypes, probabilities: Float64Array.of(1) };
    if (random() < 0.3) return { haplotypes, probabilities };
    const givenConfiguration = Float64Array.from(given[0].flatMap((p, at) => [p, given[1][at]]));
    return {
      haplotypes,
      probabilities,
      shared: { configurationProbabilities: configurations[index], givenConfiguration },
    };
  };
  const population = [];
  while (population.length < plants) {
    const twin = random() < 0.15 ? population.at(-1) : undefined;
    population.push({ id: `P${population.length}`, chromosomes: twin?.chromosomes ?? chromosomes.map(diplotypesOf) });
  }
  return { chromosomes: chromosomes.map((each) => ({ ...each, negligible: seed % 2 ? 0 : 1e-3 })), plants: population };
}

export const anyCandidates = (mostPlants) =>
  fc
    .record({
      seed: fc.integer(),
      plants: fc.integer({ min: 2, max: mostPlants }),
      lociCounts: fc.array(fc.integer({ min: 1, max: 70 }), { minLength: 1, maxLength: 3 }),
      desirable: fc.constantFrom(0.4, 0.6, 0.85),
      doubt: fc.boolean(),
    })
    .map(randomCandidates);

/**
 * The same plants under a goal that needs `copies[locus]` (repeating) at each locus. Where that is 0, a target is
 * optional and the background tolerated, up to `toleratedShare` of the alleles.
 */
export function withDemands({ chromosomes, plants }, copies, toleratedShare = 0) {
  const alleles = 2 * chromosomes.reduce((sum, { loci }) => sum + loci.length, 0);
  const demanding = chromosomes.map((chromosome) => {
    const { loci } = chromosome;
    const each = loci.map(({ target }, locus) => {
      const needed = copies[locus % copies.length];
      const isOptional = needed === 0 && target !== null;
      return { copies: needed, isIdeal: !isOptional, weight: +isOptional };
    });
    const donorShares = Float64Array.from(each, (demand) => (demand.copies === 0 && demand.isIdeal ? 1 / alleles : 0));
    const tolerance = { donorShares, toleratedShare };
    const extent = { startCm: -5, endCm: loci.at(-1).positionCm + 5 };
    return { ...chromosome, demands: demandsOf(loci, each, [[...loci.keys()]], extent, tolerance) };
  });
  return { chromosomes: demanding, plants };
}

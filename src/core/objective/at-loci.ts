/** How a plant stands at the goal's loci. That is all that the paper's goal asks, and what scores can see of any other. */
import { errorFunction } from 'simple-statistics';
import { lowestBit } from '../genome/bits.ts';
import { allowanceFor } from './between-markers.ts';
import type { Candidate, GoalChromosome } from './chain.ts';
import {
  costlyTargetLoci,
  essentialLoci,
  fixedLoci,
  idealLoci,
  neededLoci,
  toleratedLoci,
  toleratedShareOf,
} from './demands.ts';

/** Whether the diplotype that starts at a word has the copies that a finished plant needs. */
export function hasNeededCopies(
  chromosome: GoalChromosome,
  haplotypes: Uint32Array,
  start: number,
  needed: Int32Array = neededLoci(chromosome),
): boolean {
  const fixed = fixedLoci(chromosome);
  for (let word = 0; word < needed.length; word++) {
    const first = haplotypes[start + word];
    const second = haplotypes[start + needed.length + word];
    if ((needed[word] & (~(first | second) | (fixed[word] & ~(first & second)))) !== 0) return false;
  }
  return true;
}

/** The sum of the values at the loci that are set in one word. */
export function sumAtBits(values: Float64Array, word: number, bits: number): number {
  let sum = 0;
  for (let left = bits; left !== 0; left &= left - 1) sum += values[32 * word + lowestBit(left)];
  return sum;
}

/** How much of the tolerance that diplotype takes up. */
export function donorShareOf(chromosome: GoalChromosome, haplotypes: Uint32Array, start: number): number {
  const { demands } = chromosome;
  if (demands === undefined) return 0;
  const tolerated = toleratedLoci(chromosome);
  let share = 0;
  for (let at = 0; at < 2 * tolerated.length; at++) {
    const word = at % tolerated.length;
    share += sumAtBits(demands.donorShares, word, tolerated[word] & ~haplotypes[start + at]);
  }
  costlyTargetLoci(chromosome).forEach((loci, word) => {
    const [first, second] = [haplotypes[start + word], haplotypes[start + tolerated.length + word]];
    // A second copy is always one too many, and so is the first of an optional target.
    share += sumAtBits(demands.targetShares, word, loci & first & second);
    share += sumAtBits(demands.targetShares, word, loci & (first | second) & ~neededLoci(chromosome)[word]);
  });
  return share;
}

/** The probability that a plant's diplotype passes a test on every chromosome. */
function probabilityOf(
  chromosomes: GoalChromosome[],
  plant: Candidate,
  passes: (chromosome: GoalChromosome, haplotypes: Uint32Array, start: number) => boolean,
): number {
  return chromosomes.reduce((product, chromosome, index) => {
    const { haplotypes, probabilities } = plant.chromosomes[index];
    const words = haplotypes.length / probabilities.length;
    return (
      product &&
      product *
        probabilities.reduce((sum, each, at) => sum + (passes(chromosome, haplotypes, at * words) ? each : 0), 0)
    );
  }, 1);
}

export function idealProbability(chromosomes: GoalChromosome[], plant: Candidate): number {
  return probabilityOf(chromosomes, plant, (chromosome, haplotypes, start) => {
    const ideal = idealLoci(chromosome);
    return haplotypes
      .subarray(start, start + 2 * ideal.length)
      .every((word, at) => (ideal[at % ideal.length] & ~word) === 0);
  });
}

/** A quick test that rules out most plants of a generation. */
export function mayHaveTargets(chromosomes: GoalChromosome[], plant: Candidate): boolean {
  const hasTargets = (chromosome: GoalChromosome, haplotypes: Uint32Array, start: number): boolean =>
    hasNeededCopies(chromosome, haplotypes, start, essentialLoci(chromosome));
  return probabilityOf(chromosomes, plant, hasTargets) > 0.01;
}

/** The probability that a plant has the needed copies, and is within the tolerance. */
export function finishedAtLoci(chromosomes: GoalChromosome[], plant: Candidate): number {
  let [hasCopies, mean, variance] = [1, 0, 0];
  for (const [index, chromosome] of chromosomes.entries()) {
    const { haplotypes, probabilities } = plant.chromosomes[index];
    let [mass, sum, squares] = [0, 0, 0];
    probabilities.forEach((probability, diplotype) => {
      const start = (diplotype * haplotypes.length) / probabilities.length;
      if (!hasNeededCopies(chromosome, haplotypes, start)) return;
      const share = donorShareOf(chromosome, haplotypes, start);
      mass += probability;
      sum += probability * share;
      squares += probability * share ** 2;
    });
    if (mass === 0) return 0;
    hasCopies *= Math.min(1, mass);
    mean += sum / mass;
    variance += Math.max(0, squares / mass - (sum / mass) ** 2);
  }
  const toSpare = toleratedShareOf(chromosomes) - allowanceFor(plant.unseenShare ?? 0) - mean;
  return (
    hasCopies *
    (variance < 1e-16 ? +(toSpare >= 0) : Math.min(1, (1 + errorFunction(toSpare / Math.sqrt(2 * variance))) / 2))
  );
}

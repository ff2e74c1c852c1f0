import type { Candidates } from '../candidates/candidates.ts';
import type { Diplotypes } from '../genome/diplotypes.ts';
import type { GoalChromosome } from '../objective/chain.ts';
import { type LocusMask, neededLoci } from '../objective/demands.ts';
import { lowestBit, wordsFor } from '../genome/bits.ts';
import type { Locus } from '../goal/loci.ts';
import { jointProbability } from './expectation.ts';

/** The loci of one word at which neither haplotype of a diplotype is desirable, with spare bits set. */
function lackingBits(haplotypes: Uint32Array, start: number, words: number, word: number): number {
  return ~(haplotypes[start + word] | haplotypes[start + words + word]);
}

/** The loci of one word at which a diplotype of each parent has no desirable allele. */
function lostBits(needed: Int32Array, one: Diplotypes, a: number, other: Diplotypes, b: number, word: number): number {
  const words = needed.length;
  return (
    lackingBits(one.haplotypes, 2 * a * words, words, word) &
    lackingBits(other.haplotypes, 2 * b * words, words, word) &
    needed[word]
  );
}

/** Whether two diplotypes lose any of the needed loci between them. */
export function lackTogether(needed: Int32Array, one: Diplotypes, a: number, other: Diplotypes, b: number): boolean {
  for (let word = 0; word < needed.length; word++) if (lostBits(needed, one, a, other, b, word) !== 0) return true;
  return false;
}

/** The risk that two parents both lack something on one chromosome. Adds each locus's own risk to `byLocus`. */
export function riskOnChromosome(
  needed: Int32Array,
  one: Diplotypes,
  other: Diplotypes,
  selfed: boolean,
  byLocus?: Float64Array,
): number {
  const words = needed.length;
  let risk = 0;
  for (let a = 0; a < one.probabilities.length; a++) {
    for (let b = 0; b < other.probabilities.length; b++) {
      let joint = -1;
      for (let word = 0; word < words; word++) {
        let lost = lostBits(needed, one, a, other, b, word);
        if (lost === 0) continue;
        if (joint < 0) joint = jointProbability(one, a, other, b, selfed);
        if (byLocus === undefined) break;
        for (; lost !== 0; lost &= lost - 1) byLocus[32 * word + lowestBit(lost)] += joint;
      }
      if (joint > 0) risk += joint;
    }
  }
  // The diplotypes' probabilities sum to 1 only up to rounding, and a certain loss should read as certain.
  return risk > 1 - 1e-12 ? 1 : risk;
}

export interface Loss {
  lossRisk: number;
  lossLocus: Locus | null;
}

export interface ChromosomeRisk {
  risk: number;
  /** The risks of single loci, the greatest among them. */
  byLocus: { locus: Locus; risk: number }[];
}

export function listedRisk(
  chromosome: GoalChromosome,
  one: Diplotypes,
  other: Diplotypes,
  selfed: boolean,
): ChromosomeRisk {
  const risk = riskOnChromosome(neededLoci(chromosome), one, other, selfed);
  if (risk === 0) return { risk, byLocus: [] };
  const risks = new Float64Array(chromosome.loci.length);
  riskOnChromosome(neededLoci(chromosome), one, other, selfed, risks);
  return { risk, byLocus: chromosome.loci.flatMap((locus, at) => (risks[at] > 0 ? { locus, risk: risks[at] } : [])) };
}

export function combinedLoss(chromosomes: ChromosomeRisk[]): Loss {
  const loss: Loss = { lossRisk: 0, lossLocus: null };
  let worst = 0;
  for (const { risk, byLocus } of chromosomes) {
    loss.lossRisk = risk === 1 ? 1 : loss.lossRisk + risk * (1 - loss.lossRisk);
    for (const { locus, risk: own } of byLocus) {
      // Among equals, a target is the more useful one to name.
      const weighed = own * (locus.target === null ? 1 : 1 + 1e-6);
      if (weighed > worst * (1 + 1e-9)) [worst, loss.lossLocus] = [weighed, locus];
    }
  }
  return loss;
}

/**
 * From the plants' lists of diplotypes, which is near enough for a choice. `finalLoss` gives the figure that is shown.
 */
export function lossOf({ chromosomes, plants }: Candidates, first: number, second: number): Loss {
  return combinedLoss(
    chromosomes.map((chromosome, index) =>
      listedRisk(chromosome, plants[first].chromosomes[index], plants[second].chromosomes[index], first === second),
    ),
  );
}

/** Each plant's lacking loci as one row of bits, the chromosomes' words end to end. */
export interface LackingLoci {
  words: number;
  bits: Int32Array;
}

/**
 * The loci that a plant lacks with more than the given probability; by default, in every one of its diplotypes. It
 * looks at those that a finished plant needs, unless others are given.
 */
export function lackingLoci(
  { chromosomes, plants }: Candidates,
  likelierThan?: number,
  among: LocusMask = neededLoci,
): LackingLoci {
  const total = chromosomes.reduce((sum, { loci }) => sum + wordsFor(loci.length), 0);
  const bits = new Int32Array(plants.length * total);
  const masks = chromosomes.map(among);
  let at = 0;
  for (const plant of plants) {
    for (let index = 0; index < chromosomes.length; index++) {
      const mask = masks[index];
      const words = mask.length;
      const { haplotypes, probabilities } = plant.chromosomes[index];
      for (let word = 0; word < words; word++) {
        let always = mask[word];
        let ever = 0;
        for (let start = 0; start < haplotypes.length; start += 2 * words) {
          always &= lackingBits(haplotypes, start, words, word);
          ever |= lackingBits(haplotypes, start, words, word);
        }
        let doubtful = likelierThan === undefined ? 0 : ever & ~always & mask[word];
        for (; doubtful !== 0; doubtful &= doubtful - 1) {
          const bit = doubtful & -doubtful;
          let lacking = 0;
          for (let diplotype = 0; diplotype < probabilities.length; diplotype++) {
            if (lackingBits(haplotypes, 2 * diplotype * words, words, word) & bit) lacking += probabilities[diplotype];
          }
          if (lacking > (likelierThan ?? 1)) always |= bit;
        }
        bits[at++] = always;
      }
    }
  }
  return { words: total, bits };
}

export function lackTheSameLocus({ words, bits }: LackingLoci, first: number, second: number): boolean {
  for (let word = 0; word < words; word++) {
    if ((bits[first * words + word] & bits[second * words + word]) !== 0) return true;
  }
  return false;
}

import type { Candidate, GoalChromosome } from '../candidates/candidates.ts';
import {
  copiesNeeded,
  hasToleratedLoci,
  maskOf,
  neededLoci,
  toleratedShareOf,
  toleratingResidual,
} from '../candidates/demands.ts';
import { donorShareOf, hasNeededCopies } from '../candidates/finished.ts';
import { countBits } from '../genome/bits.ts';

/** A plant's expected distance from the goal. */
export interface Standing {
  /** The probability that it has at least one copy of every essential target. */
  carriesAll: number;
  /** Undesirable alleles at the loci of essential targets. */
  targetFaults: number;
  /** Undesirable alleles in the background. */
  backgroundFaults: number;
  /** Those of them beside a target. */
  flankFaults: number;
  /** Whether its background is probably as clean as a finished plant's must be. */
  isClean: boolean;
}

interface Masks {
  targets: Int32Array;
  background: Int32Array;
  flanks: Int32Array;
  needed: Int32Array;
}

function masksOf(chromosome: GoalChromosome): Masks {
  const { loci } = chromosome;
  const isTarget = (locus: number): boolean => (loci[locus]?.target ?? null) !== null;
  const isNeeded = (locus: number): boolean => copiesNeeded(chromosome, locus) > 0;
  // With a least RPP, a window's markers are loci too, and its flanks are the only needed ones.
  const hasNeededFlanks = hasToleratedLoci(chromosome) && loci.some((_, at) => !isTarget(at) && isNeeded(at));
  const isFlank = (locus: number): boolean =>
    hasNeededFlanks ? isNeeded(locus) : isTarget(locus - 1) || isTarget(locus + 1);
  return {
    targets: maskOf(loci.length, (locus) => isTarget(locus) && isNeeded(locus)),
    background: maskOf(loci.length, (locus) => !isTarget(locus)),
    flanks: maskOf(loci.length, (locus) => !isTarget(locus) && isFlank(locus)),
    needed: neededLoci(chromosome),
  };
}

/** What finishes a programme: a plant that meets the goal. */
export class FinishLine {
  /** With the scenario's tolerance, if it has one, in place of the goal's. */
  readonly chromosomes: GoalChromosome[];
  /** Whether only an ideal plant will do. */
  readonly isPapers: boolean;
  /** Two for each locus that matters. */
  readonly alleles: number;
  private readonly toleratedShare: number;
  private readonly masks: Masks[];

  /** The plants that the programme starts from show at which loci donor genome can be seen. Without them, it is all. */
  constructor(chromosomes: GoalChromosome[], residualDonor: number, plants: Candidate[] = []) {
    this.chromosomes = toleratingResidual({ chromosomes, plants }, residualDonor);
    this.isPapers = this.chromosomes.every(({ demands }) => demands === undefined);
    this.alleles = 2 * this.chromosomes.reduce((sum, { loci }) => sum + loci.length, 0);
    this.toleratedShare = toleratedShareOf(this.chromosomes);
    this.masks = this.chromosomes.map(masksOf);
  }

  /** Takes the genome's count of desirable alleles, which is all that the paper's goal needs. */
  isCrossedBy(genome: Uint32Array, desirable: number): boolean {
    if (this.isPapers) return desirable === this.alleles;
    let [start, share] = [0, 0];
    for (const [index, chromosome] of this.chromosomes.entries()) {
      if (!hasNeededCopies(chromosome, genome, start)) return false;
      if ((share += donorShareOf(chromosome, genome, start)) > this.toleratedShare) return false;
      start += 2 * this.masks[index].needed.length;
    }
    return true;
  }

  /** Whether none of the genomes has some allele that a finished plant needs. */
  isOutOfReach(genomes: Uint32Array[]): boolean {
    let start = 0;
    return this.masks.some(({ needed }) => {
      const words = needed.length;
      start += 2 * words;
      return needed.some((bits, word) => {
        let lacking = bits;
        for (let plant = 0; plant < genomes.length && lacking !== 0; plant++) {
          lacking &= ~(genomes[plant][start - 2 * words + word] | genomes[plant][start - words + word]);
        }
        return lacking !== 0;
      });
    });
  }

  /** The loci of essential targets, laid out as a row of `LackingLoci`. */
  targetRow(): Int32Array {
    return Int32Array.from(this.masks.flatMap(({ targets }) => [...targets]));
  }

  standingOf(plant: Candidate): Standing {
    const standing = { carriesAll: 1, targetFaults: 0, backgroundFaults: 0, flankFaults: 0 };
    let [neededFaults, donorShare] = [0, 0];
    this.masks.forEach(({ targets, background, flanks, needed }, index) => {
      const { haplotypes, probabilities } = plant.chromosomes[index];
      const words = targets.length;
      let carries = 0;
      for (let diplotype = 0; diplotype < probabilities.length; diplotype++) {
        const probability = probabilities[diplotype];
        let lost = 0;
        for (let word = 0; word < words; word++) {
          const first = ~haplotypes[2 * diplotype * words + word];
          const second = ~haplotypes[(2 * diplotype + 1) * words + word];
          const faults = (mask: number): number => probability * (countBits(first & mask) + countBits(second & mask));
          lost |= first & second & targets[word];
          standing.targetFaults += faults(targets[word]);
          standing.backgroundFaults += faults(background[word]);
          standing.flankFaults += faults(flanks[word]);
          neededFaults += faults(background[word] & needed[word]);
        }
        if (lost === 0) carries += probability;
        donorShare += probability * donorShareOf(this.chromosomes[index], haplotypes, 2 * diplotype * words);
      }
      standing.carriesAll *= carries;
    });
    return { ...standing, isClean: neededFaults < 0.5 && donorShare <= this.toleratedShare };
  }
}

import type { Candidate, GoalChromosome } from '../candidates/candidates.ts';
import { countBits, usedBits, wordsFor } from '../genome/bits.ts';

/** A plant's expected distance from the goal. */
export interface Standing {
  /** The probability that it has at least one copy of every target. */
  carriesAll: number;
  /** Undesirable alleles at target loci. */
  targetFaults: number;
  /** Undesirable alleles in the background. */
  backgroundFaults: number;
  /** Those of them at the nearest background locus on each side of a target. */
  flankFaults: number;
  /** Those of them at loci where both alleles are undesirable, which no self can mend. */
  fixedFaults: number;
}

interface Masks {
  targets: Int32Array;
  background: Int32Array;
  flanks: Int32Array;
}

function masksOf({ loci }: GoalChromosome): Masks {
  const isTarget = (locus: number): boolean => (loci[locus]?.target ?? null) !== null;
  const mask = (holds: (locus: number) => boolean): Int32Array => {
    const words = new Int32Array(wordsFor(loci.length));
    for (const locus of loci.keys()) words[locus >> 5] |= +holds(locus) << locus;
    return words;
  };
  return {
    targets: mask(isTarget),
    background: mask((locus) => !isTarget(locus)),
    flanks: mask((locus) => !isTarget(locus) && (isTarget(locus - 1) || isTarget(locus + 1))),
  };
}

/** What finishes a programme: a plant homozygous for every target, with no more background faults than are tolerated. */
export class FinishLine {
  readonly chromosomes: GoalChromosome[];
  readonly toleratedFaults: number;
  /** Two for each locus that matters. */
  readonly alleles: number;
  private readonly masks: Masks[];
  /** The target loci, laid out as a genome is. */
  private readonly genomeTargets: Int32Array;

  constructor(chromosomes: GoalChromosome[], residualDonor: number) {
    const loci = chromosomes.flatMap((chromosome) => chromosome.loci);
    this.chromosomes = chromosomes;
    this.alleles = 2 * loci.length;
    this.toleratedFaults = Math.floor(2 * loci.filter(({ target }) => target === null).length * residualDonor + 1e-9);
    this.masks = chromosomes.map(masksOf);
    this.genomeTargets = Int32Array.from(this.masks.flatMap(({ targets }) => [...targets, ...targets]));
  }

  /** Takes the genome's count of desirable alleles, which rules out most plants at once. */
  isCrossedBy(genome: Uint32Array, desirable: number): boolean {
    return (
      this.alleles - desirable <= this.toleratedFaults &&
      this.genomeTargets.every((targets, word) => (targets & ~genome[word]) === 0)
    );
  }

  /** Whether none of the genomes has some allele that a finished plant needs. */
  isOutOfReach(genomes: Uint32Array[]): boolean {
    let start = 0;
    return this.masks.some(({ targets }, index) => {
      const words = targets.length;
      start += 2 * words;
      return targets.some((target, word) => {
        let lacking = this.toleratedFaults > 0 ? target : usedBits(this.chromosomes[index].loci.length, word);
        for (let plant = 0; plant < genomes.length && lacking !== 0; plant++) {
          lacking &= ~(genomes[plant][start - 2 * words + word] | genomes[plant][start - words + word]);
        }
        return lacking !== 0;
      });
    });
  }

  /** The target loci, laid out as a row of `LackingLoci`. */
  targetRow(): Int32Array {
    return Int32Array.from(this.masks.flatMap(({ targets }) => [...targets]));
  }

  standingOf(plant: Candidate): Standing {
    const standing = { carriesAll: 1, targetFaults: 0, backgroundFaults: 0, flankFaults: 0, fixedFaults: 0 };
    this.masks.forEach(({ targets, background, flanks }, index) => {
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
          standing.fixedFaults += faults(first & second & background[word]);
        }
        if (lost === 0) carries += probability;
      }
      standing.carriesAll *= carries;
    });
    return standing;
  }
}

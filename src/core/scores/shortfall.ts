import type { Candidate, GoalChromosome } from '../objective/chain.ts';
import type { Candidates } from '../candidates/candidates.ts';
import { essentialLoci, everyLocus, maskOf } from '../objective/demands.ts';
import { countBits, lowestBit, wordsFor } from '../genome/bits.ts';
import { lackingLoci } from './loss.ts';

/** Far below the log of any PCV that a map within the import limits can give. */
const BELOW_ANY_POSSIBLE_CROSS = -1e9;
const LOCI_PER_TARGET = 1e6;

function targetLoci({ loci }: GoalChromosome): Int32Array {
  return maskOf(loci.length, (locus) => loci[locus].target !== null);
}

/** From 0 to 1: the expected share of undesirable alleles, in which the background counts for more than the targets. */
function faultsOf(chromosomes: GoalChromosome[]): (plant: Candidate) => number {
  const masks = chromosomes.map((chromosome) => ({ all: everyLocus(chromosome), targets: targetLoci(chromosome) }));
  const loci = chromosomes.reduce((sum, chromosome) => sum + chromosome.loci.length, 0);
  return (plant) => {
    let faults = 0;
    masks.forEach(({ all, targets }, index) => {
      const { haplotypes, probabilities } = plant.chromosomes[index];
      haplotypes.forEach((bits, at) => {
        const word = at % all.length;
        const count = countBits(~bits & all[word]) - countBits(~bits & targets[word]) / 2;
        faults += count * probabilities[Math.floor(at / (2 * all.length))];
      });
    });
    return faults / (2 * loci + 1);
  };
}

/**
 * Orders the crosses that cannot lead to a finished plant alone, as when targets lie in three donors: the fewer
 * essential targets that both parents probably lack the better, then the fewer other loci, and then the cleaner the
 * parents.
 */
export function shortfallScore(candidates: Candidates): (first: number, second: number, floor?: number) => number {
  const { chromosomes, plants } = candidates;
  const { words, bits } = lackingLoci(candidates, 0.5, everyLocus);
  const targets = Int32Array.from(chromosomes.flatMap((chromosome) => [...essentialLoci(chromosome)]));
  const targetWords = [...targets.keys()].filter((word) => targets[word] !== 0);
  const names = chromosomes.flatMap(({ loci }) =>
    Array.from({ length: 32 * wordsFor(loci.length) }, (_, at) => loci.at(at)?.target ?? null),
  );
  const faults = Float64Array.from(plants, faultsOf(chromosomes));
  return (first, second, floor = -Infinity) => {
    let score = BELOW_ANY_POSSIBLE_CROSS - (faults[first] + faults[second]) / 2;
    let counted: string | null = null;
    for (let at = 0; at < targetWords.length && score >= floor; at++) {
      const word = targetWords[at];
      for (
        let lost = bits[first * words + word] & bits[second * words + word] & targets[word];
        lost !== 0;
        lost &= lost - 1
      ) {
        // An interval is several loci in a row.
        const name = names[32 * word + lowestBit(lost)];
        if (name !== counted) score -= LOCI_PER_TARGET;
        counted = name;
      }
    }
    for (let word = 0; word < words && score >= floor; word++)
      score -= countBits(bits[first * words + word] & bits[second * words + word] & ~targets[word]);
    return score;
  };
}

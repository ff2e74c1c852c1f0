import type { Candidates } from '../../candidates/candidates.ts';
import { patternAt, type Diplotypes } from '../../genome/diplotypes.ts';
import { wordsFor } from '../../genome/bits.ts';
import { jointProbability } from '../../scores/expectation.ts';

/** One thing that two parents' chromosomes may be. At each locus, bit h is set where haplotype h is desirable. */
export interface ParentState {
  patterns1: Uint8Array;
  patterns2: Uint8Array;
  probability: number;
}

function patternsOf({ haplotypes, probabilities }: Diplotypes, loci: number): Uint8Array[] {
  const words = wordsFor(loci);
  return Array.from(probabilities, (_, diplotype) => {
    const patterns = new Uint8Array(loci);
    for (let locus = 0; locus < loci; locus++)
      patterns[locus] = patternAt(haplotypes, 2 * diplotype * words, words, locus);
    return patterns;
  });
}

/** All that one chromosome of a cross's parents may be, the likeliest first. */
export function parentStates(candidates: Candidates, first: number, second: number, chromosome: number): ParentState[] {
  const loci = candidates.chromosomes[chromosome].loci.length;
  const [one, other] = [first, second].map((plant) => candidates.plants[plant].chromosomes[chromosome]);
  const ofOther = patternsOf(other, loci);
  return patternsOf(one, loci)
    .flatMap((patterns1, a) =>
      ofOther.map((patterns2, b) => ({
        patterns1,
        patterns2,
        probability: jointProbability(one, a, other, b, first === second),
      })),
    )
    .filter(({ probability }) => probability > 0)
    .sort((a, b) => b.probability - a.probability);
}

import { shuffle } from 'simple-statistics';
import type { Candidates } from '../../candidates/candidates.ts';
import { patternAt, type Diplotypes } from '../../genome/diplotypes.ts';
import { wordsFor } from '../../genome/bits.ts';
import { jointProbability } from '../../scores/expectation.ts';
import { seededRandom } from '../../genome/random.ts';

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

function withOnly({ haplotypes, probabilities }: Diplotypes, diplotype: number): Diplotypes {
  const size = haplotypes.length / probabilities.length;
  return {
    haplotypes: haplotypes.subarray(diplotype * size, (diplotype + 1) * size),
    probabilities: Float64Array.of(1),
  };
}

/**
 * So many equally likely things that two parents may be, as plants about which nothing is in doubt: the two of each
 * draw in turn. On each chromosome the draws are spaced evenly through the posterior, and then shuffled.
 */
export function drawParents(candidates: Candidates, first: number, second: number, draws: number): Candidates {
  const random = seededRandom(1);
  const parents = [first, second].map((plant) => candidates.plants[plant]);
  const byChromosome = candidates.chromosomes.map((_, index) => {
    const [one, other] = parents.map(({ chromosomes }) => chromosomes[index]);
    const { length } = other.probabilities;
    const joints = Float64Array.from({ length: one.probabilities.length * length }, (_, pair) =>
      jointProbability(one, Math.floor(pair / length), other, pair % length, first === second),
    );
    const total = joints.reduce((a, b) => a + b);
    let [pair, below] = [0, joints[0]];
    const drawn = Array.from({ length: draws }, (_, draw) => {
      while (below < (total * (draw + 0.5)) / draws) below += joints[++pair];
      return [withOnly(one, Math.floor(pair / length)), withOnly(other, pair % length)];
    });
    return shuffle(drawn, random);
  });
  const plants = Array.from({ length: 2 * draws }, (_, at) => ({
    ...parents[at % 2],
    chromosomes: byChromosome.map((drawn) => drawn[at >> 1][at % 2]),
  }));
  return { ...candidates, plants };
}

/**
 * Expected PCV on one chromosome of a plant's cross with an ideal plant. The ideal plant's own meiosis changes nothing,
 * so four of PCV's eight states are enough.
 */
import { type Diplotypes, patternAt } from '../../genome/diplotypes.ts';
import { maskOf } from '../../objective/demands.ts';
import { lowestBit, wordsFor } from '../../genome/bits.ts';
import { type Expectation, ExpectationSum } from '../../scores/expectation.ts';
import { edgesAt } from './diplotype-tree.ts';

/** `factors` and `leastStep` are as in `exactExpecter`. A PCV below 1e-308 is taken for zero. */
export function withIdealPlant(
  recombination: Float64Array,
  factors: Float64Array = new Float64Array(recombination.length + 1),
  leastStep: number = 0,
): (plant: Diplotypes) => Expectation {
  const loci = recombination.length + 1;
  const words = wordsFor(loci);
  const isThinned = leastStep > 0 && factors.every((factor) => factor === 0);
  // The chain stops at every regular locus, and if it is thinned also wherever a haplotype changes.
  const isRegular = new Uint8Array(loci);
  /** The product of 1 − 2r since the regular locus before. */
  const memories = new Float64Array(loci);
  for (let locus = 0, memory = 0; locus < loci; memory *= 1 - 2 * recombination[locus++]) {
    memories[locus] = memory;
    isRegular[locus] = +(isThinned ? memory <= 1 - 2 * leastStep || locus === loci - 1 : factors[locus] !== 1);
    if (isRegular[locus] === 1) memory = 1;
  }
  const regular = maskOf(loci, (locus) => isRegular[locus] === 1);
  const edged = isThinned ? maskOf(loci) : new Int32Array(words);

  const pcvOf = (haplotypes: Uint32Array, start: number): number => {
    // By the plant's haplotype that its gamete is on: the last gamete follows that one, or the ideal plant's.
    let [own1, own2, ideal1, ideal2, memoryBefore] = [0.25, 0.25, 0.25, 0.25, 1];
    for (let word = 0; word < words; word++) {
      const edges = edgesAt(haplotypes, start, words, word) | edgesAt(haplotypes, start + words, words, word);
      for (let left = regular[word] | (edges & edged[word]); left !== 0; left &= left - 1) {
        const locus = 32 * word + lowestBit(left);
        const r = (1 - memories[locus] / memoryBefore) / 2;
        memoryBefore = isRegular[locus] === 1 ? 1 : memories[locus];
        const [withinOwn, withinIdeal] = [r * (own2 - own1), r * (ideal2 - ideal1)];
        const across1 = r * (ideal1 + withinIdeal - own1 - withinOwn);
        const across2 = r * (ideal2 - withinIdeal - own2 + withinOwn);
        const pattern = patternAt(haplotypes, start, words, locus);
        own1 = (own1 + withinOwn + across1) * (pattern & 1 ? 1 : factors[locus]);
        own2 = (own2 - withinOwn + across2) * (pattern & 2 ? 1 : factors[locus]);
        ideal1 += withinIdeal - across1;
        ideal2 -= withinIdeal + across2;
      }
    }
    return own1 + own2 + ideal1 + ideal2;
  };
  return ({ haplotypes, probabilities }) => {
    const sum = new ExpectationSum();
    for (let diplotype = 0; diplotype < probabilities.length; diplotype++)
      sum.add(probabilities[diplotype], Math.log(pcvOf(haplotypes, 2 * words * diplotype)));
    return sum.result();
  };
}

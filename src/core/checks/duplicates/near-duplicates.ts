import type { PackedGenotypes } from '../calls/genotype-bits.ts';
import { countBits } from '../../genome/bits.ts';
import { binomialLimit } from '../../inference/significance/significance.ts';

/** Plants with more near duplicates than this are alike by descent, as F1s and late backcrosses are. */
export const MOST_NEAR_DUPLICATES = 8;

/**
 * For each row, other rows whose calls differ from its own no more than two samples of one plant do. A list longer
 * than `MOST_NEAR_DUPLICATES` is incomplete.
 */
export function nearDuplicatesOf(
  { words, common, other }: PackedGenotypes,
  plants: number,
  mismatchRate: number,
  checkpoint: () => void,
): number[][] {
  const limitAfter = Int32Array.from({ length: words }, (_, word) =>
    binomialLimit(32 * (word + 1), mismatchRate, 1e-4),
  );
  const called = Int32Array.from({ length: plants }, (_, row) => {
    let count = 0;
    for (let at = row * words; at < (row + 1) * words; at++) count += countBits(common[at] | other[at]);
    return count;
  });
  const nearDuplicates = Array.from({ length: plants }, (): number[] => []);
  for (let first = 0; first < plants; first++) {
    if (first % 64 === 0) checkpoint();
    for (let second = 0; second < first; second++) {
      if (nearDuplicates[first].length > MOST_NEAR_DUPLICATES && nearDuplicates[second].length > MOST_NEAR_DUPLICATES)
        continue;
      let [word, differing, compared] = [0, 0, 0];
      for (let a = first * words, b = second * words; word < words; word++, a++, b++) {
        const both = (common[a] | other[a]) & (common[b] | other[b]);
        differing += countBits(both & ((common[a] ^ common[b]) | (other[a] ^ other[b])));
        if (differing > limitAfter[word]) break;
        compared += countBits(both);
      }
      // A plant with few calls would otherwise be everyone's twin.
      if (word < words || 2 * compared <= Math.max(called[first], called[second])) continue;
      nearDuplicates[first].push(second);
      nearDuplicates[second].push(first);
    }
  }
  return nearDuplicates;
}

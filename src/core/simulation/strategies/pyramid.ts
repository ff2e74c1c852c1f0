import { gebv } from '../../scores/breeding-values.ts';
import { countBits } from '../../genome/bits.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import { lackingLoci } from '../../scores/loss.ts';
import type { IndexedPair } from '../../advice/policy/season.ts';
import { essentialLoci } from '../../objective/demands.ts';

/** The loci of essential targets, laid out as a row of `LackingLoci`. */
export function targetRow({ chromosomes }: Candidates): Int32Array {
  return Int32Array.from(chromosomes.flatMap((chromosome) => [...essentialLoci(chromosome)]));
}

/**
 * Crosses that between them hold every target, for when no single pair does, as with three donors. Each is the pair
 * that adds the most target loci, and of those the one with the most desirable alleles. Empty when a target is gone.
 */
export function pyramidPairs(candidates: Candidates): IndexedPair[] {
  const { words, bits } = lackingLoci(candidates, 0.5);
  const values = candidates.plants.map(gebv);
  const wanted = targetRow(candidates);
  const pairs: IndexedPair[] = [];
  while (wanted.some((word) => word !== 0)) {
    let best = { first: 0, second: 0, added: 0, value: 0 };
    for (let first = 0; first < values.length; first++) {
      for (let second = first + 1; second < values.length; second++) {
        let added = 0;
        for (let word = 0; word < words; word++) {
          added += countBits(wanted[word] & ~(bits[first * words + word] & bits[second * words + word]));
        }
        const value = values[first] + values[second];
        if (added > best.added || (added === best.added && value > best.value)) best = { first, second, added, value };
      }
    }
    const { first, second, added } = best;
    if (added === 0) return [];
    for (let word = 0; word < words; word++) wanted[word] &= bits[first * words + word] & bits[second * words + word];
    pairs.push({ first, second });
  }
  return pairs;
}

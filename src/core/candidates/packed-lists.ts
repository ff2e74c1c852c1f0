/**
 * A chunk's lists of diplotypes in a few arrays, which cross to another thread far sooner than thousands of small ones.
 */
import { onChromosome } from '../inference/infer.ts';
import type { AppliedGoal } from '../objective/apply-goal.ts';
import type { Diplotypes } from '../genome/diplotypes.ts';
import type { Chunk } from './list-plants.ts';

export interface PackedLists {
  haplotypes: Uint32Array;
  /** For each list, its probabilities and then those given each configuration. */
  numbers: Float64Array;
  /** For each list: the lengths of its three arrays, and its approximation error or −1. */
  sizes: Float64Array;
}

export function packLists(lists: Diplotypes[]): PackedLists {
  const sizes = Float64Array.from(
    lists.flatMap(({ haplotypes, probabilities, shared, approximationError = -1 }) => [
      haplotypes.length,
      probabilities.length,
      shared?.givenConfiguration.length ?? 0,
      approximationError,
    ]),
  );
  const total = (column: number): number => lists.reduce((sum, _, at) => sum + sizes[4 * at + column], 0);
  const packed = { haplotypes: new Uint32Array(total(0)), numbers: new Float64Array(total(1) + total(2)), sizes };
  let [word, number] = [0, 0];
  for (const { haplotypes, probabilities, shared } of lists) {
    packed.haplotypes.set(haplotypes, word);
    word += haplotypes.length;
    for (const part of shared ? [probabilities, shared.givenConfiguration] : [probabilities]) {
      packed.numbers.set(part, number);
      number += part.length;
    }
  }
  return packed;
}

/** Sibs get this thread's own array of their parents' configurations, which is how they are known for sibs. */
export function unpackLists(
  inference: AppliedGoal,
  { chromosome, plantIds }: Chunk,
  { haplotypes, numbers, sizes }: PackedLists,
): Diplotypes[] {
  let [word, number] = [0, 0];
  return plantIds.map((id, at) => {
    const [words, count, given, approximationError] = sizes.subarray(4 * at, 4 * at + 4);
    const list: Diplotypes = {
      haplotypes: haplotypes.subarray(word, (word += words)),
      probabilities: numbers.subarray(number, (number += count)),
    };
    if (given > 0) {
      const configurationProbabilities = onChromosome(inference, chromosome).familyOf(id).probabilities;
      list.shared = { configurationProbabilities, givenConfiguration: numbers.subarray(number, (number += given)) };
    }
    if (approximationError >= 0) list.approximationError = approximationError;
    return list;
  });
}

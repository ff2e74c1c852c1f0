import type { Candidates } from '../../candidates/candidates.ts';
import { neededLoci } from '../../objective/demands.ts';
import { wordsFor } from '../../genome/bits.ts';
import { type LackingLoci, lackTheSameLocus, riskOnChromosome } from '../../scores/loss.ts';

/**
 * An upper bound on the log of the product of the chromosomes' `possible` (see `Expectation`). For speed it looks only
 * where both plants are `likely` to lack one locus.
 */
export function boundOnNothingLost(
  { chromosomes, plants }: Candidates,
  likely: LackingLoci,
  first: number,
  second: number,
): number {
  let product = 1;
  for (let index = 0, start = 0; index < chromosomes.length; index++) {
    const { loci, negligible = 0 } = chromosomes[index];
    let common = 0;
    for (const end = start + wordsFor(loci.length); start < end; start++) {
      common |= likely.bits[first * likely.words + start] & likely.bits[second * likely.words + start];
    }
    if (common === 0) continue;
    const [one, other] = [plants[first].chromosomes[index], plants[second].chromosomes[index]];
    // `possible` does not count the losses of negligible pairs of diplotypes.
    const leftOut = negligible * one.probabilities.length * other.probabilities.length;
    product *= Math.min(
      1,
      1 + 1e-9 + leftOut - riskOnChromosome(neededLoci(chromosomes[index]), one, other, first === second),
    );
  }
  return Math.log(product);
}

/**
 * Without the words in which no plant lacks anything, and the fullest first, so that a shared lack is found soonest.
 */
export function packed({ words, bits }: LackingLoci): LackingLoci {
  const plants = bits.length / words;
  const counts = new Int32Array(words);
  bits.forEach((word, at) => (counts[at % words] += +(word !== 0)));
  const kept = [...counts.keys()].filter((word) => counts[word] > 0).sort((a, b) => counts[b] - counts[a]);
  const fewer = new Int32Array(plants * kept.length);
  for (let at = 0; at < fewer.length; at++)
    fewer[at] = bits[Math.floor(at / kept.length) * words + kept[at % kept.length]];
  return { words: kept.length, bits: fewer };
}

/** Keeps, at the front of `partners`, those that lack no locus that `plant` lacks too. */
export function dropSureLosses(lacking: LackingLoci, plant: number, partners: Int32Array, count: number): number {
  let kept = 0;
  for (let at = 0; at < count; at++) {
    if (lackTheSameLocus(lacking, plant, partners[at])) continue;
    partners[kept++] = partners[at];
  }
  return kept;
}

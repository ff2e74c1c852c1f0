import type { Candidates } from '../../candidates/candidates.ts';
import { wordsFor } from '../../genome/bits.ts';
import { type LackingLoci, lackTheSameLocus, riskOnChromosome } from '../../scores/loss.ts';
import { neededLoci } from '../../candidates/demands.ts';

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

/** Keeps, at the front of `partners` and of their `bounds`, those that lack no locus that `plant` lacks too. */
export function dropSureLosses(
  lacking: LackingLoci,
  plant: number,
  partners: Int32Array,
  count: number,
  bounds: Float64Array,
): number {
  let kept = 0;
  for (let at = 0; at < count; at++) {
    if (lackTheSameLocus(lacking, plant, partners[at])) continue;
    bounds[kept] = bounds[at];
    partners[kept++] = partners[at];
  }
  return kept;
}

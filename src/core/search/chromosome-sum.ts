import type { Candidates } from '../candidates/candidates.ts';
import type { Expectation, Expecter } from '../scores/expectation.ts';
import { BOUND_MARGIN, type Scorer } from './pair-search.ts';
import type { PcvBounds } from './bounds/pcv-bounds.ts';

interface SumOptions {
  bounds?: PcvBounds;
  /** Zero or less. The whole sum may not exceed the log of expected PCV plus this. */
  charge?: (first: number, second: number) => number;
  /** A pair that is less likely than this to be possible on every chromosome scores −Infinity. */
  leastPossible?: number;
}

/**
 * Chromosomes are independent, so their logs add. No `term` may exceed the log of expected PCV, or else 0 without
 * `bounds`: the sum stops once the chromosomes still to come could not lift it to the floor.
 */
export function sumOverChromosomes(
  { plants }: Candidates,
  expecters: Expecter[],
  term: (expectation: Expectation) => number,
  { bounds, charge, leastPossible = 0 }: SumOptions = {},
): Scorer['score'] {
  const zeros = new Float64Array(expecters.length);
  return (first, second, floor) => {
    let toCome: Float64Array = zeros;
    const charged = charge?.(first, second) ?? 0;
    if (charged === -Infinity) return charged;
    if (floor > -Infinity && bounds !== undefined) {
      const needed = floor - BOUND_MARGIN - charged;
      toCome = bounds.fromEachChromosome(first, second, needed);
      if (toCome[0] < needed) return -Infinity;
    }
    let sum = 0;
    for (let index = 0, possible = 1; index < expecters.length && sum > -Infinity; index++) {
      if (sum + toCome[index] < floor - BOUND_MARGIN) return sum + toCome[index];
      const expectation = expecters[index](
        plants[first].chromosomes[index],
        plants[second].chromosomes[index],
        first === second,
      );
      possible *= expectation.possible;
      sum += possible < leastPossible ? -Infinity : term(expectation);
    }
    return sum;
  };
}

/**
 * Family sizes that follow the state of the programme.
 *
 * Plants are best spent where they save the most time. That grows slowly with the parents' distance from the goal,
 * measured as −log10 PCV. The constants were tuned on random maps.
 */
import type { Candidates } from '../../candidates/candidates.ts';
import { idealGameteProbability } from '../../scores/ideal-gamete.ts';
import { log10PcvByChromosome } from '../../search/score-cross.ts';
import type { IndexedPair } from '../../advice/policy/season.ts';

/** The distance at which a family has the usual size. */
const USUAL_DISTANCE = 10;
const DISTANCE_POWER = 0.25;
/** At the usual size, saving a generation takes about this many families' worth of further plants. */
const FAMILIES_PER_GENERATION = 5;
const MOST_OF_USUAL = 2;
const FEWEST_PLANTS = 8;
/** Far from the goal further crosses keep more good haplotypes in play. Nearer than this they only dilute the best. */
const SINGLE_CROSS_DISTANCE = 7;

/**
 * With a generation to spare, a family need only hold a parent for the last one. It has its full size up to this PCV,
 * and shrinks by this power beyond.
 */
const FULL_SIZE_PCV = 0.005;
const PCV_POWER = 0.65;

export interface Sizes {
  usual: number;
  /** Whether a family that can finish is grown a batch at a time. */
  inBatches: boolean;
  /** Whether the scenario lists a size for a later generation, so that this one need not be the last. */
  hasTimeLeft: boolean;
}

export interface Sizing {
  plants: number;
  singleCross: boolean;
}

function bounded(plants: number, usual: number): number {
  return Math.ceil(Math.min(MOST_OF_USUAL * usual, Math.max(Math.min(usual, FEWEST_PLANTS), plants)));
}

/** Minimises the plants grown plus the worth of a generation times the chance that none of them finishes. */
export function finishingSize(chance: number, usual: number, inBatches: boolean): number {
  // A later batch is grown only if the earlier ones failed, and is then as good a bet as the first was.
  if (inBatches) return MOST_OF_USUAL * usual;
  const rate = -Math.log1p(-Math.min(chance, 0.99));
  return bounded(Math.log(FAMILIES_PER_GENERATION * usual * rate) / rate, usual);
}

export function adaptedSizing(
  candidates: Candidates,
  { first, second }: IndexedPair,
  { usual, inBatches, hasTimeLeft }: Sizes,
): Sizing {
  const { chromosomes, plants } = candidates;
  const distance = -log10PcvByChromosome(candidates, first, second).reduce((sum, log) => sum + log, 0);
  const singleCross = distance < SINGLE_CROSS_DISTANCE;
  if (hasTimeLeft) {
    return { plants: bounded(usual * Math.min(1, (FULL_SIZE_PCV * 10 ** distance) ** PCV_POWER), usual), singleCross };
  }
  const chance =
    first === second
      ? idealGameteProbability(chromosomes, plants[first], 2)
      : idealGameteProbability(chromosomes, plants[first]) * idealGameteProbability(chromosomes, plants[second]);
  // Below this the best size for finishing falls again, and the family serves the next generation more than this one.
  if (FAMILIES_PER_GENERATION * usual * chance > Math.E)
    return { plants: finishingSize(chance, usual, inBatches), singleCross: true };
  return { plants: bounded(usual * (distance / USUAL_DISTANCE) ** DISTANCE_POWER, usual), singleCross };
}

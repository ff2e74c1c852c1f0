/** When a programme stops: a plant is sure enough to be finished, or these markers can show no more of one. */
import { BOTH_DESIRABLE, patternAt } from '../genome/diplotypes.ts';
import type { Candidate, GoalChromosome } from './chain.ts';
import { copiesNeeded, toleratedShareOf } from './demands.ts';
import { finishedAtLoci } from './at-loci.ts';
import { listNames } from '../text/names.ts';
import { formatPercent } from '../text/numbers.ts';
import { allowanceFor } from './between-markers.ts';
import type { MarkerPlace } from './chance.ts';
import { describeQuota } from './quota.ts';

export const SURE_TO_STOP = 0.9;

/**
 * Between and beyond the markers of a panel, some doubt stays whatever is grown: at one locus of the background, on
 * average over them, and at a target that has no marker of its own.
 */
const LASTING_DOUBT = { most: 0.2, mean: 0.03, unmarked: 0.5 };

/** The probability of the marked targets in a plant that is clean as far as its calls show, and else 0. */
function cleanWithTargets(chromosomes: GoalChromosome[], plant: Candidate): number {
  let [targets, doubt, background] = [1, 0, 0];
  for (const [index, chromosome] of chromosomes.entries()) {
    const { haplotypes, probabilities } = plant.chromosomes[index];
    const words = haplotypes.length / (2 * probabilities.length);
    for (const [locus, { target, forIndex }] of chromosome.loci.entries()) {
      if (forIndex) continue;
      const copies = target === null ? 2 : copiesNeeded(chromosome, locus);
      let lacking = 0;
      for (let at = 0; at < probabilities.length; at++) {
        const pattern = patternAt(haplotypes, 2 * at * words, words, locus);
        if ((pattern === BOTH_DESIRABLE ? 2 : +(pattern !== 0)) < copies) lacking += probabilities[at];
      }
      const isUnmarked = chromosome.unmarked?.includes(locus);
      if (lacking > (isUnmarked ? LASTING_DOUBT.unmarked : LASTING_DOUBT.most)) return 0;
      if (target === null) [doubt, background] = [doubt + lacking, background + 1];
      else if (!isUnmarked) targets *= 1 - lacking;
    }
  }
  return doubt <= LASTING_DOUBT.mean * background ? targets : 0;
}

/** The probability that the markers show all that the goal can ask of them. It needs only the lists of diplotypes. */
export function showsFinished(chromosomes: GoalChromosome[], plant: Candidate): number {
  if (allowanceFor(plant.unseenShare ?? 0) > toleratedShareOf(chromosomes)) return 0;
  const atLoci = finishedAtLoci(chromosomes, plant);
  return atLoci >= SURE_TO_STOP ? atLoci : Math.max(atLoci, cleanWithTargets(chromosomes, plant));
}

/** The advice to end a programme. */
export interface Stop {
  /** The likeliest to be finished, and that probability. Of several lines, the least sure. */
  plant: string;
  finished: number;
  /** Where several are wanted: those to go on with, and how many families they come from. */
  lines?: { plants: string[]; families: number };
  /** Where it is not sure: the places at which a further marker would settle it. */
  markers: MarkerPlace[];
}

function describePlace({ chromosome, positionCm, target }: MarkerPlace): string {
  const purpose = target === undefined ? '' : ` (just inside the window of ${target})`;
  return `${+positionCm.toFixed(1)} cM on chromosome ${chromosome}${purpose}`;
}

/** Never "100%": the calls give only a probability. */
export function formatSureness(finished: number): string {
  return finished > 0.99 ? 'over 99%' : finished < 0.01 ? 'under 1%' : formatPercent(finished, 0);
}

export function describeStop({ plant, finished, markers, lines }: Stop): string {
  const least = lines ? `Of ${listNames(lines.plants)}, the least sure is ${plant}, which` : plant;
  const sureness = `${least} is ${formatSureness(finished)} sure to be finished`;
  if (finished >= SURE_TO_STOP && lines)
    return `The goal is met, with ${describeQuota({ ...lines, lines: lines.plants.length })}. ${sureness}. Confirm them with a retest, and multiply them.`;
  if (finished >= SURE_TO_STOP) return `The goal is met: ${sureness}. Confirm it with a retest, and multiply it.`;
  const places = listNames(markers.map(describePlace));
  const wayOut =
    markers.length === 0
      ? 'No one further marker would settle it. Ask for less, or go on with a denser panel.'
      : `${markers.length === 1 ? 'One more marker' : 'Markers'} at ${places} would do most to settle it.`;
  return `Stop crossing: no further generation could make these markers show more. ${sureness}. ${wayOut}`;
}

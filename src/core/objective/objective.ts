/** The goal as a test of a genome. This is what "finished" means; everything else is a probability of it. */
import { type Genome, type Haplotype, type HaplotypePair, originAt } from '../genome/genome.ts';
import type { Extent } from '../genome/map.ts';

/** By origin: 1 for the founders' haplotypes that are in the set. */
export type Origins = Uint8Array;

/** A marker or an interval, all along which so many haplotypes must be of a desirable origin. */
export interface Requirement extends Extent {
  desirable: Origins;
  copies: number;
}

/** On a haplotype that has the target, the donor's segment around it must end within this extent. */
export interface DragLimit extends Extent {
  target: string;
  positionCm: number;
  carriers: Origins;
}

export interface ObjectiveChromosome extends Extent {
  name: string;
  requirements: Requirement[];
  dragLimits: DragLimit[];
}

/** Plain data, which can be sent to another thread. */
export interface Objective {
  /** One for each of the map's. */
  chromosomes: ObjectiveChromosome[];
  /** What counts towards RPP. */
  recovered: Origins;
  minRpp: number | null;
  /** For each origin, the share of the map at which no marker can select against it. See `Candidate.unseenShare`. */
  unseenShares: number[];
  /** For each of the goal's targets, the copies that a finished plant needs, and its worth if that is none. */
  targets: { name: string; copies: number; weight: number }[];
  /** The copies of a target that count as having it. */
  fullCopies: number;
}

function isDesirableAlong(haplotype: Haplotype, { startCm, endCm, desirable }: Requirement): boolean {
  for (const segment of haplotype) {
    if (segment.endCm <= startCm) continue;
    if (desirable[segment.origin] !== 1) return false;
    if (segment.endCm > endCm) break;
  }
  return true;
}

function keepsLimit(haplotype: Haplotype, limit: DragLimit, recovered: Origins): boolean {
  if (limit.carriers[originAt(haplotype, limit.positionCm)] !== 1) return true;
  let startCm = -Infinity;
  for (let at = 0; at < haplotype.length; at++) {
    if (recovered[haplotype[at].origin] !== 1) continue;
    if (haplotype[at].endCm > limit.positionCm)
      return startCm >= limit.startCm && haplotype[at - 1].endCm <= limit.endCm;
    startCm = haplotype[at].endCm;
  }
  return startCm >= limit.startCm && limit.endCm === Infinity;
}

/** Whether one chromosome has what is required of it, and no more drag than is allowed. */
export function passes({ chromosomes, recovered }: Objective, index: number, [first, second]: HaplotypePair): boolean {
  const { requirements, dragLimits } = chromosomes[index];
  return (
    dragLimits.every((limit) => keepsLimit(first, limit, recovered) && keepsLimit(second, limit, recovered)) &&
    requirements.every((each) => +isDesirableAlong(first, each) + +isDesirableAlong(second, each) >= each.copies)
  );
}

/** The cM of both haplotypes that do not count towards RPP. */
export function donorCmOf({ chromosomes, recovered }: Objective, index: number, pair: HaplotypePair): number {
  const { startCm, endCm } = chromosomes[index];
  let sum = 0;
  for (const haplotype of pair) {
    let fromCm = startCm;
    for (const segment of haplotype) {
      const toCm = Math.max(startCm, Math.min(segment.endCm, endCm));
      if (recovered[segment.origin] !== 1) sum += toCm - fromCm;
      fromCm = toCm;
    }
  }
  return sum;
}

export function diploidCmOf(chromosomes: Extent[]): number {
  return 2 * chromosomes.reduce((sum, { startCm, endCm }) => sum + endCm - startCm, 0);
}

/** The most donor genome that a finished plant may have. A plant exactly at the limit is within it. */
export function toleratedCmOf({ chromosomes, minRpp }: Objective): number {
  return minRpp === null ? Infinity : (1 - minRpp) * diploidCmOf(chromosomes) + 1e-9;
}

function donorCmOfGenome(objective: Objective, genome: Genome): number {
  return genome.reduce((sum, pair, index) => sum + donorCmOf(objective, index, pair), 0);
}

export function rppOfGenome(objective: Objective, genome: Genome): number {
  return 1 - donorCmOfGenome(objective, genome) / (diploidCmOf(objective.chromosomes) || 1);
}

export function meets(objective: Objective, genome: Genome): boolean {
  return (
    genome.every((pair, index) => passes(objective, index, pair)) &&
    donorCmOfGenome(objective, genome) <= toleratedCmOf(objective)
  );
}

/** Whether a plant's genotypes at the markers settle `meets`, as they do for the paper's goal. */
export function isSettledByMarkers({ chromosomes, minRpp }: Objective): boolean {
  return (
    minRpp === null &&
    chromosomes.every(
      ({ requirements, dragLimits }) =>
        dragLimits.length === 0 && requirements.every(({ startCm, endCm }) => startCm === endCm),
    )
  );
}

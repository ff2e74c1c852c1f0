/** What a goal asks at each locus, when that is less than the paper's two desirable alleles everywhere. */
import { usedBits, wordsFor } from '../genome/bits.ts';
import type { Extent } from '../genome/map.ts';
import type { Locus } from '../goal/loci.ts';
import { BLOCK_CM, FACTOR_PER_BLOCK, FACTOR_PER_WEIGHT } from './weights.ts';
import type { Demands, GoalChromosome } from './chain.ts';

/** What the goal says of one locus. */
export interface Demand {
  /** The desirable copies that a finished plant needs. */
  copies: 0 | 1 | 2;
  /** False where PCV leaves the locus out: an optional target, or a marker that counts only towards RPP. */
  isIdeal: boolean;
  /** Its part of an optional target's weight, or else 0. */
  weight: number;
  /** The log of what the desirable allele is worth to the index. See index-loci.ts. */
  worth?: number;
}

export const PAPERS_DEMAND: Demand = { copies: 2, isIdeal: true, weight: 0 };

/** The loci, in map order, at which one haplotype can be told from the recipient's. */
export type ShownLoci = number[];

/**
 * The cM that each locus stands for: up to halfway to the next that shows the same haplotype, averaged over those that
 * it shows.
 */
export function centimorgansOf(loci: Locus[], haplotypes: ShownLoci[], { startCm, endCm }: Extent): Float64Array {
  const sums = new Float64Array(loci.length);
  const counts = new Float64Array(loci.length);
  for (const shown of haplotypes) {
    const halfway = (at: number): number => (loci[shown[at - 1]].positionCm + loci[shown[at]].positionCm) / 2;
    shown.forEach((locus, at) => {
      sums[locus] += Math.max(
        0,
        (at === shown.length - 1 ? endCm : halfway(at + 1)) - (at === 0 ? startCm : halfway(at)),
      );
      counts[locus]++;
    });
  }
  return sums.map((sum, locus) => sum / Math.max(1, counts[locus]));
}

/** In each block of the map, the fewest of the tolerated loci that show every haplotype which any of them shows. */
function oneForEachBlock(loci: Locus[], tolerated: number[], haplotypes: ShownLoci[]): Set<number> {
  const shows = loci.map((): number[] => []);
  haplotypes.forEach((shown, haplotype) => shown.forEach((locus) => shows[locus].push(haplotype)));
  const chosen = new Set<number>();
  for (const [block, members] of Map.groupBy(tolerated, (locus) => Math.round(loci[locus].positionCm / BLOCK_CM))) {
    const offCentre = (locus: number): number => Math.abs(loci[locus].positionCm - block * BLOCK_CM);
    const unseen = new Set(members.flatMap((locus) => shows[locus]));
    const added = (locus: number): number => shows[locus].filter((haplotype) => unseen.has(haplotype)).length;
    members.sort((a, b) => offCentre(a) - offCentre(b));
    while (unseen.size > 0) {
      const best = members.reduce((a, b) => (added(b) > added(a) ? b : a));
      chosen.add(best);
      for (const haplotype of shows[best]) unseen.delete(haplotype);
    }
  }
  return chosen;
}

/** Tolerated donor genome is charged by the cM at about one locus in each block, so a denser map changes little. */
function factorsOf(loci: Locus[], demands: Demand[], haplotypes: ShownLoci[], extent: Extent): Float64Array {
  const tolerated = [...loci.keys()].filter(
    (locus) => demands[locus].copies === 0 && loci[locus].target === null && !loci[locus].forIndex,
  );
  const charged = oneForEachBlock(loci, tolerated, haplotypes);
  const counted = haplotypes.map((shown) =>
    shown.filter((locus) => charged.has(locus) || loci[locus].target !== null || demands[locus].copies > 0),
  );
  const centimorgans = centimorgansOf(loci, counted, extent);
  return Float64Array.from(demands, ({ copies, weight, worth = 0 }, locus) => {
    if (copies > 0) return 0;
    const own = charged.has(locus) ? FACTOR_PER_BLOCK ** (centimorgans[locus] / BLOCK_CM) : FACTOR_PER_WEIGHT ** weight;
    return Math.min(1, own * Math.exp(-worth));
  });
}

export function demandsOf(
  loci: Locus[],
  demands: Demand[],
  haplotypes: ShownLoci[],
  extent: Extent,
  tolerance: Pick<Demands, 'donorShares' | 'toleratedShare'> & Partial<Pick<Demands, 'targetShares'>>,
): Demands {
  return {
    targetShares: new Float64Array(loci.length),
    ...tolerance,
    copies: Uint8Array.from(demands, ({ copies }) => copies),
    weights: Float64Array.from(demands, ({ weight }) => weight),
    factors: factorsOf(loci, demands, haplotypes, extent),
    pcvFactors: Float64Array.from(demands, ({ isIdeal }) => +!isIdeal),
  };
}

/** The share of the genome that may come from others than the recipient, besides what the essential targets bring. */
export function toleratedShareOf(chromosomes: GoalChromosome[]): number {
  // Shares are sums of fractions, and a plant exactly at the limit is within it.
  return Math.max(0, chromosomes[0]?.demands?.toleratedShare ?? 0) + 1e-12;
}

/** Whether the goal is the paper's: two desirable alleles at every locus. */
export function needsIdealPlant(chromosomes: GoalChromosome[]): boolean {
  return chromosomes.every(({ demands }) => demands === undefined);
}

/** The desirable copies that a finished plant needs at a locus. */
export function copiesNeeded({ demands }: GoalChromosome, locus: number): number {
  return demands?.copies[locus] ?? 2;
}

/** Some of a chromosome's loci, as the words of a haplotype. */
export type LocusMask = (chromosome: GoalChromosome) => Int32Array;

export function maskOf(loci: number, holds?: (locus: number) => boolean): Int32Array {
  const mask = new Int32Array(wordsFor(loci));
  if (holds === undefined) return mask.map((_, word) => usedBits(loci, word));
  for (let locus = 0; locus < loci; locus++) mask[locus >> 5] |= +holds(locus) << locus;
  return mask;
}

function lociWhere(holds: (chromosome: GoalChromosome, locus: number) => boolean): LocusMask {
  const masks = new WeakMap<GoalChromosome, Int32Array>();
  return (chromosome) => {
    let mask = masks.get(chromosome);
    if (mask === undefined)
      masks.set(chromosome, (mask = maskOf(chromosome.loci.length, (at) => holds(chromosome, at))));
    return mask;
  };
}

export const everyLocus = lociWhere(() => true);
/** Where a finished plant needs a desirable allele, so that a pair with none has lost something. */
export const neededLoci = lociWhere((chromosome, locus) => copiesNeeded(chromosome, locus) > 0);
/** Those of them that belong to a target or to what is avoided. */
export const essentialLoci = lociWhere(
  (chromosome, locus) => chromosome.loci[locus].target !== null && copiesNeeded(chromosome, locus) > 0,
);
/** Where it needs two. */
export const fixedLoci = lociWhere((chromosome, locus) => copiesNeeded(chromosome, locus) === 2);
/** Where an undesirable allele counts against the tolerance. */
export const toleratedLoci = lociWhere(({ demands }, locus) => (demands?.donorShares[locus] ?? 0) > 0);
/** Where a desirable one can. */
export const costlyTargetLoci = lociWhere(({ demands }, locus) => (demands?.targetShares[locus] ?? 0) > 0);
/** Where an ideal gamete is desirable, and so what PCV is taken over. */
export const idealLoci = lociWhere(({ demands }, locus) => demands?.pcvFactors[locus] !== 1);

export function hasToleratedLoci(chromosome: GoalChromosome): boolean {
  return toleratedLoci(chromosome).some((word) => word !== 0);
}

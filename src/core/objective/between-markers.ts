/**
 * What scores must allow for the genome that no locus shows. They count donor genome at loci, and a plant must be
 * about 90% sure of its real RPP.
 */
import { type Extent, recombinationOf } from '../genome/map.ts';

/** Standard deviations below which 90% of a normal distribution lies. */
const SURE_DEVIATIONS = 1.28;
/** Within this of a marker, selection on it takes most donor genome along. */
const REACH_CM = 25;
/** The usual length of a donor's segment in a nearly finished plant, and its share of a usual genome. */
const SEGMENT_CM = 35;
const SEGMENT_SHARE = 0.02;

/** Between the loci that show one founder's haplotype on a chromosome. An end has a locus on one side only. */
export interface Gap {
  lengthCm: number;
  loci: 0 | 1 | 2;
}

export function gapsBetween(positionsCm: number[], { startCm, endCm }: Extent): Gap[] {
  return [...positionsCm, endCm].map((position, at) => ({
    lengthCm: Math.max(0, position - (positionsCm[at - 1] ?? startCm)),
    loci: (+(at > 0) + +(at < positionsCm.length)) as Gap['loci'],
  }));
}

/** The cM out of reach of every locus, each counted by how freely it passes into a gamete that is clean at them. */
export function unseenCmOf({ lengthCm, loci }: Gap): number {
  if (loci === 0) return lengthCm;
  let sum = 0;
  for (let at = REACH_CM + 0.5; at < lengthCm - (loci - 1) * REACH_CM; at++) {
    const [one, other] = [at, loci === 1 ? Infinity : lengthCm - at].map((cm) => recombinationOf(cm, 'haldane'));
    sum += (2 * one * other) / (one * other + (1 - one) * (1 - other));
  }
  return sum;
}

/** The share of the genome that a plant's unseen donor genome stays under, 9 times in 10. Often there is none. */
export function allowanceFor(unseenShare: number): number {
  return unseenShare < 0.1 * SEGMENT_SHARE ? 0 : unseenShare + SURE_DEVIATIONS * Math.sqrt(unseenShare * SEGMENT_SHARE);
}

/** The variance of where a segment ends in a gap, on so many copies. */
export function endVariance(gapCm: number, copies: number): number {
  return (copies * Math.min(gapCm, 2 * REACH_CM)) ** 2 / 12;
}

/**
 * The cM by which a plant must be within the tolerance at the loci. Its segments end anywhere in their gaps, and
 * others lie wholly between clean loci: after two backcrosses a place has about 1.5 r₁ r₂ donor copies, by the
 * fractions to the loci beside it.
 */
export function marginCmFor(gaps: Gap[], haplotypes: number, spareCm: number, targetVariance: number): number {
  let [hidden, hiddenVariance, mapCm, ends] = [0, 0, 0, 0];
  for (const { lengthCm, loci } of gaps) {
    const cm = Math.min(lengthCm, loci * REACH_CM);
    const own = (loci === 2 ? cm ** 3 / 4e4 : cm ** 2 / 300) / haplotypes;
    hidden += own;
    hiddenVariance += 0.75 * cm * own;
    mapCm += lengthCm;
    // Of the segments that are left, about half are fixed.
    ends += (lengthCm * (endVariance(cm, 1) + endVariance(cm, 2))) / 2;
  }
  const segments = Math.max(0, spareCm - hidden) / (1.5 * SEGMENT_CM);
  return hidden + SURE_DEVIATIONS * Math.sqrt(hiddenVariance + targetVariance + (2 * segments * ends) / (mapCm || 1));
}

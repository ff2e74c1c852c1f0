/** A plant as it really is: two haplotypes of founder segments, between the markers too. */

/** Founder f's two haplotypes are the origins 2f and 2f + 1. */
export type Origin = number;
/** Descends from no founder that is known. */
export const UNKNOWN_ORIGIN: Origin = -1;

/** Runs from the end of the segment before it up to, but not including, `endCm`. */
export interface Segment {
  readonly endCm: number;
  readonly origin: Origin;
}

/** One copy of a chromosome, in the map's cM. The first segment has no start, and the last ends at Infinity. */
export type Haplotype = readonly Segment[];
export type HaplotypePair = readonly [Haplotype, Haplotype];
/** For each of the map's chromosomes, in the order of `chromosomesOf`. */
export type Genome = readonly HaplotypePair[];

export function wholeHaplotype(origin: Origin): Haplotype {
  return [{ endCm: Infinity, origin }];
}

export function originAt(haplotype: Haplotype, positionCm: number): Origin {
  let at = 0;
  while (haplotype[at].endCm <= positionCm) at++;
  return haplotype[at].origin;
}

/** Continues a haplotype that is being built, from where it ends up to `endCm`, as a copy of `source`. */
export function copyUpTo(built: Segment[], source: Haplotype, endCm: number): void {
  const startCm = built.length === 0 ? -Infinity : built[built.length - 1].endCm;
  if (endCm <= startCm) return;
  for (const segment of source) {
    if (segment.endCm <= startCm) continue;
    if (built.length > 0 && built[built.length - 1].origin === segment.origin) built.pop();
    built.push(segment.endCm <= endCm ? segment : { endCm, origin: segment.origin });
    if (segment.endCm >= endCm) return;
  }
}

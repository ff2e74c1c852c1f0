/**
 * Among several elites, or heterozygous ones, hardly an allele is the donor's alone. So the background is followed by
 * descent: beside a marker lies a site whose "allele" is 1 on a haplotype from any elite.
 */
import type { KnownAlleles } from './founders/known-alleles.ts';
import type { FollowedElites } from './request.ts';

/** The least distance between such sites grows with that from the nearest target, where drag is decided. */
const SPACING = { leastCm: 0.25, mostCm: 5, perCm: 0.2 };

/** Of one chromosome's markers in map order, those that get such a site. Each can tell some donor from some elite. */
export function markersShowingElites<Marker extends { marker: number; positionCm: number }>(
  { founders, founderAlleles }: KnownAlleles,
  { sources, targets }: FollowedElites,
  chromosome: number,
  markers: Marker[],
): Marker[] {
  const [elite, donor] = [true, false].map((isElite) =>
    founderAlleles.haplotypes.filter((_, at) => sources.includes(founders[at]) === isElite).flat(),
  );
  const tells = ({ marker }: Marker): boolean =>
    donor.some((one) => elite.some((other) => one[marker] !== other[marker]));
  const own = targets.filter((target) => target.chromosome === chromosome);
  let lastCm = -Infinity;
  return markers.filter(tells).filter(({ positionCm }, at, all) => {
    const distanceCm = Math.min(...own.map(({ startCm, endCm }) => Math.max(startCm - positionCm, positionCm - endCm)));
    const spacingCm = Math.max(SPACING.leastCm, Math.min(SPACING.mostCm, SPACING.perCm * distanceCm));
    const isKept = distanceCm !== 0 && (positionCm - lastCm >= spacingCm || at === all.length - 1);
    if (isKept) lastCm = positionCm;
    return isKept;
  });
}

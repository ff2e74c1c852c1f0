/** The places along each chromosome at which haplotypes are followed. */
import { haldaneDistanceCm, type MapFunction, recombinationOf } from '../genome/map.ts';
import { recombiningCm, type SuppressedSegment } from '../genome/suppression.ts';
import type { Population } from '../population/population.ts';
import { markersShowingElites } from './elite-sites.ts';
import type { KnownAlleles } from './founders/known-alleles.ts';
import { type FollowedOrigin, type InferenceRequest, originKey } from './request.ts';

export const NO_MARKER = -1;

/** A genotyped marker, or a place whose "allele" is 1 on a haplotype from some founders and 0 on any other. */
export interface Site {
  /** A column of the population's table, or NO_MARKER. */
  marker: number;
  positionCm: number;
  /** Where there is no marker: those founders, and the `originKey` of the stretch that the site follows. */
  sources: string[];
  origin?: string;
  /** On a site that follows the elites' genome: the marker that it lies beside. */
  beside?: number;
}

export interface SiteChromosome {
  name: string;
  sites: Site[];
  /** Where the plants show fewer crossovers than the map, in order. `recombinationToNext` allows for them. */
  suppressed: SuppressedSegment[];
  recombinationToNext: Float64Array;
}

/** The alleles that some founders have at a marker. */
export function allelesOfFounders({ founders, founderAlleles }: KnownAlleles, ids: string[], marker: number): number[] {
  return [...new Set(ids.flatMap((id) => founderAlleles.haplotypes[founders.indexOf(id)].map((own) => own[marker])))];
}

/** The alleles that show a haplotype to come from one of the sources, or null where the marker cannot tell. */
export function diagnosticAlleles(known: KnownAlleles, sources: string[], marker: number): number[] | null {
  const { ambiguous, unknown } = known.founderAlleles;
  if (ambiguous.has(marker) || unknown.some((markers) => markers.has(marker))) return null;
  const own = allelesOfFounders(known, sources, marker);
  const others = allelesOfFounders(
    known,
    known.founders.filter((id) => !sources.includes(id)),
    marker,
  );
  return own.some((allele) => others.includes(allele)) ? null : own;
}

/** None where the stretch is one marker whose alleles show the origin themselves. */
function sitesFollowing(known: KnownAlleles, origin: FollowedOrigin, markerSites: Site[]): Site[] {
  const { startCm, endCm, sources } = origin;
  const own = markerSites.find(({ marker }) => known.calls.table.markers[marker] === origin.marker);
  if (own !== undefined && diagnosticAlleles(known, sources, own.marker) !== null) return [];
  const inside = markerSites
    .map(({ positionCm }) => positionCm)
    .filter((position) => position > startCm && position < endCm);
  return [...new Set([startCm, ...inside, endCm])].map((positionCm) => ({
    marker: NO_MARKER,
    positionCm,
    sources,
    origin: originKey(origin),
  }));
}

/**
 * The map function gives the fraction between adjacent markers, and beyond that intervals are independent. A site
 * between two markers takes its share of their Haldane distance, so adding a target changes no fraction between
 * markers.
 */
export function linkSites(
  name: string,
  sites: Site[],
  mapFunction: MapFunction,
  suppressed: SuppressedSegment[] = [],
): SiteChromosome {
  const positions = sites.map(({ positionCm }) => recombiningCm(suppressed, positionCm));
  const fractions = new Float64Array(Math.max(0, sites.length - 1));
  for (let start = 0, end = 1; end < sites.length; end++) {
    if (sites[end].marker === NO_MARKER && end < sites.length - 1) continue;
    const spanCm = positions[end] - positions[start];
    const scale =
      mapFunction === 'haldane' || spanCm === 0 ? 1 : haldaneDistanceCm(recombinationOf(spanCm, mapFunction)) / spanCm;
    for (; start < end; start++)
      fractions[start] = recombinationOf(scale * (positions[start + 1] - positions[start]), 'haldane');
  }
  return { name, sites, suppressed, recombinationToNext: fractions };
}

/**
 * One for each of the population's chromosomes. A marker whose alleles could be either founder's is left out, unless
 * one is sought.
 */
export function layOutSites(population: Population, known: KnownAlleles, request: InferenceRequest): SiteChromosome[] {
  const sought = new Set(request.soughtAlleles.map(({ marker }) => marker));
  const isUsable = ({ marker }: Site): boolean =>
    !known.founderAlleles.ambiguous.has(marker) || sought.has(population.table.markers[marker]);
  return population.chromosomes.map(({ name, firstMarker, endMarker }, index) => {
    const markerSites = population.markers
      .slice(firstMarker, endMarker)
      .map(({ positionCm }, at): Site => ({ marker: firstMarker + at, positionCm, sources: [] }));
    const originSites = request.origins
      .filter(({ chromosome }) => chromosome === index)
      .flatMap((origin) => sitesFollowing(known, origin, markerSites));
    const [usable, { elites }] = [markerSites.filter(isUsable), request];
    const eliteSites = (elites ? markersShowingElites(known, elites, index, usable) : []).map(
      ({ marker, positionCm }): Site => ({
        marker: NO_MARKER,
        positionCm,
        sources: elites?.sources ?? [],
        beside: marker,
      }),
    );
    const sites = [...eliteSites, ...usable, ...originSites].sort((a, b) => a.positionCm - b.positionCm);
    return linkSites(name, sites, population.mapFunction);
  });
}

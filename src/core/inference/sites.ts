/** Lays the goal over the map: the places at which haplotypes are followed, and what is desirable at each. */
import type { Goal, Target } from '../goal/goal.ts';
import type { Locus } from '../goal/loci.ts';
import { combineRecombination, haldaneDistanceCm, recombinationOf } from '../genome/map.ts';
import { listNames } from '../text/names.ts';
import { type PlacedTarget, toleratesDonorAt } from '../goal/placed-targets.ts';
import type { Population } from '../population/population.ts';
import { uncalledMarkers } from '../population/uncalled-markers.ts';
import { InputError } from '../text/input-error.ts';
import type { GoalChromosome } from '../candidates/candidates.ts';
import { pipeMemory } from '../scores/water-pipe.ts';
import type { FounderAlleles } from './founders/founder-alleles.ts';
import type { NumberedCalls } from './numbered-calls.ts';
import { spareSites } from './spare-markers.ts';

export const NO_MARKER = -1;

/** A genotyped marker, or a place inside a target whose "allele" is 1 on a haplotype from a source and 0 on any other. */
export interface Site {
  /** A column of the population's table, or NO_MARKER. */
  marker: number;
  positionCm: number;
  /** Where there is no marker: the target's sources. */
  sources: string[];
  /** Null where the goal does not care. */
  locus: Locus | null;
  /** The desirable alleles. */
  desirable: number[];
  /** Set on a marker that the background leaves out. See spare-markers.ts. */
  spare?: true;
}

export interface SiteChromosome {
  name: string;
  sites: Site[];
  recombinationToNext: Float64Array;
  /** The sites that matter, for ranking; null if none does. */
  goal: GoalChromosome | null;
}

export function countSpare(chromosomes: SiteChromosome[]): number {
  return chromosomes.reduce((sum, { sites }) => sum + sites.filter(({ spare }) => spare).length, 0);
}

interface Context {
  population: Population;
  calls: NumberedCalls;
  founders: string[];
  alleles: FounderAlleles;
  goal: Goal;
  placedTargets: PlacedTarget[];
}

function allelesOf({ founders, alleles }: Context, ids: string[], marker: number): number[] {
  return [
    ...new Set(
      ids.flatMap((id) => alleles.ancestralHaplotypes[founders.indexOf(id)].map((ancestral) => ancestral[marker])),
    ),
  ];
}

/** The alleles that mark a target at its marker, or null where only the origin of the haplotype can tell. */
function markingAlleles(context: Context, target: Target, marker: number | undefined): number[] | null {
  const { calls, founders, alleles } = context;
  if (target.kind === 'allele') {
    const place = { target: target.name, marker: target.marker };
    if (marker === undefined) {
      throw new InputError(
        place,
        'There are no calls at this marker, so its alleles are unknown.',
        'Import calls for it, or give the target by its source founder.',
      );
    }
    const { names } = calls.markers[marker];
    const allele = names.includes(target.allele)
      ? names.indexOf(target.allele)
      : names.findIndex((name) => name.toLowerCase() === target.allele.toLowerCase());
    if (allele >= 0) return [allele];
    const seen = names.length === 0 ? 'every call there is missing' : `the calls there have only ${listNames(names)}`;
    throw new InputError(
      place,
      `No plant has the allele ${target.allele}: ${seen}.`,
      'Check the allele and its strand, or import a donor that has it.',
    );
  }
  if (target.kind === 'interval' || marker === undefined) return null;
  if (alleles.ambiguous.has(marker) || alleles.unknown.some((markers) => markers.has(marker))) return null;
  const wanted = allelesOf(context, target.sources, marker);
  const others = allelesOf(
    context,
    founders.filter((id) => !target.sources.includes(id)),
    marker,
  );
  return wanted.some((allele) => others.includes(allele)) ? null : wanted;
}

/** Marks the target on its marker's site, or returns the sites that follow its origin. */
function sitesOfTarget(context: Context, placed: PlacedTarget, markerSites: Site[], chromosome: string): Site[] {
  const { target, marker, startCm, endCm } = placed;
  const locusAt = (name: string, positionCm: number): Locus => ({ name, chromosome, positionCm, target: target.name });
  const site = markerSites.find((each) => context.population.markers[each.marker].marker === marker);
  const desirable = markingAlleles(context, target, site?.marker);
  if (site !== undefined && desirable !== null) {
    if (site.locus !== null && !desirable.some((allele) => site.desirable.includes(allele))) {
      throw new InputError(
        { target: target.name, marker: site.locus.name },
        `Target ${site.locus.target} wants another allele at the same marker.`,
        'Keep one of the two.',
      );
    }
    site.desirable = site.locus === null ? desirable : desirable.filter((allele) => site.desirable.includes(allele));
    site.locus ??= locusAt(marker ?? target.name, startCm);
    return [];
  }
  const sources = target.kind === 'allele' ? [] : target.sources;
  const inside = markerSites
    .map(({ positionCm }) => positionCm)
    .filter((position) => position > startCm && position < endCm);
  return [...new Set([startCm, ...inside, endCm])].map((positionCm) => {
    const name = marker ?? (startCm === endCm ? target.name : `${target.name} at ${+positionCm.toFixed(2)} cM`);
    return { marker: NO_MARKER, positionCm, sources, locus: locusAt(name, positionCm), desirable: [1] };
  });
}

function markBackground(context: Context, markerSites: Site[], targets: PlacedTarget[], chromosome: string): void {
  const { goal, population, alleles, founders } = context;
  if (goal.recipient === null || goal.background === 'none' || (goal.background === 'carriers' && targets.length === 0))
    return;
  const unknown = alleles.unknown[founders.indexOf(goal.recipient)];
  for (const site of markerSites) {
    const entry = population.markers[site.marker];
    if (site.locus !== null || unknown.has(site.marker) || targets.some((placed) => toleratesDonorAt(placed, entry)))
      continue;
    site.locus = { name: entry.marker, chromosome, positionCm: site.positionCm, target: null };
    site.desirable = allelesOf(context, [goal.recipient], site.marker);
  }
}

/**
 * The map function gives the fraction between adjacent markers, and beyond that intervals are independent. A site between
 * two markers takes its share of their Haldane distance, so adding a target changes no fraction between markers.
 */
function recombinationBetween(sites: Site[], { mapFunction }: Population): Float64Array {
  const fractions = new Float64Array(Math.max(0, sites.length - 1));
  for (let start = 0, end = 1; end < sites.length; end++) {
    if (sites[end].marker === NO_MARKER && end < sites.length - 1) continue;
    const spanCm = sites[end].positionCm - sites[start].positionCm;
    const scale =
      mapFunction === 'haldane' || spanCm === 0 ? 1 : haldaneDistanceCm(recombinationOf(spanCm, mapFunction)) / spanCm;
    for (; start < end; start++)
      fractions[start] = recombinationOf(scale * (sites[start + 1].positionCm - sites[start].positionCm), 'haldane');
  }
  return fractions;
}

function goalChromosomeOf(name: string, sites: Site[], fractions: Float64Array): GoalChromosome | null {
  const loci: Locus[] = [];
  const recombination: number[] = [];
  const memories: number[] = [];
  let [r, memory] = [0, 1];
  sites.forEach(({ locus }, index) => {
    if (index > 0)
      [r, memory] = [combineRecombination(r, fractions[index - 1]), memory * pipeMemory(fractions[index - 1])];
    if (locus === null) return;
    if (loci.push(locus) > 1) {
      recombination.push(r);
      memories.push(memory);
    }
    [r, memory] = [0, 1];
  });
  if (loci.length === 0) return null;
  return {
    name,
    loci,
    recombinationToNext: Float64Array.from(recombination),
    pipeMemoryToNext: Float64Array.from(memories),
  };
}

/** One for each of the population's chromosomes. */
export function layOutSites(context: Context): SiteChromosome[] {
  const { population, goal, alleles, placedTargets } = context;
  if (goal.recipient === null && goal.background !== 'none') {
    throw new InputError(
      {},
      "The background is the recipient's genome, and no recipient is named.",
      'Name the recipient, or set the background to none.',
    );
  }
  const uncalled = uncalledMarkers(population, context.founders);
  return population.chromosomes.map(({ name, firstMarker, endMarker }, index) => {
    const targets = placedTargets.filter(({ chromosome }) => chromosome === index);
    const markerSites = population.markers.slice(firstMarker, endMarker).map(({ positionCm }, at): Site => ({
      marker: firstMarker + at,
      positionCm,
      sources: [],
      locus: null,
      desirable: [],
    }));
    const originSites = targets.flatMap((placed) => sitesOfTarget(context, placed, markerSites, name));
    const usable = markerSites.filter(({ marker, locus }) => locus !== null || !alleles.ambiguous.has(marker));
    markBackground(context, usable, targets, name);
    const sites = [...usable, ...originSites].sort((a, b) => a.positionCm - b.positionCm);
    for (const site of spareSites(sites, uncalled, alleles.ancestralHaplotypes.flat()))
      Object.assign(site, { locus: null, desirable: [], spare: true });
    const recombinationToNext = recombinationBetween(sites, population);
    return { name, sites, recombinationToNext, goal: goalChromosomeOf(name, sites, recombinationToNext) };
  });
}

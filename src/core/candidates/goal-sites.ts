/** Lays a goal over the sites of an inference: which of them matter, and what is desirable at each. */
import { type Goal, isEssential } from '../goal/goal.ts';
import { type PlacedTarget, placeTargets, toleratesDonorAt } from '../goal/placed-targets.ts';
import type { Inference } from '../inference/infer.ts';
import { allelesOfFounders, NO_MARKER, type SiteChromosome } from '../inference/sites.ts';
import type { Population } from '../population/population.ts';
import { uncalledMarkers } from '../population/uncalled-markers.ts';
import { InputError } from '../text/input-error.ts';
import type { GoalChromosome } from './candidates.ts';
import { PAPERS_DEMAND } from './demands.ts';
import { founderHaplotypesOn, goalChromosomesOf } from './goal-chromosomes.ts';
import { TargetMarker } from './mark-targets.ts';
import type { GoalSite } from './marked-site.ts';
import { spareSites } from './spare-markers.ts';

export interface GoalSiteChromosome extends SiteChromosome {
  sites: GoalSite[];
  /** The sites that matter, for ranking; null if none does. */
  goal: GoalChromosome | null;
}

export interface GoalSites {
  /** One for each of the population's chromosomes. */
  chromosomes: GoalSiteChromosome[];
  /**
   * For each target, its sites on its chromosome, in order. Targets at one marker share theirs. An optional one may
   * have none.
   */
  sitesOfTarget: number[][];
}

export function countSpare(chromosomes: GoalSiteChromosome[]): number {
  return chromosomes.reduce((sum, { sites }) => sum + sites.filter(({ spare }) => spare).length, 0);
}

/** Bit 0 is set where the first allele of an ordered genotype is desirable, and bit 1 where the second is. */
export function patternOf({ desirable }: GoalSite, genotype: number): number {
  return +desirable.includes(genotype >> 8) | (+desirable.includes(genotype & 255) << 1);
}

export function placeAvoided(goal: Goal, { chromosomes }: Population): PlacedTarget[] {
  return goal.avoid?.length ? placeTargets({ ...goal, targets: goal.avoid }, chromosomes) : [];
}

/**
 * With a least RPP every marker counts towards it, those in a window included. One within an essential target can never
 * be shed, so the target's own sites stand for it.
 */
function markBackground(
  inference: Inference,
  goal: Goal,
  targets: PlacedTarget[],
  index: number,
  sites: GoalSite[],
): void {
  const { population, founderAlleles, founders } = inference;
  const countsRpp = (goal.minRpp ?? null) !== null;
  const isAskedFor = goal.background === 'all' || (goal.background === 'carriers' && targets.length > 0);
  if (goal.recipient === null || !(isAskedFor || countsRpp)) return;
  const unknown = founderAlleles.unknown[founders.indexOf(goal.recipient)];
  for (const site of sites) {
    const { marker, positionCm } = site;
    if (marker === NO_MARKER || site.locus !== null || unknown.has(marker) || founderAlleles.ambiguous.has(marker))
      continue;
    const entry = population.markers[marker];
    const isIdeal = isAskedFor && !targets.some((placed) => toleratesDonorAt(placed, entry));
    const goesWithTarget = targets.some(
      ({ target, startCm, endCm }) => isEssential(target) && startCm <= positionCm && positionCm <= endCm,
    );
    if (!isIdeal && (!countsRpp || goesWithTarget)) continue;
    site.locus = { name: entry.marker, chromosome: inference.chromosomes[index].name, positionCm, target: null };
    site.desirable = allelesOfFounders(inference, [goal.recipient], marker);
    site.demand = countsRpp ? { copies: 0, isIdeal, weight: 0 } : PAPERS_DEMAND;
  }
}

/**
 * A least RPP does not lift the limit on drag. On each side of a target, the first marker beyond its window that shows
 * a donor of it must be clean.
 */
function markFlanks(
  sites: GoalSite[],
  target: number,
  own: number[],
  founderHaplotypes: Uint8Array[],
  isBeyondWindows: (site: GoalSite) => boolean,
): void {
  const isDesirable = (alleles: Uint8Array, at: number): boolean => sites[at].desirable.includes(alleles[at]);
  for (const alleles of founderHaplotypes.filter((each) => own.length > 0 && isDesirable(each, own[0]))) {
    for (const step of [-1, 1]) {
      let at = own[0];
      const shows = (site: GoalSite): boolean =>
        site.locus?.target === null && !isDesirable(alleles, at) && isBeyondWindows(site);
      while (at in sites && !shows(sites[at])) at += step;
      if (!(at in sites)) continue;
      sites[at].demand = { ...sites[at].demand, copies: 2 };
      (sites[at].flankOf ??= []).push(target);
    }
  }
}

export function layGoalOverSites(inference: Inference, goal: Goal, placedTargets: PlacedTarget[]): GoalSites {
  const countsRpp = (goal.minRpp ?? null) !== null;
  if (goal.recipient === null && (goal.background !== 'none' || countsRpp)) {
    throw new InputError(
      {},
      `${countsRpp ? 'RPP is the share of' : 'The background is'} the recipient's genome, and no recipient is named.`,
      `Name the recipient, or ${countsRpp ? 'ask for no least RPP' : 'set the background to none'}.`,
    );
  }
  const uncalled = uncalledMarkers(inference.population, inference.founders);
  const avoided = placeAvoided(goal, inference.population);
  const sitesOfTarget: number[][] = [];
  const marked = inference.chromosomes.map((chromosome, index) => {
    const sites = chromosome.sites.map((site): GoalSite => ({
      ...site,
      locus: null,
      desirable: [],
      demand: PAPERS_DEMAND,
    }));
    const targets = [...placedTargets.keys()].filter((target) => placedTargets[target].chromosome === index);
    const marker = new TargetMarker(inference, goal, sites);
    for (const target of targets) sitesOfTarget[target] = marker.seek(placedTargets[target]);
    for (const placed of avoided) if (placed.chromosome === index) marker.avoid(placed);
    const present = targets.filter((target) => sitesOfTarget[target].length > 0).map((target) => placedTargets[target]);
    markBackground(inference, goal, present, index, sites);
    // With neither a background nor a window, nothing has been said about drag.
    const limitsDrag = ({ window }: PlacedTarget): boolean =>
      goal.background !== 'none' || window.leftCm + window.rightCm > 0;
    if (countsRpp) {
      const isBeyondWindows = (site: GoalSite): boolean =>
        !present.some((placed) => toleratesDonorAt(placed, inference.population.markers[site.marker]));
      const founderHaplotypes = founderHaplotypesOn(inference, index, inference.founders);
      for (const target of targets.filter((each) => limitsDrag(placedTargets[each])))
        markFlanks(sites, target, sitesOfTarget[target], founderHaplotypes, isBeyondWindows);
    }
    for (const site of spareSites(sites, uncalled, inference.founderAlleles.haplotypes.flat()))
      if (!countsRpp || site.demand.copies === 0) Object.assign(site, { locus: null, spare: site.locus });
    return sites;
  });
  const goals = goalChromosomesOf(inference, goal, marked);
  const chromosomes = inference.chromosomes.map((each, index) => ({
    ...each,
    sites: marked[index],
    goal: goals[index],
  }));
  return { chromosomes, sitesOfTarget };
}

/** Lays a goal over the sites of an inference: which of them matter, and what is desirable at each. */
import { type Extent, extentOf } from '../genome/map.ts';
import { elitesOf, type Goal, hasElites, isEssential } from '../goal/goal.ts';
import { type PlacedTarget, placeTargets } from '../goal/placed-targets.ts';
import { flankAmong, isWithin, reachOf, SIDES, windowOf } from './flanks.ts';
import type { DragLimit, Objective, ObjectiveChromosome, Origins, Requirement } from './objective.ts';
import type { Inference } from '../inference/infer.ts';
import { allelesOfFounders, NO_MARKER, type Site, type SiteChromosome } from '../inference/sites.ts';
import type { Population } from '../population/population.ts';
import { uncalledMarkers } from '../population/uncalled-markers.ts';
import { InputError } from '../text/input-error.ts';
import type { GoalChromosome } from './chain.ts';
import { PAPERS_DEMAND } from './demands.ts';
import { founderHaplotypesOn, goalChromosomesOf } from './goal-chromosomes.ts';
import { TargetMarker } from './mark-targets.ts';
import type { GoalSite } from './marked-site.ts';
import { spareSites } from './spare-markers.ts';
import { type IndexLocus, indexLociOf, isInKeptSegment, markIndex } from './index-loci.ts';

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
  /** What the goal avoids, in its order. One has no sites if no plant has it. */
  avoided: (PlacedTarget & { sites: number[] })[];
  objective: Objective;
  /** What a unit of the index is worth in the chain; 0 without one. */
  worthPerUnit: number;
}

/** The markers that progeny are typed at. With `alone`, the background has no loci besides them. */
export interface TypedMarkers {
  markers: ReadonlySet<string>;
  alone?: boolean;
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

function recoveredOrigins({ founders }: Inference, goal: Goal): Origins {
  const elites = elitesOf(goal);
  return Uint8Array.from({ length: 2 * founders.length }, (_, origin) => +elites.includes(founders[origin >> 1]));
}

/** One chromosome while the goal is laid over it. */
class ChromosomeLayout {
  readonly sites: GoalSite[];
  readonly requirements: Requirement[] = [];
  readonly dragLimits: DragLimit[] = [];
  private readonly inference: Inference;
  private readonly goal: Goal;
  private readonly index: number;
  private readonly countsRpp: boolean;
  /** By origin. */
  private readonly haplotypes: Uint8Array[];
  private readonly marker: TargetMarker;
  /** The targets that some plant has, by their index in the goal, with their first sites. */
  private readonly present: { target: number; placed: PlacedTarget; site: number }[] = [];

  constructor(inference: Inference, goal: Goal, index: number) {
    this.inference = inference;
    this.goal = goal;
    this.index = index;
    this.countsRpp = (goal.minRpp ?? null) !== null;
    this.sites = inference.chromosomes[index].sites.map((site) => ({
      ...site,
      locus: null,
      desirable: [],
      demand: PAPERS_DEMAND,
    }));
    this.haplotypes = founderHaplotypesOn(inference, index, inference.founders);
    this.marker = new TargetMarker(inference, goal, this.sites);
  }

  /** Returns the indices of the target's sites. */
  seek(target: number, placed: PlacedTarget): number[] {
    const own = this.marker.seek(placed);
    if (own.length > 0) this.present.push({ target, placed, site: own[0] });
    if (own.length > 0 && isEssential(placed.target)) this.require(own[0], placed);
    return own;
  }

  avoid(placed: PlacedTarget): number[] {
    const own = this.marker.avoid(placed);
    if (own.length > 0) this.require(own[0], placed);
    return own;
  }

  /** `isTyped` says which markers selection can use, if it has the choice. */
  markBackground(isTyped: (site: GoalSite) => boolean, indexLoci: IndexLocus[]): void {
    const { inference, goal, sites, countsRpp } = this;
    const { population, founderAlleles, founders } = inference;
    const targets = this.present.map(({ placed }) => placed);
    const isAskedFor = goal.background === 'all' || (goal.background === 'carriers' && targets.length > 0);
    if (goal.recipient === null || !(isAskedFor || countsRpp)) return;
    const unknown = founderAlleles.unknown[founders.indexOf(goal.recipient)];
    const [windows, byDescent] = [targets.map(windowOf), hasElites(goal)];
    for (const [at, site] of sites.entries()) {
      const { positionCm, beside = NO_MARKER } = site;
      const marker = byDescent ? beside : site.marker;
      if (marker === NO_MARKER || site.locus !== null || founderAlleles.ambiguous.has(marker)) continue;
      if (!byDescent && unknown.has(marker)) continue;
      if (isInKeptSegment(sites, indexLoci, at, countsRpp)) continue;
      // A marker within an essential target can never be shed, so the target's own sites stand for it.
      if (targets.some((placed) => isEssential(placed.target) && isWithin(placed, positionCm))) continue;
      const isIdeal = isAskedFor && !windows.some((window) => isWithin(window, positionCm));
      const { name: chromosome } = inference.chromosomes[this.index];
      site.locus = { name: population.markers[marker].marker, chromosome, positionCm, target: null };
      site.desirable = byDescent ? [1] : allelesOfFounders(inference, [goal.recipient], marker);
      site.demand = isIdeal && !countsRpp ? PAPERS_DEMAND : { copies: 0, isIdeal, weight: 0 };
      if (site.demand.copies > 0) this.require(at);
    }
    for (const { target, placed, site } of this.present) {
      // With neither a background nor a window, nothing has been said about drag.
      if (isAskedFor || placed.window.leftCm + placed.window.rightCm > 0) this.limitDrag(target, placed, site, isTyped);
    }
    // Within a window, only a least RPP counts what is no flank.
    for (const site of countsRpp ? [] : sites) {
      if (site.locus?.target === null && site.demand.copies === 0) [site.locus, site.desirable] = [null, []];
    }
  }

  private originsAt(site: number): Origins {
    return Uint8Array.from(this.haplotypes, (alleles) => +this.sites[site].desirable.includes(alleles[site]));
  }

  private require(site: number, along?: Extent): void {
    const { positionCm, demand } = this.sites[site];
    const { startCm = positionCm, endCm = positionCm } = along ?? {};
    const desirable = this.originsAt(site);
    if (desirable.includes(0)) this.requirements.push({ startCm, endCm, desirable, copies: demand.copies });
  }

  private limitDrag(target: number, placed: PlacedTarget, own: number, isTyped: (site: GoalSite) => boolean): void {
    const { inference, goal, sites } = this;
    const recovered = recoveredOrigins(inference, goal);
    const carriers = this.originsAt(own).map((has, origin) => has & ~recovered[origin]);
    const chromosome = extentOf(inference.population.chromosomes[this.index]);
    const neighbours = this.present.map((each) => each.placed);
    const recipients = this.haplotypes.filter((_, origin) => recovered[origin] === 1);
    const [startCm, endCm] = SIDES.map((side) => {
      const reach = reachOf(placed, neighbours, side);
      const limitCm = reach.fromCm + side * reach.windowCm;
      if (!(chromosome.startCm < limitCm && limitCm < chromosome.endCm)) return side * Infinity;
      const isInOtherWindow = ({ positionCm }: GoalSite): boolean =>
        side * (positionCm - limitCm) > 0 && neighbours.some((other) => isWithin(windowOf(other), positionCm));
      for (const alleles of this.haplotypes.filter((_, origin) => carriers[origin] === 1)) {
        const telling = sites.filter(
          (site, at) => site.locus?.target === null && !site.desirable.includes(alleles[at]) && !isInOtherWindow(site),
        );
        const needsBracket = !sites.some(
          ({ marker, positionCm }, at) =>
            positionCm === reach.fromCm && marker !== NO_MARKER && recipients.every((own) => own[at] !== alleles[at]),
        );
        const among = (markers: GoalSite[]): GoalSite | undefined =>
          flankAmong(markers, { ...reach, needsBracket }, goal.targets.length);
        const flank = (reach.windowCm > 0 ? among(telling.filter(isTyped)) : undefined) ?? among(telling);
        const beyond = flankAmong(
          telling,
          { side, fromCm: reach.fromCm + side * reach.windowCm * (1 - 1e-6), windowCm: 0 },
          1,
        );
        if (beyond !== undefined) (beyond.beyond ??= []).push(target);
        if (flank === undefined) continue;
        const isNew = flank.demand.copies === 0;
        flank.demand = { ...flank.demand, copies: 2 };
        (flank.flankOf ??= []).push(target);
        if (isNew && reach.windowCm === 0 && isEssential(placed.target)) this.require(sites.indexOf(flank));
      }
      return reach.windowCm === 0 ? side * Infinity : limitCm;
    });
    if (carriers.includes(1) && (startCm > -Infinity || endCm < Infinity))
      this.dragLimits.push({ target: placed.target.name, positionCm: sites[own].positionCm, carriers, startCm, endCm });
  }
}

export function layGoalOverSites(
  inference: Inference,
  goal: Goal,
  placedTargets: PlacedTarget[],
  typed?: TypedMarkers,
): GoalSites {
  const { population, founders, founderAlleles } = inference;
  const { minRpp = null, recipient } = goal;
  if (recipient === null && (goal.background !== 'none' || minRpp !== null)) {
    throw new InputError(
      {},
      `${minRpp !== null ? 'RPP is the share of' : 'The background is'} the recipient's genome, and no recipient is named.`,
      `Name the recipient, or ${minRpp !== null ? 'ask for no least RPP' : 'set the background to none'}.`,
    );
  }
  const uncalled = uncalledMarkers(population, founders);
  const isTyped = ({ marker: own, beside: marker = own }: Site): boolean =>
    typed?.markers.has(population.markers[marker].marker) ?? !uncalled.has(marker);
  const avoided: GoalSites['avoided'] = placeAvoided(goal, population).map((placed) => ({ ...placed, sites: [] }));
  const { chromosomes: indexLoci, worthPerUnit } = indexLociOf(inference, goal, placedTargets, isTyped);
  const sitesOfTarget: number[][] = [];
  const laidOut = inference.chromosomes.map((_, index) => {
    const layout = new ChromosomeLayout(inference, goal, index);
    for (const [target, placed] of placedTargets.entries())
      if (placed.chromosome === index) sitesOfTarget[target] = layout.seek(target, placed);
    for (const placed of avoided) if (placed.chromosome === index) placed.sites = layout.avoid(placed);
    layout.markBackground(isTyped, indexLoci[index]);
    markIndex(inference, layout.sites, indexLoci[index]);
    for (const site of typed?.alone ? layout.sites : [])
      if (site.locus?.target === null && !isTyped(site)) site.locus = null;
    for (const site of spareSites(layout.sites, uncalled, founderAlleles.haplotypes.flat()))
      if (site.flankOf === undefined && site.demand.worth === undefined)
        Object.assign(site, { locus: null, spare: site.locus });
    return layout;
  });
  const chain = goalChromosomesOf(
    inference,
    goal,
    laidOut.map(({ sites }) => sites),
  );
  const fullCopies = goal.finish === 'carried' ? 1 : 2;
  return {
    chromosomes: inference.chromosomes.map((each, index) => ({
      ...each,
      sites: laidOut[index].sites,
      goal: chain.chromosomes[index],
    })),
    sitesOfTarget,
    avoided,
    worthPerUnit,
    objective: {
      chromosomes: laidOut.map(({ requirements, dragLimits }, index): ObjectiveChromosome => {
        const chromosome = population.chromosomes[index];
        return { name: chromosome.name, ...extentOf(chromosome), requirements, dragLimits };
      }),
      recovered: recoveredOrigins(inference, goal),
      minRpp,
      unseenShares: chain.unseenShares,
      targets: goal.targets.map((target) =>
        isEssential(target)
          ? { name: target.name, copies: fullCopies, weight: 0 }
          : { name: target.name, copies: 0, weight: target.weight ?? 1 },
      ),
      fullCopies,
    },
  };
}

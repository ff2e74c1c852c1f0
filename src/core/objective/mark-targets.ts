/** Marks what is desirable at the sites of the goal's targets, and of what it avoids. */
import type { AlleleTarget, Goal } from '../goal/goal.ts';
import type { PlacedTarget } from '../goal/placed-targets.ts';
import type { Inference } from '../inference/infer.ts';
import { type FollowedOrigin, originKey } from '../inference/request.ts';
import { diagnosticAlleles, NO_MARKER } from '../inference/sites.ts';
import { InputError } from '../text/input-error.ts';
import { listNames } from '../text/names.ts';
import { HEAVIEST_WEIGHT } from './weights.ts';
import { type Demand, PAPERS_DEMAND } from './demands.ts';
import type { GoalSite } from './marked-site.ts';

/** Null for a target that is given by its allele. */
export function originOf({ target, chromosome, marker, startCm, endCm }: PlacedTarget): FollowedOrigin | null {
  return target.kind === 'allele' ? null : { chromosome, marker, startCm, endCm, sources: target.sources };
}

/** The target's allele as a list of one. It is empty where no plant has the allele and that is no error. */
function namedAllele(
  { calls }: Inference,
  target: AlleleTarget,
  marker: number | undefined,
  mayLack: boolean,
): number[] {
  const place = { target: target.name, marker: target.marker };
  if (marker === undefined) {
    if (target.priority === 'optional') return [];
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
  if (mayLack) return [];
  const seen = names.length === 0 ? 'every call there is missing' : `the calls there have only ${listNames(names)}`;
  throw new InputError(
    place,
    `No plant has the allele ${target.allele}: ${seen}.`,
    'Check the allele and its strand, or import a donor that has it.',
  );
}

/** Marks one chromosome's sites, target by target. */
export class TargetMarker {
  private readonly inference: Inference;
  private readonly goal: Goal;
  private readonly sites: GoalSite[];
  private readonly siteOfMarker: Map<string, number>;
  private readonly weightScale: number;

  constructor(inference: Inference, goal: Goal, sites: GoalSite[]) {
    this.inference = inference;
    this.goal = goal;
    this.sites = sites;
    this.siteOfMarker = new Map(sites.map(({ marker }, at) => [inference.calls.table.markers[marker], at]));
    const weights = goal.targets.map(({ priority, weight = 1 }) => (priority === 'optional' ? weight : 0));
    this.weightScale = HEAVIEST_WEIGHT / weights.reduce((a, b) => Math.max(a, b), HEAVIEST_WEIGHT);
  }

  /** Returns the indices of the target's sites. */
  seek(placed: PlacedTarget): number[] {
    const { priority, weight = 1 } = placed.target;
    const { own, alleles } = this.find(placed, priority === 'optional');
    // An optional allele that no plant has leaves its marker to the background.
    if (alleles.length === 0) return [];
    const demand: Demand =
      priority === 'optional'
        ? { copies: 0, isIdeal: false, weight: (weight * this.weightScale) / own.length }
        : { ...PAPERS_DEMAND, copies: this.goal.finish === 'carried' ? 1 : 2 };
    for (const at of own) this.mark(placed, at, alleles, demand).isSought = true;
    return own;
  }

  avoid(placed: PlacedTarget): number[] {
    const { own, alleles } = this.find(placed, true);
    if (alleles.length === 0) return [];
    for (const at of own) {
      const { marker } = this.sites[at];
      const all = marker === NO_MARKER ? [0, 1] : [...this.inference.calls.markers[marker].names.keys()];
      const others = all.filter((allele) => !alleles.includes(allele));
      this.mark(placed, at, others, PAPERS_DEMAND);
    }
    return own;
  }

  /** Its marker's site, or else the sites that follow its origin, with the alleles that it names there. */
  private find(placed: PlacedTarget, mayLack: boolean): { own: number[]; alleles: number[] } {
    const { inference, sites } = this;
    const { target, marker } = placed;
    const at = marker === null ? undefined : this.siteOfMarker.get(marker);
    const column = at === undefined ? undefined : sites[at].marker;
    if (target.kind === 'allele')
      return { own: at === undefined ? [] : [at], alleles: namedAllele(inference, target, column, mayLack) };
    const diagnostic = column === undefined ? null : diagnosticAlleles(inference, target.sources, column);
    if (at !== undefined && diagnostic !== null) return { own: [at], alleles: diagnostic };
    const origin = originOf(placed);
    const key = origin && originKey(origin);
    const own = [...sites.keys()].filter((site) => sites[site].origin === key);
    if (own.length === 0) throw new Error(`This inference did not follow the origin of ${target.name}.`);
    return { own, alleles: [1] };
  }

  private mark(
    { target, marker, chromosome, startCm, endCm }: PlacedTarget,
    at: number,
    desirable: number[],
    demand: Demand,
  ): GoalSite {
    const site = this.sites[at];
    if (site.locus === null) {
      const { positionCm } = site;
      const name = marker ?? (startCm === endCm ? target.name : `${target.name} at ${+positionCm.toFixed(2)} cM`);
      const locus = { name, chromosome: this.inference.chromosomes[chromosome].name, positionCm, target: target.name };
      return Object.assign(site, { locus, desirable, demand });
    }
    const needed = demand.copies > 0 ? desirable : site.desirable;
    const isOneOptional = demand.copies > 0 !== site.demand.copies > 0;
    site.desirable = desirable.filter((allele) => site.desirable.includes(allele));
    // A locus has one set of desirable alleles, so an optional target must not narrow what is needed there.
    if (site.desirable.length === 0 || (isOneOptional && site.desirable.length < needed.length)) {
      throw new InputError(
        { target: target.name, marker: site.locus.name },
        `Target ${site.locus.target} wants another allele at the same marker.`,
        'Keep one of the two.',
      );
    }
    if (demand.copies > site.demand.copies) site.demand = demand;
    return site;
  }
}

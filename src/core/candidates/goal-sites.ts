/** Lays a goal over the sites of an inference: which of them matter, and what is desirable at each. */
import { combineRecombination } from '../genome/map.ts';
import type { AlleleTarget, Goal } from '../goal/goal.ts';
import type { Locus } from '../goal/loci.ts';
import { type PlacedTarget, toleratesDonorAt } from '../goal/placed-targets.ts';
import type { Inference } from '../inference/infer.ts';
import { type FollowedOrigin, originKey } from '../inference/request.ts';
import { allelesOfFounders, diagnosticAlleles, NO_MARKER, type Site, type SiteChromosome } from '../inference/sites.ts';
import { uncalledMarkers } from '../population/uncalled-markers.ts';
import { InputError } from '../text/input-error.ts';
import { listNames } from '../text/names.ts';
import { type GoalChromosome, pipeMemory } from './candidates.ts';
import { spareSites } from './spare-markers.ts';

export interface GoalSite extends Site {
  /** Null where the goal does not care. */
  locus: Locus | null;
  /** The desirable alleles. */
  desirable: number[];
  /** Set on a marker that the background leaves out. See spare-markers.ts. */
  spare?: true;
}

export interface GoalSiteChromosome extends SiteChromosome {
  sites: GoalSite[];
  /** The sites that matter, for ranking; null if none does. */
  goal: GoalChromosome | null;
}

export interface GoalSites {
  /** One for each of the population's chromosomes. */
  chromosomes: GoalSiteChromosome[];
  /** For each target, its sites on its chromosome, in order. Targets at one marker share theirs. */
  sitesOfTarget: number[][];
}

export function countSpare(chromosomes: GoalSiteChromosome[]): number {
  return chromosomes.reduce((sum, { sites }) => sum + sites.filter(({ spare }) => spare).length, 0);
}

/** Bit 0 is set where the first allele of an ordered genotype is desirable, and bit 1 where the second is. */
export function patternOf({ desirable }: GoalSite, genotype: number): number {
  return +desirable.includes(genotype >> 8) | (+desirable.includes(genotype & 255) << 1);
}

/** Null for a target that is given by its allele. */
export function originOf({ target, chromosome, marker, startCm, endCm }: PlacedTarget): FollowedOrigin | null {
  return target.kind === 'allele' ? null : { chromosome, marker, startCm, endCm, sources: target.sources };
}

function wantedAllele({ calls }: Inference, target: AlleleTarget, marker: number | undefined): number {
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
  if (allele >= 0) return allele;
  const seen = names.length === 0 ? 'every call there is missing' : `the calls there have only ${listNames(names)}`;
  throw new InputError(
    place,
    `No plant has the allele ${target.allele}: ${seen}.`,
    'Check the allele and its strand, or import a donor that has it.',
  );
}

/** Marks a target on its marker's site, or else on the sites that follow its origin, and returns their indices. */
function markTarget(inference: Inference, placed: PlacedTarget, sites: GoalSite[]): number[] {
  const { target, marker, startCm, endCm } = placed;
  const { name: chromosome } = inference.chromosomes[placed.chromosome];
  const locusAt = (name: string, positionCm: number): Locus => ({ name, chromosome, positionCm, target: target.name });
  const site = sites.find((each) => inference.calls.table.markers[each.marker] === marker);
  const desirable =
    target.kind === 'allele'
      ? [wantedAllele(inference, target, site?.marker)]
      : site && diagnosticAlleles(inference, target.sources, site.marker);
  if (site !== undefined && desirable) {
    if (site.locus !== null && !desirable.some((allele) => site.desirable.includes(allele))) {
      throw new InputError(
        { target: target.name, marker: site.locus.name },
        `Target ${site.locus.target} wants another allele at the same marker.`,
        'Keep one of the two.',
      );
    }
    site.desirable = site.locus === null ? desirable : desirable.filter((allele) => site.desirable.includes(allele));
    site.locus ??= locusAt(marker ?? target.name, startCm);
    return [sites.indexOf(site)];
  }
  const origin = originOf(placed);
  const key = origin && originKey(origin);
  const own = [...sites.keys()].filter((at) => sites[at].origin === key);
  if (own.length === 0) throw new Error(`This inference did not follow the origin of ${target.name}.`);
  for (const at of own) {
    const { positionCm } = sites[at];
    const name = marker ?? (startCm === endCm ? target.name : `${target.name} at ${+positionCm.toFixed(2)} cM`);
    sites[at].locus ??= locusAt(name, positionCm);
    sites[at].desirable = [1];
  }
  return own;
}

function markBackground(
  inference: Inference,
  goal: Goal,
  targets: PlacedTarget[],
  sites: GoalSite[],
  chromosome: string,
): void {
  const { population, founderAlleles, founders } = inference;
  if (goal.recipient === null || goal.background === 'none' || (goal.background === 'carriers' && targets.length === 0))
    return;
  const unknown = founderAlleles.unknown[founders.indexOf(goal.recipient)];
  for (const site of sites) {
    const { marker, positionCm } = site;
    if (marker === NO_MARKER || site.locus !== null || unknown.has(marker) || founderAlleles.ambiguous.has(marker))
      continue;
    const entry = population.markers[marker];
    if (targets.some((placed) => toleratesDonorAt(placed, entry))) continue;
    site.locus = { name: entry.marker, chromosome, positionCm, target: null };
    site.desirable = allelesOfFounders(inference, [goal.recipient], marker);
  }
}

function goalChromosomeOf(name: string, sites: GoalSite[], fractions: Float64Array): GoalChromosome | null {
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

export function layGoalOverSites(inference: Inference, goal: Goal, placedTargets: PlacedTarget[]): GoalSites {
  if (goal.recipient === null && goal.background !== 'none') {
    throw new InputError(
      {},
      "The background is the recipient's genome, and no recipient is named.",
      'Name the recipient, or set the background to none.',
    );
  }
  const uncalled = uncalledMarkers(inference.population, inference.founders);
  const sitesOfTarget: number[][] = [];
  const chromosomes = inference.chromosomes.map(({ name, recombinationToNext, ...chromosome }, index) => {
    const sites = chromosome.sites.map((site): GoalSite => ({ ...site, locus: null, desirable: [] }));
    const targets = placedTargets.filter((placed) => placed.chromosome === index);
    for (const placed of targets) sitesOfTarget[placedTargets.indexOf(placed)] = markTarget(inference, placed, sites);
    markBackground(inference, goal, targets, sites, name);
    for (const site of spareSites(sites, uncalled, inference.founderAlleles.haplotypes.flat()))
      Object.assign(site, { locus: null, desirable: [], spare: true });
    return { name, sites, recombinationToNext, goal: goalChromosomeOf(name, sites, recombinationToNext) };
  });
  return { chromosomes, sitesOfTarget };
}

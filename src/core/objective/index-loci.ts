/**
 * The index as loci of the chain. A gamete's worth is multiplied by exp(β × its index), whose log over a cross is about
 * β times the cross's usefulness. That is a factor at each locus, like the background's, so scores, bounds, orders and
 * the simulator follow the index without knowing of it. A few markers stand for each block of the map.
 */
import { extentOf } from '../genome/map.ts';
import type { Goal } from '../goal/goal.ts';
import type { PlacedTarget } from '../goal/placed-targets.ts';
import type { Inference } from '../inference/infer.ts';
import { codeAt, NO_ALLELE } from '../inference/numbered-calls.ts';
import { NO_MARKER, type Site } from '../inference/sites.ts';
import { windowOf } from './flanks.ts';
import { diploidCmOf } from './objective.ts';
import { BLOCK_CM, FACTOR_PER_BLOCK, INDEX_WEIGHT, KEPT_WEIGHT, MOST_KEPT_SHARE } from './weights.ts';
import { effectsAtMarkers } from '../traits/trait-index.ts';
import type { GoalSite } from './marked-site.ts';

const MOST_LINES = 200;
const MOST_IN_BLOCK = 3;
/** Of a block's variance among the lines. */
const UNEXPLAINED = 0.1;
const LEAST_WORTH = 0.02;

export interface IndexLocus {
  site: number;
  allele: number;
  /** The log of how much more a gamete is worth with the allele than without; negative if it is worth less. */
  worth: number;
  /** It stands for a donor's segment that is worth more than it costs in RPP, and so is no background. */
  isKept?: boolean;
}

export interface IndexLoci {
  chromosomes: IndexLocus[][];
  /** β: the log of a gamete's worth, for each unit of the index. */
  worthPerUnit: number;
}

/** A line's two alleles at a marker. */
type Line = (marker: number, side: number) => number;

/** The founders' distinct haplotypes, doubled. Plants that have no known founders stand for themselves. */
function linesOf({ founderAlleles, calls, population }: Inference): Line[] {
  const haplotypes = founderAlleles.haplotypes.flatMap(([first, second]) =>
    first.every((allele, marker) => allele === second[marker]) ? [first] : [first, second],
  );
  const lines =
    founderAlleles.haplotypes.length > 1
      ? haplotypes.map(
          (alleles): Line =>
            (marker) =>
              alleles[marker],
        )
      : population.table.samples.map((_, row): Line => (marker, side) => {
          const { first, second, copies } = calls.markers[marker];
          const allele = (side === 0 ? first : second)[codeAt(calls, row, marker)];
          return allele === NO_ALLELE ? copies.indexOf(Math.max(...copies)) : allele;
        });
  return lines.filter((_, at) => at % Math.ceil(lines.length / MOST_LINES) === 0);
}

function centredDoses(lines: Line[], marker: number, allele: number): Float64Array {
  const doses = new Float64Array(lines.length);
  let sum = 0;
  for (let at = 0; at < lines.length; at++)
    sum += doses[at] = +(lines[at](marker, 0) === allele) + +(lines[at](marker, 1) === allele);
  for (let at = 0; at < lines.length; at++) doses[at] -= sum / lines.length;
  return doses;
}

function dot(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < one.length; at++) sum += one[at] * other[at];
  return sum;
}

/** Forward selection of the markers that best predict a block's values. Of equals, the earlier is taken. */
function standIns(
  { calls }: Inference,
  lines: Line[],
  sites: Site[],
  offered: number[],
  values: Float64Array,
): IndexLocus[] {
  const options = offered.flatMap((site) => {
    const { names } = calls.markers[sites[site].marker];
    return [...names.keys()].slice(names.length > 2 ? 0 : 1).map((allele) => {
      const doses = centredDoses(lines, sites[site].marker, allele);
      return { site, allele, doses, squares: dot(doses, doses) };
    });
  });
  const left = values.slice();
  const chosen: IndexLocus[] = [];
  while (chosen.length < MOST_IN_BLOCK && dot(left, left) > UNEXPLAINED * dot(values, values)) {
    const open = options.filter(({ site, squares }) => squares > 0 && !chosen.some((each) => each.site === site));
    const explained = open.map(({ doses, squares }) => dot(doses, left) ** 2 / squares);
    const most = explained.reduce((a, b) => Math.max(a, b), 0);
    if (most === 0) break;
    const { site, allele, doses, squares } = open[explained.findIndex((each) => each >= most * (1 - 1e-9))];
    const effect = dot(doses, left) / squares;
    doses.forEach((dose, at) => (left[at] -= effect * dose));
    chosen.push({ site, allele, worth: 2 * effect });
  }
  return chosen;
}

/** Marks the donor segments that are worth keeping, as far as the goal has room for them. */
function keepSegments(inference: Inference, goal: Goal, targets: PlacedTarget[], loci: IndexLocus[][]): void {
  const { population, founders, founderAlleles } = inference;
  const { recipient, background, minRpp = null } = goal;
  if (recipient === null || (background === 'none' && minRpp === null)) return;
  const [own] = founderAlleles.haplotypes[founders.indexOf(recipient)];
  const segments = loci.flatMap((each, chromosome) => {
    const { sites } = inference.chromosomes[chromosome];
    const gainAt = ({ site, allele, worth }: IndexLocus): number =>
      own[sites[site].marker] === allele ? -worth : worth;
    const windows = targets.filter((target) => target.chromosome === chromosome).map(windowOf);
    return each.flatMap((locus) => {
      const { positionCm } = sites[locus.site];
      const nearness = ({ site }: IndexLocus): number =>
        Math.max(0, 1 - Math.abs(sites[site].positionCm - positionCm) / (2 * BLOCK_CM));
      const gain = each.reduce((sum, other) => sum + nearness(other) * gainAt(other), 0);
      const isClear = windows.every(
        ({ startCm, endCm }) => positionCm < startCm - 2 * BLOCK_CM || positionCm > endCm + 2 * BLOCK_CM,
      );
      return isClear && gain > -2 * Math.log(FACTOR_PER_BLOCK) && gainAt(locus) > 0
        ? { locus, chromosome, positionCm, gain }
        : [];
    });
  });
  const lengthCm = diploidCmOf(population.chromosomes.map(extentOf)) / 2;
  // Half of what a least RPP leaves after the targets, since the rest of the background is never quite clean.
  const roomCm =
    minRpp === null ? MOST_KEPT_SHARE * lengthCm : ((1 - minRpp) * lengthCm - BLOCK_CM * targets.length) / 2;
  const kept: typeof segments = [];
  for (const segment of segments.sort((a, b) => b.gain - a.gain)) {
    const { locus, chromosome, positionCm, gain } = segment;
    if (kept.length >= Math.max(+(minRpp === null), Math.round(roomCm / (2 * BLOCK_CM)))) break;
    if (kept.some((each) => each.chromosome === chromosome && Math.abs(each.positionCm - positionCm) < 2 * BLOCK_CM))
      continue;
    kept.push(segment);
    Object.assign(locus, { isKept: true, worth: Math.sign(locus.worth) * KEPT_WEIGHT * gain });
  }
}

export function indexLociOf(
  inference: Inference,
  goal: Goal,
  targets: PlacedTarget[],
  isTyped: (site: Site) => boolean,
): IndexLoci {
  if (goal.index === undefined) return { chromosomes: inference.chromosomes.map(() => []), worthPerUnit: 0 };
  const effects = effectsAtMarkers(inference.calls, goal.index);
  const lines = linesOf(inference);
  const ofTargets = new Set(targets.map(({ marker }) => marker));
  let squares = 0;
  const inUnits = inference.chromosomes.map(({ sites }) => {
    const marked = [...sites.keys()].filter((site) => sites[site].marker !== NO_MARKER);
    const before = new Float64Array(lines.length);
    let last = 0;
    return [...Map.groupBy(marked, (site) => Math.round(sites[site].positionCm / BLOCK_CM))].flatMap(
      ([block, members]) => {
        const values = new Float64Array(lines.length);
        for (const { marker } of members.map((site) => sites[site])) {
          for (const [allele, effect] of effects[marker])
            centredDoses(lines, marker, allele).forEach((dose, at) => (values[at] += effect * dose));
        }
        const lambda = Math.exp((Math.min(0, last - block) * BLOCK_CM) / 50);
        squares += dot(values, values) + 2 * lambda * dot(values, before);
        values.forEach((value, at) => (before[at] = lambda * before[at] + value));
        last = block;
        const rank = (site: number): number =>
          Math.abs(sites[site].positionCm - block * BLOCK_CM) + (isTyped(sites[site]) ? 0 : BLOCK_CM);
        const offered = members.filter((site) => !ofTargets.has(inference.calls.table.markers[sites[site].marker]));
        return standIns(
          inference,
          lines,
          sites,
          offered.sort((a, b) => rank(a) - rank(b)),
          values,
        );
      },
    );
  });
  // The standard deviation among the doubled haploids of two of the lines.
  const spread = Math.sqrt(squares / (2 * (lines.length - 1)));
  const worthPerUnit = spread > 0 ? INDEX_WEIGHT / spread : 1;
  const chromosomes = inUnits.map((loci) =>
    loci
      .map((each) => ({ ...each, worth: each.worth * worthPerUnit }))
      .filter(({ worth }) => Math.abs(worth) >= LEAST_WORTH),
  );
  keepSegments(inference, goal, targets, chromosomes);
  return { chromosomes, worthPerUnit };
}

/** A spotless background spares a kept segment's neighbours too. A least RPP counts them, and the segment itself. */
export function isInKeptSegment(sites: Site[], loci: IndexLocus[], site: number, countsRpp: boolean): boolean {
  return loci.some(
    (each) =>
      each.isKept &&
      (each.site === site ||
        (!countsRpp && Math.abs(sites[each.site].positionCm - sites[site].positionCm) <= BLOCK_CM)),
  );
}

/** After the targets and the background, which keep their desirable alleles. */
export function markIndex({ calls, population }: Inference, sites: GoalSite[], loci: IndexLocus[]): void {
  for (const { site: at, allele, worth, isKept } of loci) {
    const site = sites[at];
    if (site.locus === null) {
      const { marker: name, chromosome, positionCm } = population.markers[site.marker];
      site.locus = { name, chromosome, positionCm, target: null, forIndex: true };
      site.desirable = [...calls.markers[site.marker].names.keys()].filter((each) => (each === allele) === worth > 0);
      site.demand = { copies: 0, isIdeal: false, weight: 0, worth: Math.abs(worth) };
      if (isKept) site.isSought = true;
    } else if (site.locus.target === null && site.demand.copies === 0) {
      site.demand = { ...site.demand, worth: site.desirable.includes(allele) ? worth : -worth };
    }
  }
}

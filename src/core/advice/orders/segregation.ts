/**
 * Which markers can tell the plants of a generation apart, judging by their parents. Sites are indices into the assays.
 */
import type { AssaySite } from './assays.ts';

/** A plant whose meiosis gave the gametes, by site. */
export interface GameteParent {
  /** The probability that it has one desirable allele and one that is not. */
  heterozygous: Float32Array;
  /** The probability that a gamete has an undesirable one. */
  undesirable: Float32Array;
}

export interface Sibship {
  /** One for each of a plant's two gametes. */
  parents: [GameteParent, GameteParent];
  /** Indices into the candidates, or into the seedlings. */
  plants: number[];
}

/** How likely a parent must be to segregate at a site. A target is tested on far less suspicion than the background. */
const LEAST_CHANCE = {
  target: 0.01,
  flank: 0.1,
  background: 0.05,
  none: 0.5,
};
/**
 * A marker stands for the background this near to it. Two crossovers seldom fall between markers twice as far apart.
 */
export const REACH_CM = 5;
/** Beyond this a marker says little about the last one, and starts a segment of its own. */
const LINKED_CM = 40;
/** With nothing to select at the targets, the first order looks at this many segments. */
export const SCREENING_MARKERS = 4;

export function segregates(sites: AssaySite[], { heterozygous }: GameteParent, site: number): boolean {
  return heterozygous[site] >= LEAST_CHANCE[sites[site].role];
}

export function isBackground({ role }: AssaySite): boolean {
  return role === 'background' || role === 'flank';
}

export function parentsOfAll(sibships: Sibship[]): GameteParent[] {
  return [...new Set(sibships.flatMap(({ parents }) => parents))];
}

export function inMapOrder(sites: Iterable<number>): number[] {
  return [...new Set(sites)].sort((a, b) => a - b);
}

/** The site's own marker, or else the nearest on each side that follows it through this parent's meiosis. */
export function markersFollowing(sites: AssaySite[], parent: GameteParent, target: number): number[] {
  if (sites[target].marker !== null) return [target];
  const { chromosome, positionCm } = sites[target];
  // An untested parent may be no surer to segregate at the neighbours than at the site itself.
  const least = parent.heterozygous[target] / 2;
  const nearest = [-1, 1].flatMap((step) => {
    for (let site = target + step; sites[site]?.chromosome === chromosome; site += step) {
      if (sites[site].marker !== null && parent.heterozygous[site] >= least) return [site];
    }
    return [];
  });
  const within = nearest.find((site) => sites[site].positionCm === positionCm);
  return within === undefined ? nearest : [within];
}

/** The markers that follow the targets, or the flanks, at which a parent segregates. */
export function markersOfRole(sites: AssaySite[], parents: GameteParent[], role: 'target' | 'flank'): number[] {
  const own = [...sites.keys()].filter((site) => sites[site].role === role);
  return inMapOrder(
    parents.flatMap((parent) =>
      own.flatMap((site) => (segregates(sites, parent, site) ? markersFollowing(sites, parent, site) : [])),
    ),
  );
}

export function areWithin(one: AssaySite, other: AssaySite | undefined, distanceCm: number): boolean {
  return one.chromosome === other?.chromosome && Math.abs(one.positionCm - other.positionCm) <= distanceCm;
}

/** Whether a marker that is tested, and that segregates in this parent, stands for the site. */
function isCovered(
  sites: AssaySite[],
  parent: GameteParent,
  site: number,
  tested: Uint8Array,
  reachCm: number = REACH_CM,
): boolean {
  if (tested[site] === 1) return true;
  for (let step = -1; step <= 1; step += 2) {
    for (let near = site + step; areWithin(sites[site], sites[near], reachCm); near += step) {
      if (tested[near] === 1 && sites[near].role !== 'target' && parent.heterozygous[near] >= 0.5) return true;
    }
  }
  return false;
}

/** The background sites at which a parent segregates and for which no tested marker stands. */
export function unseenSites(
  sites: AssaySite[],
  parent: GameteParent,
  tested: Uint8Array,
  reachCm: number = REACH_CM,
): number[] {
  const unseen: number[] = [];
  for (let site = 0; site < sites.length; site++) {
    if (
      isBackground(sites[site]) &&
      segregates(sites, parent, site) &&
      !isCovered(sites, parent, site, tested, reachCm)
    )
      unseen.push(site);
  }
  return unseen;
}

/**
 * Every untested marker of the panel that still segregates, or else few markers that, with those tested, stand for all
 * the background that does.
 */
export function backgroundMarkers(sites: AssaySite[], parents: GameteParent[], tested: Uint8Array): number[] {
  const taken = tested.slice();
  const chosen = [...sites.keys()].filter(
    (site) =>
      sites[site].onPanel &&
      sites[site].role !== 'target' &&
      tested[site] === 0 &&
      parents.some((parent) => segregates(sites, parent, site)),
  );
  if (sites.some(({ onPanel }) => onPanel)) return chosen.some((site) => isBackground(sites[site])) ? chosen : [];
  for (const parent of parents) {
    for (const site of unseenSites(sites, parent, taken)) {
      if (isCovered(sites, parent, site, taken)) continue;
      // The farthest marker that reaches back to this site also reaches farthest ahead. A flank is wanted for itself.
      const reach = sites[site].role === 'flank' ? 0 : REACH_CM;
      let best = sites[site].marker === null ? -1 : site;
      for (let near = site + 1; areWithin(sites[site], sites[near], reach); near++) {
        const shows = isBackground(sites[near]) && sites[near].marker !== null && parent.heterozygous[near] >= 0.5;
        if (shows && (best < 0 || sites[near].proven || !sites[best].proven)) best = near;
      }
      if (best < 0) continue;
      taken[best] = 1;
      chosen.push(best);
    }
  }
  return inMapOrder(chosen);
}

/**
 * The share of what some markers show that each adds, if they are taken from coarse to fine: the middle one of each
 * chromosome, then the middle of each half, and so on. One adds more the farther it is from those before it.
 */
export function markerShares(sites: AssaySite[], some: number[]): Map<number, number> {
  const added = new Map<number, number>();
  const halve = (part: number[], leftCm: number, rightCm: number): void => {
    if (part.length === 0) return;
    const middle = part.length >> 1;
    const { positionCm, role } = sites[part[middle]];
    const distanceCm = role === 'flank' ? Infinity : Math.min(positionCm - leftCm, rightCm - positionCm);
    added.set(part[middle], 1 - Math.exp(-Math.max(distanceCm, 1) / LINKED_CM));
    halve(part.slice(0, middle), leftCm, positionCm);
    halve(part.slice(middle + 1), positionCm, rightCm);
  };
  for (const own of Map.groupBy(some, (site) => sites[site].chromosome).values()) halve(own, -Infinity, Infinity);
  const total = [...added.values()].reduce((a, b) => a + b, 0);
  return new Map([...added].map(([site, each]) => [site, each / total]));
}

/** The length in Morgans that each of some sites, in map order, adds to those before it. */
export function lengthsOf(sites: AssaySite[], some: number[]): number[] {
  return some.map((site, at) => {
    const [here, last] = [sites[site], sites[some[at - 1]]];
    return (areWithin(here, last, LINKED_CM) ? here.positionCm - last.positionCm : LINKED_CM) / 100;
  });
}

/** The middles of the longest segments that still segregate. */
export function screeningMarkers(sites: AssaySite[], parents: GameteParent[]): number[] {
  const segments: number[][] = [];
  for (const site of backgroundMarkers(sites, parents, new Uint8Array(sites.length))) {
    const last = segments.at(-1);
    if (last !== undefined && areWithin(sites[site], sites[last[last.length - 1]], LINKED_CM)) last.push(site);
    else segments.push([site]);
  }
  const longest = segments.sort((a, b) => b.length - a.length).slice(0, SCREENING_MARKERS);
  return inMapOrder(longest.map((segment) => segment[segment.length >> 1]));
}

/**
 * Where nothing segregates, as in the F1 of two lines: markers that show each family to be true hybrids, two in case
 * one fails.
 */
export function hybridMarkers(sites: AssaySite[], sibships: Sibship[]): number[] {
  const isTarget = (site: number): number => +(sites[site].role === 'target');
  const targetsFirst = [...sites.keys()].sort((a, b) => isTarget(b) - isTarget(a));
  return inMapOrder(
    sibships.flatMap(({ parents: [one, other] }) =>
      targetsFirst
        .filter(
          (site) => sites[site].marker !== null && Math.abs(one.undesirable[site] - other.undesirable[site]) > 0.9,
        )
        .slice(0, 2),
    ),
  );
}

/**
 * A parent that seems finished may hide an allele behind a wrong call. Its progeny show that at these markers first.
 */
const CONFIRMING_MARKERS = 8;
const LEAST_DOUBT = 1e-5;

/** Where nothing is believed to segregate: the markers at which that is least sure. */
export function confirmingMarkers(sites: AssaySite[], parents: GameteParent[]): number[] {
  const doubtAt = (site: number): number => Math.max(...parents.map(({ heterozygous }) => heterozygous[site]));
  const doubtful = [...sites.keys()].filter(
    (site) => sites[site].marker !== null && sites[site].role !== 'none' && doubtAt(site) > LEAST_DOUBT,
  );
  return inMapOrder(doubtful.sort((a, b) => doubtAt(b) - doubtAt(a)).slice(0, CONFIRMING_MARKERS));
}

/** Turns windows into limits on a genome's drag, and picks the markers by which selection can keep to them. */
import type { GoalSite } from './marked-site.ts';
import type { Extent } from '../genome/map.ts';
import type { PlacedTarget } from '../goal/placed-targets.ts';

export const SIDES = [-1, 1] as const;
export type Side = (typeof SIDES)[number];

/** Positions are decimals, so a marker exactly at a window's edge can miss it in the last bit. */
const EDGE_CM = 1e-9;
/** A recombinant nearer than this to a target is too rare to wait for, unless the window is nearly as short. */
const NEAREST_FLANK_CM = 1;
/** Clean flanks beyond the windows will do if, all together, they leave no more doubt about drag than this. */
const BEARABLE_DOUBT = 0.05;

export function windowOf({ startCm, endCm, window }: PlacedTarget): Extent {
  return { startCm: startCm - window.leftCm - EDGE_CM, endCm: endCm + window.rightCm + EDGE_CM };
}

export function isWithin({ startCm, endCm }: Extent, positionCm: number): boolean {
  return startCm <= positionCm && positionCm <= endCm;
}

/** One side of a target. Where windows overlap, drag is measured from the outermost of their targets. */
export interface Reach {
  side: Side;
  fromCm: number;
  /** How far the donor's segment may run. At 0 the nearest marker is the judge, as in the paper. */
  windowCm: number;
  /** No marker on the target shows it, so the nearest one on this side must keep the donor's allele. */
  needsBracket?: boolean;
}

export function reachOf(placed: PlacedTarget, neighbours: PlacedTarget[], side: Side): Reach {
  const outer = ({ startCm, endCm }: Extent): number => (side < 0 ? -startCm : endCm);
  const inner = ({ startCm, endCm }: Extent): number => (side < 0 ? -endCm : startCm);
  let [from, limit] = [outer(placed), outer(windowOf(placed))];
  for (const other of neighbours.toSorted((a, b) => inner(windowOf(a)) - inner(windowOf(b)))) {
    if (inner(windowOf(other)) > limit) break;
    [from, limit] = [Math.max(from, outer(other)), Math.max(limit, outer(windowOf(other)))];
  }
  return { side, fromCm: side * from, windowCm: limit - from < 2 * EDGE_CM ? 0 : limit - from };
}

/**
 * The marker that must be clean. With the donor at one marker and the recipient at the next, the crossover is anywhere
 * between them. So it is the last one inside the window, unless the first one beyond leaves hardly more doubt.
 */
export function flankAmong<Marker extends Pick<GoalSite, 'positionCm'>>(
  markers: Marker[],
  { side, fromCm, windowCm, needsBracket }: Reach,
  targets: number,
): Marker | undefined {
  const distanceOf = ({ positionCm }: Marker): number => side * (positionCm - fromCm);
  const outward = markers.filter((each) => distanceOf(each) > EDGE_CM).sort((a, b) => distanceOf(a) - distanceOf(b));
  if (needsBracket && windowCm > 0) outward.shift();
  const inside = outward.findLast((each) => distanceOf(each) <= windowCm);
  const beyond = outward.find((each) => distanceOf(each) > windowCm);
  if (inside === undefined || distanceOf(inside) < Math.min(NEAREST_FLANK_CM, windowCm / 4)) return beyond;
  if (beyond === undefined) return inside;
  const doubt = (distanceOf(beyond) - windowCm) / (distanceOf(beyond) - distanceOf(inside));
  return doubt <= BEARABLE_DOUBT / (2 * targets) ? beyond : inside;
}

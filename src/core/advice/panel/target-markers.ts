/** The markers that a panel needs for its targets: on each, and just inside its window on both sides. */
import { isWithin, windowOf } from '../../objective/flanks.ts';
import { formatCm } from '../../text/numbers.ts';
import type { MarkerPool, PoolMarker, PoolTarget } from './marker-pool.ts';
import { describePairs, NEAR_CM } from './panel.ts';

export interface Need {
  marker: PoolMarker;
  role: 'target' | 'flank';
  target: string;
}

type Side = 'left' | 'right';
const SIDES: Side[] = ['left', 'right'];

/** A marker may lie this much further out than the best one, if it serves more pairs of founders. */
const LEAST_SLACK_CM = 1;
const SLACK_OF_WINDOW = 0.2;

/** The pairs in which one founder would give the target to the other. */
function pairsOfTarget(
  { pairs, founders, hasRecipient }: MarkerPool,
  { target, recipients }: PoolTarget,
  own?: PoolMarker,
): number[] {
  const copiesIn = (id: string): number | null => {
    if (target.kind !== 'allele') return target.sources.includes(id) ? 2 : 0;
    const call = own?.calls[founders.indexOf(id)] ?? null;
    return call === null ? null : +(call.first === target.allele) + +(call.second === target.allele);
  };
  // A founder with no call at the gene may be its donor, unless another is known to be.
  const hasCarrier = founders.some((id) => (copiesIn(id) ?? 0) > 0);
  const gives = (from: string, to: string): boolean => (copiesIn(from) ?? +!hasCarrier) > 0 && copiesIn(to) !== 2;
  return [...pairs.keys()].filter((at) => {
    const [one, other] = pairs[at];
    return hasRecipient ? recipients.includes(one) && gives(other, one) : gives(other, one) || gives(one, other);
  });
}

/** Few markers that give each pair its nearest informative one, or one within `slackCm` of as near. */
function nearestFor(
  pairs: number[],
  markers: PoolMarker[],
  distanceOf: (marker: PoolMarker) => number,
  slackCm: number,
  taken: ReadonlySet<PoolMarker>,
): Map<number, PoolMarker> {
  const sorted = markers.toSorted((a, b) => distanceOf(a) - distanceOf(b));
  const limits = new Map(
    pairs.flatMap((pair): [number, number][] => {
      const nearest = sorted.find(({ informative }) => informative[pair]);
      return nearest === undefined ? [] : [[pair, Math.max(distanceOf(nearest), slackCm)]];
    }),
  );
  const servedBy = (marker: PoolMarker): number[] =>
    [...limits].flatMap(([pair, limitCm]) => (marker.informative[pair] && distanceOf(marker) <= limitCm ? pair : []));
  const worthOf = (marker: PoolMarker): number => servedBy(marker).length * (taken.has(marker) ? pairs.length + 1 : 1);
  const reachCm = Math.max(...limits.values());
  const near = sorted.filter((marker) => distanceOf(marker) <= reachCm);
  const found = new Map<number, PoolMarker>();
  while (limits.size > 0) {
    const best = near.reduce((a, b) => (worthOf(b) > worthOf(a) ? b : a));
    for (const pair of servedBy(best)) {
      found.set(pair, best);
      limits.delete(pair);
    }
  }
  return found;
}

/** The targets' own markers first, since a small panel may have no room for all the flanks. */
export function needsOfTargets(
  pool: MarkerPool,
  isUsable: (marker: PoolMarker) => boolean,
  pinned: PoolMarker[],
): { needs: Need[]; notes: string[] } {
  const [needs, notes]: [Need[], string[]] = [[], []];
  const taken = new Set(pinned);
  for (const placed of pool.targets) {
    const { name } = placed.target;
    const chromosome = pool.chromosomes[placed.chromosome];
    const usable = chromosome.markers.filter(isUsable);
    const own = usable.find((marker) => marker.name === placed.marker);
    const pairs = pairsOfTarget(pool, placed, pool.find(placed.marker ?? ''));
    const add = (markers: Iterable<PoolMarker>, role: Need['role']): void => {
      for (const marker of new Set(markers)) {
        needs.push({ marker, role, target: name });
        taken.add(marker);
      }
    };
    const noteLacking = (
      found: Map<number, PoolMarker>[],
      among: number[],
      at: (marker: PoolMarker) => number,
      place: string,
    ): void => {
      const lacking = among.filter(
        (pair) => !found.some((each) => each.has(pair) && at(each.get(pair) as PoolMarker) <= NEAR_CM),
      );
      if (lacking.length === 0) return;
      notes.push(
        `No marker within ${formatCm(NEAR_CM)} of ${place} tells ${describePairs(lacking.map((pair) => pool.pairs[pair]))}.`,
      );
    };
    const outward = (side: Side, { positionCm }: PoolMarker): number =>
      side === 'left' ? placed.startCm - positionCm : positionCm - placed.endCm;

    // A gene's own marker is read for its allele. Origin needs one that differs, or else one on each side.
    add(own === undefined ? [] : [own], 'target');
    const unmarked = pairs.filter(
      (pair) => own === undefined || (placed.target.kind !== 'allele' && !own.informative[pair]),
    );
    const brackets = SIDES.map((side) => {
      const beyond = usable.filter((marker) => outward(side, marker) >= -LEAST_SLACK_CM);
      const found = nearestFor(unmarked, beyond, (marker) => Math.abs(outward(side, marker)), LEAST_SLACK_CM, taken);
      add(found.values(), 'target');
      return found;
    });
    noteLacking(brackets, unmarked, (marker) => Math.max(...SIDES.map((side) => outward(side, marker))), name);

    for (const side of pool.hasRecipient && !placed.avoided ? SIDES : []) {
      const windowCm = side === 'left' ? placed.window.leftCm : placed.window.rightCm;
      const roomCm = side === 'left' ? placed.startCm - chromosome.startCm : chromosome.endCm - placed.endCm;
      if (roomCm <= windowCm) continue;
      const slackCm = Math.max(LEAST_SLACK_CM, SLACK_OF_WINDOW * windowCm);
      const fromEdge = (marker: PoolMarker): number => Math.abs(outward(side, marker) - windowCm);
      const isInside = ({ positionCm }: PoolMarker): boolean => isWithin(windowOf(placed), positionCm);
      const onSide = usable.filter((marker) => outward(side, marker) > 0);
      // Only a clean call inside the window settles it. If that marker is far inside, its recombinants are rare.
      const inside = nearestFor(pairs, onSide.filter(isInside), fromEdge, slackCm, taken);
      const shortfallOf = (pair: number): number =>
        inside.has(pair) ? fromEdge(inside.get(pair) as PoolMarker) : Infinity;
      const far = pairs.filter((pair) => shortfallOf(pair) > slackCm);
      const outside = nearestFor(
        far,
        onSide.filter((marker) => !isInside(marker)),
        fromEdge,
        slackCm,
        taken,
      );
      add(
        [
          ...inside.values(),
          ...[...outside].flatMap(([pair, marker]) => (fromEdge(marker) < shortfallOf(pair) ? marker : [])),
        ],
        'flank',
      );
      if (roomCm - windowCm > NEAR_CM)
        noteLacking([outside, inside], pairs, fromEdge, `the ${side} end of ${name}’s window`);
    }
  }
  return { needs: needs.toSorted((a, b) => +(a.role === 'flank') - +(b.role === 'flank')), notes };
}

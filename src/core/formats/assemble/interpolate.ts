import { chromosomeKey, type MapEntry } from '../../genome/map.ts';
import type { Anchor, PhysicalEntry } from '../input-file.ts';

/** The longest run of anchors in which cM never falls as base pairs rise. The others are misplaced on one map. */
function collinear(anchors: Anchor[]): Anchor[] {
  const sorted = anchors.toSorted((a, b) => a.positionBp - b.positionBp || a.positionCm - b.positionCm);
  const lastOfLength: number[] = [];
  const previous = sorted.map((anchor, index) => {
    const length = firstIndex(lastOfLength.length, (at) => sorted[lastOfLength[at]].positionCm > anchor.positionCm);
    lastOfLength[length] = index;
    return length === 0 ? -1 : lastOfLength[length - 1];
  });
  const run: Anchor[] = [];
  for (let index = lastOfLength[lastOfLength.length - 1]; index >= 0; index = previous[index]) run.push(sorted[index]);
  return run.reverse();
}

/** A chromosome may be numbered from its other end on the genetic map. */
function orderedAnchors(anchors: Anchor[]): Anchor[] {
  const mirror = (anchor: Anchor): Anchor => ({ ...anchor, positionCm: -anchor.positionCm });
  const [rising, falling] = [collinear(anchors), collinear(anchors.map(mirror))];
  return falling.length > rising.length ? falling.map(mirror) : rising;
}

function firstIndex(length: number, isPast: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isPast(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

function positionAmong(anchors: Anchor[], positionBp: number): number {
  const next = firstIndex(anchors.length, (index) => anchors[index].positionBp > positionBp);
  const inside = next > 0 && next < anchors.length;
  // Past the outermost anchors the chromosome's mean rate applies, so that markers there stay apart.
  const [left, right] = inside ? [anchors[next - 1], anchors[next]] : [anchors[0], anchors[anchors.length - 1]];
  const rate = (right.positionCm - left.positionCm) / (right.positionBp - left.positionBp);
  return left.positionCm + rate * (positionBp - left.positionBp);
}

/** Places markers by their base pairs, leaving out those on chromosomes with fewer than two anchors. */
export function interpolate(markers: readonly PhysicalEntry[], anchors: readonly Anchor[]): MapEntry[] {
  const byChromosome = Map.groupBy(anchors, (anchor) => chromosomeKey(anchor.chromosome));
  const ordered = new Map([...byChromosome].map(([key, unordered]) => [key, orderedAnchors(unordered)]));
  return markers.flatMap(({ marker, chromosome, positionBp }) => {
    const known = ordered.get(chromosomeKey(chromosome));
    if (known === undefined || known[0].positionBp === known[known.length - 1].positionBp) return [];
    return [{ marker, chromosome: known[0].chromosome, positionCm: positionAmong(known, positionBp) }];
  });
}

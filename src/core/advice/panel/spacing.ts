/**
 * Spreads markers evenly for several pairs of founders at once. A pair sees only the markers that tell it apart, and a
 * layout costs the sum, over pairs, of the cubes of the intervals between those. That is the mean squared distance to
 * the nearest marker, up to a factor, so it is least when the intervals are equal and it shuns long ones.
 */

export interface Site {
  positionCm: number;
  /** By pair of founders. */
  informative: boolean[];
}

export interface Span {
  startCm: number;
  endCm: number;
}

export interface Stretch<Marker extends Site> extends Span {
  /** Both by position. The `fixed` are on the panel already, and the `free` may join them. */
  fixed: Marker[];
  free: Marker[];
}

/** The position of a marker that is not there, so that the interval runs to the chromosome's end. */
const NONE = NaN;

/** An end has a marker on one side only, so it counts as half of an interval twice as long. */
function intervalCost({ startCm, endCm }: Span, fromCm: number, toCm: number): number {
  const [hasFrom, hasTo] = [!Number.isNaN(fromCm), !Number.isNaN(toCm)];
  const length = (hasTo ? toCm : endCm) - (hasFrom ? fromCm : startCm);
  const cube = length * length * length;
  // A chromosome whose markers all lie at one place still needs one of them.
  return hasFrom && hasTo ? cube : hasFrom || hasTo ? 4 * cube : 8 * cube + 1e6;
}

const byPosition = (a: Site, b: Site): number => a.positionCm - b.positionCm;
const countPairs = ({ informative }: Site): number => informative.reduce((count, each) => count + +each, 0);

/** The free marker that lowers the cost most, and by how much. */
function bestAddition<Marker extends Site>(
  stretch: Stretch<Marker>,
  chosen: Marker[],
): { marker: Marker; gain: number } | null {
  const { free } = stretch;
  const placed = [...stretch.fixed, ...chosen].sort(byPosition);
  const gains = new Float64Array(free.length);
  for (const pair of free[0]?.informative.keys() ?? []) {
    const positions = placed.filter(({ informative }) => informative[pair]).map(({ positionCm }) => positionCm);
    for (let at = 0, next = 0; at < free.length; at++) {
      const { positionCm, informative } = free[at];
      if (!informative[pair]) continue;
      while (next < positions.length && positions[next] <= positionCm) next++;
      const [from, to] = [next > 0 ? positions[next - 1] : NONE, next < positions.length ? positions[next] : NONE];
      gains[at] +=
        intervalCost(stretch, from, to) -
        intervalCost(stretch, from, positionCm) -
        intervalCost(stretch, positionCm, to);
    }
  }
  const taken = new Set(chosen);
  let best = -1;
  for (let at = 0; at < free.length; at++) if ((best < 0 || gains[at] > gains[best]) && !taken.has(free[at])) best = at;
  return best < 0 ? null : { marker: free[best], gain: gains[best] };
}

const BINS_PER_INTERVAL = 16;
const MOST_IN_BIN = 3;
const INTERVALS_LOOKED_BACK = 3;
const FEWEST_LOOKED_BACK = 24;

/** Of markers that lie close together, those that tell the most pairs apart stand for the rest. */
function thinned<Marker extends Site>(free: Marker[], binCm: number): Marker[] {
  return [...Map.groupBy(free, ({ positionCm }) => Math.floor(positionCm / binCm)).values()].flatMap((bin) => {
    const kept: Marker[] = [];
    for (const marker of bin.sort((a, b) => countPairs(b) - countPairs(a))) {
      const addsAPair = marker.informative.some((tells, pair) => tells && !kept.some((each) => each.informative[pair]));
      if (addsAPair && kept.length < MOST_IN_BIN) kept.push(marker);
    }
    return kept;
  });
}

/**
 * Gives the layout with the least cost when each free marker has a price, as a shortest path along the chromosome.
 * For one pair that is exact. For several, each marker keeps only its best path, with where that last saw each pair.
 */
function layoutsByPrice<Marker extends Site>(
  stretch: Stretch<Marker>,
  intervalCm: number,
): (price: number) => Marker[] {
  const fixed = new Set(stretch.fixed);
  const nodes = [...fixed, ...thinned(stretch.free, intervalCm / BINS_PER_INTERVAL)].sort(byPosition);
  const pairs = nodes[0]?.informative.length ?? 0;
  const isFixed = nodes.map((node) => fixed.has(node));
  // Step 0 is the chromosome's start, step k is node k − 1, and the last step is its end.
  const end = nodes.length + 1;
  const [costs, before] = [new Float64Array(end + 1), new Int32Array(end + 1)];
  const lastSeen = new Float64Array((end + 1) * pairs).fill(NONE);
  const everyPair = new Array<boolean>(pairs).fill(true);
  return (price) => {
    for (let step = 1, fixedStep = 0; step <= end; step++) {
      const { positionCm, informative } = step < end ? nodes[step - 1] : { positionCm: NONE, informative: everyPair };
      const reachCm = (step < end ? positionCm : stretch.endCm) - INTERVALS_LOOKED_BACK * intervalCm;
      let least = Infinity;
      const tryFrom = (from: number): void => {
        let [closed, open] = [costs[from], 0];
        for (let pair = 0; pair < pairs && closed + open < least; pair++) {
          const seenCm = lastSeen[from * pairs + pair];
          if (informative[pair]) closed += intervalCost(stretch, seenCm, positionCm);
          else open += intervalCost(stretch, seenCm, positionCm + intervalCm / 2);
        }
        if (closed + open >= least) return;
        least = closed + open;
        costs[step] = closed;
        before[step] = from;
      };
      for (let from = step - 1; from >= 0; from--) {
        tryFrom(from);
        if (from === fixedStep) break;
        // Far back, only the last fixed marker or the start is worth a try.
        if (step - from >= FEWEST_LOOKED_BACK && nodes[from - 1].positionCm < reachCm) from = fixedStep + 1;
      }
      if (isFixed[step - 1]) fixedStep = step;
      else costs[step] += price;
      for (let pair = 0; pair < pairs; pair++)
        lastSeen[step * pairs + pair] = informative[pair] ? positionCm : lastSeen[before[step] * pairs + pair];
    }
    const path: Marker[] = [];
    for (let step = before[end]; step > 0; step = before[step]) if (!isFixed[step - 1]) path.push(nodes[step - 1]);
    return path;
  };
}

const HALVINGS = 10;
/** In natural logs, around the price at which evenly spaced markers would just pay. */
const PRICE_RANGE = 8;
const POLISHING_ROUNDS = 3;

/** Layouts with `count` markers in all, or a few less. */
function cheapestPaths<Marker extends Site>(stretches: Stretch<Marker>[], count: number, pairs: number): Marker[][] {
  const lengthCm = stretches.reduce((sum, { startCm, endCm }) => sum + endCm - startCm, 0);
  const intervalCm = Math.max(1, lengthCm) / count;
  const layouts = stretches.map((stretch) => layoutsByPrice(stretch, intervalCm));

  // The dearer a marker, the fewer are taken, so the price that takes `count` is found by halving its logarithm.
  const guess = Math.log(2 * pairs * intervalCm ** 3);
  let [low, high] = [guess - PRICE_RANGE, guess + PRICE_RANGE];
  let [chosen, more] = [stretches.map((): Marker[] => []), stretches.map((): Marker[] => [])];
  for (let halving = 0; halving < HALVINGS && chosen.flat().length < count; halving++) {
    const middle = (low + high) / 2;
    const tried = layouts.map((layoutAt) => layoutAt(Math.exp(middle)));
    if (tried.flat().length <= count) [high, chosen] = [middle, tried];
    else [low, more] = [middle, tried];
  }
  // Like chromosomes all gain a marker at one price.
  let left = count - chosen.flat().length;
  more.forEach((layout, at) => {
    const extra = layout.length - chosen[at].length;
    if (extra > 0 && extra <= left) [chosen[at], left] = [layout, left - extra];
  });
  return chosen;
}

/** With more pairs, adding and moving single markers does as well as the paths, and is several times as fast. */
const MOST_PAIRS_FOR_PATHS = 6;

/** For each chromosome, which of its free markers to take: `count` in all, or all that there are. */
export function spreadEvenly<Marker extends Site>(stretches: Stretch<Marker>[], count: number): Marker[][] {
  if (count <= 0) return stretches.map(() => []);
  if (stretches.reduce((sum, { free }) => sum + free.length, 0) <= count) return stretches.map(({ free }) => free);
  const pairs = stretches.flatMap(({ free }) => free)[0].informative.length;
  const chosen =
    pairs > MOST_PAIRS_FOR_PATHS ? stretches.map((): Marker[] => []) : cheapestPaths(stretches, count, pairs);
  let left = count - chosen.flat().length;
  const additions = stretches.map((stretch, at) => (left > 0 ? bestAddition(stretch, chosen[at]) : null));
  for (; left > 0; left--) {
    const gainAt = (at: number): number => additions[at]?.gain ?? -Infinity;
    const best = additions.reduce((soFar, _, at) => (gainAt(at) > gainAt(soFar) ? at : soFar), 0);
    const addition = additions[best];
    if (addition !== null) chosen[best].push(addition.marker);
    additions[best] = bestAddition(stretches[best], chosen[best]);
  }
  return chosen.map((markers, at) => polished(stretches[at], markers));
}

/** Moves each marker in turn to the best place that the others leave, which thinning may have hidden. */
function polished<Marker extends Site>(stretch: Stretch<Marker>, markers: Marker[]): Marker[] {
  for (let round = 0, moved = true; round < POLISHING_ROUNDS && moved; round++) {
    moved = false;
    for (const [at, marker] of markers.entries()) {
      markers[at] = bestAddition(stretch, markers.toSpliced(at, 1))?.marker ?? marker;
      moved ||= markers[at] !== marker;
    }
  }
  return markers;
}

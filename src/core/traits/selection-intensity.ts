const STEP = 1 / 32;
const REACH = 9;

/** log Φ on a grid, summed from the upper tail by Simpson's rule: high powers of Φ need that tail to many digits. */
const LOG_BELOW = new Float64Array((2 * REACH) / STEP + 1);
for (let at = LOG_BELOW.length - 2, above = 0; at >= 0; at--) {
  const [low, middle, high] = [0, 0.5, 1].map((part) => Math.exp(-(((at + part) * STEP - REACH) ** 2) / 2));
  above += (STEP * (low + 4 * middle + high)) / (6 * Math.sqrt(2 * Math.PI));
  LOG_BELOW[at] = Math.log1p(-Math.min(1, above));
}

/** The mean of the largest is the upper end, less the integral of its distribution function Φⁿ up to there. */
function integrate(draws: number): number {
  return REACH + STEP / 2 - STEP * LOG_BELOW.reduce((sum, log) => sum + Math.exp(draws * log), 0);
}

const NODES_PER_DOUBLING = 128;
const nodes: number[] = [0];

/** The expected largest of so many standard normal draws, which need not be a whole number; 0 for one or fewer. */
export function selectionIntensity(draws: number): number {
  if (draws <= 1) return 0;
  const place = NODES_PER_DOUBLING * Math.log2(draws);
  const node = Math.floor(place);
  const at = (index: number): number => (nodes[index] ??= integrate(2 ** (index / NODES_PER_DOUBLING)));
  return at(node) + (place - node) * (at(node + 1) - at(node));
}

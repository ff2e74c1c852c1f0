/**
 * The water pipe of Han et al. (2017), widened from two parents to a funnel of four, eight or more. A state is the
 * ancestral haplotype that the last gamete copies. A crossover in any meiosis on the way down moves it to the other
 * parent of that meiosis, and there to any haplotype with the same chance.
 */
import type { FunnelLoci } from './funnel-loci.ts';
import type { Profile } from './profile.ts';

const RESCALE_BELOW = 1e-200;

/** A binary heap: the states are its lower half, and each node above holds the sum of its two children. */
let heap = new Float64Array(0);
let inflow = new Float64Array(0);

/**
 * −log of the expected worth of a gamete at the end of the funnel, if nothing were selected on the way. That is the
 * work that selection has to do. Neighbours in `parents` are crossed, then their progeny, and so on.
 */
export function funnelDistance(parents: Profile[], { recombination, factors }: FunnelLoci): number {
  const states = 2 * parents.length;
  if (heap.length < 2 * states) [heap, inflow] = [new Float64Array(2 * states), new Float64Array(2 * states)];
  heap.fill(1 / states, states, 2 * states);
  let logScale = 0;
  for (let locus = 0; locus < factors.length; locus++) {
    for (let node = states - 1; node > 0; node--) heap[node] = heap[2 * node] + heap[2 * node + 1];
    const r = recombination[locus];
    let stays = 1;
    if (heap[1] < RESCALE_BELOW) [stays, logScale] = [1 / heap[1], logScale + Math.log(heap[1])];
    for (let level = 2; level <= states; level *= 2) {
      const share = (stays * r * level) / states;
      for (let node = level; node < 2 * level; node++) inflow[node] = inflow[node >> 1] + share * heap[node ^ 1];
      stays *= 1 - r;
    }
    const factor = factors[locus];
    for (let parent = 0, node = states; parent < parents.length; parent++, node += 2) {
      const pattern = parents[parent].patterns[locus];
      heap[node] = (inflow[node] + stays * heap[node]) * (pattern & 1 ? 1 : factor);
      heap[node + 1] = (inflow[node + 1] + stays * heap[node + 1]) * (pattern & 2 ? 1 : factor);
    }
  }
  let total = 0;
  for (let node = states; node < 2 * states; node++) total += heap[node];
  return -logScale - Math.log(total);
}

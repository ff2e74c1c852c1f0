/** A plant's diplotypes on half a chromosome, read from its end: a tree that forks where two of them first differ. */
import type { Diplotypes } from '../../genome/diplotypes.ts';
import { lowestBit, wordsFor } from '../../genome/bits.ts';

/** Branches are numbered in the order in which they fork off. Branch 0 is the trunk. */
export interface Tree {
  /** The number of loci in the half. */
  steps: number;
  /** For each branch: the step at which it first differs from its prefix, or −1 for the trunk. */
  forks: number[];
  prefixes: number[];
  /** For each branch: where in `haplotypes` one of its diplotypes starts. */
  starts: number[];
  /** For each diplotype: the branch that it is on at the end of the half. */
  branchOf: number[];
  haplotypes: Uint32Array;
  /** The loci at which both haplotypes of every diplotype are desirable. */
  sure: number[];
  /** The loci at which some haplotype differs from the locus before or after. */
  edges: number[];
}

/** For how many loci, from one end, two diplotypes agree. */
function agreement(haplotypes: Uint32Array, a: number, b: number, loci: number, forwards: boolean): number {
  const words = wordsFor(loci);
  for (let count = 0; count < words; count++) {
    const word = forwards ? count : words - 1 - count;
    const differing =
      (haplotypes[a + word] ^ haplotypes[b + word]) | (haplotypes[a + words + word] ^ haplotypes[b + words + word]);
    if (differing === 0) continue;
    return forwards ? 32 * word + lowestBit(differing) : loci - 32 * (word + 1) + Math.clz32(differing);
  }
  return loci;
}

/** Of one word of the haplotype that starts at `start`, the loci that differ from the locus before or after. */
export function edgesAt(haplotypes: Uint32Array, start: number, words: number, word: number): number {
  const bits = haplotypes[start + word];
  const before = (bits << 1) | (word > 0 ? haplotypes[start + word - 1] >>> 31 : 0);
  const after = (bits >>> 1) | (word < words - 1 ? haplotypes[start + word + 1] << 31 : 0);
  return (bits ^ before) | (bits ^ after);
}

function treeOf(
  { haplotypes, probabilities }: Diplotypes,
  sure: number[],
  edges: number[],
  loci: number,
  forwards: boolean,
): Tree {
  const stride = 2 * wordsFor(loci);
  const steps = forwards ? loci >> 1 : loci - (loci >> 1);
  const tree: Tree = { steps, forks: [-1], prefixes: [0], starts: [0], branchOf: [], haplotypes, sure, edges };
  // For each diplotype, the step at which it leaves the branch that it is on so far.
  const leaves: number[] = [];
  for (let diplotype = 0; diplotype < probabilities.length; diplotype++) {
    tree.branchOf.push(0);
    leaves.push(agreement(haplotypes, 0, diplotype * stride, loci, forwards));
  }
  for (;;) {
    let next = 0;
    for (let diplotype = 1; diplotype < leaves.length; diplotype++)
      if (leaves[diplotype] < leaves[next]) next = diplotype;
    const fork = leaves[next];
    if (fork >= steps) return tree;
    const prefix = tree.branchOf[next];
    for (let diplotype = next; diplotype < leaves.length; diplotype++) {
      if (leaves[diplotype] !== fork || tree.branchOf[diplotype] !== prefix) continue;
      const together = agreement(haplotypes, next * stride, diplotype * stride, loci, forwards);
      if (together === fork) continue;
      tree.branchOf[diplotype] = tree.forks.length;
      leaves[diplotype] = together;
    }
    tree.forks.push(fork);
    tree.prefixes.push(prefix);
    tree.starts.push(next * stride);
  }
}

const treesOfPlant = new WeakMap<Diplotypes, { left: Tree; right: Tree }>();

export function treesOf(plant: Diplotypes, loci: number): { left: Tree; right: Tree } {
  let trees = treesOfPlant.get(plant);
  if (trees === undefined) {
    const words = wordsFor(loci);
    const sure = new Array<number>(words).fill(-1);
    const edges = new Array<number>(words).fill(0);
    for (let start = 0; start < plant.haplotypes.length; start += words) {
      for (let word = 0; word < words; word++) {
        sure[word] &= plant.haplotypes[start + word];
        edges[word] |= edgesAt(plant.haplotypes, start, words, word);
      }
    }
    trees = { left: treeOf(plant, sure, edges, loci, true), right: treeOf(plant, sure, edges, loci, false) };
    treesOfPlant.set(plant, trees);
  }
  return trees;
}

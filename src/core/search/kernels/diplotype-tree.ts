/** A plant's versions on half a chromosome, read from its end: a tree that forks where two of them first differ. */
import type { Versions } from '../../candidates/candidates.ts';
import { lowestBit, wordsFor } from '../../genome/bits.ts';

/** Branches are numbered in the order in which they fork off. Branch 0 is the trunk. */
export interface Tree {
  /** The number of loci in the half. */
  steps: number;
  /** For each branch: the step at which it first differs from its stem, or −1 for the trunk. */
  forks: number[];
  stems: number[];
  /** For each branch: where in `haplotypes` one of its versions starts. */
  starts: number[];
  /** For each version: the branch that it is on at the end of the half. */
  branchOf: number[];
  haplotypes: Uint32Array;
  /** The loci at which both haplotypes of every version are desirable. */
  sure: number[];
}

/** For how many loci, from one end, two versions agree. */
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

function treeOf({ haplotypes, probabilities }: Versions, sure: number[], loci: number, forwards: boolean): Tree {
  const stride = 2 * wordsFor(loci);
  const steps = forwards ? loci >> 1 : loci - (loci >> 1);
  const tree: Tree = { steps, forks: [-1], stems: [0], starts: [0], branchOf: [], haplotypes, sure };
  // For each version, the step at which it leaves the branch that it is on so far.
  const leaves: number[] = [];
  for (let version = 0; version < probabilities.length; version++) {
    tree.branchOf.push(0);
    leaves.push(agreement(haplotypes, 0, version * stride, loci, forwards));
  }
  for (;;) {
    let next = 0;
    for (let version = 1; version < leaves.length; version++) if (leaves[version] < leaves[next]) next = version;
    const fork = leaves[next];
    if (fork >= steps) return tree;
    const stem = tree.branchOf[next];
    for (let version = next; version < leaves.length; version++) {
      if (leaves[version] !== fork || tree.branchOf[version] !== stem) continue;
      const together = agreement(haplotypes, next * stride, version * stride, loci, forwards);
      if (together === fork) continue;
      tree.branchOf[version] = tree.forks.length;
      leaves[version] = together;
    }
    tree.forks.push(fork);
    tree.stems.push(stem);
    tree.starts.push(next * stride);
  }
}

const treesOfPlant = new WeakMap<Versions, { left: Tree; right: Tree }>();

export function treesOf(plant: Versions, loci: number): { left: Tree; right: Tree } {
  let trees = treesOfPlant.get(plant);
  if (trees === undefined) {
    const words = wordsFor(loci);
    const sure: number[] = [];
    for (let word = 0; word < words; word++) {
      let bits = -1;
      for (let at = word; at < plant.haplotypes.length; at += words) bits &= plant.haplotypes[at];
      sure.push(bits);
    }
    trees = { left: treeOf(plant, sure, loci, true), right: treeOf(plant, sure, loci, false) };
    treesOfPlant.set(plant, trees);
  }
  return trees;
}

/** Shortens a list of versions by merging each of the least telling into the likelier version that is most like it. */
import { countBits } from '../ranking/breeding-values.ts';
import { type GoalChromosome, wordsFor } from '../ranking/candidates.ts';

/** Roughly by what share PCV changes when two versions differ at one locus. */
export interface Stakes {
  /** Targets and their neighbours, where one allele can decide a loss or save a close crossover. */
  crucial: Int32Array;
  elsewhere: number;
}

const CRUCIAL_STAKE = 30;
/** A locus at which one version has a desirable allele and the other none may be lost with some partners. */
const LACKING_STAKE = 0.3;

export function stakesOf({ loci, recombinationToNext }: GoalChromosome): Stakes {
  const crucial = new Int32Array(wordsFor(loci.length));
  loci.forEach((_, locus) => {
    const nearTarget = loci.slice(Math.max(0, locus - 1), locus + 2).some(({ target }) => target !== null);
    crucial[locus >> 5] |= +nearTarget << (locus & 31);
  });
  return { crucial, elsewhere: (1e-3 + 2 * recombinationToNext.reduce((a, b) => a + b, 0)) / loci.length };
}

function unlikeness({ crucial, elsewhere }: Stakes, haplotypes: Uint32Array, one: number, other: number): number {
  const words = crucial.length;
  let sum = 0;
  for (let word = 0, a = 2 * one * words, b = 2 * other * words; word < words; word++, a++, b++) {
    const first = haplotypes[a] ^ haplotypes[b];
    const second = haplotypes[a + words] ^ haplotypes[b + words];
    if ((first | second) === 0) continue;
    const lacking = (haplotypes[a] | haplotypes[a + words]) ^ (haplotypes[b] | haplotypes[b + words]);
    sum += elsewhere * countBits(first | second) + (lacking === 0 ? 0 : LACKING_STAKE);
    if (((first | second) & crucial[word]) !== 0) sum += CRUCIAL_STAKE * countBits((first | second) & crucial[word]);
  }
  return sum;
}

/** Pairs of a version and the one that it joins, in an order in which none joins one that has already gone. */
export function chooseMerges(
  stakes: Stakes,
  haplotypes: Uint32Array,
  weights: Float64Array,
  count: number,
  most: number,
): [number, number][] {
  const lightestFirst = Array.from({ length: count }, (_, version) => version).sort((a, b) => weights[a] - weights[b]);
  const merges = lightestFirst.slice(0, -1).map((version, rank) => {
    let into = version;
    let least = Infinity;
    for (let heavier = count - 1; heavier > rank; heavier--) {
      const apart = unlikeness(stakes, haplotypes, version, lightestFirst[heavier]);
      if (apart >= least) continue;
      least = apart;
      into = lightestFirst[heavier];
    }
    return { rank, version, into, cost: weights[version] * least };
  });
  return merges
    .sort((a, b) => a.cost - b.cost)
    .slice(0, count - most)
    .sort((a, b) => a.rank - b.rank)
    .map(({ version, into }) => [version, into]);
}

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

/** The words in which any two of the versions differ. Along most of a dense chromosome they all agree. */
function differingWords(haplotypes: Uint32Array, words: number, count: number): number[] {
  const differing: number[] = [];
  for (let word = 0; word < words; word++) {
    let bits = 0;
    for (let at = word + 2 * words; at < 2 * words * count && bits === 0; at += 2 * words) {
      bits = (haplotypes[at] ^ haplotypes[word]) | (haplotypes[at + words] ^ haplotypes[word + words]);
    }
    if (bits !== 0) differing.push(word);
  }
  return differing;
}

/** It stops adding once the sum reaches `enough`. */
function unlikeness(
  { crucial, elsewhere }: Stakes,
  haplotypes: Uint32Array,
  differing: number[],
  one: number,
  other: number,
  enough: number,
): number {
  const words = crucial.length;
  let sum = 0;
  for (let at = 0; at < differing.length && sum < enough; at++) {
    const word = differing[at];
    const a = 2 * one * words + word;
    const b = 2 * other * words + word;
    const bits = (haplotypes[a] ^ haplotypes[b]) | (haplotypes[a + words] ^ haplotypes[b + words]);
    if (bits === 0) continue;
    const lacking = (haplotypes[a] | haplotypes[a + words]) ^ (haplotypes[b] | haplotypes[b + words]);
    sum += elsewhere * countBits(bits) + (lacking === 0 ? 0 : LACKING_STAKE);
    if ((bits & crucial[word]) !== 0) sum += CRUCIAL_STAKE * countBits(bits & crucial[word]);
  }
  return sum;
}

/** The indices below `count` by rising value, ties in order. On lists this short, insertion beats `sort` severalfold. */
function ascending(values: ArrayLike<number>, count: number): number[] {
  const order: number[] = [];
  for (let index = 0; index < count; index++) {
    let at = order.push(index) - 1;
    for (; at > 0 && values[order[at - 1]] > values[index]; at--) order[at] = order[at - 1];
    order[at] = index;
  }
  return order;
}

/** Pairs of a version and the one that it joins, in an order in which none joins one that has already gone. */
export function chooseMerges(
  stakes: Stakes,
  haplotypes: Uint32Array,
  weights: Float64Array,
  count: number,
  most: number,
): [number, number][] {
  const lightestFirst = ascending(weights, count);
  const differing = differingWords(haplotypes, stakes.crucial.length, count);
  const nearest: number[] = [];
  const costs: number[] = [];
  for (let rank = 0; rank < count - 1; rank++) {
    let least = Infinity;
    for (let heavier = count - 1; heavier > rank; heavier--) {
      const apart = unlikeness(stakes, haplotypes, differing, lightestFirst[rank], lightestFirst[heavier], least);
      if (apart >= least) continue;
      least = apart;
      nearest[rank] = lightestFirst[heavier];
    }
    costs.push(weights[lightestFirst[rank]] * least);
  }
  const cheapest = ascending(costs, count - 1).slice(0, count - most);
  return ascending(cheapest, cheapest.length).map((at) => [lightestFirst[cheapest[at]], nearest[cheapest[at]]]);
}

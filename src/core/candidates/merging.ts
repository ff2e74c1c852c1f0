/**
 * Shortens a list of diplotypes by merging those that matter least, each into the likelier diplotype that is most like
 * it.
 */
import { countBits } from '../genome/bits.ts';
import type { GoalChromosome } from '../objective/chain.ts';
import { maskOf } from '../objective/demands.ts';

/** Roughly by what share PCV changes when two diplotypes differ at one locus. */
export interface Stakes {
  /** Such as a target and its neighbours, where one allele can decide a loss or save a close crossover. */
  crucial: Int32Array;
  elsewhere: number;
}

const CRUCIAL_STAKE = 30;
/** A locus at which one diplotype has a desirable allele and the other none may be lost with some partners. */
const LACKING_STAKE = 0.3;

export function stakesOf({ loci, recombinationToNext }: GoalChromosome, crucialLoci: number[]): Stakes {
  const isCrucial = new Set(crucialLoci);
  const crucial = maskOf(loci.length, (locus) => isCrucial.has(locus));
  return { crucial, elsewhere: (1e-3 + 2 * recombinationToNext.reduce((a, b) => a + b, 0)) / loci.length };
}

function unlikeness({ crucial, elsewhere }: Stakes, haplotypes: Uint32Array, one: number, other: number): number {
  const words = crucial.length;
  let loci = 0;
  let stakes = 0;
  for (let word = 0, a = 2 * one * words, b = 2 * other * words; word < words; word++, a++, b++) {
    const bits = (haplotypes[a] ^ haplotypes[b]) | (haplotypes[a + words] ^ haplotypes[b + words]);
    if (bits === 0) continue;
    loci += countBits(bits);
    if (((haplotypes[a] | haplotypes[a + words]) ^ (haplotypes[b] | haplotypes[b + words])) !== 0)
      stakes += LACKING_STAKE;
    if ((bits & crucial[word]) !== 0) stakes += CRUCIAL_STAKE * countBits(bits & crucial[word]);
  }
  return elsewhere * loci + stakes;
}

/**
 * Puts the indices below `count` in `order` by rising value, ties in order. On so few, insertion beats `sort`
 * severalfold.
 */
function ascending(values: Float64Array, count: number, order: Int32Array): void {
  for (let index = 0; index < count; index++) {
    const value = values[index];
    let at = index;
    for (; at > 0 && values[order[at - 1]] > value; at--) order[at] = order[at - 1];
    order[at] = index;
  }
}

/** A floor and a rank are packed into one integer, so that the lowest is found without a branch. */
const RANK_BITS = 12;
const LAST_RANK = (1 << RANK_BITS) - 1;

/** Chooses merges for list after list, in the same memory. Diplotypes are known by their rank, the lightest first. */
export class Merger {
  private readonly stakes: Stakes;
  private readonly haplotypes: Uint32Array;
  /** LACKING_STAKE as a whole number of loci, rounded down. */
  private readonly lackingLoci: number;
  private readonly diplotypes: Int32Array;
  /** See `fold`. */
  private readonly folds: Int32Array;
  /** At least how many loci's worth of unlikeness lie between one diplotype and each heavier one. */
  private readonly floors: Int32Array;
  private readonly nearest: Int32Array;
  private readonly costs: Float64Array;
  private readonly cheapestFirst: Int32Array;

  constructor(stakes: Stakes, haplotypes: Uint32Array, room: number) {
    this.stakes = stakes;
    this.haplotypes = haplotypes;
    this.lackingLoci = Math.min(10_000, Math.floor(LACKING_STAKE / stakes.elsewhere)) | 0;
    this.diplotypes = new Int32Array(room);
    this.folds = new Int32Array(3 * room);
    this.floors = new Int32Array(room);
    this.nearest = new Int32Array(room);
    this.costs = new Float64Array(room);
    this.cheapestFirst = new Int32Array(room);
  }

  /**
   * Names each diplotype that goes and the one that it joins, in an order in which none joins one that has already
   * gone.
   */
  choose(weights: Float64Array, count: number, most: number, merge: (diplotype: number, into: number) => void): void {
    const { diplotypes, nearest, costs, cheapestFirst } = this;
    ascending(weights, count, diplotypes);
    for (let rank = 0; rank < count; rank++) this.fold(rank);
    // The lightest are enough to go, so no diplotype need be looked at beyond what the dearest of them costs.
    for (let rank = 0, dearest = 0; rank < count - 1; rank++) {
      const weight = weights[diplotypes[rank]];
      const isOptional = rank >= count - most;
      costs[rank] = weight * this.findNearest(rank, count, isOptional ? dearest / weight : Infinity);
      if (!isOptional && costs[rank] > dearest) dearest = costs[rank];
    }
    ascending(costs, count - 1, cheapestFirst);
    for (let at = count - most; at < count - 1; at++) nearest[cheapestFirst[at]] = -1;
    for (let rank = 0; rank < count - 1; rank++)
      if (nearest[rank] >= 0) merge(diplotypes[rank], diplotypes[nearest[rank]]);
  }

  /**
   * Folds a diplotype's words into three by XOR: its two haplotypes, and where either is desirable. Diplotypes whose
   * folds differ at a bit differ at some locus with that bit, which puts a floor under their unlikeness.
   */
  private fold(rank: number): void {
    const { haplotypes, folds } = this;
    const words = this.stakes.crucial.length;
    let first = 0;
    let second = 0;
    let either = 0;
    for (let at = 2 * this.diplotypes[rank] * words, end = at + words; at < end; at++) {
      first ^= haplotypes[at];
      second ^= haplotypes[at + words];
      either ^= haplotypes[at] | haplotypes[at + words];
    }
    folds[3 * rank] = first;
    folds[3 * rank + 1] = second;
    folds[3 * rank + 2] = either;
  }

  /** Sets `floors`, and returns the heaviest diplotype with the lowest. */
  private setFloors(rank: number, count: number): number {
    const { folds, floors, lackingLoci } = this;
    const first = folds[3 * rank];
    const second = folds[3 * rank + 1];
    const either = folds[3 * rank + 2];
    let lowest = 1 << 30;
    for (let other = rank + 1, at = 3 * other; other < count; other++, at += 3) {
      const lacking = either ^ folds[at + 2];
      const floor =
        countBits((first ^ folds[at]) | (second ^ folds[at + 1])) + (lackingLoci & ((lacking | (0 - lacking)) >> 31));
      floors[other] = floor;
      const excess = (((floor << RANK_BITS) | (LAST_RANK - other)) - lowest) | 0;
      lowest = (lowest + (excess & (excess >> 31))) | 0;
    }
    return LAST_RANK - (lowest & LAST_RANK);
  }

  /**
   * Sets `nearest`, among equals the heaviest, and returns its unlikeness. Any beyond `enough` may read as Infinity.
   */
  private findNearest(rank: number, count: number, enough: number): number {
    const { stakes, haplotypes, diplotypes, floors } = this;
    const guess = this.setFloors(rank, count);
    if (floors[guess] * stakes.elsewhere > enough) return Infinity;
    let best = guess;
    let least = unlikeness(stakes, haplotypes, diplotypes[rank], diplotypes[guess]);
    // Most often the lowest floor is the unlikeness itself.
    for (let other = count - 1; other > rank && least > floors[guess] * stakes.elsewhere; other--) {
      const floor = floors[other] * stakes.elsewhere;
      if (floor > least || floor > enough || other === guess) continue;
      const apart = unlikeness(stakes, haplotypes, diplotypes[rank], diplotypes[other]);
      if (apart > least || (apart === least && other < best)) continue;
      least = apart;
      best = other;
    }
    this.nearest[rank] = best;
    return least;
  }
}

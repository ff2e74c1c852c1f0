/**
 * Keeps what has been worked out for a chromosome for as long as its object lives. A change of goal leaves most
 * chromosomes as they were (see `candidatesOf`), and so does a change of method or of a limit.
 */
import type { Candidates } from '../candidates/candidates.ts';
import type { Diplotypes } from '../genome/diplotypes.ts';
import type { GoalChromosome } from '../objective/chain.ts';
import { expectationOf, type Expecter } from '../scores/expectation.ts';
import { exactKernel } from '../scores/pcv.ts';
import { type CoarseBound, coarseBoundOf, FINE_LOCI } from './bounds/coarse-bound.ts';
import { exactExpecter } from './kernels/exact-expectation.ts';
import { atLoci, fractionsBetween } from './kernels/fewer-loci.ts';

export interface PairBounds {
  coarse: CoarseBound;
  /** Expected PCV on more loci than the coarse bound has. Absent where that would save no work. */
  fine?: Expecter;
}

/** For a chromosome under one set of recombination fractions and factors, since `recommended` has its own. */
interface Memory {
  fractions: Float64Array;
  factors: Float64Array | undefined;
  expecter: Expecter;
  bounds?: PairBounds & { plants: Diplotypes[] };
}

const memories = new WeakMap<GoalChromosome, Memory[]>();
/** Some ten megabytes for a programme. */
const MOST_PAIRS = 10_000;

export type OfPair<Result> = (one: Diplotypes, other: Diplotypes, selfed: boolean) => Result;

/**
 * Plants with the same calls and parents share their diplotypes, so two of them are not a self for being one object.
 */
export function remembering<Result>(compute: OfPair<Result>): OfPair<Result> {
  const known = new Map<Diplotypes, Map<Diplotypes | null, Result>>();
  let pairs = 0;
  return (one, other, selfed) => {
    const partner = selfed ? null : other;
    const earlier = known.get(one)?.get(partner);
    if (earlier !== undefined) return earlier;
    if (++pairs % MOST_PAIRS === 0) known.clear();
    const result = compute(one, other, selfed);
    known.set(one, (known.get(one) ?? new Map<Diplotypes | null, Result>()).set(partner, result));
    return result;
  };
}

function areSame<Item>(one: ArrayLike<Item>, other: ArrayLike<Item>): boolean {
  if (one === other) return true;
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
  return one.length === other.length;
}

/** Expected PCV over the kept loci alone. */
function expecterAt(kept: number[], fractions: Float64Array, negligible?: number, factors?: Float64Array): Expecter {
  const expecter = exactExpecter(
    fractionsBetween(kept, fractions),
    negligible,
    factors && Float64Array.from(kept, (locus) => factors[locus]),
  );
  const reductions = new WeakMap<Diplotypes, Diplotypes>();
  const reduced = (plant: Diplotypes): Diplotypes => {
    // The simulator writes new haplotypes over those of its known plants.
    if (plant.probabilities.length === 1) return atLoci(plant, kept);
    let made = reductions.get(plant);
    if (made === undefined) reductions.set(plant, (made = atLoci(plant, kept)));
    return made;
  };
  return (one, other, selfed) => expecter(reduced(one), reduced(other), selfed);
}

function expecterOf(
  { loci, negligible, leastStep }: GoalChromosome,
  fractions: Float64Array,
  factors?: Float64Array,
): Expecter {
  const kept = [...loci.keys()].filter((locus) => factors?.[locus] !== 1);
  if (kept.length === 0) return () => ({ logMean: 0, possible: 1, meanLog: 0 });
  const inDoubt = remembering(
    kept.length === loci.length
      ? exactExpecter(fractions, negligible, factors, leastStep)
      : expecterAt(kept, fractions, negligible, factors),
  );
  const kernel = exactKernel(fractions, factors);
  // Certain haplotypes are scored as fast as they are looked up.
  return (one, other, selfed) =>
    one.probabilities.length * other.probabilities.length === 1
      ? expectationOf(kernel, one, other, selfed)
      : inDoubt(one, other, selfed);
}

function memoryOf(chromosome: GoalChromosome, fractions: Float64Array, factors?: Float64Array): Memory {
  const all = memories.get(chromosome) ?? [];
  let memory = all.find((each) => each.factors === factors && areSame(each.fractions, fractions));
  if (memory === undefined) {
    memory = { fractions, factors, expecter: expecterOf(chromosome, fractions, factors) };
    memories.set(chromosome, [...all, memory]);
  }
  return memory;
}

export function pcvFactors({ chromosomes }: Candidates): (Float64Array | undefined)[] {
  return chromosomes.map(({ demands }) => demands?.pcvFactors);
}

/** Expected exact PCV on each chromosome, unless other fractions and factors are given. */
export function exactExpecters(
  candidates: Candidates,
  fractions?: Float64Array[],
  factors: (Float64Array | undefined)[] = pcvFactors(candidates),
): Expecter[] {
  return candidates.chromosomes.map(
    (each, index) => memoryOf(each, fractions?.[index] ?? each.recombinationToNext, factors[index]).expecter,
  );
}

export function boundsOn(
  candidates: Candidates,
  index: number,
  fractions: Float64Array,
  factors: Float64Array | undefined,
  mayEstimate: boolean,
): PairBounds {
  const chromosome = candidates.chromosomes[index];
  const memory = memoryOf(chromosome, fractions, factors);
  const plants = candidates.plants.map(({ chromosomes }) => chromosomes[index]);
  const { bounds } = memory;
  if (bounds !== undefined && areSame(bounds.plants, plants) && (mayEstimate || !bounds.coarse.isEstimate))
    return bounds;
  const coarse = coarseBoundOf(candidates, index, fractions, factors, mayEstimate);
  const fine =
    coarse.fineLoci.length === FINE_LOCI
      ? remembering(expecterAt(coarse.fineLoci, fractions, chromosome.negligible, factors))
      : undefined;
  memory.bounds = { plants, coarse, fine };
  return memory.bounds;
}

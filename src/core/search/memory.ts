/**
 * Keeps what has been worked out for a chromosome for as long as its object lives. A change of goal leaves most
 * chromosomes as they were (see `candidatesOf`), and so does a change of method or of a limit.
 */
import type { Candidates, Diplotypes, GoalChromosome } from '../candidates/candidates.ts';
import type { Expectation, Expecter } from '../scores/expectation.ts';
import { type CoarseBound, coarseBoundOf } from './bounds/coarse-bound.ts';
import { atFineLoci, FINE_LOCI, fractionsBetween } from './bounds/fine-bound.ts';
import { exactExpecter } from './kernels/exact-expectation.ts';

export interface PairBounds {
  coarse: CoarseBound;
  /** Expected PCV on the fine bound. Absent where that would save no work. */
  fine?: Expecter;
}

/** For a chromosome under one set of recombination fractions, since `recommended` stretches the map. */
interface Memory {
  fractions: Float64Array;
  expecter: Expecter;
  bounds?: PairBounds & { plants: Diplotypes[] };
}

const memories = new WeakMap<GoalChromosome, Memory[]>();
/** Some ten megabytes for a programme. */
const MOST_PAIRS = 10_000;

function remembering(expecter: Expecter): Expecter {
  const known = new Map<Diplotypes, Map<Diplotypes, Expectation>>();
  let pairs = 0;
  return (one, other, selfed) => {
    // Certain haplotypes are scored as fast as they are looked up, and two plants may share them without being a self.
    const isQuick = one.probabilities.length * other.probabilities.length === 1;
    if (isQuick || selfed !== (one === other)) return expecter(one, other, selfed);
    const earlier = known.get(one)?.get(other);
    if (earlier !== undefined) return earlier;
    if (++pairs % MOST_PAIRS === 0) known.clear();
    const expectation = expecter(one, other, selfed);
    known.set(one, (known.get(one) ?? new Map<Diplotypes, Expectation>()).set(other, expectation));
    return expectation;
  };
}

function areSame<Item>(one: ArrayLike<Item>, other: ArrayLike<Item>): boolean {
  if (one === other) return true;
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
  return one.length === other.length;
}

function memoryOf(chromosome: GoalChromosome, fractions: Float64Array): Memory {
  const all = memories.get(chromosome) ?? [];
  let memory = all.find((each) => areSame(each.fractions, fractions));
  if (memory === undefined) {
    memory = { fractions, expecter: remembering(exactExpecter(fractions, chromosome.negligible)) };
    memories.set(chromosome, [...all, memory]);
  }
  return memory;
}

/** Expected exact PCV on each chromosome, under the given fractions or else the map's own. */
export function exactExpecters({ chromosomes }: Candidates, fractions?: Float64Array[]): Expecter[] {
  return chromosomes.map((each, index) => memoryOf(each, fractions?.[index] ?? each.recombinationToNext).expecter);
}

function fineExpecter({ loci, negligible }: GoalChromosome, kept: number[], fractions: Float64Array): Expecter {
  const expecter = exactExpecter(fractionsBetween(kept, fractions), negligible);
  const reductions = new Map<Diplotypes, Diplotypes>();
  const fine = (plant: Diplotypes): Diplotypes => {
    let made = reductions.get(plant);
    if (made === undefined) reductions.set(plant, (made = atFineLoci(plant, kept, loci.length)));
    return made;
  };
  return remembering((one, other, selfed) => expecter(fine(one), fine(other), selfed));
}

export function boundsOn(candidates: Candidates, index: number, fractions: Float64Array): PairBounds {
  const memory = memoryOf(candidates.chromosomes[index], fractions);
  const plants = candidates.plants.map(({ chromosomes }) => chromosomes[index]);
  if (memory.bounds === undefined || !areSame(memory.bounds.plants, plants)) {
    const coarse = coarseBoundOf(candidates, index, fractions);
    const isWorthIt = fractions.length >= 2 * FINE_LOCI && coarse.fineLoci.length > 0;
    const fine = isWorthIt ? fineExpecter(candidates.chromosomes[index], coarse.fineLoci, fractions) : undefined;
    memory.bounds = { plants, coarse, fine };
  }
  return memory.bounds;
}

/**
 * Keeps what has been worked out for a chromosome for as long as its object lives. A change of goal leaves most
 * chromosomes as they were (see `applyGoal`), and so does a change of method or of a limit.
 */
import type { Candidates, GoalChromosome, Versions } from './candidates.ts';
import { exactExpecter } from './exact-expectation.ts';
import type { Expectation, Expecter } from './expectation.ts';
import { type Sketch, sketchChromosome } from './sketch.ts';

/** For a chromosome under one set of recombination fractions, since `recommended` stretches the map. */
interface Memory {
  fractions: Float64Array;
  expecter: Expecter;
  sketched?: { plants: Versions[]; sketch: Sketch };
}

const memories = new WeakMap<GoalChromosome, Memory[]>();
/** Some ten megabytes for a programme. */
const MOST_PAIRS = 10_000;

function remembering(expecter: Expecter): Expecter {
  const known = new Map<Versions, Map<Versions, Expectation>>();
  let pairs = 0;
  return (one, other, selfed) => {
    // Certain haplotypes are scored as fast as they are looked up, and two plants may share them without being a self.
    const isQuick = one.probabilities.length * other.probabilities.length === 1;
    if (isQuick || selfed !== (one === other)) return expecter(one, other, selfed);
    const earlier = known.get(one)?.get(other);
    if (earlier !== undefined) return earlier;
    if (++pairs % MOST_PAIRS === 0) known.clear();
    const expectation = expecter(one, other, selfed);
    known.set(one, (known.get(one) ?? new Map<Versions, Expectation>()).set(other, expectation));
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

export function sketchOf(candidates: Candidates, index: number, fractions: Float64Array): Sketch {
  const memory = memoryOf(candidates.chromosomes[index], fractions);
  const plants = candidates.plants.map(({ chromosomes }) => chromosomes[index]);
  if (memory.sketched === undefined || !areSame(memory.sketched.plants, plants)) {
    memory.sketched = { plants, sketch: sketchChromosome(candidates, index, fractions) };
  }
  return memory.sketched.sketch;
}

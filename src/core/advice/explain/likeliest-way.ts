import { combineRecombination } from '../../genome/map.ts';
import { BOTH_DESIRABLE } from '../../genome/diplotypes.ts';
import type { ParentState } from './parent-states.ts';
import { STATES } from '../../scores/pcv.ts';

/** In the order of a state's bits, as in pcv.ts. */
export const MEIOSES = ['parent1', 'parent2', 'progeny'] as const;
export type MeiosisName = (typeof MEIOSES)[number];

export interface Crossover {
  meiosis: MeiosisName;
  /** The likeliest way has it just before this locus. */
  beforeLocus: number;
  /** With the other crossovers where they are, it may fall anywhere between these two loci. */
  fromLocus: number;
  toLocus: number;
}

/** One course of the three meioses that ends in a gamete that is ideal on a chromosome. */
export interface Way {
  /** At each locus, the haplotype that the gamete comes from: 0 and 1 are parent 1's, 2 and 3 parent 2's. */
  sources: number[];
  crossovers: Crossover[];
  log10Probability: number;
}

type Patterns = Pick<ParentState, 'patterns1' | 'patterns2'>;

function sourceOf(state: number): number {
  return state & 4 ? 2 + ((state >> 1) & 1) : state & 1;
}

function passesDesirable({ patterns1, patterns2 }: Patterns, locus: number, state: number): boolean {
  return (((patterns1[locus] | (patterns2[locus] << 2)) >> sourceOf(state)) & 1) === 1;
}

const FLIPS = [0, 1, 1, 2, 1, 2, 2, 3];
/** Breaks ties towards a crossover in a parent, which can be selected for a generation sooner. */
const LATER = 1e-11;

/**
 * Viterbi's algorithm over the eight states. Loci at which all four haplotypes are desirable are passed over, or a
 * crossover in a wide gap would seem rarer the more markers lie in it.
 */
function likeliestStates(parents: Patterns, recombinationToNext: Float64Array): { states: number[]; log: number } {
  const loci = parents.patterns1.length;
  const cameFrom = new Uint8Array(loci * STATES).map((_, at) => at % STATES);
  let best = new Array<number>(STATES).fill(-Math.log(STATES));
  let r: number | null = null;
  for (let locus = 0; locus < loci; locus++) {
    if (r !== null) r = combineRecombination(r, recombinationToNext[locus - 1]);
    if ((parents.patterns1[locus] & parents.patterns2[locus]) === BOTH_DESIRABLE) continue;
    const across: number = r ?? 0;
    const logOfFlips = [0, 1, 2, 3].map((flips) => Math.log(across ** flips * (1 - across) ** (3 - flips)));
    const before = best;
    best = before.map((stay, state) => {
      if (!passesDesirable(parents, locus, state)) return -Infinity;
      let top = stay + logOfFlips[0];
      for (let from = 0; from < STATES; from++) {
        const log = before[from] + logOfFlips[FLIPS[from ^ state]] - ((from ^ state) & 4 ? LATER : 0);
        if (log > top + 1e-12) [top, cameFrom[locus * STATES + state]] = [log, from];
      }
      return top;
    });
    r = 0;
  }
  const log = Math.max(...best);
  const states = new Array<number>(loci);
  for (let locus = loci - 1, state = best.indexOf(log); locus >= 0; locus--) {
    states[locus] = state;
    state = cameFrom[locus * STATES + state];
  }
  return { states, log };
}

/** Null when these haplotypes can give no ideal gamete. */
export function likeliestWay(parents: Patterns, recombinationToNext: Float64Array): Way | null {
  const { states, log } = likeliestStates(parents, recombinationToNext);
  if (log === -Infinity) return null;
  const crossovers = states.flatMap((state, beforeLocus) =>
    MEIOSES.flatMap((meiosis, index): Crossover[] => {
      const bit = 1 << index;
      if (beforeLocus === 0 || ((state ^ states[beforeLocus - 1]) & bit) === 0) return [];
      const canPass = (locus: number, side: number): boolean =>
        ((states[locus] ^ side) & bit) === 0 && passesDesirable(parents, locus, states[locus] ^ bit);
      let [fromLocus, toLocus] = [beforeLocus - 1, beforeLocus];
      while (fromLocus > 0 && canPass(fromLocus, states[beforeLocus - 1])) fromLocus--;
      while (toLocus < states.length - 1 && canPass(toLocus, state)) toLocus++;
      return [{ meiosis, beforeLocus, fromLocus, toLocus }];
    }),
  );
  return { sources: states.map(sourceOf), crossovers, log10Probability: log / Math.LN10 };
}

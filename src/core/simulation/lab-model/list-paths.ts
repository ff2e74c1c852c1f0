/**
 * What a seedling's calls say of one chromosome, given its parents' haplotypes. It is a hidden Markov model whose state
 * has a bit for each parent, set where the gamete is on that parent's second haplotype.
 */
import type { Diplotypes } from '../../genome/diplotypes.ts';

export const STATES = 4;

export interface Step {
  /** From the step before, for each parent. */
  recombination: [number, number];
  /** For each state, both haplotypes' desirable alleles at the loci that go with this step. */
  patterns: number[][];
  /** For each state, the first one that has the same pattern. */
  classes: number[];
}

export interface Chain {
  steps: Step[];
  /** By state. */
  start: number[];
  /** In a self the two gametes can change places, and only one order is listed. */
  selfed: boolean;
}

/** A list holds so many diplotypes at most, and none less likely than this. Rarer ones do not change a choice. */
const MOST_DIPLOTYPES = 8;
const LEAST_PROBABILITY = 2e-3;

/** The paths that give one pattern so far, with their mass in each state. */
interface Prefix {
  before: Prefix | null;
  pattern: number[];
  mass: number[];
  /** In proportion to its probability given all calls. */
  weight: number;
  symmetric: boolean;
}

function moved(mass: number[], [first, second]: Step['recombination']): number[] {
  const lower = first * (mass[1] - mass[0]);
  const upper = first * (mass[3] - mass[2]);
  const even = second * (mass[2] + upper - mass[0] - lower);
  const odd = second * (mass[3] - upper - mass[1] + lower);
  return [mass[0] + lower + even, mass[1] - lower + odd, mass[2] + upper - even, mass[3] - upper - odd];
}

/** β: for each step and state, a multiple of the likelihood of the calls beyond it. */
function backwardEquations(steps: Step[], emissions: number[][]): number[][] {
  const beyond = new Array<number[]>(steps.length);
  beyond[steps.length - 1] = [1, 1, 1, 1];
  for (let step = steps.length - 1; step > 0; step--) {
    const emit = emissions[step];
    const next = beyond[step];
    const scale = 1 / (next[0] + next[1] + next[2] + next[3]);
    const mass = [
      scale * emit[0] * next[0],
      scale * emit[1] * next[1],
      scale * emit[2] * next[2],
      scale * emit[3] * next[3],
    ];
    beyond[step - 1] = moved(mass, steps[step].recombination);
  }
  return beyond;
}

/** `emissions` has, for each step, the likelihood of its calls in each state. The likeliest diplotype comes first. */
export function listPaths({ steps, start, selfed }: Chain, emissions: number[][]): Diplotypes {
  const beyond = backwardEquations(steps, emissions);
  let prefixes: Prefix[] = [{ before: null, pattern: [], mass: start, weight: 1, symmetric: selfed }];
  let total = 1;
  for (let step = 0; step < steps.length; step++) {
    const { recombination, patterns, classes } = steps[step];
    const future = beyond[step];
    let sum = 0;
    for (const prefix of prefixes) {
      const mass = (prefix.mass = moved(prefix.mass, recombination));
      for (let state = 0; state < STATES; state++) sum += (mass[state] *= emissions[step][state]) * future[state];
    }
    const longer: Prefix[] = [];
    for (const before of prefixes) {
      const parts = before.symmetric && classes[1] !== classes[2];
      for (let kind = 0; kind < STATES; kind++) {
        if (classes[kind] !== kind || (parts && kind === 2)) continue;
        const scale = (parts && kind === 1 ? 2 : 1) / sum;
        let weight = 0;
        for (let state = kind; state < STATES; state++)
          if (classes[state] === kind) weight += scale * before.mass[state] * future[state];
        if (weight < LEAST_PROBABILITY) continue;
        const mass = [0.5, 0.5, 0.5, 0.5];
        for (let state = 0; state < STATES; state++)
          mass[state] = classes[state] === kind ? scale * before.mass[state] : 0;
        const prefix = {
          before,
          pattern: patterns[kind],
          mass,
          weight,
          symmetric: before.symmetric && !(parts && kind === 1),
        };
        let at = longer.length;
        for (; at > 0 && longer[at - 1].weight < weight; at--) longer[at] = longer[at - 1];
        longer[at] = prefix;
        if (longer.length > MOST_DIPLOTYPES) longer.pop();
      }
    }
    prefixes = longer;
    total = 0;
    for (const { weight } of prefixes) total += weight;
  }
  const words = steps[0].patterns[0].length;
  const haplotypes = new Uint32Array(words * prefixes.length);
  const probabilities = new Float64Array(prefixes.length);
  prefixes.forEach((last, diplotype) => {
    probabilities[diplotype] = last.weight / total;
    for (let prefix: Prefix | null = last; prefix !== null; prefix = prefix.before)
      for (let word = 0; word < prefix.pattern.length; word++)
        haplotypes[diplotype * words + word] |= prefix.pattern[word];
  });
  return { haplotypes, probabilities };
}

import type { Evidence, Model } from './hmm.ts';

/**
 * A plant's hidden states given all its evidence, which is again a Markov chain. Stepping probability through it from
 * `startMass` gives marginals, whole haplotypes or random draws, with no further use of the calls.
 */
export interface Posterior {
  model: Model;
  genotypes: Uint16Array;
  /** P(state at a step | hidden state before it), at `(step * hiddenStates + hiddenState) * states + state`. */
  moves: Float64Array;
  /** Of the evidence in the first case. */
  logLikelihood: number;
}

/** The backward pass. Each case is scaled alone, as its probability already counts this plant among the family. */
export function smooth(model: Model, { weights, genotypes }: Evidence, into?: Float64Array): Posterior {
  const states = model.chain.start.length;
  const hidden = model.cases.length * states;
  const moves = into ?? new Float64Array(model.steps.length * hidden * states);
  const ahead = new Float64Array(states);
  const weighted = new Float64Array(states);
  let logLikelihood = 0;
  for (let base = 0; base < hidden; base += states) {
    for (let state = 0; state < states; state++) ahead[state] = 1;
    let logScale = 0;
    for (let step = model.steps.length - 1; step >= 0; step--) {
      const transition = model.transitions[step];
      let total = 0;
      for (let state = 0; state < states; state++)
        total += weighted[state] = ahead[state] * weights[step * hidden + base + state];
      if (total < 1e-100 || total > 1e100) {
        for (let state = 0; state < states; state++) weighted[state] /= total;
        logScale += Math.log(total);
      }
      for (let from = 0, at = (step * hidden + base) * states; from < states; from++, at += states) {
        let sum = 0;
        for (let to = 0; to < states; to++) sum += moves[at + to] = transition[from * states + to] * weighted[to];
        ahead[from] = sum;
        const scale = sum > 1e-300 ? 1 / sum : 0;
        for (let to = 0; to < states; to++) moves[at + to] *= scale;
      }
    }
    if (base === 0) logLikelihood = logScale + Math.log(ahead[0]);
  }
  return { model, genotypes, moves, logLikelihood };
}

/** The probability of each hidden state before the first step. */
export function startMass({ caseProbabilities, chain }: Model): Float64Array {
  const mass = new Float64Array(caseProbabilities.length * chain.start.length);
  for (let each = 0; each < caseProbabilities.length; each++) mass[each * chain.start.length] = caseProbabilities[each];
  return mass;
}

/** Too little to show in any result. */
const NEGLIGIBLE = 1e-15;

/** Moves the probability of each hidden state, which starts at `at` in `from`, onto a step. */
export function moveMass(
  { model, moves }: Posterior,
  step: number,
  from: Float64Array,
  at: number,
  to: Float64Array,
): void {
  const states = model.chain.start.length;
  const hidden = to.length;
  for (let state = 0; state < hidden; state++) to[state] = 0;
  for (let base = 0; base < hidden; base += states) {
    for (let before = base; before < base + states; before++) {
      const mass = from[at + before];
      if (mass < NEGLIGIBLE) continue;
      const row = (step * hidden + before) * states;
      for (let state = 0; state < states; state++) to[base + state] += mass * moves[row + state];
    }
  }
}

/** Calls `visit` with the probability of each hidden state at each step. The array is reused. */
export function visitMarginals(posterior: Posterior, visit: (step: number, mass: Float64Array) => void): void {
  let mass = startMass(posterior.model);
  let next: Float64Array = new Float64Array(mass.length);
  for (let step = 0; step < posterior.model.steps.length; step++) {
    moveMass(posterior, step, mass, 0, next);
    [mass, next] = [next, mass];
    visit(step, mass);
  }
}

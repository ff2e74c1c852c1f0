import type { Evidence, Model } from './model.ts';

/**
 * A plant's hidden states given all its evidence, which is again a Markov chain. Stepping probability through it from
 * `startMass` gives marginals, whole haplotypes or random draws, with no further use of the calls.
 */
export interface Posterior {
  model: Model;
  genotypes: Uint16Array;
  /** P(state at a step | hidden state before it), at `(step * hiddenStates + hiddenState) * states + state`. */
  moves: Float64Array;
  /** Of the evidence in the first configuration. */
  logLikelihood: number;
}

/**
 * The backward pass. Each configuration is scaled alone, as its probability already counts this plant among the family.
 */
export function smooth(model: Model, { weights, genotypes }: Evidence, into?: Float64Array): Posterior {
  const states = model.chain.start.length;
  const hidden = model.configurations.length * states;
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
      if (states === 4) backFour(transition, weighted, moves, (step * hidden + base) * states, ahead);
      else backAny(transition, weighted, moves, (step * hidden + base) * states, ahead);
    }
    if (base === 0) logLikelihood = logScale + Math.log(ahead[0]);
  }
  return { model, genotypes, moves, logLikelihood };
}

/** One step back: writes its block of moves, and the likelihood of all that lies ahead of each state before it. */
function backAny(
  transition: Float64Array,
  weighted: Float64Array,
  moves: Float64Array,
  block: number,
  ahead: Float64Array,
): void {
  const states = ahead.length;
  for (let from = 0, at = block; from < states; from++, at += states) {
    let sum = 0;
    for (let to = 0; to < states; to++) sum += moves[at + to] = transition[from * states + to] * weighted[to];
    ahead[from] = sum;
    const scale = sum > 1e-300 ? 1 / sum : 0;
    for (let to = 0; to < states; to++) moves[at + to] *= scale;
  }
}

// An intercross has four states. With so few, `backAny` spends most of its time on its loops.
function backFour(
  transition: Float64Array,
  weighted: Float64Array,
  moves: Float64Array,
  block: number,
  ahead: Float64Array,
): void {
  for (let row = 0; row < 16; row += 4) {
    const to0 = transition[row] * weighted[0];
    const to1 = transition[row + 1] * weighted[1];
    const to2 = transition[row + 2] * weighted[2];
    const to3 = transition[row + 3] * weighted[3];
    const sum = (ahead[row >> 2] = to0 + to1 + to2 + to3);
    const scale = sum > 1e-300 ? 1 / sum : 0;
    moves[block + row] = to0 * scale;
    moves[block + row + 1] = to1 * scale;
    moves[block + row + 2] = to2 * scale;
    moves[block + row + 3] = to3 * scale;
  }
}

/** The probability of each hidden state before the first step. */
export function startMass({ configurationProbabilities, chain }: Model): Float64Array {
  const mass = new Float64Array(configurationProbabilities.length * chain.start.length);
  for (let each = 0; each < configurationProbabilities.length; each++)
    mass[each * chain.start.length] = configurationProbabilities[each];
  return mass;
}

/** Too little to show in any result. */
const NEGLIGIBLE = 1e-15;

/** Moves the probability of each hidden state onto a step, for `count` such lists that lie end to end. */
export function moveMass(
  { model, moves }: Posterior,
  step: number,
  from: Float64Array,
  to: Float64Array,
  count: number = 1,
): void {
  const states = model.chain.start.length;
  const hidden = model.configurations.length * states;
  const end = count * hidden;
  for (let base = 0; base < hidden; base += states) {
    const block = (step * hidden + base) * states;
    if (states === 2) moveTwo(moves, block, from, to, base, end, hidden);
    else if (states === 4) moveFour(moves, block, from, to, base, end, hidden);
    else for (let at = base; at < end; at += hidden) moveAny(moves, block, from, to, at, states);
  }
}

function moveAny(
  moves: Float64Array,
  block: number,
  from: Float64Array,
  to: Float64Array,
  at: number,
  states: number,
): void {
  for (let state = 0; state < states; state++) to[at + state] = 0;
  for (let before = 0, row = block; before < states; before++, row += states) {
    const mass = from[at + before];
    if (mass < NEGLIGIBLE) continue;
    for (let state = 0; state < states; state++) to[at + state] += mass * moves[row + state];
  }
}

// A backcross has two states and an intercross four. With so few, `moveAny` spends most of its time on its loops.
function moveTwo(
  moves: Float64Array,
  block: number,
  from: Float64Array,
  to: Float64Array,
  start: number,
  end: number,
  stride: number,
): void {
  for (let at = start; at < end; at += stride) {
    to[at] = from[at] * moves[block] + from[at + 1] * moves[block + 2];
    to[at + 1] = from[at] * moves[block + 1] + from[at + 1] * moves[block + 3];
  }
}

function moveFour(
  moves: Float64Array,
  block: number,
  from: Float64Array,
  to: Float64Array,
  start: number,
  end: number,
  stride: number,
): void {
  for (let state = 0; state < 4; state++) {
    const from0 = moves[block + state];
    const from1 = moves[block + 4 + state];
    const from2 = moves[block + 8 + state];
    const from3 = moves[block + 12 + state];
    for (let at = start; at < end; at += stride)
      to[at + state] = from[at] * from0 + from[at + 1] * from1 + from[at + 2] * from2 + from[at + 3] * from3;
  }
}

/** Calls `visit` with the probability of each hidden state at each step. The array is reused. */
export function visitMarginals(posterior: Posterior, visit: (step: number, mass: Float64Array) => void): void {
  let mass = startMass(posterior.model);
  let next: Float64Array = new Float64Array(mass.length);
  for (let step = 0; step < posterior.model.steps.length; step++) {
    moveMass(posterior, step, mass, next);
    [mass, next] = [next, mass];
    visit(step, mass);
  }
}

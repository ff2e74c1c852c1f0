/**
 * A chain between two sites, where no call sees it. It is drawn by uniformisation (Hobolth and Stone 2009): events fall
 * as a Poisson process, and each moves the state by one matrix.
 */
import { recombinationOf } from '../../genome/map.ts';
import type { Random } from '../../genome/random.ts';
import type { Chain } from './chain.ts';

const TINY_CM = 1e-5;
const NEGLIGIBLE = 1e-7;

export class Crossovers {
  private readonly states: number;
  /** Events in one cM. */
  private readonly rate: number;
  private readonly move: Float64Array;
  /** By last state and number of events: the probability of ending there from each state. */
  private readonly ahead: Float64Array[][];

  constructor(chain: Chain) {
    const states = (this.states = chain.start.length);
    // Not the identity where a chain forgets, as an unphased founder's phase does.
    const still = chain.step(0);
    const rates = chain.step(recombinationOf(TINY_CM, 'haldane')).map((moved, at) => (moved - still[at]) / TINY_CM);
    this.rate = rates.reduce((most, rate, at) => (still[at] > 0 ? Math.max(most, -rate / still[at]) : most), 0);
    this.move = still.map((stay, at) => Math.max(0, stay + (this.rate && rates[at] / this.rate)));
    this.ahead = chain.start.map((_, last) => [
      Float64Array.from(chain.start, (_, from) => still[from * states + last]),
    ]);
  }

  private aheadOf(last: number, events: number): Float64Array {
    const { states, move } = this;
    const known = this.ahead[last];
    while (known.length <= events) {
      const after = known[known.length - 1];
      known.push(after.map((_, from) => after.reduce((sum, each, to) => sum + move[from * states + to] * each, 0)));
    }
    return known[events];
  }

  /** In proportion to the probability of each number of events between two known states. */
  eventWeights(first: number, last: number, distanceCm: number): number[] {
    const mean = this.rate * distanceCm;
    const weights: number[] = [];
    for (let events = 0, poisson = Math.exp(-mean); events <= mean || poisson > NEGLIGIBLE * mean;) {
      weights.push(poisson * this.aheadOf(last, events)[first]);
      poisson *= mean / ++events;
      if (poisson === 0) break;
    }
    return weights;
  }

  /** The states after each of so many events, on the way from `first` to `last`. */
  statesBetween(first: number, last: number, events: number, random: Random): number[] {
    const path: number[] = [];
    for (let left = events - 1, state = first; left > 0; left--) {
      const row = state * this.states;
      path.push(
        (state = drawWeighted(
          this.aheadOf(last, left).map((each, to) => each * this.move[row + to]),
          random,
        )),
      );
    }
    path.push(last);
    return path;
  }
}

/** One of `count` weights from `start` on, in proportion to them. */
export function drawWeighted(
  weights: ArrayLike<number>,
  random: Random,
  start: number = 0,
  count: number = weights.length,
): number {
  let left = 0;
  for (let at = 0; at < count; at++) left += weights[start + at];
  left *= random();
  let drawn = 0;
  for (let at = 0; at < count && left >= 0; at++) if (weights[start + at] > 0) left -= weights[start + (drawn = at)];
  return drawn;
}

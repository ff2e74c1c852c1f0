/** Draws a plant's hidden states along a whole chromosome: at the sites, between them, and out to its ends. */
import { type Extent, haldaneDistanceCm, recombinationOf } from '../../genome/map.ts';
import type { Random } from '../../genome/random.ts';
import type { Chain } from './chain.ts';
import { Crossovers, drawWeighted } from './crossovers.ts';
import type { Model } from './model.ts';
import type { Posterior } from './smoothing.ts';

/** The state up to a position. The last ends at Infinity. */
export type Path = { endCm: number; state: number }[];

/** Far more than any chain has. */
const MOST_STATES = 1024;
const leaving = new Float64Array(MOST_STATES);

const crossoversOfChain = new WeakMap<Chain, Crossovers>();

/** What sibs share. Interval k ends at step k, and the last one at the end of the chromosome. */
class Intervals {
  readonly crossovers: Crossovers;
  /** The chromosome's start, its sites and its end: on the map, and in Haldane's cM by their recombination. */
  private readonly positions: number[];
  private readonly distances: number[];
  /** Where each interval starts, and the last ends, as indices into those. */
  private readonly bounds: number[];
  private readonly quiet: Float64Array[] = [];
  private readonly weights = new Map<number, number[]>();
  /** The chain's steps from its first site back to the chromosome's start, and from its last on to the end. */
  readonly ends: Float64Array[];

  constructor({ chain, chromosome: { sites, recombinationToNext }, steps }: Model, { startCm, endCm }: Extent) {
    crossoversOfChain.set(chain, (this.crossovers = crossoversOfChain.get(chain) ?? new Crossovers(chain)));
    const inner = sites.map(({ positionCm }) => positionCm);
    this.positions = [Math.min(startCm, inner[0] ?? startCm), ...inner, Math.max(endCm, inner.at(-1) ?? endCm)];
    let sum = 0;
    this.distances = this.positions.map((position, at) => {
      const r = recombinationToNext[at - 2];
      return (sum += r === undefined ? position - this.positions[Math.max(0, at - 1)] : haldaneDistanceCm(r));
    });
    this.bounds = [0, ...steps.map((site) => site + 1), sites.length + 1];
    this.ends = [0, steps.length].map((interval) => chain.step(recombinationOf(this.lengthOf(interval), 'haldane')));
  }

  lengthOf(interval: number): number {
    return this.distances[this.bounds[interval + 1]] - this.distances[this.bounds[interval]];
  }

  /** For each interval that has this state at both ends, the probability that nothing happens within it. */
  quietFor(state: number): Float64Array {
    return (this.quiet[state] ??= Float64Array.from(this.bounds.slice(1), (_, interval) => {
      const weights = this.crossovers.eventWeights(state, state, this.lengthOf(interval));
      return weights[0] / weights.reduce((a, b) => a + b) || 0;
    }));
  }

  /** Adds an interval in which something happens. */
  cross(path: Path, interval: number, first: number, last: number, isEventful: boolean, random: Random): void {
    const length = this.lengthOf(interval);
    const key = ((2 * interval + +isEventful) * MOST_STATES + first) * MOST_STATES + last;
    let weights = this.weights.get(key);
    if (weights === undefined) {
      this.weights.set(key, (weights = this.crossovers.eventWeights(first, last, length)));
      if (isEventful && first === last) weights[0] = 0;
    }
    const events = drawWeighted(weights, random);
    if (events === 0 && first === last) return;
    const states = this.crossovers.statesBetween(first, last, events, random);
    const { positions, distances, bounds } = this;
    let at = bounds[interval] + 1;
    for (let event = 0, state = first, ahead = length; event < states.length; state = states[event++]) {
      // The nearest of so many uniform points.
      ahead *= event === states.length - 1 ? random() : random() ** (1 / (states.length - event));
      const distance = distances[bounds[interval + 1]] - ahead;
      while (distances[at] < distance && at < bounds[interval + 1]) at++;
      const share = length === 0 ? 0.5 : (distance - distances[at - 1]) / (distances[at] - distances[at - 1]) || 0;
      path.push({ endCm: positions[at - 1] + share * (positions[at] - positions[at - 1]), state });
    }
  }
}

const intervalsOfModel = new WeakMap<Model, Intervals>();

export function drawPath({ model, moves }: Posterior, extent: Extent, configuration: number, random: Random): Path {
  const intervals = intervalsOfModel.get(model) ?? new Intervals(model, extent);
  intervalsOfModel.set(model, intervals);
  const { chain, steps } = model;
  const states = chain.start.length;
  if (states === 1) return [{ endCm: Infinity, state: 0 }];
  const rowAt = (step: number, state: number): number =>
    ((step * model.configurations.length + configuration) * states + state) * states;
  // Meiosis looks the same from either end, so the way back to the chromosome's start is drawn as the way on.
  const beyond = (state: number, end: 0 | 1): number =>
    drawWeighted(intervals.ends[end], random, state * states, states);
  const path: Path = [];
  let state = steps.length === 0 ? drawWeighted(chain.start, random) : drawWeighted(moves, random, rowAt(0, 0), states);
  if (steps.length > 0) intervals.cross(path, 0, beyond(state, 0), state, false, random);
  // One random number serves a whole run of intervals in which nothing happens.
  for (let step = 1, quiet = intervals.quietFor(state), luck = random(); step < steps.length; step++) {
    const row = rowAt(step, state);
    const stays = moves[row + state] * quiet[step];
    if (luck < stays) {
      luck /= stays;
      continue;
    }
    for (let to = 0; to < states; to++) leaving[to] = moves[row + to] - (to === state ? stays : 0);
    const next = drawWeighted(leaving, random, 0, states);
    intervals.cross(path, step, state, next, true, random);
    quiet = intervals.quietFor((state = next));
    luck = random();
  }
  const last = beyond(state, 1);
  intervals.cross(path, steps.length, state, last, false, random);
  path.push({ endCm: Infinity, state: last });
  return path;
}

/**
 * What it is worth to test one more plant: the expected rise in the score of the best cross. A cross scores what its
 * parents show so far, plus a normal term for each parent's unseen background, which a test reveals.
 */
import { errorFunction, probit, shuffle } from 'simple-statistics';
import { seededRandom } from '../../genome/random.ts';
import { CLEAN_PLANT_WEIGHT, SENDING_RISK_WEIGHT } from '../../objective/weights.ts';
import type { ScoredPair } from '../../search/leaderboard.ts';
import type { Member } from './contenders.ts';

export interface Prospect {
  members: Member[];
  /** The standard deviation of the unseen term; 0 where there is nothing to learn. */
  spread: number;
  /** The probability that nothing unseen is undesirable. No plant is better than that, so the term is cut off there. */
  clean?: number;
}

export interface Gain {
  plant: number;
  /** In units of the score, given that the plants before it are tested. */
  gain: number;
}

/** Outcomes of the tests that are averaged over. The next plant's own is integrated out, so few are needed. */
const DRAWS = 32;
/** A plant that is crossed untested counts this many standard deviations below its mean, as the ranking avoids risk. */
const UNTESTED = -1;

/**
 * Where one plant in 200 or more is clean, finding it may save a whole season, which the normal term understates.
 */
const WITHIN_REACH = 0.005;

const QUANTILES = Float64Array.from({ length: DRAWS }, (_, at) => probit((at + 0.5) / DRAWS));
const STEPS_PER_UNIT = 32;
const RANGE = 5;
/** zΦ(z) + φ(z), as a table since it is the innermost step. */
const EXCESS = Float64Array.from({ length: 2 * RANGE * STEPS_PER_UNIT + 1 }, (_, step) => {
  const z = step / STEPS_PER_UNIT - RANGE;
  return (z * (1 + errorFunction(z / Math.SQRT2))) / 2 + Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
});

/** E[max(0, lead + Z)] for a standard normal Z. */
function expectedExcess(lead: number): number {
  if (!(lead > -RANGE)) return 0;
  return lead >= RANGE ? lead : EXCESS[Math.round((lead + RANGE) * STEPS_PER_UNIT)];
}

/** In standard deviations. */
function ceilingOf({ clean = 0 }: Prospect): number {
  return clean === 0 ? Infinity : -probit(clean);
}

/**
 * A Latin hypercube: each turn has every quantile once, in an order of its own. The same input gives the same order.
 */
const shuffles: number[][] = [];

function shuffleOf(turn: number): number[] {
  return (shuffles[turn] ??= shuffle([...QUANTILES.keys()], seededRandom(turn)));
}

/** In each draw: every class's best plant so far, its best partner, and the best cross of all. */
class BestCrosses {
  private readonly prospects: Prospect[];
  private readonly partners: { partner: number; score: number }[][];
  private readonly ceilings: number[];
  private readonly own: Float64Array;
  private readonly offered: Float64Array;
  private readonly best = new Float64Array(DRAWS).fill(-Infinity);
  private turn = 0;

  constructor(prospects: Prospect[], pairs: ScoredPair[]) {
    this.prospects = prospects;
    this.ceilings = prospects.map(ceilingOf);
    this.partners = prospects.map(() => []);
    this.own = new Float64Array(prospects.length * DRAWS).fill(-Infinity);
    this.offered = this.own.slice();
    for (const { first, second, score } of pairs) {
      this.partners[first].push({ partner: second, score });
      if (first !== second) this.partners[second].push({ partner: first, score });
    }
    prospects.forEach(({ members, spread }, at) => {
      const untested = UNTESTED * spread + SENDING_RISK_WEIGHT * Math.log(members[0].chance);
      for (let draw = 0; draw < DRAWS; draw++) this.raise(at, draw, untested);
    });
  }

  gainOf(at: number, { chance }: Member): number {
    const { spread, clean = 0 } = this.prospects[at];
    const beyondCeiling = expectedExcess(-this.ceilings[at]);
    let sum = 0;
    for (let draw = 0; draw < DRAWS; draw++) {
      const lead = (this.offered[at * DRAWS + draw] - this.best[draw]) / spread;
      sum += Math.max(0, expectedExcess(lead) - beyondCeiling);
    }
    return (chance * spread * sum * (clean >= WITHIN_REACH ? CLEAN_PLANT_WEIGHT : 1)) / DRAWS;
  }

  test(at: number, { chance }: Member): void {
    const [values, presence] = [shuffleOf(this.turn++), shuffleOf(this.turn++)];
    for (let draw = 0; draw < DRAWS; draw++) {
      if (presence[draw] < chance * DRAWS)
        this.raise(at, draw, this.prospects[at].spread * Math.min(this.ceilings[at], QUANTILES[values[draw]]));
    }
  }

  private raise(at: number, draw: number, value: number): void {
    const { own, offered, best } = this;
    if (value <= own[at * DRAWS + draw]) return;
    own[at * DRAWS + draw] = value;
    for (const { partner, score } of this.partners[at]) {
      const cell = partner * DRAWS + draw;
      offered[cell] = Math.max(offered[cell], score + value);
      best[draw] = Math.max(best[draw], score + value + own[cell]);
    }
  }
}

/** The untested plants, each time the one that adds most to those tested before it, until none adds anything. */
export function* gainsOfTesting(prospects: Prospect[], pairs: ScoredPair[], tested: Set<number>): Generator<Gain> {
  const draws = new BestCrosses(prospects, pairs);
  const inPairs = new Set(pairs.flatMap(({ first, second }) => [first, second]));
  const open = [...inPairs].filter((at) => prospects[at].spread > 0).sort((a, b) => a - b);
  const places = Map.groupBy(
    open.flatMap((at) => prospects[at].members.map((member) => ({ at, member }))),
    ({ member }) => member.plant,
  );
  const taken = new Set<number>();
  const take = (plant: number): void => {
    taken.add(plant);
    for (const { at, member } of places.get(plant) ?? []) draws.test(at, member);
  };
  tested.forEach(take);
  const next = new Int32Array(prospects.length);
  for (;;) {
    let best: Gain = { plant: -1, gain: 0 };
    for (const at of open) {
      const { members } = prospects[at];
      while (next[at] < members.length && taken.has(members[next[at]].plant)) next[at]++;
      const gain = next[at] < members.length ? draws.gainOf(at, members[next[at]]) : 0;
      if (gain > best.gain) best = { plant: members[next[at]].plant, gain };
    }
    if (best.plant < 0) return;
    yield best;
    take(best.plant);
  }
}

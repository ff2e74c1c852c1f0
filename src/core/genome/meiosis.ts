/**
 * The paper's Gamete (Definitions 0.1 and 0.2), drawn by crossovers instead of by locus.
 *
 * Crossovers follow the chi-square model (Zhao, Speed and McPeek 1995): points lie along the bivalent at 2ν a Morgan,
 * every ν-th from a random start is a chiasma, and each chiasma reaches the gamete with probability ½. With ν = 1 they
 * do not interfere, which is Haldane's model and the paper's.
 */
import { wordsFor } from './bits.ts';
import { copyUpTo, type Haplotype, type HaplotypePair, type Segment } from './genome.ts';
import { haldaneDistanceCm } from './map.ts';
import type { Random } from './random.ts';

export const NO_INTERFERENCE = 1;
/** The benchmark `meiosis` sets this ν against a real barley backcross. */
export const USUAL_INTERFERENCE = 4;

/** One chromosome, with the recombination fraction between each two of some positions on it. */
export interface Linkage {
  startCm: number;
  endCm: number;
  positionsCm: ArrayLike<number>;
  recombinationToNext: ArrayLike<number>;
}

/**
 * The positions at which gametes change haplotype, gamete after gamete. Each begins on the first haplotype, unless its
 * list opens with −Infinity, and each list closes with Infinity.
 */
export type Crossovers = number[];

const QUANTILES = 2048;
const STEP_CM = 0.1;

/**
 * The quantiles of the distance to a gamete's next crossover. `waiting[k]` is the probability of having passed k points
 * since the last chiasma, and no crossover so far.
 */
function distanceQuantiles(start: number[]): Float64Array {
  const quantiles = new Float64Array(QUANTILES + 1);
  const waiting = Float64Array.from(start);
  const halfway = waiting.slice();
  const last = waiting.length - 1;
  const points = (2 * waiting.length * STEP_CM) / 100;
  const inflow = (states: Float64Array, k: number): number => (k === 0 ? states[last] / 2 : states[k - 1]) - states[k];
  for (let next = 1, distanceCm = 0, passed = 0; next <= QUANTILES; distanceCm += STEP_CM) {
    for (let k = 0; k <= last; k++) halfway[k] = waiting[k] + (points / 2) * inflow(waiting, k);
    for (let k = 0; k <= last; k++) waiting[k] += points * inflow(halfway, k);
    const gained = (QUANTILES * points * halfway[last]) / 2;
    // The last quantile is endless, and is cut where it leaves a tenth of its share.
    for (; next <= QUANTILES && Math.min(next, QUANTILES - 0.1) <= passed + gained; next++)
      quantiles[next] = distanceCm + STEP_CM * Math.min(1, (next - passed) / gained);
    passed += gained;
  }
  return quantiles;
}

const distancesByInterference = new Map<number, [fromEnd: Float64Array, fromCrossover: Float64Array]>();

function distancesFor(interference: number): [fromEnd: Float64Array, fromCrossover: Float64Array] {
  const states = Array.from({ length: interference }, (_, k) => k);
  const distances = distancesByInterference.get(interference) ?? [
    distanceQuantiles(states.map(() => 1 / interference)),
    distanceQuantiles(states.map((k) => +(k === 0))),
  ];
  distancesByInterference.set(interference, distances);
  return distances;
}

function quantile(quantiles: Float64Array, uniform: number): number {
  const place = uniform * QUANTILES;
  const below = place | 0;
  return quantiles[below] + (place - below) * (quantiles[below + 1] - quantiles[below]);
}

/** A stretch of the map over which crossovers are equally dense. */
interface Stretch {
  endCm: number;
  /** 100 times the crossovers that a gamete is expected to have up to its end. */
  reach: number;
  /** Of the map, for each unit of that. */
  scale: number;
}

/**
 * Without interference each interval keeps its recombination fraction, whichever map function gave it. With it, the
 * map's cM count crossovers, except where the fraction says that there are fewer.
 */
function stretchesOf({ startCm, endCm, positionsCm, recombinationToNext }: Linkage, interference: number): Stretch[] {
  const stretches: Stretch[] = [];
  let [fromCm, reach] = [startCm, 0];
  for (let at = 0; at <= positionsCm.length; at++) {
    const toCm = positionsCm[at] ?? endCm;
    const gapCm = toCm - fromCm;
    const haldaneCm = at > 0 && at < positionsCm.length ? haldaneDistanceCm(recombinationToNext[at - 1]) : gapCm;
    const length = interference === NO_INTERFERENCE ? haldaneCm : Math.min(gapCm, haldaneCm);
    fromCm = toCm;
    if (gapCm <= 0 || length <= 0) continue;
    const before = stretches.at(-1);
    if (before?.endCm === (positionsCm[at - 1] ?? startCm) && Math.abs(before.scale - gapCm / length) < 1e-9)
      stretches.pop();
    stretches.push({ endCm: toCm, reach: (reach += length), scale: gapCm / length });
  }
  return stretches;
}

export class Meiosis {
  private readonly stretches: Stretch[][];
  private readonly fromEnd: Float64Array;
  private readonly fromCrossover: Float64Array;

  /** `interference` is ν, a whole number. */
  constructor(chromosomes: Linkage[], interference: number = NO_INTERFERENCE) {
    this.stretches = chromosomes.map((linkage) => stretchesOf(linkage, interference));
    [this.fromEnd, this.fromCrossover] = distancesFor(interference);
  }

  /** Writes the crossovers of one gamete's chromosome from `at` on, and returns where the next list may begin. */
  draw(chromosome: number, random: Random, into: Crossovers, at: number = 0): number {
    const stretches = this.stretches[chromosome];
    const twice = 2 * random();
    const onSecond = twice | 0;
    into[at] = -Infinity;
    at += onSecond;
    let reach = quantile(this.fromEnd, twice - onSecond);
    for (let index = 0; index < stretches.length; index++) {
      const stretch = stretches[index];
      for (; reach < stretch.reach; reach += quantile(this.fromCrossover, random()))
        into[at++] = stretch.endCm - (stretch.reach - reach) * stretch.scale;
    }
    into[at] = Infinity;
    return at + 1;
  }
}

/** The haplotype that a parent passes on by the crossovers that begin at `at`. */
export function recombine(parent: HaplotypePair, crossovers: Crossovers, at: number = 0): Haplotype {
  const built: Segment[] = [];
  for (let side = 0; built.at(-1)?.endCm !== Infinity; side ^= 1) copyUpTo(built, parent[side], crossovers[at++]);
  return built;
}

/** Does the same as `recombine` for haplotypes that are held as one bit at each of some loci. */
export class LocusRecombiner {
  readonly words: number;
  private readonly positionsCm: Float64Array;
  /** For each of many equal steps along the loci, the first locus at or beyond its start. */
  private readonly firstLoci: Int32Array;
  private readonly stepsPerCm: number;
  private readonly firstCm: number;
  private readonly lastCm: number;
  /** A crossover flips the bits from its locus to the end of its word. All zero between gametes. */
  private readonly switches: Int32Array;

  constructor(positionsCm: number[]) {
    const steps = 16 * positionsCm.length;
    this.words = wordsFor(positionsCm.length);
    this.positionsCm = Float64Array.from(positionsCm);
    this.switches = new Int32Array(this.words);
    this.firstCm = positionsCm[0];
    this.lastCm = positionsCm[positionsCm.length - 1];
    this.stepsPerCm = (steps - 1) / (this.lastCm - this.firstCm || 1);
    let locus = 0;
    this.firstLoci = Int32Array.from({ length: steps }, (_, step) => {
      while (locus < positionsCm.length - 1 && (positionsCm[locus] - this.firstCm) * this.stepsPerCm < step) locus++;
      return locus;
    });
  }

  /** `parent` holds its first haplotype's words and then its second's. The gamete's go into `gamete` from `offset` on. */
  recombine(parent: Uint32Array, crossovers: Crossovers, at: number, gamete: Uint32Array, offset: number): void {
    const { words, positionsCm, firstLoci, stepsPerCm, firstCm, lastCm, switches } = this;
    for (let positionCm = crossovers[at]; positionCm <= lastCm; positionCm = crossovers[++at]) {
      let locus = firstLoci[(Math.max(0, positionCm - firstCm) * stepsPerCm) | 0];
      while (positionsCm[locus] < positionCm) locus++;
      switches[locus >> 5] ^= -1 << locus;
    }
    for (let word = 0, fromSecond = 0; word < words; word++) {
      fromSecond = switches[word] ^ (fromSecond >> 31);
      switches[word] = 0;
      gamete[offset + word] = parent[word] ^ ((parent[word] ^ parent[words + word]) & fromSecond);
    }
  }
}

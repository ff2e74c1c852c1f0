/**
 * Upper bounds on the log of expected PCV, from each chromosome's coarse table.
 *
 * For a genotype a, let m(a) be its mean PCV over the population, and k(a) the greatest PCV(a, b) / m(b) over all b.
 * Then PCV(a, b) ≤ k(a) · m(b), which bounds a pair with one addition of logs. Pairs that pass have that replaced by
 * the table's value, chromosome by chromosome, and then by the fine bound.
 */
import type { Candidates } from '../../candidates/candidates.ts';
import type { Expecter } from '../../scores/expectation.ts';
import type { LackingLoci } from '../../scores/loss.ts';
import { boundsOn, type PairBounds, pcvFactors } from '../memory.ts';
import { type CoarseBound, coarsePcv } from './coarse-bound.ts';
import { dropSureLosses } from './loss-bounds.ts';

/** By plant, on one chromosome. */
interface ChromosomeBounds extends PairBounds {
  /** m and k above. */
  mean: Float64Array;
  ratio: Float64Array;
  /** Its PCV with its best partner. */
  best: Float64Array;
}

function byPlant(
  { starts, genotypes, probabilities }: CoarseBound,
  byGenotype: Float64Array,
  weights: Float64Array = probabilities,
): Float64Array {
  const values = new Float64Array(starts.length - 1);
  for (let plant = 0; plant < values.length; plant++) {
    for (let at = starts[plant]; at < starts[plant + 1]; at++) values[plant] += weights[at] * byGenotype[genotypes[at]];
  }
  return values;
}

function chromosomeBoundsOf({ coarse, fine }: PairBounds): ChromosomeBounds {
  const { count, table, starts, genotypes, probabilities } = coarse;
  const [frequency, mean, ratio, best] = [0, 1, 2, 3].map(() => new Float64Array(count));
  for (let at = 0; at < starts[starts.length - 1]; at++)
    frequency[genotypes[at]] += probabilities[at] / (starts.length - 1);
  for (let a = 0; a < count; a++) {
    // Any mean above zero gives a true bound.
    let sum = 1e-100;
    for (let b = 0; b < count; b++) sum += frequency[b] * table[a * count + b];
    mean[a] = sum;
  }
  const perMean = mean.map((value) => 1 / value);
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < count; b++) {
      const pcv = table[a * count + b];
      if (pcv > best[a]) best[a] = pcv;
      if (pcv * perMean[b] > ratio[a]) ratio[a] = pcv * perMean[b];
    }
  }
  return {
    coarse,
    fine,
    mean: byPlant(coarse, mean),
    ratio: byPlant(coarse, ratio, coarse.ceilings),
    best: byPlant(coarse, best),
  };
}

/**
 * For each plant, the log of the product of its values. Logs are slow, so it multiplies for as long as that is safe.
 */
function logProducts(plants: number, factors: Float64Array[]): Float64Array {
  const logs = new Float64Array(plants);
  for (let plant = 0; plant < plants; plant++) {
    let product = 1;
    for (const values of factors) {
      const next = product * values[plant];
      if (next > 1e-200 && next < 1e200) product = next;
      else logs[plant] += Math.log(values[plant]);
    }
    logs[plant] += Math.log(product);
  }
  return logs;
}

/** A share is rounded up to this rather than left to underflow, since a bound of zero would drop a possible cross. */
const LEAST_SHARE = 1e-150;

export class PcvBounds {
  /** For each plant, a bound that holds whoever its partner is. */
  readonly ofPlant: Float64Array;
  /** Whether some table only estimates PCV, so that nothing here is a bound until it is widened. */
  private readonly isEstimate: boolean;
  private readonly inMapOrder: ChromosomeBounds[];
  /** Chromosomes with a low PCV tell pairs apart soonest. */
  private readonly hardestFirst: ChromosomeBounds[];
  private readonly logRatio: Float64Array;
  private readonly mostLogMean: number;
  /** Each plant's mean as a share of the highest. */
  private readonly meanShares: Float64Array;
  private readonly shares: Float64Array;
  private readonly row: Float64Array;
  private readonly reduced: { index: number; fine: Expecter }[];
  private readonly logs: Float64Array;
  private slack = 0;
  private readonly plants: Candidates['plants'];

  constructor(
    candidates: Candidates,
    recombination: Float64Array[],
    factors: (Float64Array | undefined)[] = pcvFactors(candidates),
    tables: PairBounds[] = recombination.map((fractions, index) =>
      boundsOn(candidates, index, fractions, factors[index], false),
    ),
  ) {
    const plants = candidates.plants.length;
    this.inMapOrder = tables.map(chromosomeBoundsOf);
    this.isEstimate = this.inMapOrder.some(({ coarse }) => coarse.isEstimate);
    const totals = new Map(this.inMapOrder.map((bounds) => [bounds, bounds.mean.reduce((a, b) => a + b, 0)]));
    this.hardestFirst = this.inMapOrder.toSorted((a, b) => (totals.get(a) ?? 0) - (totals.get(b) ?? 0));
    const logsOf = (key: 'mean' | 'ratio' | 'best'): Float64Array =>
      logProducts(
        plants,
        this.inMapOrder.map((bounds) => bounds[key]),
      );
    this.ofPlant = logsOf('best');
    this.logRatio = logsOf('ratio');
    const logMean = logsOf('mean');
    this.mostLogMean = logMean.reduce((a, b) => Math.max(a, b), -Infinity);
    this.meanShares = logMean.map((log) => Math.max(LEAST_SHARE, Math.exp(log - this.mostLogMean)));
    this.reduced = this.inMapOrder.flatMap(({ fine }, index) => (fine ? [{ index, fine }] : []));
    this.plants = candidates.plants;
    this.shares = new Float64Array(plants);
    this.row = new Float64Array(Math.max(0, ...this.inMapOrder.map(({ coarse }) => coarse.count)));
    this.logs = new Float64Array(recombination.length + 1);
  }

  /** Adds to every bound. */
  widen(slack: number): void {
    for (const logs of [this.ofPlant, this.logRatio]) logs.forEach((log, plant) => (logs[plant] = log + slack));
    this.slack += slack;
  }

  /**
   * Keeps, at the front of `partners`, those whose cross with `plant` may reach `floor`, and returns their number.
   * Their bounds go to `bounds`. With `lacking`, those that lack a locus which `plant` lacks are dropped too.
   */
  keepPartners(
    plant: number,
    partners: Int32Array,
    offered: number,
    floor: number,
    bounds: Float64Array,
    lacking?: LackingLoci,
  ): number {
    const { shares, meanShares, hardestFirst } = this;
    // A pair's bound is held as a share of this. It only ever falls, so a pair below what is needed never recovers.
    const whole = this.logRatio[plant] + this.mostLogMean;
    const needed = Math.exp(floor - whole);
    let count = 0;
    for (let at = 0; at < offered; at++) {
      const partner = (partners[count] = partners[at]);
      count += +(meanShares[partner] >= needed);
    }
    if (lacking !== undefined) count = dropSureLosses(lacking, plant, partners, count);
    for (let at = 0; at < count; at++) shares[at] = meanShares[partners[at]];
    for (let index = 0; index < hardestFirst.length && count > 0; index++) {
      count = this.refine(plant, hardestFirst[index], partners, count, needed);
    }
    for (let at = 0; at < count; at++) bounds[at] = whole + Math.log(shares[at]);
    return count;
  }

  private refine(
    plant: number,
    { coarse, mean, ratio }: ChromosomeBounds,
    partners: Int32Array,
    count: number,
    needed: number,
  ): number {
    const { count: size, table, starts, genotypes, probabilities, ceilings } = coarse;
    const { shares } = this;
    // The plant's PCV with each genotype. Ceilings stand for its probabilities, as sibs' diplotypes are correlated.
    const certain = starts[plant + 1] - starts[plant] === 1;
    const row = certain ? table : this.row.fill(0, 0, size);
    const weight = certain ? ceilings[starts[plant]] : 1;
    const start = certain ? genotypes[starts[plant]] * size : 0;
    for (let at = starts[plant]; !certain && at < starts[plant + 1]; at++) {
      for (let other = 0, from = genotypes[at] * size; other < size; other++)
        row[other] += ceilings[at] * table[from + other];
    }
    let kept = 0;
    for (let at = 0; at < count; at++) {
      const partner = partners[at];
      let pcv = 0;
      for (let each = starts[partner]; each < starts[partner + 1]; each++)
        pcv += probabilities[each] * row[start + genotypes[each]];
      const share = (shares[at] * weight * pcv) / (ratio[plant] * mean[partner]);
      partners[kept] = partner;
      shares[kept] = share > LEAST_SHARE ? share : LEAST_SHARE;
      kept += +(shares[kept] >= needed) & +(pcv > 0);
    }
    return kept;
  }

  /**
   * For each chromosome, the bound for a cross on it and all those after it. Fine bounds take the place of coarse
   * bounds until the whole falls below `floor`. The array is reused.
   */
  fromEachChromosome(first: number, second: number, floor: number): Float64Array {
    const { logs, inMapOrder, plants } = this;
    // No self is among the pairs that an estimate was tried on.
    if (this.isEstimate && first === second) return logs.fill(0);
    let sum = this.slack;
    for (let index = 0; index < inMapOrder.length; index++) {
      sum += logs[index] = Math.log(coarsePcv(inMapOrder[index].coarse, first, second));
    }
    for (const left = this.reduced.slice(); left.length > 0 && sum >= floor;) {
      // The hardest chromosome tends to be the one whose coarse bound leaves out most.
      let hardest = 0;
      for (let at = 1; at < left.length; at++) if (logs[left[at].index] < logs[left[hardest].index]) hardest = at;
      const [{ index, fine }] = left.splice(hardest, 1);
      const { logMean } = fine(plants[first].chromosomes[index], plants[second].chromosomes[index], first === second);
      sum += logMean - logs[index];
      logs[index] = logMean;
    }
    for (let index = inMapOrder.length - 1; index >= 0; index--) logs[index] += logs[index + 1];
    // The slack was measured on whole genomes. For a part of one, it is not safe to take any off.
    for (let index = 0; index < inMapOrder.length; index++)
      logs[index] += index === 0 ? this.slack : Math.abs(this.slack);
    return logs;
  }
}

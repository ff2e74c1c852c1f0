/**
 * Upper bounds on the log of expected PCV, from a coarse bound of each chromosome.
 *
 * A genotype's merit is its mean PCV over the population, and its reach the most that it makes of a partner's merit:
 * the largest PCV / merit over all partners. So PCV is at most one parent's reach times the other's merit, which bounds
 * a pair with one addition of logs. Pairs that pass have that replaced, chromosome by chromosome, by the coarse bound's PCV,
 * and then by the fine bound's.
 */
import type { Candidates } from '../../candidates/candidates.ts';
import type { Expecter } from '../../scores/expectation.ts';
import type { LackingLoci } from '../../scores/loss.ts';
import { boundsOn, type PairBounds, pcvFactors } from '../memory.ts';
import type { CoarseBound } from './coarse-bound.ts';
import { dropSureLosses } from './loss-bounds.ts';

/** By plant, on one chromosome. */
interface Standing extends PairBounds {
  merit: Float64Array;
  reach: Float64Array;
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

function standingOf({ coarse, fine }: PairBounds): Standing {
  const { count, table, starts, genotypes, probabilities } = coarse;
  const [frequency, merit, reach, best] = [0, 1, 2, 3].map(() => new Float64Array(count));
  for (let at = 0; at < starts[starts.length - 1]; at++)
    frequency[genotypes[at]] += probabilities[at] / (starts.length - 1);
  for (let a = 0; a < count; a++) {
    // Any merit above zero gives a true bound.
    let mean = 1e-100;
    for (let b = 0; b < count; b++) mean += frequency[b] * table[a * count + b];
    merit[a] = mean;
  }
  const perMerit = merit.map((mean) => 1 / mean);
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < count; b++) {
      const pcv = table[a * count + b];
      if (pcv > best[a]) best[a] = pcv;
      if (pcv * perMerit[b] > reach[a]) reach[a] = pcv * perMerit[b];
    }
  }
  return {
    coarse,
    fine,
    merit: byPlant(coarse, merit),
    reach: byPlant(coarse, reach, coarse.ceilings),
    best: byPlant(coarse, best),
  };
}

/** For each plant, the log of the product of its values. Logs are slow, so it multiplies for as long as that is safe. */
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

function coarsePcv(
  { count, table, starts, genotypes, probabilities, ceilings }: CoarseBound,
  first: number,
  second: number,
): number {
  let pcv = 0;
  for (let a = starts[first]; a < starts[first + 1]; a++) {
    const row = genotypes[a] * count;
    if (first === second) {
      pcv += probabilities[a] * table[row + genotypes[a]];
      continue;
    }
    for (let b = starts[second], end = starts[second + 1]; b < end; b++) {
      // Sibs' diplotypes tell on each other, but neither can be likelier than its ceiling.
      const oneWay = ceilings[a] * probabilities[b];
      const otherWay = probabilities[a] * ceilings[b];
      pcv += (oneWay < otherWay ? oneWay : otherWay) * table[row + genotypes[b]];
    }
  }
  return pcv;
}

/** A share is rounded up to this rather than left to underflow, since a bound of zero would drop a possible cross. */
const LEAST_SHARE = 1e-150;

export class PcvBounds {
  /** For each plant, a bound that holds whoever its partner is. */
  readonly ofPlant: Float64Array;
  /** Whether some table only estimates PCV, so that nothing here is a bound until it is widened. */
  readonly isEstimate: boolean;
  private readonly inMapOrder: Standing[];
  /** Chromosomes with a low PCV tell pairs apart soonest. */
  private readonly hardestFirst: Standing[];
  private readonly logReach: Float64Array;
  private readonly mostLogMerit: number;
  /** Each plant's merit as a share of the highest. */
  private readonly meritShares: Float64Array;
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
    mayEstimate: boolean = false,
  ) {
    const plants = candidates.plants.length;
    this.inMapOrder = recombination.map((fractions, index) =>
      standingOf(boundsOn(candidates, index, fractions, factors[index], mayEstimate)),
    );
    this.isEstimate = this.inMapOrder.some(({ coarse }) => coarse.isEstimate);
    const meanMerits = new Map(
      this.inMapOrder.map((standing) => [standing, standing.merit.reduce((a, b) => a + b, 0)]),
    );
    this.hardestFirst = this.inMapOrder.toSorted((a, b) => (meanMerits.get(a) ?? 0) - (meanMerits.get(b) ?? 0));
    const logsOf = (key: 'merit' | 'reach' | 'best'): Float64Array =>
      logProducts(
        plants,
        this.inMapOrder.map((standing) => standing[key]),
      );
    this.ofPlant = logsOf('best');
    this.logReach = logsOf('reach');
    const logMerit = logsOf('merit');
    this.mostLogMerit = logMerit.reduce((a, b) => Math.max(a, b), -Infinity);
    this.meritShares = logMerit.map((log) => Math.max(LEAST_SHARE, Math.exp(log - this.mostLogMerit)));
    this.reduced = this.inMapOrder.flatMap(({ fine }, index) => (fine ? [{ index, fine }] : []));
    this.plants = candidates.plants;
    this.shares = new Float64Array(plants);
    this.row = new Float64Array(Math.max(0, ...this.inMapOrder.map(({ coarse }) => coarse.count)));
    this.logs = new Float64Array(recombination.length + 1);
  }

  /** Adds to every bound. */
  widen(slack: number): void {
    for (const logs of [this.ofPlant, this.logReach]) logs.forEach((log, plant) => (logs[plant] = log + slack));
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
    const { shares, meritShares, hardestFirst } = this;
    // A pair's bound is held as a share of this. It only ever falls, so a pair below what is needed never recovers.
    const whole = this.logReach[plant] + this.mostLogMerit;
    const needed = Math.exp(floor - whole);
    let count = 0;
    for (let at = 0; at < offered; at++) {
      const partner = (partners[count] = partners[at]);
      count += +(meritShares[partner] >= needed);
    }
    if (lacking !== undefined) count = dropSureLosses(lacking, plant, partners, count);
    for (let at = 0; at < count; at++) shares[at] = meritShares[partners[at]];
    for (let index = 0; index < hardestFirst.length && count > 0; index++) {
      count = this.refine(plant, hardestFirst[index], partners, count, needed);
    }
    for (let at = 0; at < count; at++) bounds[at] = whole + Math.log(shares[at]);
    return count;
  }

  private refine(
    plant: number,
    { coarse, merit, reach }: Standing,
    partners: Int32Array,
    count: number,
    needed: number,
  ): number {
    const { count: size, table, starts, genotypes, probabilities, ceilings } = coarse;
    const { shares } = this;
    // The plant's PCV with each genotype. Ceilings stand for its probabilities, as a sib's diplotype tells on its own.
    const certain = starts[plant + 1] - starts[plant] === 1;
    const row = certain ? table : this.row.fill(0, 0, size);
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
      const share = (shares[at] * pcv) / (reach[plant] * merit[partner]);
      partners[kept] = partner;
      shares[kept] = share > LEAST_SHARE ? share : LEAST_SHARE;
      kept += +(shares[kept] >= needed) & +(pcv > 0);
    }
    return kept;
  }

  /**
   * For each chromosome, the bound for a cross on it and all those after it. Fine bounds take the place of coarse bounds until
   * the whole falls below `floor`. The array is reused.
   */
  fromEachChromosome(first: number, second: number, floor: number): Float64Array {
    const { logs, inMapOrder, plants } = this;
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
    // Errors can cancel between chromosomes, so the later ones alone may need all of the slack, or more than a negative one.
    for (let index = 0; index < inMapOrder.length; index++)
      logs[index] += index === 0 ? this.slack : Math.abs(this.slack);
    return logs;
  }
}

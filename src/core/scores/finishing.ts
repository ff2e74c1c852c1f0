/** The probability that one progeny is a finished plant. */
import { BOTH_DESIRABLE, type Diplotypes, patternAt } from '../genome/diplotypes.ts';
import type { Candidates } from '../candidates/candidates.ts';
import type { GoalChromosome } from '../objective/chain.ts';
import { toleratedShareOf } from '../objective/demands.ts';
import { wordsFor } from '../genome/bits.ts';
import { combineRecombination } from '../genome/map.ts';
import { allowanceFor } from '../objective/between-markers.ts';
import { jointProbability } from './expectation.ts';

/** The tolerance is counted in about this many units of donor genome, or in single alleles if it holds fewer. */
const UNITS = 20;
/** Of two parents' diplotypes together. Too little to change a reward or a family's size. */
const LEAST_JOINT = 1e-4;

/** Entry k is the probability of having all that is needed and k units of donor genome. It ends at the tolerance. */
type Counts = Float64Array;

/** A locus at which an undesirable allele matters. */
interface Step {
  locus: number;
  /** From the step before. */
  r: number;
  copies: number;
  /** Of donor genome, for each undesirable allele, and for each desirable one beyond `copies`. */
  units: number;
  targetUnits: number;
  /** What each undesirable allele leaves of the progeny's worth. */
  worth: number;
}

function unitFor(chromosomes: GoalChromosome[], tolerated: number): number {
  const shares = chromosomes.flatMap(({ demands }) => [...(demands?.donorShares ?? [])]).filter((share) => share > 0);
  if (shares.length === 0) return 1;
  const median = shares.sort((a, b) => a - b)[shares.length >> 1];
  if (tolerated > UNITS * median) return median * Math.ceil(tolerated / median / UNITS);
  const isEven = shares[shares.length - 1] - shares[0] < 1e-12;
  return isEven ? median : median / Math.min(4, Math.floor((UNITS * median) / tolerated));
}

function stepsOf(
  { loci, recombinationToNext, demands }: GoalChromosome,
  unit: number,
  weighsOptional: boolean,
): Step[] {
  const steps: Step[] = [];
  for (let locus = 0, r = 0, sum = 0; locus < loci.length; locus++) {
    if (locus > 0) r = combineRecombination(r, recombinationToNext[locus - 1]);
    // The running sum is rounded, and not each share, so that many small ones still add up.
    const units = -Math.round(sum) + Math.round((sum += (demands?.donorShares[locus] ?? 0) / unit));
    const worth = weighsOptional && demands?.weights[locus] ? Math.sqrt(demands.factors[locus]) : 1;
    const copies = demands?.copies[locus] ?? 2;
    const targetUnits = Math.round((demands?.targetShares[locus] ?? 0) / unit);
    if (copies === 0 && units + targetUnits === 0 && worth === 1) continue;
    steps.push({ locus, r, copies, units, targetUnits, worth });
    r = 0;
  }
  return steps;
}

/** Both of two independent parts. */
function together(one: Counts, other: Counts): Counts {
  const sum = new Float64Array(one.length);
  for (let a = 0; a < one.length; a++) {
    for (let b = 0; one[a] > 0 && a + b < sum.length; b++) sum[a + b] += one[a] * other[b];
  }
  return sum;
}

function addTo(sum: Counts, weight: number, counts: Counts): void {
  for (let at = 0; at < sum.length; at++) sum[at] += weight * counts[at];
}

const total = (counts: Counts): number => counts.reduce((a, b) => a + b, 0);

export class FinishingChances {
  private readonly candidates: Candidates;
  private readonly steps: Step[][];
  private readonly size: number;
  private readonly unit: number;
  /**
   * The chromosomes on which either parent may supply a target's one copy, so that their gametes are not judged apart.
   */
  private readonly carried: number[];
  private readonly others: number[];
  private readonly gametes = new Map<number, Counts>();
  private readonly states: Float64Array;

  /** With `weighsOptional`, a finished plant counts for less the more optional targets it lacks. */
  constructor(candidates: Candidates, weighsOptional: boolean = false) {
    const tolerated = toleratedShareOf(candidates.chromosomes);
    const unit = unitFor(candidates.chromosomes, tolerated);
    this.candidates = candidates;
    this.unit = unit;
    this.size = 1 + Math.floor(tolerated / unit + 1e-9);
    this.states = new Float64Array(4 * this.size);
    this.steps = candidates.chromosomes.map((chromosome) => stepsOf(chromosome, unit, weighsOptional));
    const indices = [...this.steps.keys()];
    const has = (index: number, copies: number): boolean => this.steps[index].some((step) => step.copies === copies);
    this.carried = indices.filter((index) => has(index, 1));
    // Those that can rule a plant out come first.
    this.others = indices.filter((index) => !has(index, 1)).sort((a, b) => +has(b, 2) - +has(a, 2));
  }

  /** Takes indices into `plants`; the same one twice is a self. */
  ofCross(first: number, second: number): number {
    const isSelf = first === second;
    const counts = this.overChromosomes(
      isSelf ? [...this.carried, ...this.others] : this.carried,
      (index) => this.progeny(index, first, second),
      isSelf ? undefined : together(this.gameteOf(first), this.gameteOf(second)),
    );
    return this.withinTolerance(counts, first, second);
  }

  /** Never below `ofCross` for two different plants, and far quicker. */
  boundOnCross(first: number, second: number): number {
    const [one, other] = [this.gameteOf(first), this.gameteOf(second)];
    let chance = 0;
    for (let units = 0, within = 0; units < this.size; units++)
      chance += (within += other[units]) * one[this.size - 1 - units];
    return chance;
  }

  /** Never below `ofCross` with any other plant. */
  boundOnPlant(plant: number): number {
    return total(this.gameteOf(plant));
  }

  ofDoubledHaploid(plant: number): number {
    const counts = this.overChromosomes([...this.carried, ...this.others], (index) => this.gamete(index, plant, 2));
    return this.withinTolerance(counts, plant, plant);
  }

  /** The donor genome that no locus shows takes its part of the tolerance too. */
  private withinTolerance(counts: Counts, first: number, second: number): number {
    const { plants } = this.candidates;
    const unseen = allowanceFor(((plants[first].unseenShare ?? 0) + (plants[second].unseenShare ?? 0)) / 2);
    return total(counts.subarray(0, Math.max(0, this.size - Math.ceil(unseen / this.unit))));
  }

  private gameteOf(plant: number): Counts {
    let counts = this.gametes.get(plant);
    if (counts === undefined)
      this.gametes.set(plant, (counts = this.overChromosomes(this.others, (index) => this.gamete(index, plant, 1))));
    return counts;
  }

  private overChromosomes(indices: number[], countsOn: (index: number) => Counts, start?: Counts): Counts {
    let counts = start ?? new Float64Array(this.size).fill(1, 0, 1);
    for (let at = 0; at < indices.length && total(counts) > 0; at++) counts = together(counts, countsOn(indices[at]));
    return counts;
  }

  private gamete(index: number, plant: number, times: 1 | 2): Counts {
    const own = this.candidates.plants[plant].chromosomes[index];
    const counts = new Float64Array(this.size);
    own.probabilities.forEach((probability, a) => addTo(counts, probability, this.walk(index, times, own, a)));
    return counts;
  }

  private progeny(index: number, first: number, second: number): Counts {
    const [one, other] = [first, second].map((plant) => this.candidates.plants[plant].chromosomes[index]);
    const counts = new Float64Array(this.size);
    for (let a = 0; a < one.probabilities.length; a++) {
      for (let b = 0; b < other.probabilities.length; b++) {
        const joint = jointProbability(one, a, other, b, first === second);
        if (joint > LEAST_JOINT) addTo(counts, joint, this.walk(index, 1, one, a, other, b));
      }
    }
    return counts;
  }

  /**
   * Follows one meiosis, whose alleles count `times` each, or two. A state has a bit for the haplotype that each is on.
   */
  private walk(index: number, times: number, one: Diplotypes, a: number, other?: Diplotypes, b: number = 0): Counts {
    const { states, size } = this;
    const words = wordsFor(this.candidates.chromosomes[index].loci.length);
    const count = other === undefined ? 2 : 4;
    states.fill(0);
    for (let state = 0; state < count; state++) states[state * size] = 1 / count;
    let reach = 1;
    let r = 0;
    for (const step of this.steps[index]) {
      r = combineRecombination(r, step.r);
      const pattern1 = patternAt(one.haplotypes, 2 * a * words, words, step.locus);
      const pattern2 =
        other === undefined ? BOTH_DESIRABLE : patternAt(other.haplotypes, 2 * b * words, words, step.locus);
      if ((pattern1 & pattern2) === BOTH_DESIRABLE && step.targetUnits === 0) continue;
      for (let bit = 1; bit < count; bit *= 2) {
        for (let state = 0; state < count; state++) {
          for (let at = state * size, end = at + reach; (state & bit) === 0 && at < end; at++) {
            const flow = r * (states[at + bit * size] - states[at]);
            states[at] += flow;
            states[at + bit * size] -= flow;
          }
        }
      }
      r = 0;
      for (let state = 0; state < count; state++) {
        const faults = times * (2 - ((pattern1 >> (state & 1)) & 1) - ((pattern2 >> (state >> 1)) & 1));
        const shift =
          faults * step.units +
          Math.max(0, (other === undefined ? times : 2) - faults - step.copies) * step.targetUnits;
        if (faults + shift === 0) continue;
        const kept = faults > 2 - step.copies ? 0 : faults === 0 ? 1 : faults === 1 ? step.worth : step.worth ** 2;
        for (let units = Math.min(size, reach + shift) - 1, row = state * size; units >= 0; units--)
          states[row + units] = units < shift ? 0 : kept * states[row + units - shift];
      }
      reach = Math.min(size, reach + 2 * (step.units + step.targetUnits));
    }
    const counts = new Float64Array(size);
    for (let state = 0; state < count; state++)
      for (let at = 0; at < reach; at++) counts[at] += states[state * size + at];
    return counts;
  }
}

/** The chance that a family holds at least one plant of a kind. */
export function chanceInFamily(perPlant: number, plants: number): number {
  return perPlant === 0 ? 0 : -Math.expm1(plants * Math.log1p(-Math.min(1, perPlant)));
}

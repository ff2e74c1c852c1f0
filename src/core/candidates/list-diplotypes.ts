/**
 * Lists what a plant's chromosome may be as far as the goal cares, with probabilities. Hidden paths that give the same
 * desirable and undesirable alleles are summed as the list grows along the chromosome, so it is exact while it fits.
 */
import { AS_GOOD_AS_NONE, type DiplotypeLimits } from '../inference/effort.ts';
import type { PlantPosterior } from '../inference/families/posteriors.ts';
import { moveMass, startMass } from '../inference/hmm/smoothing.ts';
import { type Diplotypes, knownDiplotypes, setPattern, type SharedDoubt } from '../genome/diplotypes.ts';
import { type GoalView, viewOf } from './goal-view.ts';
import type { GoalSite } from '../objective/marked-site.ts';
import { Merger, type Stakes } from './merging.ts';
import { sampleDiplotypes } from './sample-diplotypes.ts';

/** By pattern: what its mass is multiplied by when pattern 1 stands for pattern 2 as well. */
const MIRRORED = [1, 2, 0, 1];
/** Of the lightest diplotype in a full list. More is faster, and starts to show in the benchmark `accuracy`. */
const LASTING_SHARE = 0.8;

/** Beyond this, a sample is nearer the truth than the likeliest diplotypes are. */
const MOST_ERROR_ACROSS_A_GAP = 0.5;
const SAMPLE_SIZE = 32;
/** A sample's error is like that of a list with this much approximation error. */
const SAMPLING_ERROR = 2;

/** Lists one chromosome's diplotypes for plant after plant, in the same memory. */
export class DiplotypeLister {
  private readonly words: number;
  private readonly stakes: Stakes;
  private readonly merger: Merger;
  private readonly sites: GoalSite[];
  private readonly limits: DiplotypeLimits;
  /** The list may grow to this before it is shortened, and to four times this within a step. */
  private readonly slack: number;
  private readonly haplotypes: Uint32Array;
  private readonly weights: Float64Array;
  /**
   * Set while a diplotype's two haplotypes are equal and could change places, so that only one order need be listed.
   */
  private readonly symmetric: Uint8Array;
  private readonly byPattern = new Float64Array(4);
  /** Each diplotype's probability of each hidden state, at `diplotype * hidden + state`. */
  private masses = new Float64Array(0);
  private spare = new Float64Array(0);
  private hidden = 0;
  private view: GoalView | undefined;
  private count = 0;
  private approximationError = 0;
  /** A new diplotype lighter than this would soon be merged away again, unless it differs where much is at stake. */
  private leastLasting = 0;

  constructor(sites: GoalSite[], stakes: Stakes, limits: DiplotypeLimits) {
    this.sites = sites;
    this.words = stakes.crucial.length;
    this.limits = limits;
    this.slack = Math.ceil(1.5 * limits.most);
    this.haplotypes = new Uint32Array(4 * this.slack * 2 * this.words);
    this.weights = new Float64Array(4 * this.slack);
    this.symmetric = new Uint8Array(4 * this.slack);
    this.stakes = stakes;
    this.merger = new Merger(this.stakes, this.haplotypes, 4 * this.slack);
  }

  /** `hasGap` says that the plant has no calls over a long stretch. */
  list(plant: PlantPosterior, hasGap: boolean = false): Diplotypes {
    const { posterior } = plant;
    if (this.view?.genotypes !== posterior.genotypes) this.view = viewOf(posterior, this.sites, this.words);
    const likeliest = this.likeliest(plant, this.view, hasGap ? MOST_ERROR_ACROSS_A_GAP : Infinity);
    if (likeliest !== null) return likeliest;
    const loci = this.sites.filter(({ locus }) => locus !== null);
    const crucial = [...loci.keys()].filter(
      (locus) => loci[locus].isSought && (this.stakes.crucial[locus >> 5] >>> locus) & 1,
    );
    return {
      ...sampleDiplotypes(posterior, this.view, Math.max(SAMPLE_SIZE, this.limits.most), crucial),
      approximationError: SAMPLING_ERROR,
    };
  }

  /** Null if that would take more than `mostError`. */
  private likeliest(
    { posterior, family, symmetric }: PlantPosterior,
    view: GoalView,
    mostError: number,
  ): Diplotypes | null {
    const start = startMass(posterior.model);
    if (this.hidden !== start.length) {
      this.hidden = start.length;
      this.masses = new Float64Array(4 * this.slack * start.length);
      this.spare = new Float64Array(this.masses.length);
    }
    this.masses.set(start);
    this.haplotypes.fill(0, 0, 2 * this.words);
    this.weights[0] = 1;
    this.symmetric[0] = +symmetric;
    this.count = 1;
    this.leastLasting = this.limits.leastElsewhere ?? 0;
    this.approximationError = 0;
    const common = view.settled.slice();
    for (let step = 0; step < view.loci.length; step++) {
      const moved = this.spare;
      moveMass(posterior, step, this.masses, moved, this.count);
      this.spare = this.masses;
      this.masses = moved;
      if (view.loci[step] < 0) continue;
      const pattern = this.surePattern(view.patterns, step);
      if (pattern >= 0) setPattern(common, 0, this.words, view.loci[step], pattern);
      else this.branch(view, step);
      if (this.approximationError > mostError) return null;
    }
    if (this.count > this.limits.most) this.shorten();
    const haplotypes = this.haplotypes.slice(0, this.count * 2 * this.words);
    for (let word = 0; word < haplotypes.length; word++) haplotypes[word] |= common[word % common.length];
    const isWhole = this.hidden === 1 || (this.approximationError === 0 && this.limits.least <= AS_GOOD_AS_NONE);
    const approximationError = isWhole ? {} : { approximationError: this.approximationError };
    if (this.count === 1) return { ...knownDiplotypes(haplotypes), ...approximationError };
    const shared = this.byConfiguration(family.probabilities);
    const configurations = family.probabilities.length;
    const probabilities = new Float64Array(this.count);
    shared.givenConfiguration.forEach(
      (given, at) =>
        (probabilities[Math.floor(at / configurations)] += given * family.probabilities[at % configurations]),
    );
    return configurations === 1
      ? { haplotypes, probabilities, ...approximationError }
      : { haplotypes, probabilities, shared, ...approximationError };
  }

  /** The pattern at a step if all diplotypes have the same one, which is usual; −1 if there is doubt. */
  private surePattern(patterns: Uint8Array, step: number): number {
    const { masses, byPattern, hidden } = this;
    byPattern[0] = byPattern[1] = byPattern[2] = byPattern[3] = 0;
    for (let state = 0; state < hidden; state++) {
      let mass = 0;
      for (let at = state, end = this.count * hidden; at < end; at += hidden) mass += masses[at];
      byPattern[patterns[step * hidden + state]] += mass;
    }
    let sure = -1;
    for (let pattern = 0; pattern < 4; pattern++) {
      if (byPattern[pattern] < this.limits.least) continue;
      if (sure >= 0) return -1;
      sure = pattern;
    }
    return sure;
  }

  private branch({ loci, patterns }: GoalView, step: number): void {
    const { masses, hidden } = this;
    const row = step * hidden;
    for (let diplotype = this.count - 1, from = diplotype * hidden; diplotype >= 0; diplotype--, from -= hidden) {
      let heaviest = 0;
      for (let state = 1; state < hidden; state++) if (masses[from + state] > masses[from + heaviest]) heaviest = state;
      let pattern = patterns[row + heaviest];
      const inDoubt = this.weights[diplotype] - masses[from + heaviest] >= this.limits.least;
      if (inDoubt || this.symmetric[diplotype] === 1) pattern = this.split(patterns, row, loci[step], diplotype);
      setPattern(this.haplotypes, diplotype * 2 * this.words, this.words, loci[step], pattern);
    }
    if (this.count > this.slack) this.shorten();
  }

  /**
   * Makes new diplotypes of all patterns but the likeliest, which it returns. A pattern too unlikely for that stays
   * with the diplotype and is not dropped: across a run of missing calls, many such small chances add up to a
   * crossover.
   */
  private split(patterns: Uint8Array, row: number, locus: number, diplotype: number): number {
    const { masses, byPattern, hidden, weights } = this;
    const from = diplotype * hidden;
    byPattern[0] = byPattern[1] = byPattern[2] = byPattern[3] = 0;
    for (let state = 0; state < hidden; state++) byPattern[patterns[row + state]] += masses[from + state];
    const symmetric = this.symmetric[diplotype];
    if (symmetric === 1) {
      byPattern[1] += byPattern[2];
      byPattern[2] = 0;
    }
    let likeliest = 0;
    for (let pattern = 1; pattern < 4; pattern++) if (byPattern[pattern] > byPattern[likeliest]) likeliest = pattern;
    if (symmetric === 1 && (likeliest === 1 || byPattern[1] >= this.limits.least)) {
      // Pattern 2 is pattern 1 with the haplotypes changed over, so only one of them is followed.
      for (let state = 0; state < hidden; state++) masses[from + state] *= MIRRORED[patterns[row + state]];
    }
    const isCrucial = ((this.stakes.crucial[locus >> 5] >>> (locus & 31)) & 1) === 1;
    for (let pattern = 0; pattern < 4; pattern++) {
      if (pattern === likeliest || byPattern[pattern] < this.limits.least) continue;
      const canWait = !isCrucial && pattern !== 0 && likeliest !== 0 && !(symmetric === 1 && pattern === 1);
      if (canWait && byPattern[pattern] < this.leastLasting) {
        this.approximationError += byPattern[pattern];
        continue;
      }
      const into = this.count++;
      this.copyHaplotypes(diplotype, into);
      setPattern(this.haplotypes, into * 2 * this.words, this.words, locus, pattern);
      for (let state = 0; state < hidden; state++) {
        const taken = patterns[row + state] === pattern ? masses[from + state] : 0;
        masses[into * hidden + state] = taken;
        masses[from + state] -= taken;
      }
      weights[into] = byPattern[pattern];
      weights[diplotype] -= byPattern[pattern];
      this.symmetric[into] = pattern === 1 ? 0 : symmetric;
    }
    if (likeliest === 1) this.symmetric[diplotype] = 0;
    return likeliest;
  }

  /** `copyWithin` leaves the compiled code, which costs more than so few words do. */
  private copyHaplotypes(from: number, to: number): void {
    const { haplotypes } = this;
    const stride = 2 * this.words;
    for (let word = 0; word < stride; word++) haplotypes[to * stride + word] = haplotypes[from * stride + word];
  }

  /** The hidden states' probabilities are added, so a merge errs only at the loci behind it and none ahead. */
  private readonly merge = (diplotype: number, into: number): void => {
    const { masses, weights, hidden } = this;
    for (let state = 0; state < hidden; state++) masses[into * hidden + state] += masses[diplotype * hidden + state];
    this.symmetric[into] &= this.symmetric[diplotype];
    this.approximationError += weights[diplotype];
    weights[into] += weights[diplotype];
    weights[diplotype] = 0;
  };

  private shorten(): void {
    const { masses, weights } = this;
    const hidden = this.hidden;
    this.merger.choose(weights, this.count, this.limits.most, this.merge);
    let kept = 0;
    let lightest = 1;
    for (let diplotype = 0; diplotype < this.count; diplotype++) {
      if (weights[diplotype] === 0) continue;
      if (kept < diplotype) {
        for (let state = 0; state < hidden; state++) masses[kept * hidden + state] = masses[diplotype * hidden + state];
        this.copyHaplotypes(diplotype, kept);
      }
      lightest = Math.min(lightest, weights[diplotype]);
      weights[kept] = weights[diplotype];
      this.symmetric[kept++] = this.symmetric[diplotype];
    }
    this.count = kept;
    this.leastLasting = Math.max(LASTING_SHARE * lightest, this.limits.leastElsewhere ?? 0);
  }

  private byConfiguration(configurationProbabilities: Float64Array): SharedDoubt {
    const configurations = configurationProbabilities.length;
    const states = this.hidden / configurations;
    const givenConfiguration = new Float64Array(this.count * configurations);
    for (let each = 0; each < configurations; each++) {
      let total = 0;
      for (let at = each; at < givenConfiguration.length; at += configurations) {
        for (let state = 0; state < states; state++) givenConfiguration[at] += this.masses[at * states + state];
        total += givenConfiguration[at];
      }
      // A configuration so unlikely that nothing is left of it takes those of the other configurations.
      if (total === 0) {
        for (let diplotype = 0; diplotype < this.count; diplotype++)
          total += givenConfiguration[diplotype * configurations + each] = this.weights[diplotype];
      }
      for (let at = each; at < givenConfiguration.length; at += configurations) givenConfiguration[at] /= total;
    }
    return { configurationProbabilities, givenConfiguration };
  }
}

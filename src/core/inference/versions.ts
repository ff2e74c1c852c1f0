/**
 * Lists what a plant's chromosome may be as far as the goal cares, with probabilities. Hidden paths that give the same
 * desirable and undesirable alleles are summed as the list grows along the chromosome, so it is exact while it fits.
 */
import {
  type GoalChromosome,
  knownVersions,
  type SharedDoubt,
  type Versions,
  wordsFor,
} from '../ranking/candidates.ts';
import type { PlantPosterior } from './chromosome-inference.ts';
import type { Effort } from './effort.ts';
import { chooseMerges, type Stakes, stakesOf } from './merging.ts';
import type { Site } from './sites.ts';
import { moveMass, type Posterior, startMass } from './smoothing.ts';

/** See `patternAt`. */
export function patternOf({ desirable }: Site, genotype: number): number {
  return +desirable.includes(genotype >> 8) | (+desirable.includes(genotype & 255) << 1);
}

export function setPattern(
  haplotypes: Uint32Array,
  start: number,
  words: number,
  locus: number,
  pattern: number,
): void {
  haplotypes[start + (locus >> 5)] |= (pattern & 1) << (locus & 31);
  haplotypes[start + words + (locus >> 5)] |= (pattern >> 1) << (locus & 31);
}

/** A posterior's genotypes as the goal sees them. Sibs share one. */
interface GoalView {
  genotypes: Uint16Array;
  /** For each step, up to the last that matters: its locus, or −1. */
  loci: number[];
  patterns: Uint8Array;
  /** The loci that the model does not step through, and which are the same in every version. */
  settled: Uint32Array;
}

function viewOf({ model, genotypes }: Posterior, words: number): GoalView {
  const hidden = model.cases.length * model.chain.start.length;
  const view: GoalView = {
    genotypes,
    loci: [],
    patterns: new Uint8Array(genotypes.length),
    settled: new Uint32Array(2 * words),
  };
  let locus = 0;
  model.chromosome.sites.forEach((site, index) => {
    const step = view.loci.length;
    if (model.steps[step] === index) {
      view.loci.push(site.locus === null ? -1 : locus);
      for (let at = step * hidden; at < (step + 1) * hidden; at++) view.patterns[at] = patternOf(site, genotypes[at]);
    } else if (site.locus !== null) {
      setPattern(view.settled, 0, words, locus, site.desirable.includes(model.cases[0].strands[0][index]) ? 3 : 0);
    }
    if (site.locus !== null) locus++;
  });
  view.loci.length = view.loci.findLastIndex((each) => each >= 0) + 1;
  return view;
}

/** Lists one chromosome's versions for plant after plant, in the same memory. */
export class VersionLister {
  private readonly words: number;
  private readonly stakes: Stakes;
  private readonly effort: Effort;
  /** The list may grow to this before it is shortened, and to four times this within a step. */
  private readonly slack: number;
  private readonly haplotypes: Uint32Array;
  private readonly weights: Float64Array;
  /** Set while a version's two haplotypes are equal and could change places, so that only one order need be listed. */
  private readonly symmetric: Uint8Array;
  private readonly byPattern = new Float64Array(4);
  /** Each version's probability of each hidden state, at `version * hidden + state`. */
  private masses = new Float64Array(0);
  private spare = new Float64Array(0);
  private hidden = 0;
  private view: GoalView | undefined;
  private count = 0;

  constructor(chromosome: GoalChromosome, effort: Effort) {
    this.words = wordsFor(chromosome.loci.length);
    this.stakes = stakesOf(chromosome);
    this.effort = effort;
    this.slack = Math.ceil(1.5 * effort.versions);
    this.haplotypes = new Uint32Array(4 * this.slack * 2 * this.words);
    this.weights = new Float64Array(4 * this.slack);
    this.symmetric = new Uint8Array(4 * this.slack);
  }

  list({ posterior, family, symmetric }: PlantPosterior): Versions {
    if (this.view?.genotypes !== posterior.genotypes) this.view = viewOf(posterior, this.words);
    const { view } = this;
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
    }
    this.narrow(this.effort.versions);
    const haplotypes = this.haplotypes.slice(0, this.count * 2 * this.words);
    for (let word = 0; word < haplotypes.length; word++) haplotypes[word] |= common[word % common.length];
    if (this.count === 1) return knownVersions(haplotypes);
    const shared = this.byCase(family.probabilities);
    const cases = family.probabilities.length;
    const probabilities = new Float64Array(this.count);
    shared.givenCase.forEach(
      (given, at) => (probabilities[Math.floor(at / cases)] += given * family.probabilities[at % cases]),
    );
    return cases === 1 ? { haplotypes, probabilities } : { haplotypes, probabilities, shared };
  }

  /** The one pattern that all versions have at a step, as they do at most; −1 if there is doubt. */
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
      if (byPattern[pattern] < this.effort.leastVersion) continue;
      if (sure >= 0) return -1;
      sure = pattern;
    }
    return sure;
  }

  private branch(view: GoalView, step: number): void {
    let fading = false;
    for (let version = this.count - 1; version >= 0; version--) {
      this.split(view, step, version);
      fading ||= this.weights[version] < this.effort.leastVersion;
    }
    if (fading || this.count > this.slack) this.narrow(this.slack);
  }

  /** The version keeps its likeliest pattern at the step, and the others become new versions. */
  private split({ loci, patterns }: GoalView, step: number, version: number): void {
    const { masses, byPattern, hidden } = this;
    byPattern[0] = byPattern[1] = byPattern[2] = byPattern[3] = 0;
    for (let state = 0; state < hidden; state++)
      byPattern[patterns[step * hidden + state]] += masses[version * hidden + state];
    const symmetric = this.symmetric[version];
    if (symmetric === 1) {
      byPattern[1] *= 2;
      byPattern[2] = 0;
    }
    let likeliest = 0;
    for (let pattern = 1; pattern < 4; pattern++) if (byPattern[pattern] > byPattern[likeliest]) likeliest = pattern;
    // The version itself comes last, since the new ones copy its haplotypes as they were.
    for (let turn = 1; turn <= 4; turn++) {
      const pattern = (likeliest + turn) & 3;
      if (turn < 4 && byPattern[pattern] < this.effort.leastVersion) continue;
      const into = turn < 4 ? this.count++ : version;
      const stride = 2 * this.words;
      if (turn < 4) this.copyHaplotypes(version, into);
      setPattern(this.haplotypes, into * stride, this.words, loci[step], pattern);
      const mirrored = symmetric & +(pattern === 1);
      for (let state = 0; state < hidden; state++) {
        masses[into * hidden + state] =
          patterns[step * hidden + state] === pattern ? (1 + mirrored) * masses[version * hidden + state] : 0;
      }
      this.weights[into] = byPattern[pattern];
      this.symmetric[into] = symmetric ^ mirrored;
    }
  }

  /** `copyWithin` leaves the compiled code, which costs more than so few words do. */
  private copyHaplotypes(from: number, to: number): void {
    const { haplotypes } = this;
    const stride = 2 * this.words;
    for (let word = 0; word < stride; word++) haplotypes[to * stride + word] = haplotypes[from * stride + word];
  }

  private narrow(allowed: number): void {
    const { masses, weights } = this;
    const hidden = this.hidden;
    const merges =
      this.count > allowed ? chooseMerges(this.stakes, this.haplotypes, weights, this.count, this.effort.versions) : [];
    // The hidden states' probabilities are added, so a merge blurs only the loci behind it and none ahead.
    for (const [version, into] of merges) {
      for (let state = 0; state < hidden; state++) masses[into * hidden + state] += masses[version * hidden + state];
      this.symmetric[into] &= this.symmetric[version];
      weights[into] += weights[version];
      weights[version] = 0;
    }
    let heaviest = 0;
    for (let version = 0; version < this.count; version++) heaviest = Math.max(heaviest, weights[version]);
    const least = Math.min(this.effort.leastVersion, heaviest);
    let kept = 0;
    for (let version = 0; version < this.count; version++) {
      if (weights[version] < least) continue;
      if (kept < version) {
        for (let state = 0; state < hidden; state++) masses[kept * hidden + state] = masses[version * hidden + state];
        this.copyHaplotypes(version, kept);
      }
      weights[kept] = weights[version];
      this.symmetric[kept++] = this.symmetric[version];
    }
    this.count = kept;
  }

  private byCase(caseProbabilities: Float64Array): SharedDoubt {
    const cases = caseProbabilities.length;
    const states = this.hidden / cases;
    const givenCase = new Float64Array(this.count * cases);
    for (let each = 0; each < cases; each++) {
      let total = 0;
      for (let at = each; at < givenCase.length; at += cases) {
        for (let state = 0; state < states; state++) givenCase[at] += this.masses[at * states + state];
        total += givenCase[at];
      }
      // A case so unlikely that all its versions were dropped takes those of the other cases.
      if (total === 0) {
        for (let version = 0; version < this.count; version++)
          total += givenCase[version * cases + each] = this.weights[version];
      }
      for (let at = each; at < givenCase.length; at += cases) givenCase[at] /= total;
    }
    return { caseProbabilities, givenCase };
  }
}

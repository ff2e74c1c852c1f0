/**
 * The hidden Markov model of one plant's chromosome. A hidden state is a configuration of its parents' haplotypes
 * together with a state of its chain, numbered `configuration * states + state`. The configuration never changes along
 * the chromosome.
 */
import { MISSING_CODE } from '../../genome/calls.ts';
import { combineRecombination } from '../../genome/map.ts';
import { type ErrorRates, ratesOfBatch } from '../../population/error-rates.ts';
import type { Chain } from './chain.ts';
import { callLikelihood, codeAt, NO_ALLELE, type NumberedCalls } from '../numbered-calls.ts';
import { NO_MARKER, type SiteChromosome } from '../sites.ts';

/**
 * One way that the known haplotypes behind a plant may be: for each ancestral haplotype of its chain, the allele at
 * each site.
 */
export interface Configuration {
  probability: number;
  ancestralHaplotypes: Uint8Array[];
}

/** Two alleles in order, as one number. */
export function genotypeOf(first: number, second: number): number {
  return (first << 8) | second;
}

export interface Model {
  chromosome: SiteChromosome;
  chain: Chain;
  configurations: Configuration[];
  configurationProbabilities: Float64Array;
  /** The sites that the model steps through. At any other, every state has the same genotype. */
  steps: number[];
  /** The chain's transition onto each step. The first leads from any state to the start. */
  transitions: Float64Array[];
  /** At `step * hiddenStates + hiddenState`. */
  genotypes: Uint16Array;
  /** What each hidden state weighs at each step before any call, laid out like `genotypes`. */
  priors: Float64Array;
  /** The likelihood of code k at a step, for each hidden state, starts at `offsets[step] + k * hiddenStates`. */
  offsets: Int32Array;
  /** For the rates of each import that has been asked about. */
  likelihoods: Map<ErrorRates, Float64Array>;
}

export interface ModelOptions {
  /** Steps through sites where nothing segregates too. */
  everySite?: boolean;
  /** Weighs genotypes by the population's allele frequencies, for a plant whose relatives are unknown. */
  byFrequency?: boolean;
}

function segregates(configurations: Configuration[], site: number): boolean {
  const allele = configurations[0].ancestralHaplotypes[0][site];
  for (const { ancestralHaplotypes } of configurations)
    for (const ancestral of ancestralHaplotypes) if (ancestral[site] !== allele) return true;
  return false;
}

function startTransition({ start }: Chain): Float64Array {
  return Float64Array.from(start.flatMap(() => start));
}

export function buildModel(
  calls: NumberedCalls,
  chromosome: SiteChromosome,
  chain: Chain,
  configurations: Configuration[],
  options: ModelOptions = {},
): Model {
  const { sites, recombinationToNext } = chromosome;
  const states = chain.start.length;
  const hidden = configurations.length * states;
  const steps: number[] = [];
  const transitions: Float64Array[] = [];
  for (let site = 0, r = 0; site < sites.length; site++) {
    if (site > 0) r = combineRecombination(r, recombinationToNext[site - 1]);
    if (!options.everySite && !segregates(configurations, site)) continue;
    transitions.push(steps.length === 0 ? startTransition(chain) : chain.step(r));
    steps.push(site);
    r = 0;
  }
  const offsets = new Int32Array(steps.length + 1);
  steps.forEach((site, step) => {
    const { marker } = sites[site];
    offsets[step + 1] = offsets[step] + hidden * (marker === NO_MARKER ? 1 : calls.markers[marker].first.length);
  });
  const genotypes = new Uint16Array(steps.length * hidden);
  const priors = new Float64Array(genotypes.length).fill(1);
  steps.forEach((site, step) => {
    const alleles = calls.markers[sites[site].marker];
    for (let each = 0, at = 0; each < configurations.length; each++) {
      for (let state = 0; state < states; state++, at++) {
        const a = configurations[each].ancestralHaplotypes[chain.first[state]][site];
        const b = configurations[each].ancestralHaplotypes[chain.second[state]][site];
        genotypes[step * hidden + at] = genotypeOf(a, b);
        if (options.byFrequency && sites[site].marker !== NO_MARKER)
          priors[step * hidden + at] = frequencyWeight(alleles.copies, a, b);
      }
    }
  });
  const configurationProbabilities = Float64Array.from(configurations, ({ probability }) => probability);
  return {
    chromosome,
    chain,
    configurations,
    configurationProbabilities,
    steps,
    transitions,
    genotypes,
    priors,
    offsets,
    likelihoods: new Map(),
  };
}

function likelihoodsAt(calls: NumberedCalls, model: Model, rates: ErrorRates): Float64Array {
  const known = model.likelihoods.get(rates);
  if (known !== undefined) return known;
  const { steps, offsets, genotypes, priors, chromosome } = model;
  const hidden = genotypes.length / steps.length;
  const likelihoods = new Float64Array(offsets[steps.length]);
  steps.forEach((site, step) => {
    const alleles = calls.markers[chromosome.sites[site].marker];
    for (let code = 0, to = offsets[step]; to < offsets[step + 1]; code++) {
      for (let at = step * hidden; at < (step + 1) * hidden; at++)
        likelihoods[to++] = priors[at] * callLikelihood(alleles, code, genotypes[at] >> 8, genotypes[at] & 255, rates);
    }
  });
  model.likelihoods.set(rates, likelihoods);
  return likelihoods;
}

/** Hardy-Weinberg frequency of two alleles in order, against the quarter that the chain gives each state. */
function frequencyWeight(copies: number[], a: number, b: number): number {
  if (copies.length < 2) return 1;
  const total = copies.reduce((sum, count) => sum + count + 1, 0);
  return (4 * (copies[a] + 1) * (copies[b] + 1)) / total ** 2;
}

/** What is known of one plant at each step: a weight and a genotype for each hidden state. */
export interface Evidence {
  weights: Float64Array;
  genotypes: Uint16Array;
}

/** The likelihood of a phased allele that differs from the ancestral one. It matters only for inferring origin. */
const GIVEN_MISMATCH = 1e-6;

/** Evidence that takes the genotypes as given, phase included, at the sites where `givenAt` has one. */
export function givenEvidence(model: Model, givenAt: (site: number) => number | null): Evidence {
  const hidden = model.configurations.length * model.chain.start.length;
  const weights = model.priors.slice();
  const genotypes = model.genotypes.slice();
  model.steps.forEach((site, step) => {
    const given = givenAt(site);
    if (given === null) return;
    for (let at = step * hidden, state = 0; state < hidden; at++, state++) {
      if (genotypes[at] >> 8 !== given >> 8) weights[at] *= GIVEN_MISMATCH;
      if ((genotypes[at] & 255) !== (given & 255)) weights[at] *= GIVEN_MISMATCH;
      genotypes[at] = given;
    }
  });
  return { weights, genotypes };
}

/** A phased plant's call as a genotype; null where it has none with two alleles. */
export function phasedGenotype(calls: NumberedCalls, row: number, marker: number): number | null {
  if (marker === NO_MARKER) return null;
  const code = codeAt(calls, row, marker);
  const { first, second } = calls.markers[marker];
  return second[code] === NO_ALLELE ? null : genotypeOf(first[code], second[code]);
}

/** The evidence of a plant's unphased calls, repeated ones included; none if it has no row. */
export function callEvidence(
  calls: NumberedCalls,
  model: Model,
  row: number | undefined,
  into?: Float64Array,
): Evidence {
  const { steps, offsets, genotypes } = model;
  const { sites } = model.chromosome;
  const hidden = model.configurations.length * model.chain.start.length;
  const weights = into ?? new Float64Array(genotypes.length);
  if (row === undefined) {
    weights.set(model.priors);
    return { weights, genotypes };
  }
  const batches = calls.batchOfCall.get(row);
  let batch = calls.batchOfSample[row];
  let likelihoods = likelihoodsAt(calls, model, ratesOfBatch(calls, batch));
  for (let step = 0, at = 0; step < steps.length; step++) {
    const { marker } = sites[steps[step]];
    const code = marker === NO_MARKER ? MISSING_CODE : codeAt(calls, row, marker);
    if (batches !== undefined && code !== MISSING_CODE && batches[marker] !== batch)
      likelihoods = likelihoodsAt(calls, model, ratesOfBatch(calls, (batch = batches[marker])));
    for (let from = offsets[step] + code * hidden, end = from + hidden; from < end; from++)
      weights[at++] = likelihoods[from];
  }
  const repeats = calls.repeats.get(row);
  if (repeats !== undefined) {
    const stepOf = new Map(steps.map((site, step) => [sites[site].marker, step]));
    for (const { marker, code, batch } of repeats) {
      const step = stepOf.get(marker);
      if (step === undefined) continue;
      for (let at = step * hidden; at < (step + 1) * hidden; at++) {
        weights[at] *= callLikelihood(
          calls.markers[marker],
          code,
          genotypes[at] >> 8,
          genotypes[at] & 255,
          ratesOfBatch(calls, batch),
        );
      }
    }
  }
  return { weights, genotypes };
}

/**
 * A plant's whole posterior on one chromosome as the goal sees it: a Markov chain of patterns for each configuration of
 * its parents. A list of diplotypes holds only the likeliest paths of it, so what is shown is worked out from this.
 */
import type { PlantPosterior } from '../inference/families/posteriors.ts';
import { visitMarginals } from '../inference/hmm/smoothing.ts';
import { BOTH_DESIRABLE, type Diplotypes } from '../genome/diplotypes.ts';
import { type GoalSiteChromosome, patternOf } from '../objective/goal-sites.ts';

/** Given one configuration. States too unlikely to matter are left out, so their number varies from step to step. */
export interface PatternChain {
  probability: number;
  /** Step k has the states from `starts[k]` up to `starts[k + 1]`. */
  starts: Int32Array;
  /** By state. */
  patterns: Uint8Array;
  /** For each step in turn, P(state | state before), row by row. The first step has one row. */
  moves: Float64Array;
  /** By step: the probability of having no desirable allele. */
  lacking: Float64Array;
}

export interface FullChain {
  chromosome: GoalSiteChromosome;
  /** The same array in plants whose parents' configuration is one and the same. */
  family: Float64Array;
  /** By site: its step, or −1 where every state has the pattern that `settled` gives. */
  stepOf: Int32Array;
  settled: Uint8Array;
  configurations: PatternChain[];
}

/**
 * A state is left out below the first of these probabilities that leaves few enough. Even the last moves PCV very
 * little.
 */
const LEAST_PROBABILITIES = [1e-10, 1e-8, 1e-6, 1e-5];
/** For each step, on average over the steps and summed over the configurations. */
const AFFORDABLE_STATES = 6;

function patternChainOf(
  { posterior }: PlantPosterior,
  marginals: Float64Array,
  patterns: Uint8Array,
  configuration: number,
  least: number,
): PatternChain {
  const { model } = posterior;
  const states = model.chain.start.length;
  const hidden = states * model.configurations.length;
  const steps = model.steps.length;
  const probability = model.configurationProbabilities[configuration];
  const starts = new Int32Array(steps + 1);
  const live = new Int32Array(steps * states);
  const lacking = new Float64Array(steps);
  let size = 0;
  for (let step = 0, end = 0; step < steps; step++) {
    const base = step * hidden + configuration * states;
    for (let at = base; at < base + states; at++) {
      if (patterns[at] === 0) lacking[step] += marginals[at] / probability;
      if (marginals[at] >= Math.min(least, probability / (2 * states))) live[end++] = at;
    }
    starts[step + 1] = end;
    size += (end - starts[step]) * (step === 0 ? 1 : starts[step] - starts[step - 1]);
  }
  const moves = new Float64Array(size);
  for (let step = 0, into = 0; step < steps; step++) {
    const base = step * hidden + configuration * states;
    const width = starts[step + 1] - starts[step];
    for (let before = step === 0 ? -1 : starts[step - 1]; before < starts[step]; before++, into += width) {
      const row = (step === 0 ? base : live[before] + hidden) * states - base;
      let sum = 0;
      for (let to = 0; to < width; to++) sum += moves[into + to] = posterior.moves[row + live[starts[step] + to]];
      for (let to = 0; to < width; to++) moves[into + to] = sum > 0 ? moves[into + to] / sum : 1 / width;
    }
  }
  const kept = new Uint8Array(starts[steps]);
  for (let state = 0; state < kept.length; state++) kept[state] = patterns[live[state]];
  return { probability, starts, patterns: kept, moves, lacking };
}

/** Sibs share their genotypes, and so these. */
const patternsOfGenotypes = new WeakMap<
  Uint16Array,
  { chromosome: GoalSiteChromosome; patterns: Uint8Array; settled: Uint8Array; stepOf: Int32Array }
>();

function patternsOn(
  chromosome: GoalSiteChromosome,
  { posterior: { model, genotypes } }: PlantPosterior,
): Pick<FullChain, 'settled' | 'stepOf'> & { patterns: Uint8Array } {
  const known = patternsOfGenotypes.get(genotypes);
  if (known?.chromosome === chromosome) return known;
  const { sites } = chromosome;
  const hidden = model.chain.start.length * model.configurations.length;
  const patternAt = (site: number, genotype: number): number =>
    (sites[site].locus ?? sites[site].spare) ? patternOf(sites[site], genotype) : BOTH_DESIRABLE;
  const patterns = new Uint8Array(genotypes.length);
  const stepOf = new Int32Array(sites.length).fill(-1);
  model.steps.forEach((site, step) => {
    stepOf[site] = step;
    for (let at = step * hidden; at < (step + 1) * hidden; at++) patterns[at] = patternAt(site, genotypes[at]);
  });
  const [alleles] = model.configurations[0].ancestralHaplotypes;
  const settled = alleles.map((allele, site) => patternAt(site, allele * 0x101));
  patternsOfGenotypes.set(genotypes, { chromosome, patterns, settled, stepOf });
  return { patterns, settled, stepOf };
}

export function fullChainOf(chromosome: GoalSiteChromosome, plant: PlantPosterior): FullChain {
  const { model, genotypes } = plant.posterior;
  const { patterns, settled, stepOf } = patternsOn(chromosome, plant);
  const marginals = new Float64Array(genotypes.length);
  visitMarginals(plant.posterior, (step, mass) => {
    for (let state = 0; state < mass.length; state++) marginals[step * mass.length + state] = mass[state];
  });
  const isAffordable = (least: number): boolean => {
    let count = 0;
    for (let at = 0; at < marginals.length; at++) count += +(marginals[at] >= least);
    return count <= AFFORDABLE_STATES * Math.max(100, model.steps.length);
  };
  const least = LEAST_PROBABILITIES.find(isAffordable) ?? Math.max(...LEAST_PROBABILITIES);
  const configurations = model.configurations.map((_, each) => patternChainOf(plant, marginals, patterns, each, least));
  return { chromosome, family: plant.family.probabilities, stepOf, settled, configurations };
}

/**
 * Kept apart from the lists, which must survive structured cloning. A list with no entry is all that is known of its
 * plant.
 */
const chainMakers = new WeakMap<Diplotypes, () => FullChain>();

export function backWithChain(diplotypes: Diplotypes, make: () => FullChain): void {
  chainMakers.set(diplotypes, make);
}

export function chainMakerOf(diplotypes: Diplotypes): (() => FullChain) | undefined {
  return chainMakers.get(diplotypes);
}

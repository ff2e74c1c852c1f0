/**
 * Infers a family's parents on one chromosome, from what was believed about them and from all their progeny's calls.
 *
 * It walks along the chromosome with a beam of guesses at the parents' haplotypes so far. Each guess carries every
 * progeny's forward probabilities, so the progeny's own meioses are summed out exactly. While the guesses fit in the
 * beam this is enumeration.
 */
import type { ErrorRates } from '../../population/error-rates.ts';
import type { Effort } from '../effort.ts';
import type { Chain } from '../hmm/chain.ts';
import { genotypeOf } from '../hmm/model.ts';
import { moveMass, type Posterior, startMass } from '../hmm/smoothing.ts';
import { callLikelihood, codeAt, type NumberedCalls, ratesAt } from '../numbered-calls.ts';
import { NO_MARKER, type SiteChromosome } from '../sites.ts';
import { thin } from './resampling.ts';

/**
 * What is believed about a parent before this family's calls are taken into account. Its model steps through every
 * site.
 */
export interface ParentBelief {
  posterior: Posterior;
  /** Its two haplotypes can change places, so only one order need be followed. */
  symmetric: boolean;
  /** Its calls are phased, and taken as given. */
  given: boolean;
}

export interface FamilyEvidence {
  calls: NumberedCalls;
  chromosome: SiteChromosome;
  chain: Chain;
  /** For each ancestral haplotype of the chain: its alleles by site, or which side of which parent it is. */
  ancestralHaplotypes: (Uint8Array | { parent: number; side: number })[];
  parents: ParentBelief[];
  rows: number[];
}

/** One way that the parents may be: for each of them, its genotype at each site. */
export interface ParentsConfiguration {
  probability: number;
  genotypes: Uint16Array[];
}

/** A parent's genotypes up to a site. */
interface Prefix {
  genotype: number;
  /** Given the prefix one site shorter. */
  probability: number;
  /** Over the parent's hidden states; sums to 1. */
  mass: Float64Array;
  symmetric: boolean;
  next?: Prefix[];
}

interface Trail {
  genotypes: number[];
  before: Trail | null;
}

interface Guess {
  logWeight: number;
  parents: Prefix[];
  trail: Trail | null;
  /** For each progeny, its probability of each state of the chain. */
  progeny: Float64Array;
}

const LEAST_BRANCH = 1e-13;

function continuations(prefix: Prefix, posterior: Posterior, site: number): Prefix[] {
  if (prefix.next !== undefined) return prefix.next;
  const hidden = prefix.mass.length;
  const moved = new Float64Array(hidden);
  moveMass(posterior, site, prefix.mass, moved);
  const next: Prefix[] = [];
  for (let state = 0; state < hidden; state++) {
    const genotype = posterior.genotypes[site * hidden + state];
    if (moved[state] < LEAST_BRANCH || (prefix.symmetric && genotype >> 8 > (genotype & 255))) continue;
    let branch = next.find((each) => each.genotype === genotype);
    if (branch === undefined) {
      const symmetric = prefix.symmetric && genotype >> 8 === (genotype & 255);
      next.push((branch = { genotype, probability: 0, mass: new Float64Array(hidden), symmetric }));
    }
    branch.probability += branch.mass[state] = moved[state];
  }
  for (const branch of next) {
    for (let state = 0; state < hidden; state++) branch.mass[state] /= branch.probability;
    if (prefix.symmetric && !branch.symmetric) branch.probability *= 2;
  }
  return (prefix.next = next.sort((a, b) => b.probability - a.probability));
}

/**
 * Lets a family overrule what its grandparents allow: a founder's call was wrong, or an ancestor's configuration was
 * dropped.
 */
const UNFORESEEN = 1e-8;
const LEAST_PROGENY_TO_OVERRULE = 8;

function withUnforeseen(foreseen: Prefix[], alleles: number): Prefix[] {
  const [likeliest] = foreseen;
  const options = [...foreseen];
  for (let allele = 0; allele < alleles; allele++) {
    for (const genotype of [
      genotypeOf(allele, likeliest.genotype & 255),
      genotypeOf(likeliest.genotype >> 8, allele),
    ]) {
      if (options.some((option) => option.genotype === genotype)) continue;
      options.push({ genotype, probability: UNFORESEEN, mass: likeliest.mass, symmetric: likeliest.symmetric });
    }
  }
  return options;
}

function combinations(options: Prefix[][]): Prefix[][] {
  return options.reduce<Prefix[][]>(
    (partial, own) => partial.flatMap((start) => own.map((one) => [...start, one])),
    [[]],
  );
}

/** The likelihood of each code, at each of the rates, in each state of the chain, were the parents to have these genotypes at the site. */
function likelihoodsUnder(
  { calls, chromosome, chain, ancestralHaplotypes }: FamilyEvidence,
  site: number,
  genotypes: number[],
  allRates: ErrorRates[],
): number[] {
  const alleles = calls.markers[chromosome.sites[site].marker];
  const ofAncestral = ancestralHaplotypes.map((ancestral) =>
    ancestral instanceof Uint8Array
      ? ancestral[site]
      : (genotypes[ancestral.parent] >> (ancestral.side === 0 ? 8 : 0)) & 255,
  );
  const likelihoods: number[] = [];
  for (const rates of allRates) {
    for (let code = 0; code < alleles.first.length; code++) {
      for (let state = 0; state < chain.start.length; state++)
        likelihoods.push(
          callLikelihood(alleles, code, ofAncestral[chain.first[state]], ofAncestral[chain.second[state]], rates),
        );
    }
  }
  return likelihoods;
}

function acrossInterval(progeny: Float64Array, transition: Float64Array, states: number): Float64Array {
  const moved = new Float64Array(progeny.length);
  for (let base = 0; base < progeny.length; base += states) {
    for (let from = 0; from < states; from++) {
      const mass = progeny[base + from];
      for (let to = 0; to < states; to++) moved[base + to] += mass * transition[from * states + to];
    }
  }
  return moved;
}

/** The log likelihood of the progeny's calls at a site. With `updated`, also each one's states given its call. */
function conditionOnCalls(
  progeny: Float64Array,
  codes: Int32Array,
  likelihoods: number[],
  updated?: Float64Array,
): number {
  const states = progeny.length / codes.length;
  let log = 0;
  let product = 1;
  for (let plant = 0, base = 0; plant < codes.length; plant++, base += states) {
    const row = codes[plant] * states;
    let sum = 0;
    for (let state = 0; state < states; state++) sum += progeny[base + state] * likelihoods[row + state];
    if (updated !== undefined) {
      for (let state = 0; state < states; state++)
        updated[base + state] = (progeny[base + state] * likelihoods[row + state]) / sum;
    }
    product *= sum;
    if (product > 1e-200) continue;
    log += Math.log(product);
    product = 1;
  }
  return log + Math.log(product);
}

/** Keeps at most `most` of the items, none far below the best, and sets their weights to sum to 1. */
function narrow<Item extends { logWeight: number }>(items: Item[], most: number, least: number, turn: number): Item[] {
  const best = items.reduce((max, { logWeight }) => Math.max(max, logWeight), -Infinity);
  const kept = items.filter(({ logWeight }) => logWeight >= best + Math.log(least));
  const weights = Float64Array.from(kept, ({ logWeight }) => Math.exp(logWeight - best));
  if (kept.length > most) thin(weights, kept.length, most, turn);
  const total = weights.reduce((a, b) => a + b);
  kept.forEach((item, index) => (item.logWeight = Math.log(weights[index] / total)));
  return kept.filter(({ logWeight }) => logWeight > -Infinity).sort((a, b) => b.logWeight - a.logWeight);
}

/** An option less likely than this is tried only if it did nearly well enough for a better guess. */
const UNLIKELY = Math.log(0.01);
const BENEFIT_OF_THE_DOUBT = Math.log(1000);

function stepBeam(family: FamilyEvidence, beam: Guess[], site: number, effort: Effort): Guess[] {
  const { calls, chromosome, chain, parents, rows } = family;
  const { marker } = chromosome.sites[site];
  const allRates: ErrorRates[] = [];
  const codes = new Int32Array(marker === NO_MARKER ? 0 : rows.length);
  for (let plant = 0; plant < codes.length; plant++) {
    const rates = ratesAt(calls, rows[plant], marker);
    if (!allRates.includes(rates)) allRates.push(rates);
    codes[plant] = allRates.indexOf(rates) * calls.markers[marker].first.length + codeAt(calls, rows[plant], marker);
  }
  const transition = site === 0 ? null : chain.step(chromosome.recombinationToNext[site - 1]);
  const least = effort.leastConfiguration / 10;
  const tables = new Map<number, number[]>();
  const triedBefore = new Map<number, number>();
  const options: (Guess & { likelihoods?: number[] })[] = [];
  let best = -Infinity;
  for (const guess of beam) {
    const progeny = transition === null ? guess.progeny : acrossInterval(guess.progeny, transition, chain.start.length);
    const branches = parents.map(({ posterior, given }, index) => {
      const foreseen = continuations(guess.parents[index], posterior, site);
      const mayOverrule = !given && codes.length >= LEAST_PROGENY_TO_OVERRULE;
      return mayOverrule ? withUnforeseen(foreseen, calls.markers[marker].names.length) : foreseen;
    });
    const tried: [number, number][] = [];
    for (const combination of combinations(branches)) {
      const logPrior = Math.log(combination.reduce((product, { probability }) => product * probability, 1));
      const genotypes = combination.map(({ genotype }) => genotype);
      const unordered = genotypes.reduce(
        (key, each) => key * 65536 + Math.min(each, genotypeOf(each & 255, each >> 8)),
        0,
      );
      const hoped = Math.min(0, (triedBefore.get(unordered) ?? 0) + BENEFIT_OF_THE_DOUBT);
      if (guess.logWeight + logPrior + (logPrior < UNLIKELY ? hoped : 0) < best + Math.log(least)) continue;
      let likelihoods: number[] | undefined;
      if (codes.length > 0) {
        const key = genotypes.reduce((sum, each) => sum * 65536 + each, 0);
        likelihoods =
          (parents.length <= 3 ? tables.get(key) : undefined) ?? likelihoodsUnder(family, site, genotypes, allRates);
        tables.set(key, likelihoods);
      }
      const logLikelihood = likelihoods === undefined ? 0 : conditionOnCalls(progeny, codes, likelihoods);
      const logWeight = guess.logWeight + logPrior + logLikelihood;
      tried.push([unordered, logLikelihood]);
      best = Math.max(best, logWeight);
      options.push({
        logWeight,
        parents: combination,
        trail: { genotypes, before: guess.trail },
        progeny,
        likelihoods,
      });
    }
    for (const [key, logLikelihood] of tried)
      triedBefore.set(key, Math.max(logLikelihood, triedBefore.get(key) ?? -Infinity));
  }
  return narrow(options, 2 * effort.configurations, least, site).map(({ likelihoods, ...guess }) => {
    if (likelihoods === undefined) return guess;
    const progeny = new Float64Array(guess.progeny.length);
    conditionOnCalls(guess.progeny, codes, likelihoods, progeny);
    return { ...guess, progeny };
  });
}

/** Likeliest first. */
export function inferParents(family: FamilyEvidence, effort: Effort): ParentsConfiguration[] {
  const sites = family.chromosome.sites.length;
  const parents = family.parents.map(({ posterior, symmetric }) => ({
    genotype: 0,
    probability: 1,
    mass: startMass(posterior.model),
    symmetric,
  }));
  let beam: Guess[] = [
    { logWeight: 0, parents, trail: null, progeny: Float64Array.from(family.rows.flatMap(() => family.chain.start)) },
  ];
  for (let site = 0; site < sites; site++) beam = stepBeam(family, beam, site, effort);
  return narrow(beam, effort.configurations, effort.leastConfiguration, sites).map(({ logWeight, trail }) => {
    const genotypes = parents.map(() => new Uint16Array(sites));
    for (let at = trail, site = sites - 1; at !== null; at = at.before, site--) {
      at.genotypes.forEach((genotype, parent) => (genotypes[parent][site] = genotype));
    }
    return { probability: Math.exp(logWeight), genotypes };
  });
}

/**
 * A coarse bound on one chromosome: PCV at a few of its loci, tabled for every pair of genotypes there. Leaving a locus
 * out drops a demand on the gamete, so the table is never below the true PCV.
 *
 * Where most loci only cost a factor, a few of them bound too loosely to be of use. Each kept locus then takes on the
 * factors of those around it, which makes the table an estimate.
 */
import { BOTH_DESIRABLE, type Diplotypes, patternAt } from '../../genome/diplotypes.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import { costlyLoci } from '../../candidates/costly-loci.ts';
import { wordsFor } from '../../genome/bits.ts';
import type { Locus } from '../../goal/loci.ts';
import { fractionsBetween } from '../kernels/fewer-loci.ts';
import { type Genotypes, pairTable } from '../kernels/pair-table.ts';

/** Bounding the pairs that pass again, on this many loci, saves a phased F2 a quarter of its search. */
export const FINE_LOCI = 15;

export interface CoarseBound {
  isEstimate: boolean;
  /** The number of distinct genotypes at the coarse bound's loci. */
  count: number;
  /** PCV of genotypes a and b, at `a * count + b`. */
  table: Float64Array;
  /** PCV of each genotype with an ideal plant. */
  withIdeal: Float64Array;
  /** Plant p may have the genotypes from `starts[p]` up to `starts[p + 1]` of the three lists below. */
  starts: Int32Array;
  genotypes: Int32Array;
  probabilities: Float64Array;
  /** The genotype's probability in whichever configuration of the plant's parents makes it likeliest. */
  ceilings: Float64Array;
  /** The loci for a fine bound, in map order; none if the coarse bound itself had room for most of them. */
  fineLoci: number[];
}

/** The diplotypes of all plants, end to end. */
export function stackDiplotypes({ plants }: Candidates, chromosome: number): Uint32Array {
  const stack = new Uint32Array(
    plants.reduce((sum, plant) => sum + plant.chromosomes[chromosome].haplotypes.length, 0),
  );
  let at = 0;
  for (const plant of plants) {
    const { haplotypes } = plant.chromosomes[chromosome];
    for (let word = 0; word < haplotypes.length; word++) stack[at++] = haplotypes[word];
  }
  return stack;
}

/** The loci at which some diplotype has an undesirable allele. The others change no PCV. */
export function demandingLoci(stack: Uint32Array, loci: number, factors?: Float64Array): number[] {
  const words = wordsFor(loci);
  const always = new Uint32Array(2 * words).fill(-1);
  for (let start = 0; start < stack.length; start += 2 * words) {
    for (let word = 0; word < 2 * words; word++) always[word] &= stack[start + word];
  }
  const demanding: number[] = [];
  for (let locus = 0; locus < loci; locus++) {
    if (patternAt(always, 0, words, locus) !== BOTH_DESIRABLE && factors?.[locus] !== 1) demanding.push(locus);
  }
  return demanding;
}

const SAMPLED_PLANTS = 200;

/** The likeliest haplotypes of some of the plants, end to end. The recipient, which comes last, is among them. */
function sampleOf({ plants }: Candidates, chromosome: number): Uint32Array {
  const every = Math.ceil(plants.length / SAMPLED_PLANTS);
  const sampled = plants.filter((_, plant) => (plants.length - 1 - plant) % every === 0);
  const stride =
    plants[0].chromosomes[chromosome].haplotypes.length / plants[0].chromosomes[chromosome].probabilities.length;
  const sample = new Uint32Array(sampled.length * stride);
  sampled.forEach(({ chromosomes }, at) => {
    const { haplotypes, probabilities } = chromosomes[chromosome];
    const start = stride * probabilities.indexOf(Math.max(...probabilities));
    for (let word = 0; word < stride; word++) sample[at * stride + word] = haplotypes[start + word];
  });
  return sample;
}

/**
 * First the loci that need a crossover between them, since they cost the most, and any few that are needed among
 * tolerated ones. Then each time the locus farthest from those taken.
 */
function lociByWorth(
  candidates: Candidates,
  chromosome: number,
  demanding: number[],
  factors?: Float64Array,
): number[] {
  const { loci, recombinationToNext } = candidates.chromosomes[chromosome];
  const needed = demanding.filter((locus) => !factors?.[locus]);
  const optional = demanding.filter((locus) => factors?.[locus] && loci[locus].target !== null);
  const costly = costlyLoci(sampleOf(candidates, chromosome), recombinationToNext, needed);
  const isFew = needed.length + optional.length < Math.min(FINE_LOCI, demanding.length);
  const order = [...new Set([...costly, ...(isFew ? needed : []), ...optional])].slice(0, FINE_LOCI);
  const distances = demanding.map(() => Infinity);
  for (let taken = 0; taken < Math.min(FINE_LOCI, demanding.length); taken++) {
    if (taken === order.length) order.push(demanding[distances.indexOf(distances.reduce((a, b) => Math.max(a, b)))]);
    for (let index = 0; index < demanding.length; index++) {
      const apart = Math.abs(loci[demanding[index]].positionCm - loci[order[taken]].positionCm);
      distances[index] = Math.min(distances[index], demanding[index] === order[taken] ? -1 : apart);
    }
  }
  return order;
}

export interface Grouping extends Genotypes {
  /** Which genotype each diplotype of the stack has. */
  genotypeOf: Int32Array;
  /** How many of the offered loci were taken. */
  taken: number;
  /** Those loci, in map order. */
  kept: number[];
}

/** Groups diplotypes by their genotype at the offered loci, taking these in order while there are few enough groups. */
export function groupDiplotypes(
  stack: Uint32Array,
  recombinationToNext: Float64Array,
  offered: number[],
  mostGenotypes: number,
): Grouping {
  const words = wordsFor(recombinationToNext.length + 1);
  const diplotypes = stack.length / (2 * words);
  let genotypeOf = new Int32Array(diplotypes);
  let refined = new Int32Array(diplotypes);
  const branches = new Int32Array(4 * Math.min(mostGenotypes, diplotypes));
  let count = 1;
  let taken = 0;
  for (const locus of offered) {
    branches.fill(-1, 0, 4 * count);
    let grown = 0;
    for (let diplotype = 0; diplotype < diplotypes; diplotype++) {
      const branch = 4 * genotypeOf[diplotype] + patternAt(stack, 2 * diplotype * words, words, locus);
      if (branches[branch] < 0) branches[branch] = grown++;
      refined[diplotype] = branches[branch];
    }
    if (grown > mostGenotypes) break;
    [genotypeOf, refined, count] = [refined, genotypeOf, grown];
    taken++;
  }

  const kept = taken === 0 ? [0] : offered.slice(0, taken).sort((a, b) => a - b);
  const patterns = new Uint8Array(count * kept.length).fill(BOTH_DESIRABLE);
  // Genotypes are numbered in the order in which they first occur.
  for (let diplotype = 0, next = 0; taken > 0 && next < count; diplotype++) {
    if (genotypeOf[diplotype] !== next) continue;
    for (let at = 0; at < kept.length; at++) {
      patterns[next * kept.length + at] = patternAt(stack, 2 * diplotype * words, words, kept[at]);
    }
    next++;
  }
  return { count, patterns, recombinationToNext: fractionsBetween(kept, recombinationToNext), genotypeOf, taken, kept };
}

/**
 * The largest probability, over the configurations of the parents, that a plant's diplotype is among those of one
 * genotype.
 */
function ceilingOf(
  { shared, probabilities }: Diplotypes,
  genotypeOf: Int32Array,
  first: number,
  genotype: number,
): number {
  if (shared === undefined) return 0;
  const configurations = shared.configurationProbabilities.length;
  let ceiling = 0;
  for (let each = 0; each < configurations; each++) {
    let sum = 0;
    for (let diplotype = 0; diplotype < probabilities.length; diplotype++) {
      if (genotypeOf[first + diplotype] === genotype)
        sum += shared.givenConfiguration[diplotype * configurations + each];
    }
    ceiling = Math.max(ceiling, sum);
  }
  return ceiling;
}

/** The table then costs a small part of a pass over all pairs of plants. */
function mostGenotypesFor(plants: number, diplotypes: number): number {
  return Math.min(512, Math.max(48, plants / 8, diplotypes > plants ? plants : 0)) | 0;
}

/** While the fractions multiply to more than this, three meioses cannot make a value of the table underflow. */
const SAFE_PRODUCT = 1e-80;

/** The factors of the kept loci, each times those of the other tolerated loci that are nearest to it. */
function pooledFactors(loci: Locus[], demanding: number[], kept: number[], factors: Float64Array): Float64Array {
  const pooled = Float64Array.from(kept, (locus) => factors[locus]);
  const takers = [...kept.keys()].filter((at) => pooled[at] > 0 && loci[kept[at]].target === null);
  for (const locus of takers.length === 0 ? [] : demanding) {
    if (factors[locus] === 0 || loci[locus].target !== null || kept.includes(locus)) continue;
    const apart = (at: number): number => Math.abs(loci[kept[at]].positionCm - loci[locus].positionCm);
    const nearest = takers.reduce((a, b) => (apart(b) < apart(a) ? b : a));
    if (apart(nearest) <= FARTHEST_POOLED_CM) pooled[nearest] *= factors[locus];
  }
  return pooled;
}

/** A locus says too little about one that is farther away. */
const FARTHEST_POOLED_CM = 30;

/** Makes the function that gives the table's value for two of the genotypes. */
export type Tabler = (genotypes: Grouping) => (a: number, b: number) => number;

export function coarseBoundOf(
  candidates: Candidates,
  chromosome: number,
  recombinationToNext: Float64Array,
  factors?: Float64Array,
  mayEstimate: boolean = false,
  tabler: Tabler = pairTable,
): CoarseBound {
  const { plants } = candidates;
  const loci = recombinationToNext.length + 1;
  const stack = stackDiplotypes(candidates, chromosome);
  const diplotypes = stack.length / (2 * wordsFor(loci));
  const demanding = demandingLoci(stack, loci, factors);
  const offered = lociByWorth(candidates, chromosome, demanding, factors);
  let grouping = groupDiplotypes(stack, recombinationToNext, offered, mostGenotypesFor(plants.length, diplotypes));
  while (grouping.recombinationToNext.reduce((product, r) => product * (r || 1), 1) < SAFE_PRODUCT) {
    grouping = groupDiplotypes(stack, recombinationToNext, offered.slice(0, grouping.taken - 1), grouping.count);
  }
  const { count, genotypeOf, kept } = grouping;
  const own = factors && Float64Array.from(kept, (locus) => factors[locus]);
  const pooled =
    factors && mayEstimate ? pooledFactors(candidates.chromosomes[chromosome].loci, demanding, kept, factors) : own;
  const isEstimate = pooled?.some((factor, at) => factor !== own?.[at]) === true;
  const table = new Float64Array(count * count);
  const patterns = new Uint8Array((count + 1) * kept.length).fill(BOTH_DESIRABLE);
  patterns.set(grouping.patterns);
  const pcvOf = tabler({ ...grouping, count: count + 1, patterns, factors: pooled });
  const withIdeal = new Float64Array(count).map((_, genotype) => pcvOf(count, genotype));
  for (let a = 0; a < count; a++)
    for (let b = 0; b <= a; b++) table[a * count + b] = table[b * count + a] = pcvOf(a, b);

  const starts = new Int32Array(plants.length + 1);
  const genotypes = new Int32Array(diplotypes);
  const probabilities = new Float64Array(diplotypes);
  const ceilings = new Float64Array(diplotypes);
  for (let plant = 0, first = 0; plant < plants.length; plant++) {
    const list = plants[plant].chromosomes[chromosome];
    let end = starts[plant];
    for (let diplotype = 0; diplotype < list.probabilities.length; diplotype++) {
      let at = starts[plant];
      while (at < end && genotypes[at] !== genotypeOf[first + diplotype]) at++;
      if (at === end) genotypes[end++] = genotypeOf[first + diplotype];
      probabilities[at] += list.probabilities[diplotype];
    }
    for (let at = starts[plant]; at < end; at++) {
      ceilings[at] = Math.max(probabilities[at], ceilingOf(list, genotypeOf, first, genotypes[at]));
    }
    starts[plant + 1] = end;
    first += list.probabilities.length;
  }
  const fineLoci =
    2 * grouping.taken < offered.length && demanding.length > 2 * FINE_LOCI && !isEstimate
      ? offered.sort((a, b) => a - b)
      : [];
  return { isEstimate, count, table, withIdeal, starts, genotypes, probabilities, ceilings, fineLoci };
}

/** The table's expected value for two plants. */
export function coarsePcv(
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
      // Sibs' diplotypes are correlated through their parents, but neither can be likelier than its ceiling.
      const oneWay = ceilings[a] * probabilities[b];
      const otherWay = probabilities[a] * ceilings[b];
      pcv += (oneWay < otherWay ? oneWay : otherWay) * table[row + genotypes[b]];
    }
  }
  return pcv;
}

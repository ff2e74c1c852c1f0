/**
 * A sketch of a chromosome: the plants' versions at a few of its loci, with PCV for every pair of them.
 * Leaving a locus out drops a demand on the gamete, so PCV on a sketch is never below the true PCV.
 */
import { BOTH_DESIRABLE, type Candidates, patternAt, type Versions } from '../../candidates/candidates.ts';
import { wordsFor } from '../../genome/bits.ts';
import { fractionsBetween, OUTLINE_LOCI } from './fine-bound.ts';
import { type Genotypes, pairTable } from '../kernels/pair-table.ts';

export interface Sketch {
  /** The number of distinct genotypes at the sketch's loci. */
  count: number;
  /** PCV of genotypes a and b, at `a * count + b`. */
  table: Float64Array;
  /** Plant p may have the genotypes from `starts[p]` up to `starts[p + 1]` of the three lists below. */
  starts: Int32Array;
  genotypes: Int32Array;
  probabilities: Float64Array;
  /** The genotype's probability in whichever case of the plant's parents makes it likeliest. */
  ceilings: Float64Array;
  /** The loci for an outline, in map order; none if the sketch itself had room for most of them. */
  outlineLoci: number[];
}

/** The versions of all plants, end to end. */
export function stackVersions({ plants }: Candidates, chromosome: number): Uint32Array {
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

/** The loci at which some version has an undesirable allele. The others change no PCV. */
export function demandingLoci(stack: Uint32Array, loci: number): number[] {
  const words = wordsFor(loci);
  const always = new Uint32Array(2 * words).fill(-1);
  for (let start = 0; start < stack.length; start += 2 * words) {
    for (let word = 0; word < 2 * words; word++) always[word] &= stack[start + word];
  }
  const demanding: number[] = [];
  for (let locus = 0; locus < loci; locus++) {
    if (patternAt(always, 0, words, locus) !== BOTH_DESIRABLE) demanding.push(locus);
  }
  return demanding;
}

/** Targets and their neighbours first, since they cost the most; then each time the locus farthest from those taken. */
function lociByWorth({ chromosomes }: Candidates, chromosome: number, demanding: number[], most: number): number[] {
  const { loci } = chromosomes[chromosome];
  const isTarget = (locus: number): boolean => locus >= 0 && locus < loci.length && loci[locus].target !== null;
  const order = [
    ...demanding.filter((locus) => isTarget(locus) && !(isTarget(locus - 1) && isTarget(locus + 1))),
    ...demanding.filter((locus) => !isTarget(locus) && (isTarget(locus - 1) || isTarget(locus + 1))),
  ].slice(0, most);
  const distances = demanding.map(() => Infinity);
  for (let taken = 0; taken < Math.min(most, demanding.length); taken++) {
    if (taken === order.length) order.push(demanding[distances.indexOf(distances.reduce((a, b) => Math.max(a, b)))]);
    for (let index = 0; index < demanding.length; index++) {
      const apart = Math.abs(loci[demanding[index]].positionCm - loci[order[taken]].positionCm);
      distances[index] = Math.min(distances[index], demanding[index] === order[taken] ? -1 : apart);
    }
  }
  return order;
}

export interface Grouping extends Genotypes {
  /** Which genotype each version of the stack has. */
  genotypeOf: Int32Array;
  /** How many of the offered loci were taken. */
  taken: number;
}

/** Groups versions by their genotype at the offered loci, taking these in order while there are few enough groups. */
export function groupVersions(
  stack: Uint32Array,
  recombinationToNext: Float64Array,
  offered: number[],
  mostGenotypes: number,
): Grouping {
  const words = wordsFor(recombinationToNext.length + 1);
  const versions = stack.length / (2 * words);
  let genotypeOf = new Int32Array(versions);
  let refined = new Int32Array(versions);
  const branches = new Int32Array(4 * Math.min(mostGenotypes, versions));
  let count = 1;
  let taken = 0;
  for (const locus of offered) {
    branches.fill(-1, 0, 4 * count);
    let grown = 0;
    for (let version = 0; version < versions; version++) {
      const branch = 4 * genotypeOf[version] + patternAt(stack, 2 * version * words, words, locus);
      if (branches[branch] < 0) branches[branch] = grown++;
      refined[version] = branches[branch];
    }
    if (grown > mostGenotypes) break;
    [genotypeOf, refined, count] = [refined, genotypeOf, grown];
    taken++;
  }

  const kept = taken === 0 ? [0] : offered.slice(0, taken).sort((a, b) => a - b);
  const patterns = new Uint8Array(count * kept.length).fill(BOTH_DESIRABLE);
  // Genotypes are numbered in the order in which they first occur.
  for (let version = 0, next = 0; taken > 0 && next < count; version++) {
    if (genotypeOf[version] !== next) continue;
    for (let at = 0; at < kept.length; at++) {
      patterns[next * kept.length + at] = patternAt(stack, 2 * version * words, words, kept[at]);
    }
    next++;
  }
  return { count, patterns, recombinationToNext: fractionsBetween(kept, recombinationToNext), genotypeOf, taken };
}

/** The largest probability, over the cases of the parents, that a plant's version is among those of one genotype. */
function ceilingOf(
  { shared, probabilities }: Versions,
  genotypeOf: Int32Array,
  first: number,
  genotype: number,
): number {
  if (shared === undefined) return 0;
  const cases = shared.caseProbabilities.length;
  let ceiling = 0;
  for (let each = 0; each < cases; each++) {
    let sum = 0;
    for (let version = 0; version < probabilities.length; version++) {
      if (genotypeOf[first + version] === genotype) sum += shared.givenCase[version * cases + each];
    }
    ceiling = Math.max(ceiling, sum);
  }
  return ceiling;
}

/** The table then costs a small part of a pass over all pairs of plants. */
function mostGenotypesFor(plants: number, versions: number): number {
  return Math.min(512, Math.max(48, plants / 8, versions > plants ? plants : 0)) | 0;
}

/** While the fractions multiply to more than this, three meioses cannot make a value of the table underflow. */
const SAFE_PRODUCT = 1e-80;

export function sketchChromosome(
  candidates: Candidates,
  chromosome: number,
  recombinationToNext: Float64Array,
): Sketch {
  const { plants } = candidates;
  const loci = recombinationToNext.length + 1;
  const stack = stackVersions(candidates, chromosome);
  const versions = stack.length / (2 * wordsFor(loci));
  const offered = lociByWorth(candidates, chromosome, demandingLoci(stack, loci), OUTLINE_LOCI);
  let grouping = groupVersions(stack, recombinationToNext, offered, mostGenotypesFor(plants.length, versions));
  while (grouping.recombinationToNext.reduce((product, r) => product * (r || 1), 1) < SAFE_PRODUCT) {
    grouping = groupVersions(stack, recombinationToNext, offered.slice(0, grouping.taken - 1), grouping.count);
  }
  const { count, genotypeOf } = grouping;
  const table = new Float64Array(count * count);
  const pcvOf = pairTable(grouping);
  for (let a = 0; a < count; a++)
    for (let b = 0; b <= a; b++) table[a * count + b] = table[b * count + a] = pcvOf(a, b);

  const starts = new Int32Array(plants.length + 1);
  const genotypes = new Int32Array(versions);
  const probabilities = new Float64Array(versions);
  const ceilings = new Float64Array(versions);
  for (let plant = 0, first = 0; plant < plants.length; plant++) {
    const own = plants[plant].chromosomes[chromosome];
    let end = starts[plant];
    for (let version = 0; version < own.probabilities.length; version++) {
      let at = starts[plant];
      while (at < end && genotypes[at] !== genotypeOf[first + version]) at++;
      if (at === end) genotypes[end++] = genotypeOf[first + version];
      probabilities[at] += own.probabilities[version];
    }
    for (let at = starts[plant]; at < end; at++) {
      ceilings[at] = Math.max(probabilities[at], ceilingOf(own, genotypeOf, first, genotypes[at]));
    }
    starts[plant + 1] = end;
    first += own.probabilities.length;
  }
  const outlineLoci = 2 * grouping.taken < offered.length ? offered.sort((a, b) => a - b) : [];
  return { count, table, starts, genotypes, probabilities, ceilings, outlineLoci };
}

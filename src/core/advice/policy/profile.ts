/** A plant as the search for a funnel sees it, and the few plants that the search needs to look at. */
import { BOTH_DESIRABLE, patternAt } from '../../genome/diplotypes.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import { wordsFor } from '../../genome/bits.ts';
import { SHORTLIST_RISK_WEIGHT } from '../../objective/weights.ts';
import type { FunnelLoci } from './funnel-loci.ts';

export interface Profile {
  /** An index into the candidates. */
  plant: number;
  /** Of its likeliest diplotype, for each locus of the judged. See `patternAt`. */
  patterns: Uint8Array;
  /** For each essential locus, the probability that it has no desirable allele. */
  lacks: Float64Array;
  homozygous: boolean;
  /** As shares of the background. */
  donorShare: number;
  heterozygosity: number;
}

export function profileOf({ chromosomes, plants }: Candidates, judged: FunnelLoci, plant: number): Profile {
  const { essential, factors, onChromosome } = judged;
  const patterns = new Uint8Array(factors.length);
  const lacks = new Float64Array(essential.length);
  let [start, next] = [0, 0];
  chromosomes.forEach(({ loci }, index) => {
    const { haplotypes, probabilities } = plants[plant].chromosomes[index];
    const words = wordsFor(loci.length);
    let likeliest = 0;
    for (let at = 1; at < probabilities.length; at++) if (probabilities[at] > probabilities[likeliest]) likeliest = at;
    const own = onChromosome[index];
    for (let at = 0; at < own.length; at++)
      patterns[start + at] = patternAt(haplotypes, 2 * words * likeliest, words, own[at]);
    for (; essential[next] < start + own.length; next++) {
      for (let at = 0; at < probabilities.length; at++) {
        if (patternAt(haplotypes, 2 * words * at, words, own[essential[next] - start]) === 0)
          lacks[next] += probabilities[at];
      }
    }
    start += own.length;
  });
  const homozygous = patterns.every((pattern) => pattern === 0 || pattern === BOTH_DESIRABLE);
  let [donorShare, heterozygosity] = [0, 0];
  for (const { locus, cost } of judged.background) {
    const copies = (patterns[locus] & 1) + (patterns[locus] >> 1);
    donorShare += (cost * (1 - copies / 2)) / judged.backgroundCost;
    if (copies === 1) heterozygosity += cost / judged.backgroundCost;
  }
  return { plant, patterns, lacks, homozygous, donorShare, heterozygosity };
}

const MOST_SHORTLISTED = 24;

/**
 * Orders plants that have the same genes: by what they are likely to pass on elsewhere, and by how sure the genes are.
 */
function blemishOf({ patterns, lacks }: Profile, { essential }: FunnelLoci, costs: Float64Array): number {
  let sum = 0;
  for (let locus = 0; locus < costs.length; locus++) {
    sum += costs[locus] * (2 - (patterns[locus] & 1) - (patterns[locus] >> 1));
  }
  essential.forEach((locus, at) => (sum += patterns[locus] === 0 ? 0 : SHORTLIST_RISK_WEIGHT * lacks[at]));
  return sum;
}

/**
 * The best `alike` plants of each genotype at the essential loci, for the genotypes with the most genes, and as many
 * carriers of each gene. Those that are `wanted` are listed in any case.
 */
export function shortlist(profiles: Profile[], judged: FunnelLoci, alike: number, wanted: Set<number>): Profile[] {
  const { essential } = judged;
  const costs = judged.factors.map((factor) => -Math.log(factor));
  for (const locus of essential) costs[locus] = 0;
  const ranked = profiles
    .map((profile) => {
      const genotype = essential.map((locus) => profile.patterns[locus]);
      const onEach = [1, 2].map((side) => genotype.filter((pattern) => pattern & side).length);
      // Genes that are on one haplotype already need no crossover to join them.
      const genes = genotype.filter((pattern) => pattern !== 0).length + Math.max(...onEach) / (essential.length + 1);
      return { profile, key: genotype.join(''), genes, blemish: blemishOf(profile, judged, costs) };
    })
    .sort((a, b) => b.genes - a.genes || a.blemish - b.blemish);
  const kinds = [...Map.groupBy(ranked, ({ key }) => key).values()].slice(0, MOST_SHORTLISTED);
  const listed = new Set(kinds.flatMap((kind) => kind.slice(0, alike)));
  essential.forEach((_, at) => {
    for (const carrier of ranked.filter(({ profile }) => profile.lacks[at] < 0.5).slice(0, alike)) listed.add(carrier);
  });
  return ranked.filter((each) => listed.has(each) || wanted.has(each.profile.plant)).map(({ profile }) => profile);
}

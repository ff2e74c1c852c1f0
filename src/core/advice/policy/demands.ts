import type { Candidates } from '../../candidates/candidates.ts';

/** What the goal asks at each locus, with the chromosomes end to end. */
export interface Demands {
  /** From the locus before; 1/2 at the start of a chromosome. */
  recombination: Float64Array;
  /** What an undesirable allele multiplies a gamete's worth by. */
  factors: Float64Array;
  /** The loci of essential targets and avoided alleles, which a set of crosses must keep. */
  essential: number[];
  /** For each of those, its target's name; null for an allele to avoid. */
  genes: (string | null)[];
  background: number[];
  /** How many background loci may be lacking in every parent. */
  toleratedLoci: number;
}

/** Stands for zero, so that funnels that lack something can still be told apart. */
const UNACCEPTABLE = 1e-9;
/** The recipient can always be crossed in again, so donor genome delays a funnel and never rules it out. */
const BACKGROUND_COST_PER_CM = 0.05;
const WIDEST_SPAN_CM = 20;

export function demandsOf({ chromosomes }: Candidates): Demands {
  const loci = chromosomes.flatMap((chromosome) => chromosome.loci);
  const factors = chromosomes.flatMap((chromosome) =>
    chromosome.loci.map(({ target, positionCm }, at, all) => {
      if (target !== null) return UNACCEPTABLE;
      const gaps = [all[at - 1], all[at + 1]].map((next) => Math.abs((next?.positionCm ?? Infinity) - positionCm));
      const spanCm = (Math.min(gaps[0], WIDEST_SPAN_CM) + Math.min(gaps[1], WIDEST_SPAN_CM)) / 2;
      return Math.exp(-BACKGROUND_COST_PER_CM * spanCm);
    }),
  );
  return {
    recombination: Float64Array.from(chromosomes.flatMap(({ recombinationToNext }) => [0.5, ...recombinationToNext])),
    factors: Float64Array.from(factors),
    essential: [...loci.keys()].filter((locus) => loci[locus].target !== null),
    genes: loci.flatMap(({ target }) => target ?? []),
    background: [...loci.keys()].filter((locus) => loci[locus].target === null),
    toleratedLoci: 0,
  };
}

import type { Candidates } from '../../candidates/candidates.ts';
import type { GoalChromosome } from '../../objective/chain.ts';
import { copiesNeeded, toleratedShareOf } from '../../objective/demands.ts';
import { combineRecombination } from '../../genome/map.ts';
import { BACKGROUND_COST_PER_CM } from '../../objective/weights.ts';

/** The loci that a funnel is judged by, with the chromosomes end to end. */
export interface FunnelLoci {
  /** For each chromosome, which of its loci these are. */
  onChromosome: number[][];
  /** From the locus before; 1/2 at the start of a chromosome. */
  recombination: Float64Array;
  /** What an undesirable allele multiplies a gamete's worth by. */
  factors: Float64Array;
  /** The loci of essential targets and avoided alleles, which a set of crosses must keep. */
  essential: number[];
  /** For each of those, its target's name. */
  genes: string[];
  /** With the part of the tolerance that is used up if every parent lacks the recipient's allele there. */
  background: { locus: number; share: number; cost: number }[];
  /** The sum of those costs, each of which is −log of a factor. */
  backgroundCost: number;
}

/** Stands for zero, so that funnels that lack something can still be told apart. */
const UNACCEPTABLE = 1e-9;
const WIDEST_SPAN_CM = 20;

function factorAt(chromosome: GoalChromosome, locus: number): number {
  const { loci, demands } = chromosome;
  if (demands !== undefined && demands.copies[locus] === 0) return demands.factors[locus];
  if (loci[locus].target !== null) return UNACCEPTABLE;
  const gapTo = (next: number): number =>
    Math.min(WIDEST_SPAN_CM, Math.abs((loci[next]?.positionCm ?? Infinity) - loci[locus].positionCm));
  return Math.exp((-BACKGROUND_COST_PER_CM * (gapTo(locus - 1) + gapTo(locus + 1))) / 2);
}

const known = new WeakMap<GoalChromosome[], FunnelLoci>();

export function funnelLociOf({ chromosomes }: Pick<Candidates, 'chromosomes'>): FunnelLoci {
  const remembered = known.get(chromosomes);
  if (remembered !== undefined) return remembered;
  const kept = chromosomes.flatMap((chromosome, index) => {
    let r = 0.5;
    return chromosome.loci.flatMap(({ target, forIndex }, locus) => {
      if (locus > 0) r = combineRecombination(r, chromosome.recombinationToNext[locus - 1]);
      const factor = factorAt(chromosome, locus);
      if (factor === 1) return [];
      const own = { index, locus, r, factor, target, forIndex, needed: copiesNeeded(chromosome, locus) > 0 };
      r = 0;
      return [own];
    });
  });
  const essential = [...kept.keys()].filter((at) => kept[at].target !== null && kept[at].needed);
  const background = [...kept.keys()].filter((at) => kept[at].target === null && !kept[at].forIndex);
  // The log of a factor is in proportion to the cM that its locus stands for.
  const costAt = (at: number): number => -Math.log(kept[at].factor);
  const backgroundCost = background.reduce((sum, at) => sum + costAt(at), 0);
  const tolerated = toleratedShareOf(chromosomes) * backgroundCost;
  const loci: FunnelLoci = {
    onChromosome: chromosomes.map((_, index) => kept.flatMap((each) => (each.index === index ? each.locus : []))),
    recombination: Float64Array.from(kept, ({ r }) => r),
    factors: Float64Array.from(kept, ({ factor }) => factor),
    essential,
    genes: essential.flatMap((at) => kept[at].target ?? []),
    background: background.map((locus) => ({
      locus,
      share: kept[locus].needed ? Infinity : costAt(locus) / tolerated,
      cost: costAt(locus),
    })),
    backgroundCost,
  };
  known.set(chromosomes, loci);
  return loci;
}

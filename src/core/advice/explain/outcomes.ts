import { InputError } from '../../text/input-error.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import type { GoalChromosome } from '../../objective/chain.ts';
import { parentStates } from './parent-states.ts';

/**
 * What a progeny is hoped to be.
 * - `targets`: it has a desirable copy at every target.
 * - `complete`: it has one at every locus, so that it can give an ideal gamete.
 * - `clean`: it has one at every target, and two at every other locus.
 * - `targets-fixed`: it has two at every target.
 * - `ideal`: it has two at every locus.
 */
export interface PlainOutcome {
  kind: 'targets' | 'complete' | 'clean' | 'targets-fixed' | 'ideal';
  /** The targets that count, where not all do. */
  only?: string[];
}

/** As `targets`, and one haplotype has both this target and the desirable allele at a background locus beside it. */
export interface CrossoverOutcome {
  kind: 'crossover';
  target: string;
  flank: string;
}

export type Outcome = PlainOutcome | CrossoverOutcome;

export interface Flank extends CrossoverOutcome {
  side: 'left' | 'right';
  distanceCm: number;
}

function lociOfTarget({ loci }: GoalChromosome, target: string): number[] {
  return loci.flatMap((locus, index) => (locus.target === target ? [index] : []));
}

/** The loci that must be desirable on one haplotype, and their chromosome. */
export function linkedLoci(
  { chromosomes }: Candidates,
  { target, flank }: CrossoverOutcome,
): { chromosome: number; loci: number[] } {
  for (const [index, chromosome] of chromosomes.entries()) {
    const loci = lociOfTarget(chromosome, target);
    const beside = chromosome.loci.findIndex(({ name }) => name === flank);
    if (loci.length > 0 && beside >= 0) return { chromosome: index, loci: [...loci, beside] };
  }
  throw new InputError({ target }, `The goal has no locus ${flank} beside this target.`, 'Choose another outcome.');
}

/** For each side of each target, the nearest background locus that only a crossover can clean in these parents. */
export function flanksToClean(candidates: Candidates, first: number, second: number): Flank[] {
  return candidates.chromosomes.flatMap((chromosome, index) => {
    const { loci } = chromosome;
    const targets = new Set(loci.flatMap(({ target }) => target ?? []));
    if (targets.size === 0) return [];
    const [{ patterns1, patterns2 }] = parentStates(candidates, first, second, index);
    const desirable = (locus: number): number => patterns1[locus] | (patterns2[locus] << 2);
    return [...targets].flatMap((target) => {
      const own = lociOfTarget(chromosome, target);
      const carriers = own.reduce((all, locus) => all & desirable(locus), 0b1111);
      if (carriers === 0) return [];
      return (['left', 'right'] as const).flatMap((side): Flank[] => {
        const [edge, step] = side === 'left' ? [own[0], -1] : [own[own.length - 1], 1];
        // The walk stops at another target, whose own flank lies beyond it.
        for (let locus = edge + step; loci[locus]?.target === null; locus += step) {
          if ((desirable(locus) & carriers) === 0) {
            const distanceCm = Math.abs(loci[locus].positionCm - loci[edge].positionCm);
            return [{ kind: 'crossover', target, flank: loci[locus].name, side, distanceCm }];
          }
          // One carrier is clean where another is not, so this crossover has been made already.
          if ((desirable(locus) & carriers) !== carriers) break;
        }
        return [];
      });
    });
  });
}

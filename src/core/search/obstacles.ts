import type { Candidates } from '../candidates/candidates.ts';
import type { GoalChromosome } from '../objective/chain.ts';
import { patternAt } from '../genome/diplotypes.ts';
import { copiesNeeded } from '../objective/demands.ts';
import { wordsFor } from '../genome/bits.ts';
import type { Locus } from '../goal/loci.ts';
import type { Cross, Obstacle } from '../scores/cross.ts';
import { lackingLoci } from '../scores/loss.ts';
import { listNames } from '../text/names.ts';
import { stackDiplotypes } from './bounds/coarse-bound.ts';

function nameLoci(loci: Locus[]): string {
  const names = loci.map(({ name, target }) =>
    target === null ? name : target === name ? `target ${name}` : `target ${target} (${name})`,
  );
  return listNames([...new Set(names)]);
}

/** The loci that all of the given plants lack with more than the given probability. */
function lackingInAll(candidates: Candidates, likelierThan: number): Locus[] {
  const { words, bits } = lackingLoci(candidates, likelierThan);
  const inAll = new Int32Array(words).fill(-1);
  bits.forEach((word, at) => (inAll[at % words] &= word));
  let end = 0;
  return candidates.chromosomes.flatMap(({ loci }) => {
    const start = end;
    end += wordsFor(loci.length);
    return loci.filter((_, locus) => (inAll[start + (locus >> 5)] >>> (locus & 31)) & 1);
  });
}

/** Below this, the chance that a plant has an allele is only the chance that a call is wrong. */
const NO_REAL_CHANCE = 0.05;

function absentAlleles(absent: Locus[]): Obstacle[] {
  const targets = absent.filter(({ target }) => target !== null);
  const background = absent.filter(({ target }) => target === null);
  const obstacles: Obstacle[] = [
    {
      kind: 'allele-absent',
      loci: targets,
      cause: `No candidate carries what is wanted at ${nameLoci(targets)}.`,
      wayOut:
        'Check the target and its strand, bring in a plant that has it (the donor, or an earlier generation), or drop it.',
    },
    {
      kind: 'allele-absent',
      loci: background,
      cause: `No candidate carries the recipient's allele at ${nameLoci(background)}.`,
      wayOut: 'Cross to the recipient, widen a window over these loci, or ask for less background.',
    },
  ];
  return obstacles.filter(({ loci }) => loci.length > 0);
}

/** Runs of loci with no distance between them, as first and last index. */
function runsAtOnePosition({ recombinationToNext }: GoalChromosome): [number, number][] {
  const runs: [number, number][] = [];
  recombinationToNext.forEach((r, locus) => {
    if (r !== 0) return;
    if (runs.at(-1)?.[1] === locus) runs[runs.length - 1][1]++;
    else runs.push([locus, locus + 1]);
  });
  return runs;
}

function inseparableLoci(candidates: Candidates, absent: Locus[]): Obstacle[] {
  return candidates.chromosomes.flatMap((chromosome, index) => {
    const runs = runsAtOnePosition(chromosome);
    const isNeeded = (locus: number): boolean => copiesNeeded(chromosome, locus) > 0;
    const stack = runs.length === 0 ? new Uint32Array() : stackDiplotypes(candidates, index);
    const words = wordsFor(chromosome.loci.length);
    return runs.flatMap(([first, last]): Obstacle[] => {
      const loci = chromosome.loci.slice(first, last + 1).filter((_, at) => isNeeded(first + at));
      // Targets that need only be carried can lie on different haplotypes.
      if (!chromosome.loci.some((_, at) => at >= first && at <= last && copiesNeeded(chromosome, at) === 2)) return [];
      if (loci.some((locus) => absent.includes(locus))) return [];
      for (let start = 0; start < stack.length; start += 2 * words) {
        let whole = 3;
        for (let locus = first; locus <= last; locus++)
          if (isNeeded(locus)) whole &= patternAt(stack, start, words, locus);
        if (whole !== 0) return [];
      }
      const where = `chromosome ${chromosome.name}, ${+loci[0].positionCm.toFixed(3)} cM`;
      return [
        {
          kind: 'same-position',
          loci,
          cause: `The goal needs a crossover among ${nameLoci(loci)}, which lie at the same position (${where}).`,
          wayOut: loci.some(({ target }) => target === null)
            ? 'Set a window around the target (even 0.1 cM), or give these markers distinct positions on the map.'
            : 'Keep one of these targets, or give their markers distinct positions on the map.',
        },
      ];
    });
  });
}

/** What no choice of cross can overcome. */
export function findObstacles(candidates: Candidates): Obstacle[] {
  const absent = lackingInAll(candidates, 1 - NO_REAL_CHANCE);
  return [...absentAlleles(absent), ...inseparableLoci(candidates, absent)];
}

/** For a population that holds every allele, though no two of its plants do. */
export function noPairCovers(candidates: Candidates, first: number, second: number): Obstacle {
  const plants = [candidates.plants[first], candidates.plants[second]];
  const loci = lackingInAll({ ...candidates, plants }, 0.5);
  const lacks = loci.length > 0 ? `lacks ${nameLoci(loci)}` : 'needs a crossover between markers at one position';
  return {
    kind: 'no-pair-covers',
    loci,
    cause: `Every PCV is zero: no two plants hold all that the goal needs. The nearest pair, ${plants[0].id} and ${plants[1].id}, ${lacks}.`,
    wayOut:
      'Bring the alleles together over two generations with several crosses, or rank for fewer targets or less background first.',
  };
}

export function likelyLost({ parent1, parent2, lossRisk, lossLocus }: Cross): Obstacle[] {
  if (lossLocus === null) return [];
  return [
    {
      kind: 'likely-lost',
      loci: [lossLocus],
      cause: `Even the best cross, ${parent1} × ${parent2}, has a loss risk of ${Math.round(100 * lossRisk)}%, most of all at ${nameLoci([lossLocus])}.`,
      wayOut:
        'Retest the parents there, or ask for fewer targets or less background first. The recommended method weighs this risk.',
    },
  ];
}

import type { Locus } from '../../../core/goal/loci.ts';
import type { Cross, Method } from '../../../core/scores/cross.ts';
import type { Pair } from '../../../shared/api/crosses.ts';
import type { GlossaryKey } from '../../text/glossary.ts';
import { formatCm, formatProbability } from '../../../core/text/numbers.ts';

export const METHOD_WORDS: Record<Method, { label: string; term: GlossaryKey }> = {
  recommended: { label: 'Recommended', term: 'recommended' },
  pcv: { label: 'PCV', term: 'pcv' },
  'water-pipe': { label: 'Water pipe', term: 'waterPipe' },
  gebv: { label: 'Allele count (GEBV)', term: 'gebv' },
  ohv: { label: 'OHV', term: 'ohv' },
  usefulness: { label: 'Usefulness', term: 'usefulness' },
};

/** For the methods whose score means something by itself: the water pipe, and the counts of alleles. */
export function formatScore({ score, log10Pcv }: Cross, method: Method): string {
  // The water pipe's score is a plain number, which reads 0 once it is too small for one.
  if (method === 'water-pipe')
    return score === 0 && log10Pcv !== null ? 'too small' : formatProbability(Math.log10(score));
  return score.toFixed(1);
}

export function nameChromosome(name: string): string {
  return /^\d/.test(name) ? `Chr ${name}` : name;
}

/** A place in an interval with no marker has its position in its name. */
export function placeLocus({ name, positionCm }: Locus): string {
  return name.endsWith(' cM') ? name : `${name} (${formatCm(positionCm)})`;
}

export function describeLocus({ name, target, chromosome, positionCm }: Locus): string {
  return target ?? `${name} (${nameChromosome(chromosome)}, ${formatCm(positionCm)})`;
}

/** Empty when the risk is too small to resolve. */
export function describeRisk({ lossLocus }: Cross): string {
  return lossLocus === null ? '' : describeLocus(lossLocus);
}

export function nameCross({ parent1, parent2 }: Pair): string {
  return parent1 === parent2 ? `${parent1} selfed` : `${parent1} × ${parent2}`;
}

/** The same for a pair either way round. */
export function keyOfPair({ parent1, parent2 }: Pair): string {
  return JSON.stringify([parent1, parent2].sort());
}

/** Family sizes that follow the state of the programme. */
import type { Candidates } from '../../ranking/candidates.ts';
import { idealGameteProbability } from '../../ranking/ideal-gamete.ts';
import { log10PcvByChromosome } from '../../ranking/score-cross.ts';
import type { Pair } from '../nursery.ts';

export const SIZING = { worth: 4, power: 0.5, reference: 8, least: 0.3, most: 2, trigger: 1.5 };
const FEWEST_PLANTS = 8;

export function finishingSize(chance: number, usual: number): number {
  const size = Math.log(SIZING.worth * usual * chance) / -Math.log1p(-Math.min(chance, 0.99));
  return Math.min(Math.ceil(SIZING.most * usual), Math.max(Math.min(usual, FEWEST_PLANTS), Math.ceil(size)));
}

export function adaptedSize(candidates: Candidates, { first, second }: Pair, usual: number): number {
  const { chromosomes, plants } = candidates;
  const chance =
    first === second
      ? idealGameteProbability(chromosomes, plants[first], 2)
      : idealGameteProbability(chromosomes, plants[first]) * idealGameteProbability(chromosomes, plants[second]);
  if (SIZING.worth * usual * chance > SIZING.trigger) return finishingSize(chance, usual);
  const distance = -log10PcvByChromosome(candidates, first, second).reduce((sum, log) => sum + log, 0);
  const factor = Math.min(SIZING.most, Math.max(SIZING.least, (distance / SIZING.reference) ** SIZING.power));
  return Math.ceil(usual * factor);
}

/** What ends a run: plants to stop at, a lost allele, or no more progress. */
import type { Candidates } from '../candidates/candidates.ts';
import { donorShareOf, hasNeededCopies } from '../objective/at-loci.ts';
import type { Candidate } from '../objective/chain.ts';
import { neededLoci } from '../objective/demands.ts';
import { showsFinished, SURE_TO_STOP } from '../objective/stop.ts';
import type { Relatives } from './relatives.ts';
import type { TruePlant } from './seedbed.ts';
import type { SeenPlant } from './strategies/best-pairs.ts';

/** An allele is lost once no plant has it with this probability. */
const LEAST_HOPE = 0.1;

/** A programme whose best plants gain nothing in so many generations, as on an alien segment, would be given up. */
const PATIENCE = 4;

export function hasStoodStill(bestShares: number[]): boolean {
  const bestOf = (from: number, to?: number): number => Math.max(...bestShares.slice(from, to));
  // The first two generations are left out, since a cross to a donor sets the share back.
  return bestShares.length >= 2 * PATIENCE + 2 && bestOf(-PATIENCE) <= bestOf(-2 * PATIENCE, -PATIENCE);
}

/** Whether the plants are one and the same homozygote at the goal's loci. */
export function isFixed(plants: TruePlant[]): boolean {
  return plants[0].atLoci.chromosomes.every(({ haplotypes: first }, index) =>
    plants.every(({ atLoci }) =>
      atLoci.chromosomes[index].haplotypes.every((word, at) => word === first[at % (first.length / 2)]),
    ),
  );
}

export function hasLostAllele({ chromosomes, plants }: Candidates): boolean {
  return chromosomes.some((chromosome, index) =>
    neededLoci(chromosome).some((needed, word, { length: words }) => {
      for (let plant = plants.length - 1; plant >= 0 && needed !== 0; plant--) {
        const { haplotypes, probabilities } = plants[plant].chromosomes[index];
        for (let at = 0; at < probabilities.length; at++)
          if (at === 0 || probabilities[at] >= LEAST_HOPE)
            needed &= ~(haplotypes[2 * at * words + word] | haplotypes[(2 * at + 1) * words + word]);
      }
      return needed !== 0;
    }),
  );
}

/** The plants at which the advice is to stop, in the order in which they were sown. */
export function plantsToStopAt(
  { chromosomes, plants }: Candidates,
  count: number,
  relatives: Relatives | null,
): number[] {
  const found: number[] = [];
  for (let plant = 0; plant < count; plant++) {
    const guess = ((plants[plant] as SeenPlant).likeliest ?? plants[plant]).chromosomes;
    const mayDo = chromosomes.every(
      (chromosome, at) => guess[at].probabilities.length > 1 || hasNeededCopies(chromosome, guess[at].haplotypes, 0),
    );
    if (mayDo && showsFinished(chromosomes, plants[plant]) >= SURE_TO_STOP) found.push(plant);
  }
  return relatives === null ? found : found.filter(relatives.hasCytoplasm);
}

/** Of such plants, the one with most to spare is likeliest to be finished between the markers too. */
export function bestFirst({ chromosomes, plants }: Candidates, among: number[]): number[] {
  const donorShare = (plant: Candidate): number =>
    plant.chromosomes.reduce((sum, { haplotypes, probabilities }, index) => {
      const words = haplotypes.length / probabilities.length;
      return probabilities.reduce(
        (own, each, at) => own + each * donorShareOf(chromosomes[index], haplotypes, at * words),
        sum,
      );
    }, 0);
  return among
    .map((plant) => ({ plant, share: donorShare(plants[plant]), sureness: showsFinished(chromosomes, plants[plant]) }))
    .sort((a, b) => a.share - b.share || b.sureness - a.sureness)
    .map(({ plant }) => plant);
}

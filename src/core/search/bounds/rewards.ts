/** The reward for finishing (scores/recommended.ts), with upper bounds on it. */
import type { Candidates } from '../../candidates/candidates.ts';
import { FinishingChances } from '../../scores/finishing.ts';
import { idealGameteProbability } from '../../scores/ideal-gamete.ts';
import { type LackingLoci, lackTheSameLocus } from '../../scores/loss.ts';
import { finishingReward } from '../../scores/recommended.ts';

export interface Rewards {
  ofPair(first: number, second: number): number;
  mostOfPair(first: number, second: number): number;
  /** Whoever each plant's partner is, itself included. */
  mostOfPlants(lacking: LackingLoci): Float64Array;
}

type Chances = Pick<FinishingChances, 'ofCross' | 'boundOnCross' | 'boundOnPlant'>;

function remembered(count: number, compute: (index: number) => number): (index: number) => number {
  const values = new Float64Array(count).fill(NaN);
  return (index) => (Number.isNaN(values[index]) ? (values[index] = compute(index)) : values[index]);
}

/** For the paper's goal, whose finished plant is two ideal gametes. */
function idealChances({ chromosomes, plants }: Candidates): Chances {
  const gamete = remembered(plants.length, (plant) => idealGameteProbability(chromosomes, plants[plant]));
  const ofCross = (first: number, second: number): number =>
    first === second
      ? idealGameteProbability(chromosomes, plants[first], 2)
      : gamete(first) && gamete(first) * gamete(second);
  return { ofCross, boundOnCross: ofCross, boundOnPlant: gamete };
}

export function rewardsOf(candidates: Candidates, familySize: number): Rewards {
  const { chromosomes, plants } = candidates;
  const needsIdealPlant = chromosomes.every(({ demands }) => demands === undefined);
  const chances = needsIdealPlant ? idealChances(candidates) : new FinishingChances(candidates, true);
  const isCarried = chromosomes.some(({ demands }) => demands?.copies.includes(1));
  // With an index and no background, fixing the targets is easy, and haste would only give up the index.
  const loci = chromosomes.flatMap((chromosome) => chromosome.loci).filter(({ target }) => target === null);
  const isUnhurried = loci.length > 0 && loci.every(({ forIndex }) => forIndex);
  const reward = (chance: number): number => (isUnhurried ? 0 : finishingReward(chance, familySize));
  const ofSelf = remembered(
    plants.length,
    (plant) => chances.boundOnPlant(plant) && reward(chances.ofCross(plant, plant)),
  );
  return {
    ofPair: (first, second) => (first === second ? ofSelf(first) : reward(chances.ofCross(first, second))),
    mostOfPair: (first, second) => (first === second ? ofSelf(first) : reward(chances.boundOnCross(first, second))),
    mostOfPlants: (lacking) => {
      const cannotSelf = (plant: number): boolean => lackTheSameLocus(lacking, plant, plant);
      // `lacking` may hold what a plant only probably lacks, so it rules out a cross only where haplotypes are known.
      const isKnown = (plant: number): boolean =>
        plants[plant].chromosomes.every(({ probabilities }) => probabilities.length === 1);
      const gametes = Float64Array.from(plants, (_, plant) =>
        !isCarried && cannotSelf(plant) && isKnown(plant) ? 0 : chances.boundOnPlant(plant),
      );
      const best = gametes.reduce((a, b) => Math.max(a, b), 0);
      return gametes.map(
        (gamete, plant) => gamete && Math.max(reward(gamete * best), cannotSelf(plant) ? 0 : ofSelf(plant)),
      );
    },
  };
}

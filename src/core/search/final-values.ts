/**
 * PCV and loss risk as they are shown: from the plants' full chains wherever their lists of diplotypes leave something
 * out.
 */
import type { Candidates } from '../candidates/candidates.ts';
import type { Diplotypes } from '../genome/diplotypes.ts';
import type { GoalChromosome } from '../objective/chain.ts';
import { chainMakerOf, type FullChain } from '../candidates/full-chain.ts';
import { chainedLogPcv, chainedRisk } from '../scores/chained.ts';
import { type ChromosomeRisk, combinedLoss, listedRisk, type Loss } from '../scores/loss.ts';
import { exactExpecters, type OfPair, remembering } from './memory.ts';

/** Of one chromosome's chains, counted in their moves: some ten megabytes. */
const MOST_KEPT = 1e6;

interface Chained {
  /** Null for a pair whose lists say it all. */
  logPcv: OfPair<number | null>;
  risk: OfPair<ChromosomeRisk | null>;
}

function newChained(): Chained {
  const chains = new Map<Diplotypes, FullChain>();
  let size = 0;
  const chainOf = (plant: Diplotypes, make: () => FullChain): FullChain => {
    let chain = chains.get(plant);
    if (chain !== undefined) return chain;
    if (size > MOST_KEPT) {
      chains.clear();
      size = 0;
    }
    chains.set(plant, (chain = make()));
    size += chain.configurations.reduce((sum, { moves }) => sum + moves.length, 0);
    return chain;
  };
  const fromChains = <Result>(
    compute: (one: FullChain, other: FullChain, selfed: boolean) => Result,
  ): OfPair<Result | null> => {
    const remembered = remembering((one, other, selfed) => {
      const [makeOne, makeOther] = [chainMakerOf(one), chainMakerOf(other)];
      return makeOne && makeOther ? compute(chainOf(one, makeOne), chainOf(other, makeOther), selfed) : null;
    });
    return (one, other, selfed) =>
      one.approximationError === undefined && other.approximationError === undefined
        ? null
        : remembered(one, other, selfed);
  };
  return { logPcv: fromChains(chainedLogPcv), risk: fromChains(chainedRisk) };
}

const chainedOfChromosome = new WeakMap<GoalChromosome, Chained>();

function chainedOn(chromosome: GoalChromosome): Chained {
  const chained = chainedOfChromosome.get(chromosome) ?? newChained();
  chainedOfChromosome.set(chromosome, chained);
  return chained;
}

/** The natural log of each chromosome's factor of a cross's expected PCV; −Infinity where it is zero. */
export function logPcvByChromosome(candidates: Candidates, first: number, second: number): number[] {
  return exactExpecters(candidates).map((expect, index) => {
    const [one, other] = [first, second].map((plant) => candidates.plants[plant].chromosomes[index]);
    return (
      chainedOn(candidates.chromosomes[index]).logPcv(one, other, first === second) ??
      expect(one, other, first === second).logMean
    );
  });
}

export function finalLoss({ chromosomes, plants }: Candidates, first: number, second: number): Loss {
  return combinedLoss(
    chromosomes.map((chromosome, index) => {
      const [one, other] = [first, second].map((plant) => plants[plant].chromosomes[index]);
      return (
        chainedOn(chromosome).risk(one, other, first === second) ?? listedRisk(chromosome, one, other, first === second)
      );
    }),
  );
}

/** For each of a chromosome's loci that has one, the risk that neither parent has the allele that is needed there. */
export function risksByLocus(
  { chromosomes, plants }: Candidates,
  first: number,
  second: number,
  index: number,
): ChromosomeRisk['byLocus'] {
  const [one, other] = [first, second].map((plant) => plants[plant].chromosomes[index]);
  const [makeOne, makeOther] = [chainMakerOf(one), chainMakerOf(other)];
  return makeOne && makeOther && (one.approximationError ?? other.approximationError) !== undefined
    ? chainedRisk(makeOne(), makeOther(), first === second, 0).byLocus
    : listedRisk(chromosomes[index], one, other, first === second).byLocus;
}

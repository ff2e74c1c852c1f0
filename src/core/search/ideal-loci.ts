import type { Candidates } from '../candidates/candidates.ts';
import type { GoalChromosome } from '../objective/chain.ts';
import { atLoci, fractionsBetween } from './kernels/fewer-loci.ts';

function narrowed(
  { name, loci, recombinationToNext, pipeMemoryToNext, negligible }: GoalChromosome,
  kept: number[],
): GoalChromosome {
  return {
    name,
    loci: kept.map((locus) => loci[locus]),
    recombinationToNext: fractionsBetween(kept, recombinationToNext),
    pipeMemoryToNext: Float64Array.from(kept.slice(1), (next, at) =>
      pipeMemoryToNext.subarray(kept[at], next).reduce((a, b) => a * b),
    ),
    negligible,
  };
}

/** The plants at just the loci that PCV is taken over, as if the goal were the paper's. Chromosomes with none go. */
export function atIdealLoci(candidates: Candidates): Candidates {
  const { chromosomes, plants } = candidates;
  if (!chromosomes.some(({ demands }) => demands?.pcvFactors.includes(1))) return candidates;
  const kept = chromosomes.map(({ loci, demands }) =>
    [...loci.keys()].filter((locus) => demands?.pcvFactors[locus] !== 1),
  );
  const indices = [...kept.keys()].filter((index) => kept[index].length > 0);
  return {
    chromosomes: indices.map((index) => narrowed(chromosomes[index], kept[index])),
    plants: plants.map((plant) => ({
      ...plant,
      chromosomes: indices.map((index) => atLoci(plant.chromosomes[index], kept[index])),
    })),
  };
}

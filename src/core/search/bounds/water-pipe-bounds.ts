/** Opening a locus's valves can only let more water through, so the pipe has coarse bounds as PCV has. */
import type { Candidates } from '../../candidates/candidates.ts';
import type { GoalChromosome } from '../../objective/chain.ts';
import { setPattern } from '../../genome/diplotypes.ts';
import { wordsFor } from '../../genome/bits.ts';
import { waterPipeKernel } from '../../scores/water-pipe.ts';
import { pcvFactors } from '../memory.ts';
import { coarseBoundOf, type Tabler } from './coarse-bound.ts';
import { PcvBounds } from './pcv-bounds.ts';

function pipeTabler({ name, loci, pipeMemoryToNext }: GoalChromosome): Tabler {
  return ({ count, patterns, recombinationToNext, kept }) => {
    const kernel = waterPipeKernel({
      name,
      loci: kept.map((locus) => loci[locus]),
      recombinationToNext,
      pipeMemoryToNext: recombinationToNext.map((_, at) =>
        pipeMemoryToNext.subarray(kept[at], kept[at + 1]).reduce((a, b) => a * b),
      ),
    });
    const words = wordsFor(kept.length);
    const haplotypes = new Uint32Array(2 * words * count);
    patterns.forEach((pattern, at) =>
      setPattern(haplotypes, 2 * words * Math.floor(at / kept.length), words, at % kept.length, pattern),
    );
    return (a, b) => Math.exp(kernel(haplotypes, 2 * words * a, haplotypes, 2 * words * b));
  };
}

export function waterPipeBounds(candidates: Candidates): PcvBounds {
  const recombination = candidates.chromosomes.map(({ recombinationToNext }) => recombinationToNext);
  const factors = pcvFactors(candidates);
  const tables = candidates.chromosomes.map((chromosome, index) => ({
    coarse: coarseBoundOf(candidates, index, recombination[index], factors[index], false, pipeTabler(chromosome)),
  }));
  return new PcvBounds(candidates, recombination, factors, tables);
}

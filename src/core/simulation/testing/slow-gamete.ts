import type { Random } from '../../genome/random.ts';

/** Definitions 0.1 and 0.2 as written: one random number for each locus. */
export function slowGamete(haplotypes: number[][], recombinationToNext: number[], random: Random): number[] {
  let source = random() < 0.5 ? 0 : 1;
  return haplotypes[0].map((_, locus) => {
    if (locus > 0 && random() < recombinationToNext[locus - 1]) source = 1 - source;
    return haplotypes[source][locus];
  });
}

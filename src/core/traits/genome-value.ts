import { type Genome, originAt, UNKNOWN_ORIGIN, wholeHaplotype } from '../genome/genome.ts';
import type { Inference } from '../inference/infer.ts';
import type { TraitIndex } from '../population/traits.ts';
import { effectsAtMarkers } from './trait-index.ts';

/** The index of a genome whose origins count the inference's founders, less the recipient's if there is one. */
export function genomeValuer(
  inference: Inference,
  index: TraitIndex,
  recipient: string | null,
): (genome: Genome) => number {
  const { population, founders, founderAlleles } = inference;
  const effects = effectsAtMarkers(inference.calls, index);
  const valueOf = (genome: Genome): number => {
    let sum = 0;
    population.chromosomes.forEach(({ firstMarker, endMarker }, at) => {
      for (let marker = firstMarker; marker < endMarker; marker++) {
        for (const haplotype of genome[at]) {
          const origin = originAt(haplotype, population.markers[marker].positionCm);
          if (origin === UNKNOWN_ORIGIN) continue;
          const own = founderAlleles.haplotypes[origin >> 1][origin & 1][marker];
          for (const [allele, effect] of effects[marker]) sum += (own === allele ? effect : -effect) / 2;
        }
      }
    });
    return sum;
  };
  const first = 2 * founders.indexOf(recipient ?? '');
  const base =
    first < 0 ? 0 : valueOf(population.chromosomes.map(() => [wholeHaplotype(first), wholeHaplotype(first + 1)]));
  return (genome) => valueOf(genome) - base;
}

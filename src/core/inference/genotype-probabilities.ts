import { visitMarginals } from './hmm/smoothing.ts';
import { type Inference, onChromosome } from './infer.ts';
import { NO_MARKER } from './sites.ts';

/** Calls `visit` with the probability of each ordered genotype (see `genotypeOf`) at each site; one can come twice. */
export function visitGenotypes(
  inference: Inference,
  chromosome: number,
  id: string,
  visit: (site: number, genotype: number, probability: number) => void,
): void {
  const { posterior } = onChromosome(inference, chromosome).posteriorOf(id, true);
  visitMarginals(posterior, (site, mass) => {
    for (let state = 0; state < mass.length; state++)
      visit(site, posterior.genotypes[site * mass.length + state], mass[state]);
  });
}

export interface GenotypeProbability {
  /** In alphabetical order. */
  alleles: [string, string];
  probability: number;
}

/** For each marker, the plant's possible genotypes, likeliest first. Empty where a marker could not be used. */
export function genotypeProbabilities(inference: Inference, id: string): GenotypeProbability[][] {
  const { markers } = inference.calls;
  const byMarker = markers.map((): GenotypeProbability[] => []);
  inference.chromosomes.forEach(({ sites }, index) =>
    visitGenotypes(inference, index, id, (site, genotype, probability) => {
      const { marker } = sites[site];
      if (marker === NO_MARKER || probability === 0) return;
      const low = markers[marker].names[Math.min(genotype >> 8, genotype & 255)];
      const high = markers[marker].names[Math.max(genotype >> 8, genotype & 255)];
      const known = byMarker[marker].find(({ alleles }) => alleles[0] === low && alleles[1] === high);
      if (known === undefined) byMarker[marker].push({ alleles: [low, high], probability });
      else known.probability += probability;
    }),
  );
  return byMarker.map((genotypes) => genotypes.sort((a, b) => b.probability - a.probability));
}

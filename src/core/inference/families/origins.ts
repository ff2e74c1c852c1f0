/** Follows a family's ancestral haplotypes back through its inferred ancestors to the founders. */
import { visitMarginals } from '../hmm/smoothing.ts';
import type { Inference } from '../infer.ts';
import type { ChromosomeInference } from './chromosome-inference.ts';
import type { FamilyPosterior, ParentDiplotype, PlantPosterior } from './posteriors.ts';

/** For each haplotype of a plant, each founder's probability at each site: `site * founders + founder`. */
type Origins = [Float32Array, Float32Array];

const originsOfDiplotypes = new WeakMap<ParentDiplotype, Origins>();

/**
 * By configuration and ancestral haplotype: a founder's index, −1 for an unrelated plant, or a parent's haplotype as in
 * `Origins`.
 */
export function ancestralOrigins(
  inference: Inference,
  on: ChromosomeInference,
  family: FamilyPosterior,
): (number | Float32Array)[][] {
  return family.configurations.map(({ parents }) =>
    family.ancestors.ancestralHaplotypes.map(({ of, plant: id, side }) => {
      if (of !== 'parent') return of === 'founder' ? inference.founders.indexOf(id) : -1;
      const diplotype = parents[family.ancestors.parents.indexOf(id)];
      const origins =
        originsOfDiplotypes.get(diplotype) ?? originsOf(inference, on, on.posteriorOfDiplotype(diplotype));
      originsOfDiplotypes.set(diplotype, origins);
      return origins[side];
    }),
  );
}

function originsOf(inference: Inference, on: ChromosomeInference, { posterior, family }: PlantPosterior): Origins {
  const founders = inference.founders.length;
  const { chain } = posterior.model;
  const sources = ancestralOrigins(inference, on, family);
  const origins: Origins = [0, 1].map(() => new Float32Array(on.chromosome.sites.length * founders)) as Origins;
  const shares = new Float64Array(family.ancestors.ancestralHaplotypes.length);
  visitMarginals(posterior, (site, mass) => {
    for (let side = 0; side < 2; side++) {
      const ancestralHaplotypes = side === 0 ? chain.first : chain.second;
      for (let each = 0; each < sources.length; each++) {
        for (let state = 0; state < ancestralHaplotypes.length; state++)
          shares[ancestralHaplotypes[state]] += mass[each * ancestralHaplotypes.length + state];
        for (let ancestral = 0; ancestral < shares.length; shares[ancestral++] = 0) {
          const source = sources[each][ancestral];
          if (shares[ancestral] < 1e-6 || source === -1) continue;
          if (typeof source === 'number') origins[side][site * founders + source] += shares[ancestral];
          else
            for (let at = site * founders; at < (site + 1) * founders; at++)
              origins[side][at] += shares[ancestral] * source[at];
        }
      }
    }
  });
  return origins;
}

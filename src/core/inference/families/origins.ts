/** Follows a family's strands back through its inferred ancestors to the founders. */
import type { ChromosomeInference, FamilyCases, ParentVersion, PlantPosterior } from './chromosome-inference.ts';
import type { Inference } from '../infer.ts';
import { visitMarginals } from '../hmm/smoothing.ts';

/** For each haplotype of a plant, each founder's probability at each site: `site * founders + founder`. */
type Origins = [Float32Array, Float32Array];

const originsOfVersions = new WeakMap<ParentVersion, Origins>();

/** By case and strand: a founder's index, −1 for an unrelated plant, or a parent's haplotype as in `Origins`. */
export function strandSources(
  inference: Inference,
  on: ChromosomeInference,
  family: FamilyCases,
): (number | Float32Array)[][] {
  return family.cases.map(({ parents }) =>
    family.descent.strands.map(({ of, plant: id, side }) => {
      if (of !== 'parent') return of === 'founder' ? inference.founders.indexOf(id) : -1;
      const version = parents[family.descent.parents.indexOf(id)];
      const origins = originsOfVersions.get(version) ?? originsOf(inference, on, on.posteriorOfVersion(version));
      originsOfVersions.set(version, origins);
      return origins[side];
    }),
  );
}

function originsOf(inference: Inference, on: ChromosomeInference, { posterior, family }: PlantPosterior): Origins {
  const founders = inference.founders.length;
  const { chain } = posterior.model;
  const sources = strandSources(inference, on, family);
  const origins: Origins = [0, 1].map(() => new Float32Array(on.chromosome.sites.length * founders)) as Origins;
  const shares = new Float64Array(family.descent.strands.length);
  visitMarginals(posterior, (site, mass) => {
    for (let side = 0; side < 2; side++) {
      const strands = side === 0 ? chain.first : chain.second;
      for (let each = 0; each < sources.length; each++) {
        for (let state = 0; state < strands.length; state++)
          shares[strands[state]] += mass[each * strands.length + state];
        for (let strand = 0; strand < shares.length; shares[strand++] = 0) {
          const source = sources[each][strand];
          if (shares[strand] < 1e-6 || source === -1) continue;
          if (typeof source === 'number') origins[side][site * founders + source] += shares[strand];
          else
            for (let at = site * founders; at < (site + 1) * founders; at++)
              origins[side][at] += shares[strand] * source[at];
        }
      }
    }
  });
  return origins;
}

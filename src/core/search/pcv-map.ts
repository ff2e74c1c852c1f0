import type { OnProgress } from '../text/progress.ts';
import type { Candidates } from '../candidates/candidates.ts';
import { exactExpecter } from './kernels/exact-expectation.ts';
import { jointProbability } from '../scores/expectation.ts';
import { lackingLoci, lackTheSameLocus } from '../scores/loss.ts';
import { pairTable, UNRESOLVED_BELOW } from './kernels/pair-table.ts';
import { demandingLoci, groupDiplotypes, stackDiplotypes } from './bounds/coarse-bound.ts';
import { idealLoci } from '../objective/demands.ts';

/** Keeps the halves behind one chromosome's table to some hundred megabytes at worst. */
const MOST_GENOTYPES = 1500;

/** A chromosome's expected PCV for a pair of plants; at most UNRESOLVED_BELOW where the kernel must be asked. */
type Lookup = (first: number, second: number) => number;

function tabulate(candidates: Candidates, index: number): Lookup {
  const { loci, recombinationToNext, negligible = 0, demands } = candidates.chromosomes[index];
  const stack = stackDiplotypes(candidates, index);
  const demanding = demandingLoci(stack, loci.length, demands?.pcvFactors);
  const grouping = groupDiplotypes(stack, recombinationToNext, demanding, MOST_GENOTYPES);
  if (grouping.taken < demanding.length) return () => 0;
  const pcvOf = pairTable(grouping);
  const { genotypeOf } = grouping;
  const diplotypes = candidates.plants.map((plant) => plant.chromosomes[index]);
  if (genotypeOf.length === diplotypes.length) return (first, second) => pcvOf(genotypeOf[first], genotypeOf[second]);
  const starts = [0];
  for (const { probabilities } of diplotypes) starts.push(starts[starts.length - 1] + probabilities.length);
  return (first, second) => {
    let pcv = 0;
    for (let a = starts[first]; a < starts[first + 1]; a++) {
      for (let b = starts[second]; b < starts[second + 1]; b++) {
        const joint = jointProbability(
          diplotypes[first],
          a - starts[first],
          diplotypes[second],
          b - starts[second],
          first === second,
        );
        if (joint > negligible) pcv += joint * pcvOf(genotypeOf[a], genotypeOf[b]);
      }
    }
    return pcv;
  };
}

/** The pairs that are not sure to lose something, as first and second plant in turn. */
function possiblePairs(candidates: Candidates): Int32Array {
  const size = candidates.plants.length;
  const lacking = lackingLoci(candidates, undefined, idealLoci);
  const pairs = new Int32Array(size * (size + 1));
  let end = 0;
  for (let first = 0; first < size; first++) {
    for (let second = 0; second <= first; second++) {
      if (lackTheSameLocus(lacking, first, second)) continue;
      pairs[end++] = first;
      pairs[end++] = second;
    }
  }
  return pairs.subarray(0, end);
}

/** Expected PCV of every pair (the paper's Figure 7) as log10, at `first * plants + second`; −Infinity where zero. */
export function log10PcvMap(candidates: Candidates, onProgress?: OnProgress): Float64Array {
  const { chromosomes, plants } = candidates;
  const pairs = possiblePairs(candidates);
  // Logs are slow, so factors are multiplied for as long as that is safe, and only then moved over to `logs`.
  const products = new Float64Array(pairs.length / 2).fill(1);
  const logs = new Float64Array(products.length);
  for (let index = 0; index < chromosomes.length && products.length > 0; index++) {
    const lookUp = tabulate(candidates, index);
    const expect = exactExpecter(
      chromosomes[index].recombinationToNext,
      chromosomes[index].negligible,
      chromosomes[index].demands?.pcvFactors,
    );
    for (let pair = 0; pair < products.length; pair++) {
      if ((pair & 4095) === 0) onProgress?.((index + pair / products.length) / chromosomes.length, 'Scoring all pairs');
      const first = pairs[2 * pair];
      const second = pairs[2 * pair + 1];
      const pcv = lookUp(first, second);
      if (products[pair] * pcv > UNRESOLVED_BELOW) products[pair] *= pcv;
      else if (pcv > UNRESOLVED_BELOW) logs[pair] += Math.log(pcv);
      else
        logs[pair] += expect(
          plants[first].chromosomes[index],
          plants[second].chromosomes[index],
          first === second,
        ).logMean;
    }
  }
  const map = new Float64Array(plants.length ** 2).fill(-Infinity);
  for (let pair = 0; pair < products.length; pair++) {
    const [first, second] = [pairs[2 * pair], pairs[2 * pair + 1]];
    map[first * plants.length + second] = map[second * plants.length + first] =
      (logs[pair] + Math.log(products[pair])) / Math.LN10;
  }
  return map;
}

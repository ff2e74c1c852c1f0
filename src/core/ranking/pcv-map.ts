import type { OnProgress } from '../progress.ts';
import type { Candidates } from './candidates.ts';
import { exactExpecter } from './exact-expectation.ts';
import { jointProbability } from './expectation.ts';
import { lackingLoci, lackTheSameLocus } from './loss.ts';
import { fillPairTable, UNRESOLVED_BELOW } from './pair-table.ts';
import { demandingLoci, groupVersions, stackVersions } from './sketch.ts';

/** Keeps one chromosome's table, and the halves behind it, to some hundred megabytes at worst. */
const MOST_GENOTYPES = 2000;

/** A chromosome's expected PCV for a pair of plants; at most UNRESOLVED_BELOW where the kernel must be asked. */
type Lookup = (first: number, second: number) => number;

function tabulate(candidates: Candidates, index: number, table: Float64Array): Lookup {
  const { loci, recombinationToNext, negligible = 0 } = candidates.chromosomes[index];
  const stack = stackVersions(candidates, index);
  const demanding = demandingLoci(stack, loci.length);
  const grouping = groupVersions(stack, recombinationToNext, demanding, MOST_GENOTYPES);
  if (grouping.taken < demanding.length) return () => 0;
  fillPairTable(grouping, table);
  const { count, genotypeOf } = grouping;
  const versions = candidates.plants.map((plant) => plant.chromosomes[index]);
  if (genotypeOf.length === versions.length)
    return (first, second) => table[genotypeOf[first] * count + genotypeOf[second]];
  const starts = [0];
  for (const { probabilities } of versions) starts.push(starts[starts.length - 1] + probabilities.length);
  return (first, second) => {
    let pcv = 0;
    for (let a = starts[first]; a < starts[first + 1]; a++) {
      for (let b = starts[second]; b < starts[second + 1]; b++) {
        const joint = jointProbability(
          versions[first],
          a - starts[first],
          versions[second],
          b - starts[second],
          first === second,
        );
        if (joint > negligible) pcv += joint * table[genotypeOf[a] * count + genotypeOf[b]];
      }
    }
    return pcv;
  };
}

/** Expected PCV of every pair (the paper's Figure 7) as log10, at `first * plants + second`; −Infinity where zero. */
export function log10PcvMap(candidates: Candidates, onProgress?: OnProgress): Float64Array {
  const { chromosomes, plants } = candidates;
  const size = plants.length;
  // Logs are slow, so factors are multiplied for as long as that is safe, and only then moved over to `logs`.
  const products = new Float64Array(size * size);
  const logs = new Float64Array(size * size);
  const lacking = lackingLoci(candidates);
  for (let first = 0; first < size; first++) {
    for (let second = 0; second <= first; second++)
      products[first * size + second] = +!lackTheSameLocus(lacking, first, second);
  }
  const mostVersions = Math.max(
    0,
    ...chromosomes.map((_, index) =>
      plants.reduce((sum, plant) => sum + plant.chromosomes[index].probabilities.length, 0),
    ),
  );
  const table = new Float64Array(Math.min(MOST_GENOTYPES, mostVersions) ** 2);
  chromosomes.forEach(({ recombinationToNext, negligible }, index) => {
    if (size === 0) return;
    const lookUp = tabulate(candidates, index, table);
    const expect = exactExpecter(recombinationToNext, negligible);
    for (let first = 0; first < size; first++) {
      if (first % 16 === 0) onProgress?.((index + (first / size) ** 2) / chromosomes.length, 'Scoring all pairs');
      for (let second = 0, at = first * size; second <= first; second++, at++) {
        if (products[at] === 0) continue;
        const pcv = lookUp(first, second);
        if (products[at] * pcv > UNRESOLVED_BELOW) {
          products[at] *= pcv;
        } else if (pcv > UNRESOLVED_BELOW) {
          logs[at] += Math.log(pcv);
        } else {
          const [one, other] = [plants[first].chromosomes[index], plants[second].chromosomes[index]];
          logs[at] += expect(one, other, first === second).logMean;
        }
      }
    }
  });
  for (let first = 0; first < size; first++) {
    for (let second = 0, at = first * size; second <= first; second++, at++) {
      logs[at] = logs[second * size + first] = (logs[at] + Math.log(products[at])) / Math.LN10;
    }
  }
  return logs;
}

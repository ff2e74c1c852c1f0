import { expect, test } from 'vitest';
import { inferForGoal } from '../../core/objective/apply-goal.ts';
import { candidatesOf } from '../../core/candidates/candidates-of.ts';
import { crossablePlants, gatherPopulation } from '../../core/population/population.ts';
import { rankCrosses } from '../../core/search/rank-crosses.ts';
import { paperGoal, paperMap } from '../../core/simulation/examples/han2017.ts';
import { inbredField } from '../../core/simulation/examples/true-candidates.ts';
import { numberedIds } from '../../core/simulation/field.ts';
import { FLAWLESS_LAB, genotype } from '../../core/simulation/lab.ts';
import { seededRandom } from '../../core/genome/random.ts';
import { listerOn } from './threads.ts';

function intercross() {
  const random = seededRandom(3);
  const field = inbredField(paperMap(), ['Recipient', 'Donor']);
  field.cross('Recipient', 'Donor', ['F1'], random);
  const parents = field.cross('F1', 'F1', ['Mother', 'Father'], random);
  const lab = { errorRate: 0.02, missingRate: 0.2 };
  const tables = [
    genotype(field, field.founderIds, FLAWLESS_LAB, random),
    genotype(field, parents, lab, random),
    genotype(field, field.cross(...parents, numberedIds('P', 12), random), lab, random),
  ];
  const batches = tables.map((table, at) => ({ name: `${at}`, table }));
  return gatherPopulation({
    batches,
    map: field.map,
    pedigree: field.pedigree,
    corrections: [],
    errorRate: 0.02,
    populationType: 'auto',
  });
}

test('other threads give the same lists and the same ranking as one does', () => {
  const population = intercross();
  const ids = crossablePlants(population, 'Recipient');
  const alone = candidatesOf(inferForGoal(population, paperGoal(7)), ids);
  const inference = inferForGoal(population, paperGoal(7));
  // This thread dawdles in its second batch until the others have taken all the rest.
  let reports = 0;
  const dawdle = () => {
    if (++reports === 2) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 6000);
  };
  const shared = candidatesOf(inference, ids, dawdle, [], listerOn({ threads: 3, leastMs: 1e-6 }));
  const isFromAnotherThread = ({ haplotypes }) => haplotypes.byteLength < haplotypes.buffer.byteLength;
  expect(shared.plants[0].chromosomes.some(isFromAnotherThread)).toBe(true);
  expect(shared.plants[0].chromosomes.some((list) => isFromAnotherThread(list) && list.shared)).toBe(true);
  expect(shared).toEqual(alone);
  const options = { method: 'pcv', selfing: true, top: 5 };
  expect(rankCrosses(shared, options)).toEqual(rankCrosses(alone, options));
}, 60_000);

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { inferHaplotypes } from '../inference/infer.ts';
import { crossablePlants, gatherPopulation } from '../population/population.ts';
import { rankCrosses } from '../search/rank-crosses.ts';
import { Field, numberedIds } from '../simulation/field.ts';
import { FLAWLESS_LAB, genotype } from '../simulation/lab.ts';
import { seededRandom } from '../genome/random.ts';
import { applyGoal, inferenceRequestFor, inferForGoal } from './apply-goal.ts';
import { candidatesOf } from '../candidates/candidates-of.ts';

/** An F2 with no pedigree, whose error rate is taken to be 0.5% whatever the lab's is. */
function f2({ plants, markers, errorRate }) {
  const random = seededRandom(5);
  const entries = Array.from({ length: 3 * markers }, (_, at) => ({
    marker: `m${at}`,
    chromosome: `${1 + Math.floor(at / markers)}`,
    positionCm: ((at % markers) * 120) / markers,
  }));
  const field = new Field({ entries, mapFunction: 'haldane' });
  field.addFounder(
    'R',
    entries.map(() => 'A'),
  );
  field.addFounder(
    'D',
    entries.map(() => 'G'),
  );
  field.cross('R', 'D', ['F1'], random);
  const ids = field.cross('F1', 'F1', numberedIds('P', plants), random);
  const batches = [
    { name: 'founders', table: genotype(field, ['R', 'D'], FLAWLESS_LAB, random) },
    { name: 'plants', table: genotype(field, ids, { errorRate, missingRate: 0.05 }, random) },
  ];
  return gatherPopulation({
    batches,
    map: field.map,
    pedigree: [],
    corrections: [],
    errorRate: 0.005,
    populationType: 'auto',
  });
}

const goalAt = (markers, rest = {}) => ({
  recipient: 'R',
  donors: ['D'],
  background: 'all',
  windowCm: 0,
  targets: markers.map((at) => ({ kind: 'source', name: `t${at}`, marker: `m${at}`, sources: ['D'] })),
  ...rest,
});

const population = f2({ plants: 6, markers: 4, errorRate: 0.005 });
const apply = (goal, kept?) =>
  candidatesOf(inferForGoal(population, goal), crossablePlants(population, goal.recipient), undefined, kept);

test('after any changes of goal and method, the ranking is what a fresh start gives', async () => {
  const step = fc.record({
    markers: fc.subarray([1, 3, 5, 10], { minLength: 1 }),
    background: fc.constantFrom('all', 'all', 'carriers', 'none'),
    windowCm: fc.constantFrom(0, 0, 35),
    recipient: fc.constantFrom('R', 'R', 'R', 'D'),
    method: fc.constantFrom('recommended', 'pcv'),
  });
  await fc.assert(
    fc.property(fc.array(step, { minLength: 3, maxLength: 3 }), (steps) => {
      const kept = [];
      for (const { markers, method, ...rest } of steps) {
        const [goal, options] = [goalAt(markers, rest), { method, selfing: true, top: 5 }];
        expect(rankCrosses(apply(goal, kept), options)).toEqual(rankCrosses(apply(goal), options));
      }
    }),
    { seed: 1, numRuns: 8 },
  );
});

test('a new target costs the work of its own chromosome only', () => {
  const kept = [];
  const [before, after] = [apply(goalAt([1]), kept), apply(goalAt([1, 5]), kept)];
  expect(after.chromosomes.map((each, at) => each === before.chromosomes[at])).toEqual([true, false, true]);
});

test('an F2 with more wrong calls than stated is still taken as an F2', () => {
  const noisy = f2({ plants: 80, markers: 30, errorRate: 0.04 });
  expect(inferForGoal(noisy, goalAt([1])).assumptions[0]).toContain('taken as F2 plants');
});

test('one inference serves several goals, in this thread or as a copy', () => {
  const between = { kind: 'interval', name: 'gene', chromosome: '2', startCm: 40, endCm: 45, sources: ['D'] };
  const goals = [
    goalAt([1]),
    goalAt([5, 10], { windowCm: 35 }),
    goalAt([], { targets: [between], background: 'none' }),
  ];
  const inference = inferHaplotypes(population, inferenceRequestFor(population, ...goals));
  const plants = crossablePlants(population, 'R');
  const pcvs = (candidates) =>
    rankCrosses(candidates, { method: 'pcv', selfing: true, top: 5 }).crosses.map(({ log10Pcv }) =>
      log10Pcv?.toFixed(4),
    );
  for (const goal of goals) {
    expect(pcvs(candidatesOf(applyGoal(inference, goal), plants))).toEqual(pcvs(apply(goal)));
    expect(pcvs(candidatesOf(applyGoal(structuredClone(inference), goal), plants))).toEqual(pcvs(apply(goal)));
  }
});

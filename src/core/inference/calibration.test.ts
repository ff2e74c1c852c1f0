import { expect, test } from 'vitest';
import { inferForGoal } from '../objective/apply-goal.ts';
import { candidatesOf } from '../candidates/candidates-of.ts';
import { drawHaplotypes, targetCopies } from '../objective/marginals.ts';
import { gatherPopulation } from '../population/population.ts';
import { lossOf } from '../scores/loss.ts';
import { rankCrosses } from '../search/rank-crosses.ts';
import { Field, numberedIds } from '../simulation/field.ts';
import { genotype } from '../simulation/lab.ts';
import { seededRandom } from '../genome/random.ts';
import { genotypeProbabilities } from './genotype-probabilities.ts';

const LAB = { errorRate: 0.02, missingRate: 0.1 };
const GENE = 4;

/** Two donors, a backcross, an intercross and a self. The gene's own marker is never typed. */
function simulate(seed) {
  const random = seededRandom(seed);
  const entries = Array.from({ length: 10 }, (_, at) => ({ marker: `m${at}`, chromosome: '1', positionCm: 12 * at }));
  const field = new Field({ entries, mapFunction: 'haldane' });
  const line = (share) => entries.map(() => (random() < share ? 'G' : 'A'));
  for (const [id, share] of Object.entries({ R: 0, D: 0.8, E: 0.6 })) field.addFounder(id, line(share));
  field.cross('R', 'D', ['FD'], random);
  field.cross('R', 'E', ['FE'], random);
  const first = [
    ...field.cross('FD', 'R', numberedIds('A', 3), random),
    ...field.cross('FE', 'FD', numberedIds('B', 3), random),
  ];
  const second = field.cross(first[0], first[3], numberedIds('C', 8), random);
  const third = field.cross(second[0], second[0], numberedIds('S', 8), random);
  const typed = [...entries.keys()].filter((at) => at !== GENE);
  const batches = [
    { name: 'founders', table: genotype(field, ['R', 'D', 'E'], { errorRate: 0, missingRate: 0 }, random, typed) },
    { name: 'plants', table: genotype(field, [...first, ...second, ...third], LAB, random, typed) },
  ];
  const population = gatherPopulation({
    batches,
    map: field.map,
    pedigree: field.pedigree,
    corrections: [],
    errorRate: LAB.errorRate,
    populationType: 'auto',
  });
  const goal = {
    recipient: 'R',
    donors: ['E'],
    background: 'none',
    windowCm: 0,
    targets: [{ kind: 'source', name: 'gene', marker: `m${GENE}`, sources: ['D'] }],
  };
  const copiesOf = (id) => field.originsOf(id).filter((origins) => origins[GENE] >> 1 === 1).length;
  return {
    field,
    typed,
    population,
    goal,
    inference: inferForGoal(population, goal),
    ids: [...second, ...third],
    copiesOf,
  };
}

/**
 * In each band of stated probability, things happen as often as stated. Sibs err together, so programmes are the units.
 */
function expectCalibrated(programmes) {
  for (const [low, high] of [
    [0, 0.05],
    [0.05, 0.35],
    [0.35, 0.65],
    [0.65, 0.95],
    [0.95, 1.01],
  ]) {
    const bands = programmes.map((claims) => claims.filter(([stated]) => stated >= low && stated < high));
    const surprises = bands.map((claims) => claims.reduce((sum, [stated, happened]) => sum + happened - stated, 0));
    const standardError = Math.sqrt(surprises.reduce((sum, surprise) => sum + surprise ** 2, 0));
    expect(bands.flat().length).toBeGreaterThan(30);
    expect(Math.abs(surprises.reduce((a, b) => a + b)), `from ${low} to ${high}`).toBeLessThan(3.5 * standardError);
  }
}

const programmes = Array.from({ length: 60 }, (_, seed) => simulate(seed));

test('genotype probabilities are calibrated against simulated truth', () => {
  expectCalibrated(
    programmes.map(({ field, typed, inference, ids }) =>
      ids.flatMap((id) => {
        const truth = field.allelesOf(id);
        return genotypeProbabilities(inference, id).flatMap((genotypes, at) =>
          genotypes.map(({ alleles, probability }) => [
            probability,
            +(
              alleles.join() ===
              truth
                .map((side) => side[typed[at]])
                .sort()
                .join()
            ),
          ]),
        );
      }),
    ),
  );
});

test('the chance of carrying an untyped gene is calibrated', () => {
  expectCalibrated(
    programmes.map(({ inference, ids, copiesOf }) =>
      ids.map((id) => [targetCopies(inference, id)[0][0], +(copiesOf(id) === 0)]),
    ),
  );
});

test('loss risk is calibrated', () => {
  expectCalibrated(
    programmes.map(({ inference, ids, copiesOf }) => {
      const candidates = candidatesOf(inference, ids);
      return ids.flatMap((one, first) =>
        ids
          .slice(0, first + 1)
          .map((other, second) => [
            lossOf(candidates, first, second).lossRisk,
            +(copiesOf(one) + copiesOf(other) === 0),
          ]),
      );
    }),
  );
});

test('drawn haplotypes lack the gene as often as its probability says', () => {
  const random = seededRandom(1);
  const { inference, ids } = programmes.find(
    (each) => Math.abs(targetCopies(each.inference, each.ids[9])[0][0] - 0.5) < 0.3,
  );
  const draws = Array.from({ length: 1000 }, () => drawHaplotypes(inference, [ids[9]], random)[0][0].haplotypes);
  expect(
    Math.abs(draws.filter(([a, b]) => a + b === 0).length / 1000 - targetCopies(inference, ids[9])[0][0]),
  ).toBeLessThan(0.055);
});

test('the same input gives the same ranking, whatever was asked before', () => {
  const { population, goal, inference, ids } = programmes[0];
  const rank = (from) => rankCrosses(candidatesOf(from, ids), { method: 'recommended', selfing: true, top: 20 });
  expect(rank(inferForGoal(population, goal))).toEqual(rank(inference));
});

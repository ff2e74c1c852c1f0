import { expect, test } from 'vitest';
import { inferForGoal } from '../objective/apply-goal.ts';
import { gatherPopulation } from '../population/population.ts';
import { Field } from '../simulation/field.ts';
import { FLAWLESS_LAB, genotype } from '../simulation/lab.ts';
import { seededRandom } from '../genome/random.ts';
import { inferredStatistics } from './inferred-statistics.ts';
import { sampleVariance } from 'simple-statistics';
import { drawGenomes } from '../inference/draw-genomes.ts';
import { rppOfGenome } from '../objective/objective.ts';
import { trueRpp } from '../simulation/testing/truth.ts';

const LAB = { errorRate: 0.005, missingRate: 0.03 };
const FOUNDERS = ['R', 'D1', 'D2', 'D3'];

/** The truth is known at every cM of ten chromosomes, and the lab sees every tenth. */
function trial(seed, polymorphic, lab = LAB) {
  const random = seededRandom(seed);
  const entries = Array.from({ length: 1010 }, (_, at) => ({
    marker: `m${at}`,
    chromosome: `${1 + Math.floor(at / 101)}`,
    positionCm: at % 101,
  }));
  const field = new Field({ entries, mapFunction: 'haldane' });
  for (const id of FOUNDERS)
    field.addFounder(
      id,
      entries.map(() => (id !== 'R' && random() < polymorphic ? 'G' : 'A')),
    );
  const panel = [...entries.keys()].filter((at) => entries[at].positionCm % 10 === 0);
  const family = (one, other) =>
    field.cross(
      one,
      other,
      Array.from({ length: 30 }, (_, at) => `P${at}`),
      random,
    );
  const statistics = (ids, recipient, genotyped, withPedigree = true) => {
    const programme = {
      batches: [genotyped, ids].map((plants, at) => ({
        name: `${at}`,
        table: genotype(field, plants, lab, random, panel),
      })),
      map: field.map,
      pedigree: withPedigree ? [...field.pedigree] : [],
      corrections: [],
      errorRate: lab.errorRate,
      populationType: 'auto',
    };
    const targets = [{ kind: 'source', name: 'gene', marker: 'm50', sources: ['D1'] }];
    const goal = { recipient, donors: [], targets, background: 'all', windowCm: 0 };
    const inference = inferForGoal(gatherPopulation(programme), goal);
    return inferredStatistics(inference, ids).map((plant) => {
      const drawn = Array.from({ length: 8 }, () => drawGenomes(inference, [plant.id], random)[0]);
      const variance = sampleVariance(drawn.map((genome) => rppOfGenome(inference.objective, genome)));
      return { ...plant, variance, truth: trueRpp(field, plant.id, recipient) };
    });
  };
  return { cross: (one, other, id) => field.cross(one, other, [id], random), family, statistics };
}

const meanGap = (plants, to) => plants.reduce((sum, plant) => sum + Math.abs(plant.rpp - plant[to]), 0) / plants.length;

/** The standard deviation among a plant's drawn genomes, over the one that is found. */
const statedOverFound = (plants) =>
  Math.sqrt(
    plants.reduce((sum, { variance }) => sum + variance, 0) /
      plants.reduce((sum, { rpp, truth }) => sum + (rpp - truth) ** 2, 0),
  );

/** Sibs share the doubt about their parents, so an average needs several families. */
const overFamilies = (count, grow) => Array.from({ length: count }, (_, at) => grow(trial(at + 1, 0.6))).flat();

test('with three donors that each differ at 60% of the markers, RPP is within 1.5 points of the truth on average, and as unsure as it says', () => {
  const plants = overFamilies(20, ({ cross, family, statistics }) => {
    for (const donor of ['D1', 'D2', 'D3']) cross('R', donor, `F1${donor}`);
    cross('F1D1', 'F1D2', 'X');
    cross('X', 'F1D3', 'Y');
    return statistics(family('Y', 'R'), 'R', [...FOUNDERS, 'X', 'Y']);
  });
  expect(meanGap(plants, 'truth')).toBeLessThan(0.015);
  expect(statedOverFound(plants)).toBeGreaterThan(0.8);
  expect(statedOverFound(plants)).toBeLessThan(1.4);
}, 60_000);

test('after a change of recipient, RPP is the share of the new one', () => {
  const plants = overFamilies(4, ({ cross, family, statistics }) => {
    cross('R', 'D1', 'F1');
    cross('F1', 'R', 'BC1');
    cross('BC1', 'D2', 'X');
    return statistics(family('X', 'D2'), 'D2', ['R', 'D1', 'D2', 'BC1', 'X']);
  });
  expect(meanGap(plants, 'truth')).toBeLessThan(0.015);
  expect(statedOverFound(plants)).toBeGreaterThan(0.8);
  expect(statedOverFound(plants)).toBeLessThan(1.4);
});

test.each([true, false])('with one donor and sound calls, RPP is Flapjack’s (pedigree given: %s)', (withPedigree) => {
  const { cross, family, statistics } = trial(3, 1, FLAWLESS_LAB);
  cross('R', 'D1', 'F1');
  expect(meanGap(statistics(family('F1', 'R'), 'R', ['R', 'D1'], withPedigree), 'markerRpp')).toBeLessThan(1e-4);
});

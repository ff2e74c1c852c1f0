import { describe, expect, test } from 'vitest';
import { inferForGoal } from '../candidates/apply-goal.ts';
import { candidatesOf } from '../candidates/candidates-of.ts';
import { haldaneDistanceCm } from '../genome/map.ts';
import { crossablePlants, gatherPopulation } from '../population/population.ts';
import { candidatesFrom } from '../search/testing/plain-ranking.ts';
import { buildExample } from './examples/examples.ts';
import { foundersOn } from './examples/founder-records.ts';
import { donorGoal, paperGoal, paperMap } from './examples/han2017.ts';
import { chanceBy, forecastOf } from './forecast.ts';
import { DEFAULT_SCENARIO } from './scenario.ts';
import { simulatorOf } from './simulator.ts';
import { startFromPlants } from './start.ts';

/** Markers M1, M2... on one chromosome, with these fractions between them. */
function mapOf(...fractions) {
  let positionCm = 0;
  const entries = [0, ...fractions].map((r, at) => ({
    marker: `M${at + 1}`,
    chromosome: '1',
    positionCm: (positionCm += haldaneDistanceCm(r)),
  }));
  return { entries, mapFunction: 'haldane' };
}

function outcomesOf({ start, records = undefined }, scenario, runs) {
  const simulator = simulatorOf(start, { ...DEFAULT_SCENARIO, ...scenario }, records);
  return Array.from({ length: runs }, (_, run) => simulator(7, run));
}

const simulate = (origin, scenario, runs) => forecastOf(outcomesOf(origin, scenario, runs), origin.start.markers);

function expectChance(forecast, generation, probability) {
  const standardError = Math.sqrt((probability * (1 - probability)) / forecast.runs);
  expect(Math.abs(chanceBy(forecast, generation).value - probability)).toBeLessThanOrEqual(4 * standardError);
}

const current = (candidates, hasRecipient = false) => ({
  start: { from: 'current', candidates, hasRecipient, markers: 2 },
});

describe('against closed forms', () => {
  const oneGene = foundersOn(mapOf(), donorGoal(['M1']));
  const withDrag = foundersOn(mapOf(0.2), donorGoal(['M1']));

  test.each(['recommended', 'pcv', 'water-pipe', 'backcross'])(
    '%s fixes one gene in a quarter of the F2',
    (strategy) => {
      const forecast = simulate(oneGene, { strategy, familySizes: [3] }, 1500);
      expectChance(forecast, 1, 0);
      expectChance(forecast, 2, 1 - 0.75 ** 3);
    },
  );

  test('a single F2 plant has lost the gene one time in four', () => {
    const { failures, runs } = simulate(oneGene, { familySizes: [1], maxGenerations: 2 }, 2000);
    expect(failures['allele-lost'] / runs).toBeCloseTo(0.25, 1.4);
    expect(failures['out-of-time'] / runs).toBeCloseTo(0.5, 1.4);
  });

  test('a last family grown two at a time takes a geometric number of batches', () => {
    const { effort, plantsStandardError } = simulate(oneGene, { finishingBatch: 2, familySizes: [60] }, 1500);
    expect(Math.abs(effort.plants - 2 / (1 - 0.75 ** 2))).toBeLessThan(4 * plantsStandardError);
  });

  test('a doubled haploid needs one recombinant gamete, r/2', () => {
    const forecast = simulate(withDrag, { doubledHaploids: true, familySizes: [12], maxGenerations: 2 }, 1500);
    expectChance(forecast, 2, 1 - 0.9 ** 12);
    expect(forecast.effort).toEqual({ seasons: 2, plants: 12, doubledHaploids: 12, dataPoints: 24 });
  });

  test('with one donor allele tolerated, an F2 plant needs the target twice and at least one recombinant', () => {
    const forecast = simulate(withDrag, { residualDonor: 0.5, familySizes: [12] }, 1500);
    expectChance(forecast, 2, 1 - (1 - (0.5 ** 2 - 0.4 ** 2)) ** 12);
  });

  test('a plant that may not be what it seems finishes only as often as it is', () => {
    const doubtful = candidatesFrom(
      [],
      {
        P: [
          ['1 0', 0.7],
          ['0 0', 0.3],
        ],
      },
      [0],
    );
    const forecast = simulate(current(doubtful), { familySizes: [60] }, 1500);
    expectChance(forecast, 1, 0.7);
    expect(forecast.failures['allele-lost']).toBe(forecast.runs - forecast.successes);
  });

  test('full sibs share the truth about their parents', () => {
    const candidates = candidatesFrom(
      [],
      {
        P: [
          ['1 0', 0.5],
          ['0 0', 0.5],
        ],
        Q: [
          ['1 0', 0.5],
          ['0 0', 0.5],
        ],
      },
      [0],
    );
    const shared = {
      configurationProbabilities: Float64Array.of(0.5, 0.5),
      givenConfiguration: Float64Array.of(1, 0, 0, 1),
    };
    for (const plant of candidates.plants) plant.chromosomes[0].shared = shared;
    expectChance(simulate(current(candidates), { selfing: false, familySizes: [60] }, 1000), 1, 0.5);
  });

  test('a programme that already holds an ideal plant needs no generation', () => {
    const forecast = simulate(current(candidatesFrom([0.1], { P: '11 11', Q: '10 01' }, [0])), {}, 3);
    expect(forecast).toMatchObject({ successes: 3, meanGenerations: 0, effort: { plants: 0 } });
  });
});

describe('on the paper’s map', () => {
  const seven = foundersOn(paperMap(), paperGoal(7));

  test('PCV-II takes the paper’s 8.9 generations, starting from an F1 that is half desirable', () => {
    const forecast = simulate(seven, { strategy: 'pcv' }, 100);
    expect(forecast.successes).toBe(100);
    expect(Math.abs(forecast.meanGenerations - 8.9)).toBeLessThan(0.25);
    expect(forecast.byGeneration[1].meanShare.value).toBe(0.5);
    // The F1 is crossed to the recipient, which has 93 of the 100 loci.
    expect(forecast.byGeneration[2].meanShare.value).toBeCloseTo((0.5 + 0.93) / 2, 2);
  });

  test('GEBV loses targets and ends near the recipient’s share, as in the paper', () => {
    const forecast = simulate(seven, { strategy: 'gebv', maxGenerations: 19 }, 15);
    expect(forecast.failures['allele-lost']).toBe(15);
    expect(Math.abs(forecast.byGeneration[19].meanShare.value - 0.95)).toBeLessThan(0.02);
  });

  test('a run is the same whichever runs came before it', () => {
    const alone = simulatorOf(seven.start, DEFAULT_SCENARIO)(7, 3);
    expect(outcomesOf(seven, {}, 4)[3]).toEqual(alone);
  });

  test('each generation has its own size, the last repeats, and a cap on seeds still fills the family', () => {
    for (const seedsPerCross of [null, 15]) {
      const [{ familySizes }] = outcomesOf(seven, { familySizes: [150, 120, 80], seedsPerCross }, 1);
      expect(familySizes.slice(0, 5)).toEqual([150, 120, 80, 80, 80]);
    }
  });

  test('adaptive sizes grow fewer plants at the end than at the start', () => {
    const outcomes = outcomesOf(seven, { adaptiveSizes: true }, 20);
    const total = (at) => outcomes.reduce((sum, { familySizes }) => sum + familySizes.at(at), 0);
    expect(total(-1)).toBeLessThan(0.7 * total(0));
  });
});

describe('with several donors', () => {
  const goal = {
    ...donorGoal([]),
    donors: [],
    targets: ['M1', 'M2', 'M3'].map((marker) => ({
      kind: 'source',
      name: marker,
      marker,
      sources: [`From ${marker}`],
    })),
  };
  const three = foundersOn(mapOf(0.5, 0.5), goal);

  test.each(['pcv', 'backcross'])(
    '%s stacks three unlinked genes in the fewest generations that F1s with the recipient allow',
    (strategy) => {
      // The F1s, two genes in one plant, all three in one plant, and its self.
      const forecast = simulate(three, { strategy, familySizes: [400] }, 10);
      expect(forecast).toMatchObject({ successes: 10, meanGenerations: 4 });
    },
  );

  test('recommended crosses donor to donor where the recipient has nothing to give, and saves a generation', () => {
    // Two F1s, all three genes in one plant, and its self. The F1s are not charged.
    expect(simulate(three, { familySizes: [400] }, 10)).toMatchObject({
      successes: 10,
      meanGenerations: 3,
      effort: { plants: 800 },
    });
  });
});

describe('with a model of the lab', () => {
  const problem = foundersOn(mapOf(0.3, 0.3), donorGoal(['M1', 'M3']));
  const lab = (errorRate, missingRate, retests = 0) => ({
    lab: { errorRate, missingRate, retests },
    familySizes: [30],
    strategy: 'pcv',
  });

  test('unphased calls of one gene are as good as the truth', () => {
    const forecast = simulate(foundersOn(mapOf(), donorGoal(['M1'])), { ...lab(0, 0), familySizes: [3] }, 250);
    expectChance(forecast, 2, 1 - 0.75 ** 3);
  });

  test('wrong calls lose targets, which flawless calls do not', () => {
    expect(simulate(problem, lab(0, 0), 15).successes).toBe(15);
    expect(simulate(problem, { ...lab(0.3, 0.1), maxGenerations: 8 }, 15).failures['allele-lost']).toBeGreaterThan(2);
  });

  test('retests stay within their limit and count as data points', () => {
    const outcomes = outcomesOf(problem, lab(0.02, 0.3, 2), 5);
    for (const { retests, generations } of outcomes) expect(retests).toBeLessThanOrEqual(2 * generations);
    const { plants, dataPoints } = forecastOf(outcomes, 3).effort;
    expect(dataPoints).toBeGreaterThan(3 * plants);
  });

  test('a live programme goes on from its inferred plants, and needs fewer generations than its founders would', () => {
    const { programme, goal } = buildExample('paper-7');
    const inference = inferForGoal(gatherPopulation(programme), goal);
    const plants = candidatesOf(inference, crossablePlants(inference.population, goal.recipient));
    const origin = { start: startFromPlants(inference, plants), records: { programme, goal } };
    // It stands in generation 4 of about 9.
    expect(Math.abs(simulate(origin, {}, 30).meanGenerations - 5)).toBeLessThan(1);
    expect(
      Math.abs(simulate(origin, { lab: { errorRate: 0, missingRate: 0, retests: 0 } }, 1).meanGenerations - 5),
    ).toBeLessThan(3);
  }, 30_000);
});

test('a goal that cannot be met is explained before any run', () => {
  const { targets, ...goal } = donorGoal(['M1', 'M2']);
  const fromTwoDonors = { ...goal, targets: targets.with(0, { ...targets[0], sources: ['Other'] }) };
  expect(() => foundersOn(mapOf(0), fromTwoDonors)).toThrow(/same position/);
});

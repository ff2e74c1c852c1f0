import { describe, expect, test } from 'vitest';
import { inferForGoal } from '../objective/apply-goal.ts';
import { candidatesOf } from '../candidates/candidates-of.ts';
import { tabulateCalls } from '../genome/calls.ts';
import { haldaneDistanceCm } from '../genome/map.ts';
import { crossablePlants, gatherPopulation } from '../population/population.ts';
import { buildExample } from './examples/examples.ts';
import { foundersOn } from './examples/founder-records.ts';
import { donorGoal, paperGoal, paperMap } from './examples/han2017.ts';
import { chanceBy, forecastOf } from './forecast.ts';
import { DEFAULT_SCENARIO, REAL_WORLD } from './scenario.ts';
import { simulatorOf } from './simulator.ts';
import { startFromPlants, withFirstCrosses } from './start.ts';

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

function outcomesOf(start, scenario, runs) {
  const simulator = simulatorOf(start, { ...DEFAULT_SCENARIO, ...scenario });
  return Array.from({ length: runs }, (_, run) => simulator(7, run));
}

const simulate = (start, scenario, runs) => forecastOf(outcomesOf(start, scenario, runs), start.markers);

function expectChance(forecast, generation, probability) {
  const standardError = Math.sqrt((probability * (1 - probability)) / forecast.runs);
  expect(Math.abs(chanceBy(forecast, generation).value - probability)).toBeLessThanOrEqual(4 * standardError);
}

/** Today's plants, each with its calls at M1, M2... and its parents if they are known. */
function current(map, goal, calls, parents = {}) {
  const [samples, markers] = [Object.keys(calls), map.entries.map(({ marker }) => marker)];
  const table = tabulateCalls(samples, markers, (sample, marker) => {
    const [first, bar, second] = calls[samples[sample]].split(' ')[marker];
    return first === '-' ? null : { first, second, phased: bar === '|' };
  });
  const pedigree = Object.entries<string[]>(parents).map(([id, [parent1, parent2]]) => ({ id, parent1, parent2 }));
  const settings = { corrections: [], errorRate: 1e-4, populationType: 'auto' as const };
  const inference = inferForGoal(
    gatherPopulation({ batches: [{ name: 'calls', table }], map, pedigree, ...settings }),
    goal,
  );
  const ids = samples.filter((id) => id.startsWith('P'));
  return startFromPlants(inference, candidatesOf(inference, ids));
}

const LINES = { Recipient: 'A/A A/A', Donor: 'G/G G/G' };
const F1 = { F1: ['Recipient', 'Donor'] };
const geneOnly = { ...donorGoal(['M1']), background: 'none' };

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

  test('with interference the same takes a gamete of the chi-square model', () => {
    const scenario = { doubledHaploids: true, familySizes: [12], maxGenerations: 2, interference: 4 };
    // The 25.5 cM that are a fraction of 0.2 by Haldane's function are one of 0.245 by Mather's formula with ν = 4.
    expectChance(simulate(withDrag, scenario, 4000), 2, 1 - (1 - 0.245 / 2) ** 12);
  });

  test('a plant that may not be what it seems finishes only as often as it is', () => {
    // Its call at the gene failed, and it has the donor's allele at a fraction of 0.3 from there.
    const doubtful = current(mapOf(0.3), geneOnly, { ...LINES, P: '- A/G' }, { ...F1, P: ['F1', 'Recipient'] });
    const forecast = simulate(doubtful, { familySizes: [60] }, 1500);
    expectChance(forecast, 1, 0.7);
    expect(forecast.failures['allele-lost']).toBe(forecast.runs - forecast.successes);
  });

  test('full sibs share the truth about their parents', () => {
    // Their parent has the gene half the time, and then each has it half the time: one or both in 3 of 8, not 7 of 16.
    const parents = { ...F1, BC1: ['F1', 'Recipient'], P1: ['BC1', 'Recipient'], P2: ['BC1', 'Recipient'] };
    const sibs = current(mapOf(0.5), geneOnly, { ...LINES, P1: '- A/A', P2: '- A/A' }, parents);
    const planned = withFirstCrosses(sibs, [{ female: 'P1', male: 'P2', seeds: 60 }]);
    expectChance(simulate(planned, { familySizes: [60] }, 2500), 2, 3 / 8);
  });

  test('a programme that already holds an ideal plant needs no generation', () => {
    const parents = { ...F1, P1: ['F1', 'F1'], P2: ['F1', 'F1'] };
    const start = current(mapOf(0.1), donorGoal(['M1']), { ...LINES, P1: 'G/G A/A', P2: 'A/G A/G' }, parents);
    expect(simulate(start, {}, 3)).toMatchObject({
      successes: 3,
      trulyMet: 1,
      meanGenerations: 0,
      effort: { plants: 0 },
    });
  });

  test('a plant of unknown descent passes on the haplotypes that its calls give', () => {
    const targets = ['M1', 'M2'].map((marker) => ({ kind: 'allele', name: marker, marker, allele: 'G' }));
    const start = current(mapOf(0.2), { ...geneOnly, recipient: null, donors: [], targets }, { P: 'G|A G|A' });
    const forecast = simulate(
      start,
      {
        familySizes: [5],
        maxGenerations: 1,
        ...REAL_WORLD,
        interference: 1,
        lab: { retests: 0, missingRate: 0, errorRate: 0 },
      },
      1500,
    );
    expectChance(forecast, 1, 1 - (1 - 0.4 ** 2) ** 5);
    expect(forecast.trulyMet).toBe(1);
  });

  test('a gene that is followed by the markers beside it is truly fixed unless two crossovers took it out', () => {
    const map = mapOf(0.18);
    const middleCm = map.entries[1].positionCm / 2;
    const gene = {
      kind: 'interval',
      name: 'Gene',
      chromosome: '1',
      startCm: middleCm,
      endCm: middleCm,
      sources: ['Donor'],
    };
    const start = foundersOn(map, { ...geneOnly, targets: [gene] });
    const lab = { errorRate: 0, missingRate: 0, retests: 0 };
    const { trulyMet, meanGenerations } = simulate(start, { lab, familySizes: [60] }, 2000);
    // Each half is a fraction of 0.1, so a gamete with both markers has the gene with 0.81 / 0.82.
    expect(meanGenerations).toBeCloseTo(2, 2);
    expect(Math.abs(trulyMet - (0.81 / 0.82) ** 2)).toBeLessThan(0.012);
    expect(simulate(start, { familySizes: [60] }, 200).trulyMet).toBe(1);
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
    const alone = simulatorOf(seven, DEFAULT_SCENARIO)(7, 3);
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
    expect(simulate(problem, { ...lab(0.3, 0.1), maxGenerations: 8 }, 100).failures['allele-lost']).toBeGreaterThan(5);
  });

  test('where heterozygotes read as homozygous, one call cannot make a plant sure', () => {
    const undercalling = {
      lab: { errorRate: 0, missingRate: 0, heterozygoteAsHomozygote: 0.25, retests: 0 },
      familySizes: [30],
    };
    // An F2 plant that reads as fixed is so with 0.25 / (0.25 + 0.5 × 0.125) = 0.8, so it is selfed to be sure.
    const forecast = simulate(foundersOn(mapOf(), donorGoal(['M1'])), undercalling, 100);
    expect(chanceBy(forecast, 2).value).toBe(0);
    expect(chanceBy(forecast, 4).value).toBeGreaterThan(0.9);
    expect(forecast.trulyMet).toBeGreaterThan(0.9);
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
    const origin = startFromPlants(inference, plants);
    // It stands in generation 4 of about 9.
    expect(Math.abs(simulate(origin, {}, 30).meanGenerations - 5)).toBeLessThan(1);
    expect(Math.abs(simulate(origin, REAL_WORLD, 30).meanGenerations - 5)).toBeLessThan(1.2);
  }, 30_000);
});

test.each(['recommended', 'pcv', 'backcross'])(
  '%s cleans the flanks within a window, and so meets the goal',
  (strategy) => {
    const entries = [0, 21, 30, 39, 60].map((positionCm) => ({
      marker: `M${positionCm}`,
      chromosome: '1',
      positionCm,
    }));
    const start = foundersOn({ entries, mapFunction: 'haldane' }, { ...donorGoal(['M30']), windowCm: 10, minRpp: 0.5 });
    const { successes, trulyMet } = simulate(
      start,
      { strategy, ...REAL_WORLD, lab: { errorRate: 0, missingRate: 0, retests: 0 } },
      20,
    );
    expect(successes).toBe(20);
    expect(trulyMet).toBeGreaterThanOrEqual(0.9);
  },
);

test('a goal that cannot be met is explained before any run', () => {
  const { targets, ...goal } = donorGoal(['M1', 'M2']);
  const fromTwoDonors = { ...goal, targets: targets.with(0, { ...targets[0], sources: ['Other'] }) };
  expect(() => foundersOn(mapOf(0), fromTwoDonors)).toThrow(/same position/);
});

test('a programme that waits for a crossover that hardly ever comes is given up long before its last generation', () => {
  const goal = { ...donorGoal(['M2']), minRpp: 0.5 };
  const calls = { Recipient: 'A/A A/A A/A', Donor: 'G/G G/G G/G', P1: 'A/G A/G A/G', P2: 'A/A A/A A/A' };
  const parents = { ...F1, P1: ['F1', 'Recipient'], P2: ['F1', 'Recipient'] };
  const start = current(mapOf(1e-7, 0.2), goal, calls, parents);
  for (const { failure, generations } of outcomesOf(start, { familySizes: [20] }, 5)) {
    expect(failure).toBe('out-of-time');
    expect(generations).toBeLessThan(20);
  }
});

import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../core/advice/crossing-plan/crossing-plan.ts';
import { runChecks } from '../../core/checks/run-checks.ts';
import { seededRandom } from '../../core/genome/random.ts';
import { describeLacks } from '../../core/objective/lacks.ts';
import { appleProgramme, CULTIVARS, isResistant, trueRpp } from '../../core/simulation/examples/orchard.ts';
import { inbredField } from '../../core/simulation/examples/true-candidates.ts';
import { FLAWLESS_LAB, genotype } from '../../core/simulation/lab.ts';
import { DEFAULT_SCENARIO } from '../../core/simulation/scenario.ts';
import { simulatorOf } from '../../core/simulation/simulator.ts';
import { ANY_MARKER, startFor } from '../../core/simulation/start.ts';
import { inferredRpp } from '../../core/statistics/inferred-statistics.ts';
import { plantStandings, stopOf } from '../../core/statistics/plant-standing.ts';
import { analysisOfFiles } from './analysis.ts';
import { jointPlanOf } from './joint-plan.ts';
import { startOf } from './start.ts';

const analyse = (programme, goal, crop = null, marks = new Map()) => {
  const analysis = analysisOfFiles(programme, goal);
  return analysis.with({ marks, settings: { ...analysis.inputs.settings, crop } });
};
const planOf = (analysis, restrictions = new Map()) =>
  jointPlanOf(analysis, { method: 'recommended', restrictions, limits: DEFAULT_LIMITS });

/** The founders in each generation's matings of a simulated run, as [female, male]; a bred plant is null. */
function matingsOfRun(analysis, from, strategy, run, crop) {
  const scenario = { ...DEFAULT_SCENARIO, strategy, familySizes: [40], maxGenerations: 8 };
  const start = { ...startOf(analysis, from, ANY_MARKER), crop };
  const founders = startFor(start, scenario).founders.map(({ id }) => id);
  const generations = [];
  const nameOf = ({ truth }) => (founders.includes(truth.atLoci.id) ? truth.atLoci.id : null);
  const outcome = simulatorOf(start, scenario)(1, run, {
    crossed: (matings, at) =>
      generations.push(matings.map(({ first, second }) => [nameOf(at(first)), nameOf(at(second))])),
    stopped: () => {},
  });
  return { generations, outcome };
}

describe('an apple family, of Bramble × (Amber × Wild)', () => {
  const { programme, goal, crop, field } = appleProgramme(seededRandom(5), 4);
  const apple = analyse(programme, goal, crop);
  const seedlings = programme.batches[2].table.samples;
  const partnersIn = (crosses) =>
    [...new Set(crosses.flatMap(({ parent1, parent2 }) => [parent1, parent2]))].filter((id) => !seedlings.includes(id));

  test('the genome of either cultivar counts towards RPP', () => {
    const errors = inferredRpp(apple.inference(), seedlings).map((rpp, at) => rpp - trueRpp(field, seedlings[at]));
    expect(errors.reduce((sum, error) => sum + Math.abs(error), 0) / errors.length).toBeLessThan(0.035);
    expect(inferredRpp(apple.inference(), ['Frost', 'Wild', 'F1-001'])).toEqual([1, 0, expect.closeTo(0.5, 5)]);
  });

  test.each(['recommended', 'pcv', 'gebv'])('%s crosses no plant to itself or to a relative', (method) => {
    const { crosses } = apple.rank({ method, top: 200 });
    const bred = crosses.filter(({ parent1, parent2 }) => seedlings.includes(parent1) || seedlings.includes(parent2));
    expect(bred.length).toBeGreaterThan(20);
    expect(partnersIn(bred).sort()).toEqual(CULTIVARS.slice(2));
    expect(bred.every(({ parent1, parent2 }) => seedlings.includes(parent1) !== seedlings.includes(parent2))).toBe(
      true,
    );
    expect(new Set(crosses.map(({ inbreeding }) => inbreeding))).toEqual(new Set([0]));
  });

  test('the plan takes resistant seedlings to new cultivars, and calls their progeny BC2F1', async () => {
    const { crosses } = await planOf(apple);
    expect(crosses.length).toBeGreaterThan(0);
    for (const { female, male, generation, inbreeding } of crosses) {
      expect(CULTIVARS.slice(2)).toContain(female);
      expect([isResistant(field, male), generation, inbreeding]).toEqual([true, 'BC2F1', 0]);
    }
  });

  test('with the unrelated cultivars dead, the grandmother is preferred to the mother', async () => {
    const dead = new Map(CULTIVARS.slice(2).map((id) => [id, 'dead']));
    const { crosses } = await planOf(apple, dead);
    expect(new Set(crosses.map(({ female, inbreeding }) => `${female} ${inbreeding}`))).toEqual(
      new Set(['Amber 0.125']),
    );
  });

  test('further cultivars in the founders’ file are not taken for progeny of the named ones', () => {
    const { programme: whole } = appleProgramme(seededRandom(6));
    const founders = { ...whole, batches: whole.batches.slice(0, 1), pedigree: [] };
    const inference = analyse(founders, { ...goal, elites: CULTIVARS.slice(0, 3) }, crop).inference();
    expect(inferredRpp(inference, CULTIVARS.slice(2))).toEqual([1, null, null, null]);
  });

  test('an earlier generation can still be crossed only where it is kept as clones', () => {
    expect(apple.crossableIds()).toContain('F1-001');
    expect(analyse(programme, goal, { ...crop, clonal: false }).crossableIds()).not.toContain('F1-001');
  });

  test.each(['recommended', 'backcross', 'pcv'])(
    'a forecast by %s never goes back to a cultivar while there is a new one',
    (strategy) => {
      const { generations, outcome } = matingsOfRun(apple, 'current', strategy, 0, crop);
      expect(outcome.failure).toBeNull();
      for (const mating of generations.slice(0, 4).flat()) {
        expect(mating.filter((id) => id === null)).toHaveLength(1);
        expect(CULTIVARS.slice(2)).toContain(mating.find((id) => id !== null));
      }
      if (generations[0].length === 1 && generations.length > 1)
        expect(generations[1].flat()).not.toContain(generations[0][0].find(Boolean));
    },
  );

  test('a target that must be fixed is, in the end, by a cross of relatives', () => {
    const fixed = analyse(programme, { ...goal, finish: 'fixed', minRpp: 0.85, windowCm: 30 }, crop);
    const { generations, outcome } = matingsOfRun(fixed, 'current', 'recommended', 0, crop);
    expect([outcome.failure, generations.at(-1)[0]]).toEqual([null, [null, null]]);
  });
});

test('sound families of heterozygous clones raise no alarm', () => {
  for (let seed = 0; seed < 4; seed++) {
    const { programme, goal } = appleProgramme(seededRandom(seed));
    expect(runChecks(programme, goal).findings.filter(({ severity }) => severity === 'alarm')).toEqual([]);
  }
});

describe('cytoplasm', () => {
  const entries = [0, 40].flatMap((positionCm) =>
    ['1', '2'].map((chromosome) => ({ marker: `m${chromosome}_${positionCm}`, chromosome, positionCm })),
  );
  const random = seededRandom(1);
  const field = inbredField({ entries, mapFunction: 'haldane' }, ['Elite', 'Donor', 'Sterile']);
  const recordsOf = (...generations) => ({
    batches: [field.founderIds, ...generations].map((ids, at) => ({
      name: `G${at}`,
      table: genotype(field, ids, FLAWLESS_LAB, random),
    })),
    ...{ map: field.map, pedigree: field.pedigree.filter(({ id }) => generations.flat().includes(id)) },
    ...{ corrections: [], errorRate: null, populationType: 'auto' },
  });
  const targets = [{ kind: 'source', name: 'Gene', marker: 'm1_0', sources: ['Donor'] }];
  const goal = { recipient: 'Elite', donors: ['Donor'], targets, background: 'all', windowCm: 0 };
  const [ofElite, ofDonor] = [
    field.cross('Elite', 'Donor', ['ED'], random),
    field.cross('Donor', 'Elite', ['DE'], random),
  ];

  test.each([
    [undefined, 'Elite'],
    ['Elite', 'Elite'],
    ['Donor', 'Donor'],
    ['Sterile', 'Sterile'],
  ])('asking for that of %s makes %s the first female', async (cytoplasm, female) => {
    const { crosses } = await planOf(analyse(recordsOf(), { ...goal, cytoplasm }));
    expect(new Set(crosses.map((cross) => cross.female))).toEqual(new Set([female]));
  });

  test('of two reciprocal F1s, the one with the donor’s bears the seed', async () => {
    const { crosses } = await planOf(analyse(recordsOf([...ofElite, ...ofDonor]), { ...goal, cytoplasm: 'Donor' }));
    expect(new Set(crosses.map((cross) => cross.female))).toEqual(new Set(['DE']));
  });

  test('a plant with another is not finished, and is taken back to the source', async () => {
    const loose = { ...goal, background: 'none', finish: 'carried' };
    const standingWith = (cytoplasm) => {
      const analysis = analyse(recordsOf(ofElite), { ...loose, cytoplasm });
      const [{ finished, lacks }] = plantStandings(analysis.inference(), analysis.candidates(ofElite));
      return [Math.round(finished), describeLacks(lacks), stopOf(analysis.inference(), analysis.candidates())?.plant];
    };
    expect(standingWith('Elite')).toEqual([1, '', 'ED']);
    expect(standingWith('Donor')).toEqual([0, 'the cytoplasm of Elite, not Donor', undefined]);
    const { crosses } = await planOf(analyse(recordsOf(ofElite), { ...goal, cytoplasm: 'Donor' }));
    expect(crosses[0].female).toBe('Donor');
  });

  test.each(['recommended', 'backcross', 'pcv'])(
    'a forecast by %s keeps the female line of a third founder',
    (strategy) => {
      const { generations, outcome } = matingsOfRun(
        analyse(recordsOf(), { ...goal, cytoplasm: 'Sterile' }),
        'founders',
        strategy,
        0,
      );
      expect(outcome.failure).toBeNull();
      expect(new Set(generations[0].map(([female]) => female))).toEqual(new Set(['Sterile']));
      expect(generations.flat().filter(([female]) => female === 'Elite' || female === 'Donor')).toEqual([]);
    },
  );
});

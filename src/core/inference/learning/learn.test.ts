import { describe, expect, test } from 'vitest';
import { inferForGoal } from '../../objective/apply-goal.ts';
import { targetCopies } from '../../objective/marginals.ts';
import { runChecks } from '../../checks/run-checks.ts';
import { Breeder, DESIGNS, GOAL } from '../../checks/testing/breeder.ts';
import { seededRandom } from '../../genome/random.ts';
import { mapCm, recombiningCm } from '../../genome/suppression.ts';
import { ratesAhead, USUAL_RATES } from '../../population/error-rates.ts';
import { gatherPopulation } from '../../population/population.ts';
import { Field, numberedIds } from '../../simulation/field.ts';
import { genotype } from '../../simulation/lab.ts';
import { genotypeProbabilities } from '../genotype-probabilities.ts';
import { inferHaplotypes } from '../infer.ts';
import { byAllele, goalOf, haldane, infer, inferredCross } from '../testing/small-programme.ts';

const REQUEST = { recipient: 'RP', founders: ['RP', 'DP'], origins: [], soughtAlleles: [] };
const learn = (programme) => inferHaplotypes(gatherPopulation(programme), REQUEST);
const alarmsOf = (programme, goal = GOAL) =>
  runChecks(programme, goal).findings.filter(({ severity }) => severity === 'alarm');

function bred(design, lab, plants = 72) {
  const breeder = new Breeder(1, { chromosomes: 8, markersEach: 15, ...lab });
  return { breeder, batches: DESIGNS[design](breeder, plants) };
}

function programmeOf(design, lab, plants?) {
  const { breeder, batches } = bred(design, lab, plants);
  return breeder.programme(batches);
}

describe('error rates', () => {
  test.each(['BC1', 'F2', 'selected BC2'])('are found in a %s, and no plant is accused of them', (design) => {
    for (const [wrong, undercalled] of [
      [0.005, 0],
      [0.04, 0],
      [0.005, 0.25],
    ]) {
      const { findings, errorRates } = runChecks(programmeOf(design, { wrong, undercalled }), GOAL);
      expect(Math.abs(errorRates.at(-1).wrong - wrong)).toBeLessThan(0.003 + 0.2 * wrong);
      expect(Math.abs(errorRates.at(-1).heterozygoteAsHomozygote - undercalled)).toBeLessThanOrEqual(
        0.25 * undercalled,
      );
      expect(findings.filter(({ severity }) => severity === 'alarm')).toEqual([]);
    }
  });

  test("inbred lines whose parents' alleles are exchanged at some markers are not put down to undercalling", () => {
    const breeder = new Breeder(2, { chromosomes: 7, markersEach: 40 });
    const families = [0, 1, 2, 3].map((family) => {
      const parents = ['P', 'Q'].map((name) => breeder.line(name + family, 0.5));
      const f3s = breeder.family(`F${family}`, ...parents, 15, { selfings: 2 });
      const [[one], [other]] = parents.map((id) => breeder.get(id));
      for (const at of one.keys()) if (breeder.random() < 0.25) [one[at], other[at]] = [other[at], one[at]];
      return { parents, f3s };
    });
    const programme = breeder.programme([
      [...families.flatMap(({ parents }) => parents), ...families.flatMap(({ f3s }) => f3s)],
    ]);
    const pedigree = programme.pedigree.map(({ selfings: _, ...entry }) => entry);
    const request = { ...REQUEST, recipient: null, founders: [] };
    const { population, selfedFamilies } = inferHaplotypes(gatherPopulation({ ...programme, pedigree }), request);
    expect(population.errorRates[0].heterozygoteAsHomozygote).toBe(0);
    expect(selfedFamilies.map(({ selfings }) => selfings)).toEqual([2, 2, 2, 2]);
  });

  test('an undercalled F3 is found to be both, though its pedigree omits the selfing', () => {
    const breeder = new Breeder(1, { chromosomes: 7, markersEach: 40, undercalled: 0.3 });
    const programme = breeder.programme([['RP', 'DP', ...breeder.family('F3', 'RP', 'DP', 60, { selfings: 2 })]]);
    const pedigree = programme.pedigree.map(({ selfings: _, ...entry }) => entry);
    const { population, selfedFamilies } = learn({ ...programme, pedigree });
    expect(Math.abs(population.errorRates[0].heterozygoteAsHomozygote - 0.3)).toBeLessThan(0.1);
    expect(selfedFamilies.map(({ selfings }) => selfings)).toEqual([2]);
  });

  test('an undercalled backcross without a pedigree is still a backcross', () => {
    const { batchTypes } = learn({ ...programmeOf('BC1', { undercalled: 0.25 }), pedigree: [] });
    expect(batchTypes.get(1).type).toBe('bc1');
  });

  test('each import has its own, and a stated rate overrides them all', () => {
    const { breeder, batches } = bred('selected BC2', {});
    const programme = breeder.programme(batches);
    breeder.setting.wrong = 0.05;
    programme.batches[2] = breeder.programme(batches).batches[2];
    const { population } = learn(programme);
    expect(population.errorRates.map(({ wrong }) => wrong > 0.02)).toEqual([false, false, true]);
    expect(ratesAhead(population)).toBe(population.errorRates[2]);
    expect(ratesAhead(learn({ ...programme, errorRate: 0.005 }).population)).toEqual(USUAL_RATES);
  });

  test('three wrong calls on a small plate hardly move them', () => {
    const calls = { R: 'AA AA AA AA', D: 'GG GG GG GG', X: 'AA GG AA AA', Y: 'AG AG GG AG', Z: 'GG AA AA AG' };
    const pedigree = { F1: ['R', 'D'], X: ['F1', 'R'], Y: ['F1', 'R'], Z: ['F1', 'R'] };
    const { population } = infer(
      { positions: [0, 10, 20, 30], calls, pedigree, errorRate: null },
      goalOf([byAllele('m1', 'G')]),
    );
    expect(population.errorRates[0].wrong).toBeLessThan(0.01);
    expect(population.errorRates[0].heterozygoteAsHomozygote).toBe(0);
  });

  test.each([
    [0, 24],
    [0, 72],
    [0.25, 2],
  ])('selfs are not put down to the lab (%s undercalled, %s selfs)', (undercalled, selfs) => {
    const { breeder, batches } = bred('BC1', { undercalled, markersEach: 30 });
    for (const id of batches[1].slice(0, selfs)) breeder.plants.set(id, breeder.progeny('F1-1', 'F1-1'));
    const programme = breeder.programme(batches);
    expect(Math.abs(ratesAhead(learn(programme).population).heterozygoteAsHomozygote - undercalled)).toBeLessThan(0.05);
    const accused = new Set(alarmsOf(programme).flatMap(({ plants }) => plants));
    expect(batches[1].slice(0, selfs).filter((id) => accused.has(id)).length).toBeGreaterThanOrEqual(selfs / 2);
    expect(batches[1].slice(selfs).filter((id) => accused.has(id))).toEqual([]);
  });
});

test('a self among a backcross has the donor homozygotes that it shows, until the user sets its parents', () => {
  const { breeder, batches } = bred('BC1', {});
  const [id] = batches[1];
  breeder.plants.set(id, breeder.progeny('F1-1', 'F1-1'));
  const programme = breeder.programme(batches);
  const [first, second] = breeder.get(id);
  const fixed = [...first.keys()].filter((marker) => first[marker] + second[marker] === 2);
  const shareBelieved = (inference) => {
    const genotypes = genotypeProbabilities(inference, id);
    return (
      fixed.filter((marker) => genotypes[marker][0].alleles.every((allele) => allele === 'GTT'[marker % 3])).length /
      fixed.length
    );
  };
  const inference = learn(programme);
  expect([...inference.misfits]).toEqual([id]);
  expect(shareBelieved(inference)).toBeGreaterThan(0.85);
  const corrections = [{ kind: 'set-parents', entry: { id, parent1: 'F1-1', parent2: 'RP' } }];
  expect(shareBelieved(learn({ ...programme, corrections }))).toBe(0);
});

describe('phased calls', () => {
  const founders = { R: 'AA AA AA', D: 'GG GG GG' };
  const goal = goalOf([byAllele('m1', 'G')], { donors: ['D'] });
  const inferred = (X, parents, errorRate = null) =>
    infer(
      { positions: [0, 10, 20], calls: { ...founders, X }, pedigree: { F1: ['R', 'D'], X: parents }, errorRate },
      goal,
    );
  const pcvOf = (...given) => inferredCross(inferred(...given), 'X', 'R').pcv;

  test.each([null, 0])('cannot put donor alleles on both haplotypes of a backcross (error rate %s)', (errorRate) => {
    expect(pcvOf('A|G G|A A|G', ['F1', 'R'], errorRate)).toBeCloseTo(pcvOf('AG AG AG', ['F1', 'R'], errorRate), 12);
  });

  test('settle the phase of an F2, which the pedigree leaves open', () => {
    // The one haplotype A G A must pass whole through a meiosis, and then through one against the recipient.
    const whole = 0.5 * (1 - haldane(10)) ** 2;
    expect(pcvOf('A|G G|A A|G', ['F1', 'F1'], 1e-9)).toBeGreaterThan(whole / 2);
    expect(pcvOf('AG AG AG', ['F1', 'F1'], 1e-9)).toBeLessThan(whole / 20);
  });

  test('can be wrong, as a lone call of the gene most likely is', () => {
    // Each flank is as called or not, and has a crossover between it and the gene or not.
    const [r, wrong] = [haldane(10), 0.0025];
    const [carrier, other] = [(r * 0.995 + (1 - r) * wrong) ** 2 * 0.995, ((1 - r) * 0.995 + r * wrong) ** 2 * wrong];
    const [copies] = targetCopies(inferred('A|A G|A A|A', ['F1', 'R'], 0.005), 'X');
    expect(copies[0]).toBeCloseTo(other / (carrier + other), 6);
  });
});

describe('recombination around a target', () => {
  const entries = Array.from({ length: 13 }, (_, at) => ({ marker: `m${at}`, chromosome: '1', positionCm: 10 * at }));
  const goal = goalOf([byAllele('m6', 'G')], { donors: ['D'], windowCm: 10 });
  function backcross(share, seed, plants = 150) {
    const random = seededRandom(seed);
    const shareOfCrossovers = (from, to) => (from.positionCm >= 40 && to.positionCm <= 80 ? share : 1);
    const field = new Field({ entries, mapFunction: 'haldane' }, { shareOfCrossovers, interference: 4 });
    field.addFounder(
      'R',
      entries.map(() => 'A'),
    );
    field.addFounder(
      'D',
      entries.map(() => 'G'),
    );
    field.cross('R', 'D', ['F1'], random);
    const ids = ['R', 'D', ...field.cross('F1', 'R', numberedIds('B', plants), random)];
    const batches = [{ name: 'BC1.csv', table: genotype(field, ids, { errorRate: 0.005, missingRate: 0.03 }, random) }];
    return {
      batches,
      map: field.map,
      pedigree: field.pedigree,
      corrections: [],
      errorRate: null,
      populationType: 'auto',
    };
  }
  const chromosomeOf = (programme) => inferForGoal(gatherPopulation(programme), goal).chromosomes[0];

  test('an alien segment is found, used and reported with the window that is within reach', () => {
    const programme = backcross(1e-6, 1);
    const { suppressed, recombinationToNext, sites } = chromosomeOf(programme);
    expect(suppressed).toMatchObject([{ startCm: 40, endCm: 80 }]);
    expect(recombinationToNext[5]).toBeLessThan(haldane(10) / 20);
    expect(recombinationToNext[2]).toBeCloseTo(haldane(10), 12);
    expect(sites.map(({ positionCm }) => positionCm)).toEqual(entries.map(({ positionCm }) => positionCm));
    const [finding] = alarmsOf(programme, goal);
    expect(finding.explanation).toMatch(/window of 10 cM at m6 is out of reach.*A window of 25 cM is within reach/);
    expect(alarmsOf(programme, { ...goal, windowCm: 25 })[0].explanation).not.toContain('out of reach');
  });

  test('a fifth of the crossovers is measured as such', () => {
    const { suppressed } = chromosomeOf(backcross(0.2, 2, 280));
    const cm = recombiningCm(suppressed, 80) - recombiningCm(suppressed, 40);
    expect(Math.abs(cm - 8)).toBeLessThan(5);
  });

  test('a cross with three quarters of them keeps its map', () => {
    for (let seed = 0; seed < 10; seed++) expect(chromosomeOf(backcross(0.75, seed)).suppressed).toEqual([]);
  });

  test('a position is found again from its recombining cM', () => {
    const segments = [
      { startCm: 10, endCm: 30, factor: 0.1 },
      { startCm: 50, endCm: 60, factor: 0.5 },
    ];
    expect(recombiningCm(segments, 55)).toBeCloseTo(10 + 2 + 20 + 2.5, 12);
    for (const cm of [0, 15, 40, 55, 90]) expect(mapCm(segments, recombiningCm(segments, cm))).toBeCloseTo(cm, 9);
  });
});

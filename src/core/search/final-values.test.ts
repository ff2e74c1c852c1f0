import { describe, expect, test } from 'vitest';
import { inferForGoal } from '../objective/apply-goal.ts';
import { candidatesOf } from '../candidates/candidates-of.ts';
import { callAt } from '../genome/calls.ts';
import { recombinationOf } from '../genome/map.ts';
import { crossablePlants, gatherPopulation } from '../population/population.ts';
import { donorGoal } from '../simulation/examples/han2017.ts';
import { inbredField } from '../simulation/examples/true-candidates.ts';
import { numberedIds } from '../simulation/field.ts';
import { FLAWLESS_LAB, genotype } from '../simulation/lab.ts';
import { seededRandom } from '../genome/random.ts';
import { rankCrosses } from './rank-crosses.ts';
import { scoreCross } from './score-cross.ts';

const MARKERS = 60;
const TARGET = 25;
const ERROR_RATE = 0.005;
const entries = Array.from({ length: MARKERS }, (_, at) => ({
  marker: `m${at}`,
  chromosome: '1',
  positionCm: 1.5 * at,
}));
const r = recombinationOf(1.5, 'haldane');

/** A family of which a third is typed at every marker, a third at every tenth, and a third at the target alone. */
function family(design) {
  const random = seededRandom(5);
  const field = inbredField({ entries, mapFunction: 'haldane' }, ['Recipient', 'Donor']);
  const founders = genotype(field, field.founderIds, FLAWLESS_LAB, random);
  const ancestors = field.cross('Recipient', 'Donor', ['F1'], random);
  if (design === 'intercross') ancestors.push(...field.cross('F1', 'Recipient', ['Mother', 'Father'], random));
  const parents = { bc1: ['F1', 'Recipient'], f2: ['F1', 'F1'], intercross: ['F1', 'Father'] }[design];
  const ids = field.cross(...parents, numberedIds('P', 30), random);
  const table = genotype(field, ids, { errorRate: ERROR_RATE, missingRate: 0.03 }, random);
  const isTyped = (plant, at) => at === TARGET || plant % 3 === 0 || (plant % 3 === 1 && at % 10 === 0);
  table.codes.forEach((code, at) => (table.codes[at] = isTyped(Math.floor(at / MARKERS), at % MARKERS) ? code : 0));
  // The parents' haplotypes are given, so that the sum below need only cover their progeny's.
  const alleles = ancestors.map((id) => field.allelesOf(id));
  const phased = (one, other) => ({ first: one, second: other, phased: true });
  const given = {
    ...founders,
    samples: ancestors,
    callsOfMarker: entries.map((_, at) => alleles.map(([first, second]) => phased(first[at], second[at]))),
    codes: Uint8Array.from({ length: ancestors.length * MARKERS }, (_, at) => 1 + Math.floor(at / MARKERS)),
  };
  const batches = [founders, given, table].map((each, at) => ({ name: `${at}`, table: each }));
  const programme = {
    batches,
    map: field.map,
    pedigree: field.pedigree,
    corrections: [],
    errorRate: ERROR_RATE,
    populationType: 'auto',
  };
  const population = gatherPopulation(programme);
  const inference = inferForGoal(population, donorGoal([`m${TARGET}`]));
  const coarse = { ...inference, diplotypeLimits: { most: 6, least: 1e-4 } };
  const plants = crossablePlants(population, null);
  return {
    table,
    haplotypes: parents.map((id) => field.allelesOf(id)),
    candidates: candidatesOf(coarse, plants),
    plants,
  };
}

/**
 * Sums over origins with one bit for each meiosis: two that made each plant (shared in a self), and the three of PCV.
 * Gives the probability of the calls together with `holds` at every marker.
 */
function sumOverOrigins({ table, haplotypes }, first, second, holds) {
  let values = new Array(128).fill(1 / 128);
  for (let at = 0; at < MARKERS; at++) {
    for (let bit = 1; bit < 128 && at > 0; bit *= 2)
      values = values.map((value, state, all) => (1 - r) * value + r * all[state ^ bit]);
    values = values.map((value, state) => {
      const allelesOf = (bits) => [haplotypes[0][bits & 1][at], haplotypes[1][(bits >> 1) & 1][at]];
      const [one, other] = [allelesOf(state), allelesOf(first === second ? state : state >> 2)];
      const likelihood = (plant, alleles) => {
        const call = callAt(table, plant, at);
        if (call === null) return 1;
        return [call.first, call.second].sort().join() === alleles.toSorted().join() ? 1 - ERROR_RATE : ERROR_RATE / 2;
      };
      const passed = state & 64 ? other[(state >> 5) & 1] : one[(state >> 4) & 1];
      const wanted = at === TARGET ? 'G' : 'A';
      return (
        value *
        likelihood(first, one) *
        (first === second ? 1 : likelihood(second, other)) *
        +holds(wanted, passed, [...one, ...other])
      );
    });
  }
  return values.reduce((a, b) => a + b);
}

describe.each(['bc1', 'f2', 'intercross'])('in a %s family on three panels', (design) => {
  const grown = family(design);
  const { candidates, plants } = grown;

  test('the PCV and loss risk that are shown equal a sum over origins', () => {
    const { crosses } = rankCrosses(candidates, { method: 'pcv', selfing: true, top: 8 });
    const others = [
      [2, 2],
      [1, 1],
      [2, 5],
      [0, 2],
      [1, 4],
    ].map(([a, b]) => scoreCross(candidates, a, b, { method: 'recommended' }));
    for (const { parent1, parent2, pcv, lossRisk } of [...crosses, ...others]) {
      const chanceOf = (holds) => sumOverOrigins(grown, plants.indexOf(parent1), plants.indexOf(parent2), holds);
      const ofCalls = chanceOf(() => true);
      expect(pcv / (chanceOf((wanted, passed) => passed === wanted) / ofCalls)).toBeCloseTo(1, 2);
      expect(lossRisk).toBeCloseTo(1 - chanceOf((wanted, _, four) => four.includes(wanted)) / ofCalls, 5);
    }
  });

  test.each(['pcv', 'recommended'])(
    'the crosses listed by %s are the best by their final scores, in order',
    (method) => {
      const allowPair = (first, second) => method === 'pcv' || (first + second) % 5 !== 0;
      const every = plants.flatMap((_, first) =>
        plants.flatMap((_, second) =>
          second < first || !allowPair(first, second) ? [] : scoreCross(candidates, first, second, { method }),
        ),
      );
      const steps = ({ score }) => Math.round((method === 'pcv' ? Math.log(score) : score) / 1e-9);
      const name = ({ parent1, parent2 }) => `${parent1}×${parent2}`;
      const expected = every.sort((a, b) => steps(b) - steps(a)).slice(0, 25);
      const options = { method, selfing: true, top: 25, allowPair: method === 'pcv' ? undefined : allowPair };
      expect(rankCrosses(candidates, options).crosses.map(name)).toEqual(expected.map(name));
    },
  );
});

test('plants with the same parents and calls are worked out once', () => {
  const { candidates } = family('bc1');
  const atTargetAlone = candidates.plants.filter((_, plant) => plant % 3 === 2);
  // Called with one copy, called with none, or not called.
  expect(new Set(atTargetAlone.map(({ chromosomes }) => chromosomes[0])).size).toBeLessThanOrEqual(3);
});

test('a list of crosses too long to work out is refused with the limit', () => {
  const { candidates } = family('bc1');
  const many = { ...candidates, plants: Array.from({ length: 500 }, (_, at) => candidates.plants[at % 30]) };
  expect(() => rankCrosses(many, { method: 'pcv', selfing: true, top: 1e9 })).toThrow(
    /125,250 crosses, and the limit is 100,000/,
  );
});

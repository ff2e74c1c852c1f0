import { expect, test } from 'vitest';
import { gatherPopulation } from '../../population/population.ts';
import { Field } from '../../simulation/field.ts';
import { FLAWLESS_LAB, genotype } from '../../simulation/lab.ts';
import { seededRandom } from '../../genome/random.ts';
import { founderSamples } from './founder-samples.ts';

/** Sixty F2s on chromosomes of 45 cM, and the plant `twin`, which is recorded as their sib and has R's calls. */
function samplesAmongF2s(chromosomes) {
  const random = seededRandom(1);
  const entries = Array.from({ length: 10 * chromosomes }, (_, at) => ({
    marker: `m${at}`,
    chromosome: `${1 + Math.floor(at / 10)}`,
    positionCm: 5 * (at % 10),
  }));
  const field = new Field({ entries, mapFunction: 'haldane' });
  field.addFounder('R', Array(entries.length).fill('A'));
  field.addFounder('D', Array(entries.length).fill('G'));
  field.cross('R', 'D', ['F1'], random);
  const sibs = field.cross(
    'F1',
    'F1',
    Array.from({ length: 60 }, (_, at) => `P${at}`),
    random,
  );
  field.cross('R', 'R', ['twin'], random);
  const population = gatherPopulation({
    batches: [
      ['R', 'D'],
      [...sibs, 'twin'],
    ].map((ids, at) => ({ name: `${at}`, table: genotype(field, ids, FLAWLESS_LAB, random) })),
    map: field.map,
    pedigree: field.pedigree.map((entry) => (entry.id === 'twin' ? { ...entry, parent1: 'F1', parent2: 'F1' } : entry)),
    corrections: [],
    errorRate: 0.005,
    populationType: 'auto',
  });
  return founderSamples(population, ['R', 'D']).map(({ plant }) => plant);
}

// An F2 has R's calls on one such chromosome with probability (e^−0.45 / 2)², which is about a tenth.
test('an F2 with the recipient’s calls is no surprise on two short chromosomes, and a second sample on ten', () => {
  expect(samplesAmongF2s(2)).toEqual([]);
  expect(samplesAmongF2s(10)).toEqual(['twin']);
});

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { knownDiplotypes } from '../../genome/diplotypes.ts';
import { knownScorer } from '../../search/bounds/known-scorer.ts';
import { searchPairs } from '../../search/pair-search.ts';
import { scoreFunction, scorerFor } from '../../search/scorers.ts';
import { anyCandidates, candidatesFrom } from '../../search/testing/plain-ranking.ts';
import { seededRandom } from '../../genome/random.ts';
import { DEFAULT_SCENARIO } from '../scenario.ts';
import { select } from './select.ts';

const selectAmong = (candidates, scenario, usual) =>
  select(candidates, { ...DEFAULT_SCENARIO, ...scenario }, { usual, inBatches: false, hasTimeLeft: false }, false, {
    lines: [],
    recipient: null,
    hedges: false,
  });

const firstDiplotypes = ({ chromosomes, plants }) => ({
  chromosomes,
  plants: plants.map((plant) => ({
    ...plant,
    chromosomes: plant.chromosomes.map(({ haplotypes, probabilities }) =>
      knownDiplotypes(haplotypes.slice(0, haplotypes.length / probabilities.length)),
    ),
  })),
});

test('the simulator’s bounds never drop a better pair', async () => {
  const options = fc.record({
    method: fc.constantFrom('pcv', 'recommended'),
    selfing: fc.boolean(),
    top: fc.integer({ min: 1, max: 5 }),
  });
  await fc.assert(
    fc.property(anyCandidates(25).map(firstDiplotypes), options, (candidates, chosen) => {
      const score = scoreFunction(candidates, chosen);
      const unpruned = {
        score: (a, b) => score(a, b, -Infinity),
        plantBounds: new Float64Array(candidates.plants.length).fill(Infinity),
      };
      expect(searchPairs(knownScorer(candidates, chosen), chosen)).toEqual(searchPairs(unpruned, chosen));
    }),
    { seed: 4, numRuns: 300 },
  );
});

test('what earlier generations left in memory never changes the choice', () => {
  // More kinds of chromosome than the memory holds, so that it is also seen to overflow.
  const random = seededRandom(5);
  const { chromosomes } = candidatesFrom(Array(39).fill(0.08), {}, [3]);
  const haplotypes = () =>
    Uint32Array.from(
      [32, 8, 32, 8],
      (loci) => (random() * 2 ** loci) | (random() * 2 ** loci) | (random() * 2 ** loci),
    );
  const options = { method: 'pcv', selfing: true, top: 2 } as const;
  let plants = [];
  for (let generation = 0; generation < 400; generation++) {
    const fresh = Array.from({ length: 15 }, () => ({ id: '', chromosomes: [knownDiplotypes(haplotypes())] }));
    plants = [...fresh, ...plants.slice(0, 5)];
    const candidates = { chromosomes, plants };
    const unpruned = { score: scoreFunction(candidates, options), plantBounds: new Float64Array(plants.length) };
    expect(searchPairs(knownScorer(candidates, options), options)).toEqual(searchPairs(unpruned, options));
  }
});

test('GEBV and OHV choose the pairs that a search of all pairs does, ties included', async () => {
  const settings = fc.record({ strategy: fc.constantFrom('gebv', 'ohv'), crosses: fc.integer({ min: 1, max: 4 }) });
  await fc.assert(
    fc.property(anyCandidates(12).map(firstDiplotypes), settings, (candidates, { strategy, crosses }) => {
      const all = searchPairs(scorerFor(candidates, { method: strategy }), { selfing: false, top: crosses });
      fc.pre(all.length > 0);
      const { matings } = selectAmong(candidates, { strategy, crosses }, 12);
      expect(matings).toMatchObject(all.map(({ first, second }) => ({ first, second })));
    }),
    { seed: 4, numRuns: 200 },
  );
});

function matingsOf(plants, scenario, size, targets = [1]) {
  const loci = Object.values<string>(plants)[0].indexOf(' ');
  const candidates = candidatesFrom(Array(loci - 1).fill(0.1), plants, targets);
  return selectAmong(candidates, scenario, size).matings.map(
    ({ first, second, seeds }) => `${candidates.plants[first].id}×${candidates.plants[second].id} ${seeds}`,
  );
}

test('classical backcrossing prefers a recombinant beside the target to a cleaner background, and selfs a clean plant', () => {
  const plants = { drag: '01011 10111', recombinant: '11000 10111', none: '10111 10111' };
  const recipient = '10111 10111';
  expect(matingsOf({ ...plants, recipient }, { strategy: 'backcross' }, 10)).toEqual(['recombinant×recipient 10']);
  expect(matingsOf({ ...plants, clean: '11111 10111', recipient }, { strategy: 'backcross' }, 10)).toEqual([
    'clean×clean 10',
  ]);
});

test('a cross gets seeds in proportion to its PCV, and at least half an equal share', () => {
  // With one locus, PCV is the mean of the parents' shares of desirable alleles: 1, 3/4 and 1/2.
  const plants = { A: '1 1', B: '1 0' };
  expect(matingsOf(plants, { strategy: 'pcv', crosses: 3 }, 90, [0])).toEqual(['A×A 40', 'A×B 30', 'B×B 20']);
  const far = { A: '11111 11111', B: '00000 00000' };
  expect(matingsOf(far, { strategy: 'pcv', crosses: 2 }, 100)).toEqual(['A×A 75', 'A×B 25']);
});

test('a cap on seeds brings in further crosses, and a self has no cap', () => {
  const plants = { A: '111 110', B: '111 100', C: '111 000' };
  const pcv = { strategy: 'pcv', selfing: false };
  expect(matingsOf(plants, { ...pcv, seedsPerCross: 10 }, 25)).toEqual(['A×B 10', 'A×C 10', 'B×C 5']);
  expect(matingsOf(plants, { ...pcv, selfing: true, seedsPerCross: 10 }, 25)).toEqual(['A×A 25']);
});

test('three plants with one target each need two crosses', () => {
  const plants = { A: '100 000', B: '010 000', C: '001 000' };
  expect(matingsOf(plants, { strategy: 'pcv', crosses: 1 }, 10, [0, 1, 2])).toEqual([]);
  expect(matingsOf(plants, { strategy: 'pcv', crosses: 2 }, 10, [0, 1, 2])).toEqual(['A×B 5', 'A×C 5']);
  expect(matingsOf(plants, { strategy: 'recommended' }, 100, [0, 1, 2]).join()).toMatch(/^(?=.*A)(?=.*B)(?=.*C)/);
});

import { expect, test } from 'vitest';
import { assembleProgramme } from '../formats/assemble/programme.ts';
import { tabulateCalls } from '../genome/calls.ts';
import { gatherPopulation } from './population.ts';
import { testedMarkers } from './stages.ts';

const names = (prefix, count, from = 0) => Array.from({ length: count }, (_, index) => `${prefix}${from + index}`);
const MARKERS = names('m', 40);
const map = {
  mapFunction: 'haldane',
  entries: MARKERS.map((marker, at) => ({ marker, chromosome: '1', positionCm: at })),
};

function file(samples, markers, isCalled = () => true) {
  const call = { first: 'A', second: 'G', phased: false };
  return {
    name: 'calls',
    contents: { table: tabulateCalls(samples, markers, (s, m) => (isCalled(s, m) ? call : null)) },
  };
}

function gathered(...batches) {
  const { programme } = assembleProgramme({
    batches: batches.map((files, at) => ({ name: `import${at}`, files, retest: at > 0 })),
    others: [{ name: 'map', contents: { map } }],
  });
  return gatherPopulation(programme);
}

const testedCounts = (...batches) => testedMarkers(gathered(...batches)).map((row) => row.reduce((a, b) => a + b));
const repeated = (...runs) => runs.flatMap(([value, times]) => new Array(times).fill(value));

const genes = file(names('p', 20), MARKERS.slice(0, 3), (plant, marker) => plant + marker !== 19);
const panel = file(names('p', 2), MARKERS.slice(3), (_, marker) => marker !== 5);

test('a plant is tested at the markers of the imports that list it, failed calls included', () => {
  expect(testedCounts([genes], [panel])).toEqual(repeated([40, 2], [3, 18]));
});

test('a further plate with other markers is a stage too, however few they are', () => {
  expect(testedCounts([genes, panel])).toEqual(repeated([40, 2], [3, 18]));
  expect(testedCounts([genes, file(['p0'], ['m9'])])).toEqual(repeated([4, 1], [3, 19]));
});

test('blanks that many plants of one sheet share are untested, even in three stages', () => {
  const reach = (plant) => (plant < 4 ? 40 : plant < 10 ? 12 : 3);
  const sheet = file(names('p', 30), MARKERS, (plant, marker) => marker < reach(plant) && plant !== marker + 9);
  expect(testedCounts([sheet])).toEqual(repeated([40, 4], [12, 6], [3, 20]));
  expect(gathered([sheet]).stages.map(({ inferred }) => inferred)).toEqual([false, true, true]);
});

test('families on one sheet may each have a panel of their own', () => {
  const sheet = file(names('p', 20), MARKERS, (plant, marker) => plant < 10 === marker < 25);
  expect(testedCounts([sheet])).toEqual(repeated([25, 10], [15, 10]));
});

test.each([
  ['poor samples, each with its own gaps', (plant, marker) => plant > 5 || (marker * 7 + plant * 3) % 10 < 3],
  ['a few assays that failed on a whole plate', (plant, marker) => plant > 14 || marker > 3],
  ['assays that failed in every plant', (_, marker) => marker < 20],
  ['samples with no calls', (plant) => plant > 9],
])('%s are failures, not stages', (_, isCalled) => {
  expect(testedCounts([file(names('p', 30), MARKERS, isCalled)])).toEqual(repeated([40, 30]));
});

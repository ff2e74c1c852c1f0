import { expect, test } from 'vitest';
import { callAt, formatCall, tabulateCalls } from '../genome/calls.ts';
import { crossablePlants, gatherPopulation } from './population.ts';

/** Rows such as 'AG - GG'. */
function batch(name, markers, rows, rest = {}) {
  const cells = Object.values(rows).map((row) => row.split(' '));
  const table = tabulateCalls(Object.keys(rows), markers, (plant, at) =>
    cells[plant][at] === '-' ? null : { first: cells[plant][at][0], second: cells[plant][at][1], phased: false },
  );
  return { name, table, ...rest };
}

const entries = ['m1', 'm2', 'm3'].map((marker, at) => ({ marker, chromosome: '1', positionCm: 10 * at }));
const first = batch('first', ['m2', 'm1', 'off'], { R: 'AA CC AA', X: 'AG - AA' });
const second = batch('second', ['m3', 'm2'], { Y: 'TT TC', Z: 'GT TT' });
const gather = (batches, corrections = [], pedigree = []) =>
  gatherPopulation({
    batches,
    map: { entries, mapFunction: 'haldane' },
    pedigree,
    corrections,
    errorRate: 0.005,
    populationType: 'auto',
  });
const rowsOf = ({ table }) =>
  table.samples.map((id, row) => [id, ...table.markers.map((_, at) => formatCall(callAt(table, row, at)))].join());

test('batches with different panels join in map order, and the last one holds the candidates', () => {
  const population = gather([first, second]);
  expect(rowsOf(population)).toEqual(['R,C/C,A/A,', 'X,,A/G,', 'Y,,T/C,T/T', 'Z,,T/T,G/T']);
  expect(population.unmappedMarkers).toEqual(['off']);
  expect(crossablePlants(population, 'R')).toEqual(['Y', 'Z', 'R']);
});

test('a retest adds evidence without becoming the generation', () => {
  const population = gather([first, second, batch('again', ['m2'], { X: 'GA' }, { retest: true })]);
  expect(population.candidateIds).toEqual(['Y', 'Z']);
  expect([...population.repeats]).toMatchObject([[1, [{ marker: 1 }]]]);
});

test('corrections change the population and leave the imported calls as they were', () => {
  const before = structuredClone([first, second]);
  const entry = { id: 'Y', parent1: 'X', parent2: 'X' };
  const corrections = [
    {
      kind: 'flip-marker',
      batch: 'second',
      marker: 'm2',
      renames: [
        ['T', 'A'],
        ['C', 'G'],
      ],
    },
    { kind: 'exclude-plant', plant: 'Z' },
    { kind: 'exclude-marker', marker: 'm1' },
    { kind: 'exclude-call', plant: 'Y', marker: 'm3' },
    { kind: 'set-parents', entry },
  ];
  const population = gather([first, second], corrections, [{ id: 'Y', parent1: 'X', parent2: 'R' }]);
  expect(rowsOf(population)).toEqual(['R,A/A,', 'X,A/G,', 'Y,A/G,']);
  expect([population.candidateIds, population.pedigree]).toEqual([['Y'], [entry]]);
  expect([first, second]).toEqual(before);
});

test('an A/H/B file brings its two founders, which are no candidates', () => {
  const coded = batch('coded', ['m1'], { P: 'AB' });
  const population = gather([{ ...coded, table: { ...coded.table, allelesNameFounders: true } }]);
  expect(rowsOf(population)).toEqual(['P,A/B', 'A,A/A', 'B,B/B']);
  expect(population.candidateIds).toEqual(['P']);
});

test('a map with none of the markers is refused, with a name from each side', () => {
  expect(() => gather([batch('lab', ['S1'], { P: 'AA' })])).toThrow(/such as S1.*m1/);
});

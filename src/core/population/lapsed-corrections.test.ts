import { expect, test } from 'vitest';
import { lapsedCorrections } from './lapsed-corrections.ts';

const SIZE = 30;
const names = (start) => Array.from({ length: SIZE }, (_, at) => `${start}${at}`);
const CALLS = ['A', 'G'].map((allele) => ({ first: allele, second: allele, phased: false }));

function plate(isMended = () => false, name = 'BC1') {
  const codes = Uint8Array.from(
    { length: SIZE * SIZE },
    (_, cell) => 1 + +isMended(Math.floor(cell / SIZE), cell % SIZE),
  );
  return {
    name,
    table: { samples: names('P'), markers: names('m'), callsOfMarker: names('').map(() => CALLS), codes },
  };
}

const CORRECTIONS = {
  plant: { kind: 'exclude-plant', plant: 'P0' },
  parents: { kind: 'set-parents', entry: { id: 'P0', parent1: 'F1', parent2: 'F1' } },
  exchange: { kind: 'exchange', batch: 'BC1', plants: ['P1', 'P2'] },
  marker: { kind: 'exclude-marker', marker: 'm0' },
  flip: { kind: 'flip-marker', marker: 'm0', batch: 'BC1', renames: [['A', 'G']] },
  call: { kind: 'exclude-call', plant: 'P5', marker: 'm0' },
};

test.each([
  ['the same calls', [plate()], []],
  ['one marker mended', [plate((_, marker) => marker === 0)], ['marker', 'flip', 'call']],
  ['two plants mended', [plate((plant) => plant < 2)], ['plant', 'parents', 'exchange']],
  ['the same calls in another generation', [plate(undefined, 'BC2')], ['exchange', 'flip']],
  ['no calls', [], Object.keys(CORRECTIONS)],
])('a correction lapses with the calls that it was about, and no others: %s', (_, batches, expected) => {
  const corrections = Object.values(CORRECTIONS);
  const { lapsed } = lapsedCorrections({ batches: [plate()], corrections }, { batches, corrections });
  expect(Object.keys(CORRECTIONS).filter((_name, at) => lapsed[at])).toEqual(expected);
});

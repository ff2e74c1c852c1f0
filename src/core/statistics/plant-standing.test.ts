import { expect, test } from 'vitest';
import { candidatesOf } from '../candidates/candidates-of.ts';
import { toleratedShareOf } from '../objective/demands.ts';
import { atPosition, byAllele, fromSource, goalOf, infer } from '../inference/testing/small-programme.ts';
import { describeLacks } from '../objective/lacks.ts';
import { bestFirst, plantStandings } from './plant-standing.ts';

// The markers stand for 5, 10, 25, 40 and 20 of the 100 cM, and the target is the second.
const positions = [0, 10, 20, 60, 100];
const PLANTS = {
  bare: 'AA AA AA AA AA',
  carrier: 'AA AG AA AA AA',
  dragged: 'AG GG AA AA AA',
  far: 'AA GG AA GG GG',
  near: 'AA GG AA AA AG',
  ideal: 'AA GG AA AA AA',
};
const ids = Object.keys(PLANTS);

function standings(options, targets = [fromSource('m1', 'D')]) {
  const pedigree = { F1: ['R', 'D'], ...Object.fromEntries(ids.map((id) => [id, ['F1', 'F1']])) };
  const calls = { R: PLANTS.bare, D: 'GG GG GG GG GG', ...PLANTS };
  const inference = infer({ positions, calls, pedigree }, goalOf(targets, options));
  return bestFirst(plantStandings(inference, candidatesOf(inference, ids)));
}
const finishedOf = (plants) => plants.filter(({ finished }) => finished > 0.5).map(({ id }) => id);
const lacksOf = (plants) => Object.fromEntries(plants.map(({ id, lacks }) => [id, describeLacks(lacks)]));

test('with no tolerance only the ideal plant is finished, and the others follow by their targets and RPP', () => {
  const plants = standings({});
  expect(plants.map(({ id }) => id)).toEqual(['ideal', 'dragged', 'near', 'far', 'carrier', 'bare']);
  expect(plants.map(({ rpp }) => +rpp.toFixed(3))).toEqual([0.9, 0.875, 0.8, 0.3, 0.95, 1]);
  expect(finishedOf(plants)).toEqual(['ideal']);
  expect(lacksOf(plants).far).toBe('donor alleles at 2 background markers');
});

test('a least RPP forgives the background, and not drag beyond the window', () => {
  const plants = standings({ minRpp: 0.7 });
  expect(finishedOf(plants)).toEqual(['ideal', 'near']);
  expect(lacksOf(plants)).toEqual({
    ideal: '',
    near: '',
    far: 'RPP 40.0 points short',
    dragged: 'too much drag beside m1',
    carrier: 'm1 not fixed',
    bare: 'no m1',
  });
  expect(finishedOf(standings({ minRpp: 0.7, windowCm: 10 }))).toEqual(['ideal', 'dragged', 'near']);
});

test('where the least RPP is out of reach, the cleanest plant is not finished, and no other shows all', () => {
  const plants = standings({ minRpp: 0.99 });
  expect(finishedOf(plants)).toEqual([]);
  expect(lacksOf(plants).ideal).toBe('RPP 9.0 points short');
  expect(plants.filter(({ showsAll }) => showsAll).map(({ id }) => id)).toEqual(['ideal']);
});

test('a marker inside a target interval is no donor genome that a cross could shed', () => {
  const plants = standings({ minRpp: 0.99 }, [atPosition(9, 11, 'D')]);
  expect(plants.filter(({ showsAll }) => showsAll).map(({ id }) => id)).toEqual(['ideal']);
});

test('a gene that the recipient has already takes nothing from the tolerance', () => {
  const calls = { R: 'AA AA AA GG AA', D: 'GG GG GG AA GG' };
  const toleranceWith = (...targets) => {
    const inference = infer({ positions, calls, pedigree: { F1: ['R', 'D'] } }, goalOf(targets, { minRpp: 0.5 }));
    return toleratedShareOf(candidatesOf(inference, ['R']).chromosomes);
  };
  expect(toleranceWith(byAllele('m1', 'G'))).toBeGreaterThan(0.1);
  expect(toleranceWith(byAllele('m1', 'G'), byAllele('m3', 'G'))).toBe(toleranceWith(byAllele('m1', 'G')));
});

test('one copy finishes a plant if targets need only be carried', () =>
  expect(finishedOf(standings({ finish: 'carried' }))).toEqual(['carrier', 'ideal']));

test('one copy of an avoided allele keeps a plant from being finished', () => {
  const plants = standings({ minRpp: 0.7, avoid: [byAllele('m4', 'G')] });
  expect(finishedOf(plants)).toEqual(['ideal']);
  expect(lacksOf(plants).near).toBe('still has m4');
});

test('an optional target orders the finished plants, and bars none', () => {
  const targets = [byAllele('m1', 'G'), { ...byAllele('m4', 'G'), priority: 'optional' }];
  expect(finishedOf(standings({ background: 'none', donors: ['D'] }, targets))).toEqual([
    'far',
    'near',
    'ideal',
    'dragged',
  ]);
});

test('donor genome beside an optional target is drag only in a plant that has the target', () => {
  const calls = {
    R: 'AA AA AA AA AA AA AA AA',
    D: 'GG GG GG GG GG GG GG GG',
    without: 'AA GG AA AA AA AA GG AA',
    with: 'AA GG AA AA AA GG GG AA',
  };
  const pedigree = { F1: ['R', 'D'], without: ['F1', 'F1'], with: ['F1', 'F1'] };
  const targets = [fromSource('m1', 'D'), { ...fromSource('m5', 'D'), priority: 'optional' }];
  const positions = [0, 10, 20, 30, 40, 50, 60, 70];
  const inference = infer({ positions, calls, pedigree }, goalOf(targets, { windowCm: 10, minRpp: 0.5 }));
  expect(plantStandings(inference, candidatesOf(inference, ['without', 'with']))).toMatchObject([
    { finished: expect.closeTo(1, 1), lacks: { drag: [] } },
    { finished: 0, lacks: { drag: ['m5'] } },
  ]);
});

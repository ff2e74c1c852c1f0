import { expect, test } from 'vitest';
import { knownDiplotypes } from '../genome/diplotypes.ts';
import { gainOfOneMore, progenyMerits, sharePlants } from './share-plants.ts';

/** A seedling has merit `prize` with probability `chance`, and else 0. */
const lottery = (chance, prize) =>
  Float64Array.from({ length: 1000 }, (_, at) => (at < 1000 * (1 - chance) ? 0 : prize));
const expectedBest = ([chance, prize], plants) => prize * (1 - (1 - chance) ** plants);

test('one more plant gains the chance that it is the first to win', () => {
  expect(gainOfOneMore(lottery(0.25, 2), 3)).toBeCloseTo(2 * 0.75 ** 3 * 0.25, 12);
});

test('no other split of the plants gives a higher sum of expected bests', () => {
  const families = [
    [0.5, 1],
    [0.125, 1],
    [0.25, 6],
  ];
  const sum = (plants) => families.reduce((total, family, at) => total + expectedBest(family, plants[at]), 0);
  let best = 0;
  for (let a = 1; a < 40; a++) for (let b = 1; a + b < 40; b++) best = Math.max(best, sum([a, b, 40 - a - b]));
  const claims = families.map(([chance, prize]) => ({ merits: lottery(chance, prize), least: 1, most: Infinity }));
  expect(sum(sharePlants(claims, 40))).toBeCloseTo(best, 12);
});

test('a family keeps its least, takes no more than its most, and equals share equally', () => {
  const claim = (least, most) => ({ merits: lottery(0.25, 1), least, most });
  expect(sharePlants([claim(1, 4), claim(50, 99), claim(1, 99), claim(1, 99)], 100)).toEqual([4, 50, 23, 23]);
});

test('half of a backcross carries the gene, and half of those gametes pass it on', () => {
  const locus = { name: 'Gene', chromosome: '1', positionCm: 0, target: 'Gene' };
  const plant = (id, first) => ({ id, chromosomes: [knownDiplotypes(Uint32Array.of(first, 0))] });
  const candidates = {
    chromosomes: [{ name: '1', loci: [locus], recombinationToNext: new Float64Array() }],
    plants: [plant('F1', 1), plant('Elite', 0)],
  };
  const merits = progenyMerits(candidates, [{ parent1: 'F1', parent2: 'Elite', seeds: 10 }]);
  const carriers = merits.filter((merit) => Math.abs(merit - Math.log(0.5)) < 1e-3);
  expect(carriers.length / merits.length).toBeCloseTo(0.5, 1);
});

test('a self that finishes once in 16 takes more plants than one that finishes once in 4', () => {
  const claimOf = (genes) => {
    const chromosomes = genes.map((name) => ({
      name,
      loci: [{ name, chromosome: name, positionCm: 0, target: name }],
      recombinationToNext: new Float64Array(),
    }));
    const plants = [{ id: 'F1', chromosomes: genes.map(() => knownDiplotypes(Uint32Array.of(1, 0))) }];
    const merits = progenyMerits({ chromosomes, plants }, [{ parent1: 'F1', parent2: 'F1', seeds: 1 }]);
    return { merits, least: 1, most: Infinity };
  };
  // The gains, (3/4)ᵃ/4 and (15/16)ᵇ/16, are equal at a = 22 and b = 78.
  const [one, two] = sharePlants([claimOf(['a']), claimOf(['a', 'b'])], 100);
  expect(Math.abs(one - 22)).toBeLessThan(4);
  expect(one + two).toBe(100);
});

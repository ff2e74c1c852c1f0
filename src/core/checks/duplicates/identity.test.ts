import { expect, test } from 'vitest';
import { gatherPopulation } from '../../population/population.ts';
import { callAt, formatCall } from '../../genome/calls.ts';
import { alleleTableOf } from '../calls/allele-table.ts';
import { compareRows, packGenotypes } from '../calls/genotype-bits.ts';
import { chanceOfIdentity } from './identity.ts';
import type { Material } from '../material.ts';
import { Breeder, DESIGNS } from '../testing/breeder.ts';

test('comparing plants as bits counts what comparing their calls does', () => {
  const breeder = new Breeder(1, { chromosomes: 3, markersEach: 23, missing: 0.2 });
  const { table } = gatherPopulation(breeder.programme(DESIGNS.F2(breeder, 12)));
  const packed = packGenotypes(alleleTableOf(table));
  for (const first of table.samples.keys()) {
    for (const second of table.samples.keys()) {
      const pairs = table.markers
        .map((_, marker) => [first, second].map((row) => formatCall(callAt(table, row, marker))))
        .filter((pair) => !pair.includes(''));
      expect(compareRows(packed, first, second)).toEqual({
        compared: pairs.length,
        differing: pairs.filter(([a, b]) => a !== b).length,
      });
    }
  }
});

test('the chance that two backcross sibs are alike equals enumeration of their gametes', () => {
  const breeder = new Breeder(1, { chromosomes: 2, markersEach: 3, lengthCm: 40 });
  const population = gatherPopulation(breeder.programme([['RP']]));
  const r = (1 - Math.exp(-0.4)) / 2;
  const bit = (gamete: number, marker: number) => (gamete >> marker) & 1;
  const chanceOf = (gamete: number) =>
    [1, 2, 4, 5].reduce((p, marker) => p * (bit(gamete, marker) === bit(gamete, marker - 1) ? 1 - r : r), 0.25);
  const byDifferences = new Array(7).fill(0);
  for (let one = 0; one < 64; one++) {
    for (let other = 0; other < 64; other++)
      byDifferences[(one ^ other).toString(2).replaceAll('0', '').length] += chanceOf(one) * chanceOf(other);
  }
  const varying = breeder.markers.map((_, marker) => ({ marker, differs: 0.5 }));
  for (const most of [0, 1, 3]) {
    const expected = byDifferences.slice(0, most + 1).reduce((sum, each) => sum + each);
    expect(chanceOfIdentity({ population } as Material, varying, 2, most)).toBeCloseTo(expected, 12);
  }
  expect(chanceOfIdentity({ population } as Material, varying, 1, 0)).toBeCloseTo(chanceOf(0), 12);
});

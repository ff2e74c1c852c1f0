import { describe, expect, it } from 'vitest';
import { tabulateCalls } from '../genome/calls.ts';
import { gatherPopulation } from '../population/population.ts';
import { plantStatistics } from './plant-statistics.ts';

const CALLS = { A: 'AA', B: 'BB', H: 'AB', X: 'BC', d: 'B' };

/** One chromosome. A plant is one letter a marker, with `-` for a missing call and `d` for a dominant one. */
function populationOf(positions, plants, lengthCm = 0) {
  const markers = positions.map((position) => `m${position}`);
  const rows = Object.values(plants);
  const table = tabulateCalls(Object.keys(plants), markers, (row, marker) => {
    const alleles = CALLS[rows[row][marker]];
    return alleles ? { first: alleles[0], second: alleles[1] ?? null, phased: false } : null;
  });
  const entries = positions.map((positionCm, at) => ({ marker: markers[at], chromosome: '1', positionCm }));
  const map = { entries, mapFunction: 'haldane', chromosomeLengths: [{ chromosome: '1', lengthCm }] };
  const batches = [{ name: 'calls', table }];
  return gatherPopulation({ batches, map, pedigree: [], corrections: [], errorRate: 0, populationType: 'auto' });
}

const goalOf = (targets = [], donors = ['D']) => ({ recipient: 'R', donors, targets, background: 'all', windowCm: 0 });

describe('RPP and coverage', () => {
  // Weights by hand, capped at 10: 4 + 3, 3 + 5, 5 + 1 and 1 + 10, on a map of 60 cM.
  const positions = [4, 10, 40, 42];
  const of = (plant, parents = { R: 'AAAA', D: 'BBBB' }, options = {}) =>
    plantStatistics(populationOf(positions, { ...parents, P: plant }, 60), goalOf(), ['P'], options)[0];

  it('weighs each marker by the capped gaps around it', () => {
    expect(of('AHBA').rpp).toBeCloseTo((7 + 0.5 * 8 + 0 * 6 + 11) / 32, 12);
    expect(of('AHBA').coverage).toBeCloseTo(32 / 60, 12);
  });

  it('is 1 for the recipient, a half for the F1 and 0 for the donor', () => {
    expect(['AAAA', 'HHHH', 'BBBB'].map((plant) => of(plant).rpp)).toEqual([1, 0.5, 0]);
  });

  it('covers the whole map when no gap exceeds the cap', () => {
    expect(of('AHBA', undefined, { gapCapCm: 30 })).toMatchObject({ coverage: 1, rpp: (7 + 9 + 19) / 60 });
  });

  it.each([
    ['a missing call', 'A-BA', { R: 'AAAA', D: 'BBBB' }],
    ['a dominant call', 'AdBA', { R: 'AAAA', D: 'BBBB' }],
    ['a marker where the parents agree', 'AABA', { R: 'AAAA', D: 'BABB' }],
    ['a marker where the donor is heterozygous', 'AABA', { R: 'AAAA', D: 'BHBB' }],
    ['a marker where the recipient is not called', 'AABA', { R: 'A-AA', D: 'BBBB' }],
  ])('leaves out %s, from RPP and coverage alike', (_, plant, parents) => {
    expect(of(plant, parents).rpp).toBeCloseTo((9 + 11) / 26, 12);
    expect(of(plant, parents).coverage).toBeCloseTo(26 / 60, 12);
  });

  it('gives nothing to a heterozygote without the recipient’s allele', () => {
    expect(of('XXXX').rpp).toBe(0);
  });

  it('is unknown without calls or without the recipient', () => {
    expect(of('----')).toMatchObject({ rpp: null, coverage: 0, heterozygosity: null, callRate: 0 });
    expect(of('AHBA', { D: 'BBBB' })).toMatchObject({ rpp: null, coverage: null, heterozygosity: 0.25 });
  });

  it('takes any other allele for the donor’s when the donor is not genotyped', () => {
    expect(of('HAHH', { R: 'AAAA' })).toMatchObject({ rpp: 0.5, coverage: 26 / 60 });
  });

  it('scores a map of one marker', () => {
    const [plant] = plantStatistics(populationOf([0], { R: 'A', D: 'B', P: 'H' }), goalOf(), ['P']);
    expect(plant).toMatchObject({ rpp: 0.5, coverage: null });
  });

  it('counts heterozygotes among the calls that show both alleles', () => {
    expect(of('Hd-A')).toMatchObject({ heterozygosity: 0.5, callRate: 0.75 });
  });
});

describe('linkage drag', () => {
  const positions = [0, 10, 20, 30, 34, 50, 70];
  const parents = { R: 'AAAAAAA', D: 'BBBBBBB' };
  const atMarker = { kind: 'allele', name: 'T', marker: 'm30', allele: 'B' };
  const of = (plant, target = atMarker, founders = parents) =>
    plantStatistics(
      populationOf(positions, { ...founders, P: plant }, 80),
      goalOf([target], Object.keys(founders).slice(1)),
      ['P'],
    )[0].drag[0];

  it('reaches the last marker before one that matches the recipient', () => {
    expect(of('HAHHAHH')).toEqual({
      left: { dragCm: 10, atMostCm: 20, ended: true },
      right: { dragCm: 0, atMostCm: 4, ended: true },
    });
  });

  it('passes over missing calls, and may run to the end of the chromosome', () => {
    expect(of('AH-HHBH')).toEqual({
      left: { dragCm: 20, atMostCm: 30, ended: true },
      right: { dragCm: 40, atMostCm: 50, ended: false },
    });
  });

  it('may run to the end of the chromosome on a side with no call', () => {
    expect(of('---HAAA').left).toEqual({ dragCm: 0, atMostCm: 30, ended: false });
  });

  it('is measured from the edges of an interval', () => {
    const interval = { kind: 'interval', name: 'Q', chromosome: 'chr1', startCm: 25, endCm: 36, sources: ['D'] };
    expect(of('AHHHHHA', interval)).toMatchObject({ left: { dragCm: 15 }, right: { dragCm: 14 } });
  });

  it('is not ended by a marker at which only another donor differs from the recipient', () => {
    const founders = { R: 'AAAAAAA', D: 'BBBBABB', E: 'BBBABBB' };
    expect(of('AAAHAHA', atMarker, founders).right).toEqual({ dragCm: 20, atMostCm: 40, ended: true });
  });
});

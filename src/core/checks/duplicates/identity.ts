import { recombinationOf } from '../../genome/map.ts';
import { countCalls } from '../calls/allele-table.ts';
import type { Material } from '../material.ts';

/** A marker that segregates among some relatives, and the chance that two of them differ at it. */
export interface VaryingMarker {
  marker: number;
  differs: number;
}

/** Measured on the relatives' own calls, so that selection and the parents' wrong calls are allowed for. */
export function varyingMarkers({ calls }: Material, relatives: number[]): VaryingMarker[] {
  const counts = countCalls(calls, relatives);
  const varying: VaryingMarker[] = [];
  for (let marker = 0; marker < calls.width; marker++) {
    const classes = [0, 0, 0, 0];
    for (let slot = calls.firstSlot[marker]; slot < calls.firstSlot[marker + 1]; slot++) {
      const set = calls.dominant[slot] ? 0 : calls.alleles[slot];
      classes[(set & 1) | (set > 1 ? 2 : 0)] += counts[slot];
    }
    const [, common, other, both] = classes;
    const called = common + other + both;
    if (called - Math.max(common, other, both) < Math.max(2, 0.15 * called)) continue;
    varying.push({ marker, differs: Math.min(0.5, 1 - (common ** 2 + other ** 2 + both ** 2) / called ** 2) });
  }
  return varying;
}

/**
 * The chance that two plants differ at no more than `most` of the markers, by a Markov chain along each chromosome:
 * whether they differ is drawn afresh wherever one of `meioses` has a crossover. Two sibs have two such meioses; a
 * plant set against a fixed genotype has one. An F2 has twice as many, so that for it the chance is overstated.
 */
export function chanceOfIdentity(
  { population }: Material,
  varying: VaryingMarker[],
  meioses: 1 | 2,
  most: number,
): number {
  const [alike, unlike] = [new Float64Array(most + 1), new Float64Array(most + 1)];
  alike[0] = 1;
  let chromosome = -1;
  varying.forEach(({ marker, differs }, index) => {
    const entering = chromosome < 0 || marker >= population.chromosomes[chromosome].endMarker;
    while (chromosome < 0 || marker >= population.chromosomes[chromosome].endMarker) chromosome++;
    const distanceCm = entering
      ? Infinity
      : population.markers[marker].positionCm - population.markers[varying[index - 1].marker].positionCm;
    const afresh = 1 - (1 - 2 * recombinationOf(distanceCm, 'haldane')) ** meioses;
    const [toUnlike, toAlike] = [afresh * differs, afresh * (1 - differs)];
    for (let count = most; count >= 0; count--) {
      alike[count] = alike[count] * (1 - toUnlike) + unlike[count] * toAlike;
      unlike[count] = count === 0 ? 0 : alike[count - 1] * toUnlike + unlike[count - 1] * (1 - toAlike);
    }
  });
  return alike.reduce((sum, each, count) => sum + each + unlike[count], 0);
}

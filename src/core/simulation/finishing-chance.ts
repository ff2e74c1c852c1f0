/** The chance that one progeny of a plant finishes the programme, when some background faults are tolerated. */
import { BOTH_DESIRABLE, type Candidate, type GoalChromosome, patternAt } from '../candidates/candidates.ts';
import { wordsFor } from '../genome/bits.ts';
import { combineRecombination } from '../genome/map.ts';
import { idealGameteProbability } from '../scores/ideal-gamete.ts';
import type { FinishLine } from './finish-line.ts';

/** Entry k is the probability of keeping every target with exactly k background faults. Cut off at the tolerance. */
type FaultCounts = number[];

function gameteFaults(chromosome: GoalChromosome, haplotypes: Uint32Array, start: number, most: number): FaultCounts {
  const { loci, recombinationToNext } = chromosome;
  const sources = [[0.5], [0.5]];
  let r = 0;
  loci.forEach(({ target }, locus) => {
    if (locus > 0) r = combineRecombination(r, recombinationToNext[locus - 1]);
    const pattern = patternAt(haplotypes, start, wordsFor(loci.length), locus);
    if (pattern === BOTH_DESIRABLE) return;
    for (let faults = 0; faults < sources[0].length; faults++) {
      const flow = r * (sources[1][faults] - sources[0][faults]);
      sources[0][faults] += flow;
      sources[1][faults] -= flow;
    }
    r = 0;
    sources.forEach((counts, source) => {
      const desirable = (pattern >> source) & 1;
      if (target !== null) return desirable || counts.fill(0);
      if (desirable) counts.push(0);
      else counts.unshift(0);
      if (counts.length > most + 1) counts.pop();
    });
  });
  return sources[0].map((onFirst, faults) => onFirst + sources[1][faults]);
}

function together(one: FaultCounts, other: FaultCounts, most: number): FaultCounts {
  const sum = new Array<number>(Math.min(most + 1, one.length + other.length - 1)).fill(0);
  for (let a = 0; a < one.length; a++) {
    for (let b = 0; b < other.length && a + b <= most; b++) sum[a + b] += one[a] * other[b];
  }
  return sum;
}

export function finishingChance(line: FinishLine, plant: Candidate, way: 'self' | 'doubled-haploid'): number {
  if (line.toleratedFaults === 0) return idealGameteProbability(line.chromosomes, plant, way === 'self' ? 2 : 1);
  const most = way === 'self' ? line.toleratedFaults : line.toleratedFaults >> 1;
  let genome: FaultCounts = [1];
  line.chromosomes.forEach((chromosome, index) => {
    const { haplotypes, probabilities } = plant.chromosomes[index];
    const expected: FaultCounts = [];
    probabilities.forEach((probability, diplotype) => {
      const gamete = gameteFaults(chromosome, haplotypes, (diplotype * haplotypes.length) / probabilities.length, most);
      (way === 'self' ? together(gamete, gamete, most) : gamete).forEach((chance, faults) => {
        expected[faults] = (expected[faults] ?? 0) + probability * chance;
      });
    });
    genome = together(genome, expected, most);
  });
  return genome.reduce((sum, chance) => sum + chance, 0);
}

/** The chance that a family holds at least one plant of a kind. */
export function chanceInFamily(perPlant: number, plants: number): number {
  return -Math.expm1(plants * Math.log1p(-Math.min(1, perPlant)));
}

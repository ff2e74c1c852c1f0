import type { Goal } from '../../goal/goal.ts';
import { type GeneticMap, haldaneDistanceCm } from '../../genome/map.ts';
import { seededRandom } from '../../genome/random.ts';
import { donorGoal } from './han2017.ts';

/**
 * A problem like the paper's on a map of its own: 10 chromosomes of 8 to 12 loci, with recombination fractions from
 * 0.01 to 0.33. As in the paper, no two targets are neighbours.
 */
export function randomProblem(seed: number, targets: number): { map: GeneticMap; goal: Goal } {
  const random = seededRandom(seed, targets);
  const entries = Array.from({ length: 10 }, (_, index) => {
    let positionCm = 0;
    return Array.from({ length: 8 + Math.floor(5 * random()) }, (_, locus) => ({
      marker: `C${index + 1}Q${locus + 1}`,
      chromosome: String(index + 1),
      positionCm: (positionCm += haldaneDistanceCm(0.01 + 0.32 * random())),
    }));
  }).flat();
  const chosen = new Set<number>();
  while (chosen.size < targets) {
    const locus = Math.floor(entries.length * random());
    if (!chosen.has(locus - 1) && !chosen.has(locus + 1)) chosen.add(locus);
  }
  return {
    map: { entries, mapFunction: 'haldane' },
    goal: donorGoal([...chosen].map((locus) => entries[locus].marker)),
  };
}

/** What happened in one run: each generation's crosses, and what their parents truly were. */
import { patternAt } from '../../genome/diplotypes.ts';
import { hasToleratedLoci } from '../../objective/demands.ts';
import { rppOfGenome } from '../../objective/objective.ts';
import type { TruePlant } from '../seedbed.ts';
import type { ObservedPlant, Observer } from '../simulator.ts';
import type { Start } from '../start.ts';
import type { Mating } from '../strategies/matings.ts';
import type { Selected } from './scheme.ts';

export interface CoursePlant {
  /** An index into its generation. */
  plant: number;
  /** Of a founder or a starting plant; otherwise null. */
  name: string | null;
  /** An index into the matings that it came from; null for those. */
  family: number | null;
  traits: Selected;
}

export interface CourseCross extends Pick<Mating, 'seeds' | 'doubled' | 'selfings' | 'pollinations'> {
  parents: [CoursePlant, CoursePlant];
  uniform: boolean;
}

export interface Course {
  generations: CourseCross[][];
  finished: CoursePlant[];
}

function traitsOf({ candidates: { chromosomes }, inference }: Start, { genome, atLoci }: TruePlant): Selected {
  const copies = new Map<string, number>();
  let [alleles, desirable] = [0, 0];
  chromosomes.forEach(({ loci }, index) => {
    const { haplotypes } = atLoci.chromosomes[index];
    loci.forEach(({ target, forIndex }, locus) => {
      if (forIndex) return;
      const pattern = patternAt(haplotypes, 0, haplotypes.length / 2, locus);
      const own = (pattern & 1) + (pattern >> 1);
      if (target === null) [alleles, desirable] = [alleles + 2, desirable + own];
      else copies.set(target, Math.min(own, copies.get(target) ?? 2));
    });
  });
  const having = (targets: { name: string }[], count: number): string[] =>
    [...new Set(targets.map(({ name }) => name))].filter((name) => copies.get(name) === count);
  const { goal, objective } = inference;
  const countsRpp = chromosomes.some(hasToleratedLoci);
  return {
    fixed: having(goal.targets, 2),
    carried: having(goal.targets, 1),
    freeOf: having(goal.avoid ?? [], 2),
    rpp: countsRpp ? rppOfGenome(objective, genome) : null,
    background: countsRpp || alleles === 0 ? null : desirable / alleles,
  };
}

export function recordCourse(start: Start, run: (observer: Observer) => void): Course {
  const course: Course = { generations: [], finished: [] };
  const describe = ({ plant, family, truth }: ObservedPlant): CoursePlant => ({
    plant,
    name: family === null ? truth.atLoci.id : null,
    family,
    traits: traitsOf(start, truth),
  });
  run({
    crossed: (matings, parentAt) =>
      course.generations.push(
        matings.map(({ first, second, uniform = false, ...sown }) => ({
          ...sown,
          parents: [describe(parentAt(first)), describe(parentAt(second))],
          uniform,
        })),
      ),
    stopped: (chosen) => (course.finished = chosen.map(describe)),
  });
  return course;
}

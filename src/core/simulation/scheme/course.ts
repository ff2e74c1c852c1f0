/** What happened in one run: each generation's crosses, and what their parents truly were. */
import { patternAt } from '../../candidates/candidates.ts';
import { donorShareOf } from '../../candidates/finished.ts';
import { wordsFor } from '../../genome/bits.ts';
import type { Witness } from '../breed.ts';
import { type Mating, type SimulatedGeneration, type Start, stockOf } from '../generation.ts';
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

export interface CourseCross extends Pick<Mating, 'seeds' | 'doubled'> {
  parents: [CoursePlant, CoursePlant];
  uniform: boolean;
}

export interface Course {
  generations: CourseCross[][];
  finished: CoursePlant | null;
}

export function traitsOf({ candidates: { chromosomes }, goal }: Start, genome: Uint32Array): Selected {
  const copies = new Map<string, number>();
  let [start, donorShare, alleles, desirable] = [0, 0, 0, 0];
  for (const chromosome of chromosomes) {
    const words = wordsFor(chromosome.loci.length);
    chromosome.loci.forEach(({ target }, locus) => {
      const pattern = patternAt(genome, start, words, locus);
      const own = (pattern & 1) + (pattern >> 1);
      if (target === null) [alleles, desirable] = [alleles + 2, desirable + own];
      else copies.set(target, Math.min(own, copies.get(target) ?? 2));
    });
    donorShare += donorShareOf(chromosome, genome, start);
    start += 2 * words;
  }
  const having = (targets: { name: string }[], count: number): string[] =>
    [...new Set(targets.map(({ name }) => name))].filter((name) => copies.get(name) === count);
  const targets = goal?.targets ?? [...copies.keys()].map((name) => ({ name }));
  const minRpp = goal?.minRpp ?? null;
  // Below zero where the targets alone cost more than the goal allows, and the RPP shown must then be below it too.
  const toSpare = chromosomes.reduce((sum, { demands }) => sum + (demands?.toleratedShare ?? 0), 0);
  return {
    fixed: having(targets, 2),
    carried: having(targets, 1),
    freeOf: having(goal?.avoid ?? [], 2),
    rpp: minRpp === null ? null : Math.max(0, minRpp + toSpare - donorShare),
    background: minRpp !== null || alleles === 0 ? null : desirable / alleles,
  };
}

export class CourseRecorder implements Witness {
  readonly course: Course = { generations: [], finished: null };
  private readonly start: Start;
  private grown: Mating[] | null = null;

  constructor(start: Start) {
    this.start = start;
  }

  crossed(living: SimulatedGeneration, matings: Mating[], grown: Mating[]): void {
    this.course.generations.push(
      matings.map(({ first, second, seeds, doubled, uniform = false }) => ({
        parents: [this.describe(living, first), this.describe(living, second)],
        seeds,
        doubled,
        uniform,
      })),
    );
    this.grown = grown;
  }

  finished(living: SimulatedGeneration, plant: number): void {
    this.course.finished = this.describe(living, plant);
  }

  private describe(living: SimulatedGeneration, plant: number): CoursePlant {
    const { plants } = this.start.candidates;
    const traits = traitsOf(this.start, living.genomes[plant]);
    const fromEnd = living.genomes.length - plant;
    if (this.grown === null || fromEnd <= stockOf(this.start)) {
      return { plant, name: plants[plants.length - fromEnd].id, family: null, traits };
    }
    let left = living.seedlingOf?.(plant) ?? plant;
    return { plant, name: null, family: this.grown.findIndex(({ seeds }) => (left -= seeds) < 0), traits };
  }
}

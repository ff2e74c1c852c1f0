/** Questions about one plant, answered from exact marginals. Markers are the columns of the population's table. */
import { wordsFor } from '../genome/bits.ts';
import type { Locus } from '../goal/loci.ts';
import { visitGenotypes } from '../inference/genotype-probabilities.ts';
import { moveMass, type Posterior, startMass } from '../inference/hmm/smoothing.ts';
import { onChromosome } from '../inference/infer.ts';
import type { AppliedGoal } from './apply-goal.ts';
import { setPattern } from '../genome/diplotypes.ts';
import { patternOf } from './goal-sites.ts';
import type { GoalSite } from './marked-site.ts';

export interface LocusCopies {
  locus: Locus;
  /** The table's column, or −1 where the locus has no marker. */
  marker: number;
  /** The probabilities of 0, 1 and 2 desirable copies. */
  copies: [number, number, number];
}

/** For every locus that matters, in the order of the ranking's chromosomes and loci. */
export function desirableCopies(inference: AppliedGoal, id: string): LocusCopies[] {
  const found: LocusCopies[] = [];
  inference.chromosomes.forEach(({ sites, goal }, index) => {
    if (goal === null) return;
    visitGenotypes(inference, index, id, (at, genotype, probability) => {
      const { locus, marker } = sites[at];
      if (locus === null) return;
      if (found.at(-1)?.locus !== locus) found.push({ locus, marker, copies: [0, 0, 0] });
      const pattern = patternOf(sites[at], genotype);
      found[found.length - 1].copies[(pattern & 1) + (pattern >> 1)] += probability;
    });
  });
  return found;
}

/** The probabilities that 0, 1 and 2 of the plant's haplotypes are desirable at all of a target's own sites. */
function wholeCopies(posterior: Posterior, sites: GoalSite[], own: number[]): [number, number, number] {
  if (own.length === 0) return [1, 0, 0];
  const last = own[own.length - 1];
  const start = startMass(posterior.model);
  const moved = new Float64Array(start.length);
  // One mass for each pattern of haplotypes that are still whole.
  let masses = [0, 1, 2, 3].map((whole) => (whole === 3 ? start : new Float64Array(start.length)));
  for (let step = 0; step <= last; step++) {
    if (step < own[0]) {
      moveMass(posterior, step, start, moved);
      start.set(moved);
      continue;
    }
    const next = masses.map(() => new Float64Array(start.length));
    masses.forEach((mass, whole) => {
      moveMass(posterior, step, mass, moved);
      moved.forEach((probability, state) => {
        const here = own.includes(step) ? patternOf(sites[step], posterior.genotypes[step * moved.length + state]) : 3;
        next[whole & here][state] += probability;
      });
    });
    masses = next;
  }
  const [none, first, second, both] = masses.map((mass) => mass.reduce((a, b) => a + b));
  return [none, first + second, both];
}

/** For each of the goal's targets, the probabilities of 0, 1 and 2 copies. A copy of an interval is the whole of it. */
export function targetCopies(inference: AppliedGoal, id: string): [number, number, number][] {
  return inference.placedTargets.map((_, target) => copiesOfTarget(inference, id, target));
}

export function copiesOfTarget(inference: AppliedGoal, id: string, target: number): [number, number, number] {
  const { chromosome } = inference.placedTargets[target];
  return wholeCopies(
    onChromosome(inference, chromosome).posteriorOf(id, true).posterior,
    inference.chromosomes[chromosome].sites,
    inference.sitesOfTarget[target],
  );
}

/** For each thing that the goal avoids, the probabilities that 0, 1 and 2 of the plant's haplotypes have any part of it. */
export function avoidedCopies(inference: AppliedGoal, id: string): [number, number, number][] {
  return inference.avoided.map(({ chromosome, sites }) => {
    if (sites.length === 0) return [1, 0, 0];
    const { posterior } = onChromosome(inference, chromosome).posteriorOf(id, true);
    const [neitherFree, oneFree, bothFree] = wholeCopies(posterior, inference.chromosomes[chromosome].sites, sites);
    return [bothFree, oneFree, neitherFree];
  });
}

/** One chromosome of a plant as it may truly be. */
export interface DrawnChromosome {
  /** The two haplotypes' alleles at each of the chromosome's sites, numbered as in `inference.calls.markers`. */
  alleles: [Uint8Array, Uint8Array];
  /** The same as the goal sees them, ready for `knownDiplotypes`; empty where it has no locus. */
  haplotypes: Uint32Array;
}

function drawIndex(probabilities: Float64Array, start: number, count: number, random: () => number): number {
  let left = random();
  let last = 0;
  for (let index = 0; index < count && left >= 0; index++) {
    if (probabilities[start + index] === 0) continue;
    left -= probabilities[start + index];
    last = index;
  }
  return last;
}

/** One joint draw of the plants, by plant and chromosome. Sibs get the same draw of their parents. */
export function drawHaplotypes(inference: AppliedGoal, ids: string[], random: () => number): DrawnChromosome[][] {
  const drawnConfigurations = new Map<Float64Array, number>();
  return ids.map((id) =>
    inference.chromosomes.map(({ sites, goal }, index) => {
      const { posterior, family } = onChromosome(inference, index).posteriorOf(id, true);
      const drawnConfiguration =
        drawnConfigurations.get(family.probabilities) ??
        drawIndex(family.probabilities, 0, family.configurations.length, random);
      drawnConfigurations.set(family.probabilities, drawnConfiguration);
      const states = posterior.model.chain.start.length;
      const words = wordsFor(goal?.loci.length ?? 0);
      const drawn: DrawnChromosome = {
        alleles: [new Uint8Array(sites.length), new Uint8Array(sites.length)],
        haplotypes: new Uint32Array(2 * words),
      };
      for (let site = 0, state = 0, locus = 0; site < sites.length; site++) {
        const base = (site * family.configurations.length + drawnConfiguration) * states;
        state = drawIndex(posterior.moves, (base + state) * states, states, random);
        const genotype = posterior.genotypes[base + state];
        drawn.alleles[0][site] = genotype >> 8;
        drawn.alleles[1][site] = genotype & 255;
        if (sites[site].locus !== null)
          setPattern(drawn.haplotypes, 0, words, locus++, patternOf(sites[site], genotype));
      }
      return drawn;
    }),
  );
}

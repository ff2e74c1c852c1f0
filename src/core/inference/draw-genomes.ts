/** Draws what a plant's genome may really be, between the markers too, back through its ancestors to the founders. */
import {
  copyUpTo,
  type Genome,
  type Haplotype,
  type HaplotypePair,
  type Segment,
  UNKNOWN_ORIGIN,
  wholeHaplotype,
} from '../genome/genome.ts';
import { extentOf } from '../genome/map.ts';
import { drawIndex, type Random, seededRandom } from '../genome/random.ts';
import type { ParentDiplotype, PlantPosterior } from './families/posteriors.ts';
import { drawPath } from './hmm/paths.ts';
import { type Inference, onChromosome } from './infer.ts';

/**
 * Draws are numbered, and ancestors are the same in every descendant's draw of one number. So a crossover that came
 * down twice, as in a self, lies in one place. Each has its own seed, and does not depend on what was drawn before.
 */
export const DRAWS = 500;

export type ChromosomeDraws = (draw: number, random: Random) => HaplotypePair;

function seedOf(chromosome: number, name: string): number {
  return 2 ** 32 * seededRandom(chromosome, ...Array.from(name, (letter) => letter.charCodeAt(0)))();
}

const ofParents = new WeakMap<ParentDiplotype, (draw: number) => HaplotypePair>();

function parentDraws(inference: Inference, index: number, diplotype: ParentDiplotype): (draw: number) => HaplotypePair {
  let draws = ofParents.get(diplotype);
  if (draws === undefined) {
    const own = drawsFrom(inference, index, onChromosome(inference, index).posteriorOfDiplotype(diplotype));
    const [seed, drawn] = [seedOf(index, diplotype.plant), new Array<HaplotypePair>(DRAWS)];
    ofParents.set(diplotype, (draws = (draw) => (drawn[draw] ??= own(draw, seededRandom(seed, draw)))));
  }
  return draws;
}

const ofFamilies = new WeakMap<Float64Array, Uint16Array>();

export function drawsFrom(inference: Inference, index: number, { posterior, family }: PlantPosterior): ChromosomeDraws {
  const { ancestors, configurations, probabilities } = family;
  let drawn = ofFamilies.get(probabilities);
  if (drawn === undefined) {
    const random = seededRandom(seedOf(index, ancestors.key));
    ofFamilies.set(probabilities, (drawn = new Uint16Array(DRAWS).map(() => drawIndex(probabilities, random))));
  }
  const extent = extentOf(inference.population.chromosomes[index]);
  const sources = ancestors.ancestralHaplotypes.map(({ of, plant, side }): ((draw: number) => Haplotype) => {
    const parent = ancestors.parents.indexOf(plant);
    if (of === 'parent')
      return (draw) => parentDraws(inference, index, configurations[drawn[draw]].parents[parent])(draw)[side];
    const whole = wholeHaplotype(of === 'founder' ? 2 * inference.founders.indexOf(plant) + side : UNKNOWN_ORIGIN);
    return () => whole;
  });
  const { first, second } = posterior.model.chain;
  return (draw, random) => {
    const pair: [Segment[], Segment[]] = [[], []];
    for (const { endCm, state } of drawPath(posterior, extent, drawn[draw], random)) {
      copyUpTo(pair[0], sources[first[state]](draw), endCm);
      copyUpTo(pair[1], sources[second[state]](draw), endCm);
    }
    return pair;
  };
}

/** Valid until the next question about that chromosome, which reuses the posterior's memory. */
export function chromosomeDraws(inference: Inference, index: number, id: string): ChromosomeDraws {
  return drawsFrom(inference, index, onChromosome(inference, index).posteriorOf(id, false));
}

/** One joint draw of the plants. */
export function drawGenomes(inference: Inference, ids: string[], random: Random): Genome[] {
  const draws = inference.chromosomes.map(() => Math.floor(random() * DRAWS));
  return ids.map((id) => draws.map((draw, index) => chromosomeDraws(inference, index, id)(draw, random)));
}

/** Questions about one plant, answered from exact marginals. Markers are the columns of the population's table. */
import type { Locus } from '../goal/loci.ts';
import { wordsFor } from '../genome/bits.ts';
import type { Inference } from '../inference/infer.ts';
import { NO_MARKER, type Site } from '../inference/sites.ts';
import { moveMass, type Posterior, startMass, visitMarginals } from '../inference/hmm/smoothing.ts';
import { patternOf, setPattern } from './list-diplotypes.ts';

/** Calls `visit` with the probability of each ordered genotype (see `genotypeOf`) at each site; one can come twice. */
function visitGenotypes(
  posterior: Posterior,
  visit: (site: Site, genotype: number, probability: number) => void,
): void {
  visitMarginals(posterior, (step, mass) => {
    const site = posterior.model.chromosome.sites[step];
    for (let state = 0; state < mass.length; state++)
      visit(site, posterior.genotypes[step * mass.length + state], mass[state]);
  });
}

function posteriorsOf(
  inference: Inference,
  id: string,
  visit: (posterior: Posterior) => void,
  goalOnly: boolean = false,
): void {
  inference.chromosomes.forEach(({ goal }, index) => {
    if (goal !== null || !goalOnly) visit(inference.onChromosome(index).posteriorOf(id, true).posterior);
  });
}

export interface GenotypeProbability {
  /** In alphabetical order. */
  alleles: [string, string];
  probability: number;
}

/** For each marker, the plant's possible genotypes, likeliest first. Empty where a marker could not be used. */
export function genotypeProbabilities(inference: Inference, id: string): GenotypeProbability[][] {
  const { markers } = inference.calls;
  const byMarker = markers.map((): GenotypeProbability[] => []);
  posteriorsOf(inference, id, (posterior) =>
    visitGenotypes(posterior, ({ marker }, genotype, probability) => {
      if (marker === NO_MARKER || probability === 0) return;
      const low = markers[marker].names[Math.min(genotype >> 8, genotype & 255)];
      const high = markers[marker].names[Math.max(genotype >> 8, genotype & 255)];
      const known = byMarker[marker].find(({ alleles }) => alleles[0] === low && alleles[1] === high);
      if (known === undefined) byMarker[marker].push({ alleles: [low, high], probability });
      else known.probability += probability;
    }),
  );
  return byMarker.map((genotypes) => genotypes.sort((a, b) => b.probability - a.probability));
}

export interface LocusCopies {
  locus: Locus;
  /** The table's column, or −1 where the locus has no marker. */
  marker: number;
  /** The probabilities of 0, 1 and 2 desirable copies. */
  copies: [number, number, number];
}

/** For every locus that matters, in the order of the ranking's chromosomes and loci. */
export function desirableCopies(inference: Inference, id: string): LocusCopies[] {
  const found: LocusCopies[] = [];
  const visit = (site: Site, genotype: number, probability: number): void => {
    if (site.locus === null) return;
    if (found.at(-1)?.locus !== site.locus) found.push({ locus: site.locus, marker: site.marker, copies: [0, 0, 0] });
    const pattern = patternOf(site, genotype);
    found[found.length - 1].copies[(pattern & 1) + (pattern >> 1)] += probability;
  };
  posteriorsOf(inference, id, (posterior) => visitGenotypes(posterior, visit), true);
  return found;
}

/** The probabilities that 0, 1 and 2 of the plant's haplotypes are desirable over the whole of a target. */
function wholeCopies(posterior: Posterior, target: string): [number, number, number] {
  const { sites } = posterior.model.chromosome;
  const last = sites.findLastIndex(({ locus }) => locus?.target === target);
  const start = startMass(posterior.model);
  const moved = new Float64Array(start.length);
  // One mass for each pattern of haplotypes that are still whole.
  let masses = [0, 1, 2, 3].map((whole) => (whole === 3 ? start : new Float64Array(start.length)));
  for (let step = 0; step <= last; step++) {
    if (sites[step].locus?.target !== target && masses[3] === start) {
      moveMass(posterior, step, start, moved);
      start.set(moved);
      continue;
    }
    const next = masses.map(() => new Float64Array(start.length));
    masses.forEach((mass, whole) => {
      moveMass(posterior, step, mass, moved);
      moved.forEach((probability, state) => {
        const here =
          sites[step].locus?.target === target
            ? patternOf(sites[step], posterior.genotypes[step * moved.length + state])
            : 3;
        next[whole & here][state] += probability;
      });
    });
    masses = next;
  }
  const [none, first, second, both] = masses.map((mass) => mass.reduce((a, b) => a + b));
  return [none, first + second, both];
}

/** For each of the goal's targets, the probabilities of 0, 1 and 2 copies. A copy of an interval is the whole of it. */
export function targetCopies(inference: Inference, id: string): [number, number, number][] {
  return inference.placedTargets.map(({ chromosome, target, marker }) => {
    const { posterior } = inference.onChromosome(chromosome).posteriorOf(id, true);
    const { sites } = posterior.model.chromosome;
    // Two targets at one marker are one locus, which bears the first one's name.
    const own = sites.some(({ locus }) => locus?.target === target.name);
    return wholeCopies(
      posterior,
      own ? target.name : (sites.find(({ locus }) => locus?.name === marker)?.locus?.target ?? target.name),
    );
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
export function drawHaplotypes(inference: Inference, ids: string[], random: () => number): DrawnChromosome[][] {
  const drawnConfigurations = new Map<Float64Array, number>();
  return ids.map((id) =>
    inference.chromosomes.map(({ sites, goal }, index) => {
      const { posterior, family } = inference.onChromosome(index).posteriorOf(id, true);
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

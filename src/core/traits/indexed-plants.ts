/** Reads the alleles that the index counts off the plants' posteriors. */
import { drawIndex, type Random, seededRandom } from '../genome/random.ts';
import { allelesOfAncestral } from '../inference/founders/ancestral-haplotypes.ts';
import { type Posterior, visitMarginals } from '../inference/hmm/smoothing.ts';
import { type Inference, onChromosome } from '../inference/infer.ts';
import { NO_MARKER } from '../inference/sites.ts';
import type { TraitIndex } from '../population/traits.ts';
import { InputError } from '../text/input-error.ts';
import { formatCount } from '../text/numbers.ts';
import type { OnProgress } from '../text/progress.ts';
import { DOSE, type Draws, type IndexChromosome, type IndexedPlant, type IndexModel } from './index-model.ts';
import { effectsAtMarkers } from './trait-index.ts';

/** Plants × markers with an effect. Each takes 12 bytes while crosses are ranked. */
const MOST_CALLS = 30_000_000;
/** Powers of two. The fewer are drawn past this many calls. */
const DRAWS = { usual: 32, fewer: 8, calls: 2_000_000 };

/** A site at which a line must have one of these alleles. */
export interface NeededSite {
  site: number;
  alleles: number[];
}

interface Layout extends IndexChromosome {
  sites: Int32Array;
  /** At `locus * 256 + allele`: 1 if it is counted. */
  counts: Uint8Array;
}

function layOut(
  inference: Inference,
  index: number,
  effects: Map<number, number>[],
  neededSites: NeededSite[],
): Layout {
  const { sites, recombinationToNext } = inference.chromosomes[index];
  const loci: (NeededSite & { effect: number | null; lambda: number })[] = [];
  let lambda = 0;
  sites.forEach(({ marker }, site) => {
    if (site > 0) lambda *= 1 - 2 * recombinationToNext[site - 1];
    const own = [
      ...[...(marker === NO_MARKER ? [] : effects[marker])].map(([allele, effect]) => ({ alleles: [allele], effect })),
      ...neededSites.filter((each) => each.site === site).map(({ alleles }) => ({ alleles, effect: null })),
    ];
    for (const locus of own) {
      loci.push({ ...locus, site, lambda });
      lambda = 1;
    }
  });
  const counts = new Uint8Array(256 * loci.length);
  loci.forEach(({ alleles }, locus) => alleles.forEach((allele) => allele >= 0 && (counts[256 * locus + allele] = 1)));
  return {
    linkage: Float64Array.from(loci, (locus) => locus.lambda),
    effects: Float64Array.from(loci, ({ effect }) => effect ?? 0),
    needed: loci.flatMap(({ effect }, locus) => (effect === null ? locus : [])),
    sites: Int32Array.from(loci, ({ site }) => site),
    counts,
  };
}

function patternAt({ counts }: Layout, locus: number, genotype: number): number {
  return counts[256 * locus + (genotype >> 8)] | (counts[256 * locus + (genotype & 255)] << 1);
}

/** The draws of one step are spread evenly over its probabilities, which leaves less to chance. */
function drawDiplotypes(
  layout: Layout,
  { model, moves, genotypes }: Posterior,
  count: number,
  random: Random,
): Uint8Array[] {
  const states = model.chain.start.length;
  const hidden = model.configurations.length * states;
  const diplotypes = Array.from({ length: count }, () => new Uint8Array((layout.sites.length + 3) >> 2));
  const start = random();
  const bases = diplotypes.map(
    (_, draw) => states * drawIndex(model.configurationProbabilities, () => (start + draw / count) % 1),
  );
  const current = new Int32Array(count);
  for (let site = 0, locus = 0; locus < layout.sites.length; site++) {
    const [offset, stride] = [random() / count, 2 * Math.floor(random() * count) + 1];
    for (let draw = 0, place = Math.floor(random() * count); draw < count; draw++, place += stride) {
      const row = (site * hidden + bases[draw] + current[draw]) * states;
      for (let state = 0, left = offset + (place & (count - 1)) / count; state < states && left >= 0; state++) {
        if (moves[row + state] > 0) current[draw] = state;
        left -= moves[row + state];
      }
    }
    for (; layout.sites[locus] === site; locus++) {
      for (let draw = 0; draw < count; draw++) {
        const genotype = genotypes[site * hidden + bases[draw] + current[draw]];
        diplotypes[draw][locus >> 2] |= patternAt(layout, locus, genotype) << ((locus & 3) << 1);
      }
    }
  }
  const isKnown = diplotypes.every((each) => each.every((byte, at) => byte === diplotypes[0][at]));
  return isKnown ? [diplotypes[0]] : diplotypes;
}

function drawsOf(inference: Inference, index: number, layout: Layout, id: string, count: number): Draws {
  const { sites, effects, needed } = layout;
  const doses = new Float64Array(sites.length);
  const diplotypes: Uint8Array[] = [];
  if (sites.length === 0 || inference.founders.includes(id)) {
    const [first, second] = ([0, 1] as const).map((side) =>
      sites.length === 0
        ? []
        : allelesOfAncestral(inference, inference.chromosomes[index], { of: 'founder', plant: id, side }),
    );
    diplotypes.push(new Uint8Array((sites.length + 3) >> 2));
    for (let locus = 0; locus < sites.length; locus++) {
      const pattern = patternAt(layout, locus, (first[sites[locus]] << 8) | second[sites[locus]]);
      diplotypes[0][locus >> 2] |= pattern << ((locus & 3) << 1);
      doses[locus] = DOSE[pattern];
    }
  } else {
    const { posterior } = onChromosome(inference, index).posteriorOf(id, true);
    let locus = 0;
    visitMarginals(posterior, (site, mass) => {
      for (; sites[locus] === site; locus++) {
        for (let state = 0; state < mass.length; state++)
          doses[locus] += mass[state] * DOSE[patternAt(layout, locus, posterior.genotypes[site * mass.length + state])];
      }
    });
    const random = seededRandom(index, ...Array.from(id, (letter) => letter.charCodeAt(0)));
    if (count > 0) diplotypes.push(...drawDiplotypes(layout, posterior, count, random));
  }
  let value = 0;
  for (let locus = 0; locus < sites.length; locus++) value += effects[locus] * doses[locus];
  return { diplotypes, value, carried: needed.map((locus) => (doses[locus] + 1) / 2) };
}

/** `needed` is by chromosome. */
export function indexedPlants(
  inference: Inference,
  index: TraitIndex,
  { needed, ...terms }: Omit<IndexModel, 'chromosomes'> & { needed: NeededSite[][] },
  ids: string[],
  onProgress?: OnProgress,
): IndexedPlant[] {
  const effects = effectsAtMarkers(inference.calls, index);
  const markers = effects.filter(({ size }) => size > 0).length;
  if (ids.length * markers > MOST_CALLS) {
    throw new InputError(
      {},
      `${formatCount(ids.length)} plants at ${formatCount(markers)} markers with an effect are more than the limit of ${formatCount(MOST_CALLS)} calls.`,
      'Leave out the poorer plants, or thin the markers and fit their effects again.',
    );
  }
  const count = ids.length * markers > DRAWS.calls ? DRAWS.fewer : DRAWS.usual;
  const layouts = inference.chromosomes.map((_, at) => layOut(inference, at, effects, needed[at]));
  const drawn = layouts.map((layout, at) =>
    ids.map((id, done) => {
      if (done % 64 === 0) onProgress?.((at + done / ids.length) / layouts.length, 'Predicting values');
      return drawsOf(inference, at, layout, id, count);
    }),
  );
  const model = { chromosomes: layouts.map(({ sites: _, counts: __, ...chromosome }) => chromosome), ...terms };
  return ids.map((_, plant) => ({ model, chromosomes: drawn.map((own) => own[plant]) }));
}

/** Each plant's expected index, without any intercept. */
export function predictedValues(
  inference: Inference,
  index: TraitIndex,
  ids: string[],
  onProgress?: OnProgress,
): number[] {
  const effects = effectsAtMarkers(inference.calls, index);
  const values = ids.map(() => 0);
  for (const at of inference.chromosomes.keys()) {
    onProgress?.(at / inference.chromosomes.length, 'Predicting values');
    const layout = layOut(inference, at, effects, []);
    ids.forEach((id, plant) => (values[plant] += drawsOf(inference, at, layout, id, 0).value));
  }
  return values;
}

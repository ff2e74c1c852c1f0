/** What a cross's inbred lines will be worth, among those that have every essential target. */
import type { LineType } from '../goal/trait-options.ts';
import { doubledHaploids, doubledHaploidsOfInbreds } from './doubled-haploids.ts';
import {
  DOSE,
  type Draws,
  type IndexChromosome,
  type IndexedPlant,
  isInbred,
  type Moments,
  NO_LINES,
  packPatterns,
  patternOf,
  valueOf,
} from './index-model.ts';
import { distanceOf, lineVariance, type Spread, spreadsOn } from './line-variance.ts';
import { RecombinantInbreds } from './recombinant-inbreds.ts';
import { selectionIntensity } from './selection-intensity.ts';

/** All but `carrying` are null where no line can have the targets. */
export interface CrossValue {
  carrying: number;
  mean: number | null;
  sd: number | null;
  usefulness: number | null;
}

/** What the chain needs of one parent's draws. */
interface Parent extends Draws {
  isInbred: boolean;
  /** What the draws make of `value` and `carried`. Their error is taken out of every figure. */
  drawnValue: number;
  drawnCarried: number[];
}

function parentOf({ effects, needed }: IndexChromosome, draws: Draws): Parent {
  const { diplotypes } = draws;
  const average = (of: (diplotype: Uint8Array) => number): number =>
    diplotypes.reduce((sum, each) => sum + of(each), 0) / diplotypes.length;
  return {
    ...draws,
    isInbred: diplotypes.every(isInbred),
    drawnValue: average((each) => effects.reduce((sum, effect, at) => sum + effect * DOSE[patternOf(each, at)], 0)),
    drawnCarried: needed.map((locus) => average((each) => (DOSE[patternOf(each, locus)] + 1) / 2)),
  };
}

/** One chromosome's lines, given its needed loci. */
class Selected {
  private readonly chromosome: IndexChromosome;
  private readonly recombinantInbreds: RecombinantInbreds | null;

  constructor(chromosome: IndexChromosome, lineType: LineType) {
    this.chromosome = chromosome;
    this.recombinantInbreds = lineType === 'ril' ? new RecombinantInbreds(chromosome) : null;
  }

  private ofDraw(one: Uint8Array, other: Uint8Array, areInbred: boolean): Moments {
    if (!(areInbred || (isInbred(one) && isInbred(other)))) return doubledHaploids(this.chromosome, one, other);
    return this.recombinantInbreds?.of(one, other) ?? doubledHaploidsOfInbreds(this.chromosome, one, other);
  }

  /** Doubt about the parents is no variance among their lines, so each draw's is taken about its own mean. */
  of(one: Parent, other: Parent): Moments {
    const draws = Math.max(one.diplotypes.length, other.diplotypes.length);
    let [carrying, mean, variance] = [0, 0, 0];
    for (let draw = 0; draw < draws; draw++) {
      const own = this.ofDraw(
        one.diplotypes[draw % one.diplotypes.length],
        other.diplotypes[draw % other.diplotypes.length],
        one.isInbred && other.isInbred,
      );
      carrying += own.carrying;
      mean += own.carrying * own.mean;
      variance += own.carrying * own.variance;
    }
    if (carrying === 0) return NO_LINES;
    let share = carrying / draws;
    for (let at = 0; at < one.carried.length; at++)
      share *= (one.carried[at] + other.carried[at]) / (one.drawnCarried[at] + other.drawnCarried[at]);
    const error = (one.drawnValue - one.value + other.drawnValue - other.value) / 2;
    return { carrying: Math.min(1, share), mean: mean / carrying - error, variance: variance / carrying };
  }
}

function neededAlone({ linkage, needed }: IndexChromosome): IndexChromosome {
  const since = (locus: number, at: number): number =>
    linkage.subarray(at === 0 ? 0 : needed[at - 1] + 1, locus + 1).reduce((a, b) => a * b);
  return {
    linkage: Float64Array.from(needed, since),
    effects: new Float64Array(needed.length),
    needed: [...needed.keys()],
  };
}

interface Part {
  value: number;
  spread: Spread;
  /** On a chromosome with needed loci: the plant for the chain, and a number shared by those alike at these loci. */
  parent?: Parent;
  kind: number;
}

class ChromosomeValues {
  readonly selected: Selected;
  private readonly chromosome: IndexChromosome;
  private readonly spreadOf: (draws: Draws) => Spread;
  private readonly alone: IndexChromosome;
  private readonly selectedAlone: Selected;
  private readonly kindOf = new Map<string, number>();
  private readonly kinds: { parent: Parent; carrying: number[] }[] = [];

  constructor(chromosome: IndexChromosome, lineType: LineType) {
    this.chromosome = chromosome;
    this.spreadOf = spreadsOn(chromosome, lineType);
    this.selected = new Selected(chromosome, lineType);
    this.alone = neededAlone(chromosome);
    this.selectedAlone = new Selected(this.alone, lineType);
  }

  partOf(draws: Draws): Part {
    const { needed } = this.chromosome;
    const part = { value: draws.value, spread: this.spreadOf(draws), parent: undefined, kind: -1 };
    if (needed.length === 0) return part;
    const diplotypes = draws.diplotypes.map((each) => packPatterns(needed.map((locus) => patternOf(each, locus))));
    const key = `${diplotypes.join(' ')} ${draws.carried}`;
    const kind =
      this.kindOf.get(key) ??
      this.kinds.push({ parent: parentOf(this.alone, { ...draws, diplotypes, value: 0 }), carrying: [] }) - 1;
    this.kindOf.set(key, kind);
    return { ...part, parent: parentOf(this.chromosome, draws), kind };
  }

  carrying(one: Part, other: Part): number {
    if (one.kind < 0) return 1;
    const own = this.kinds[one.kind];
    return (own.carrying[other.kind] ??= this.selectedAlone.of(own.parent, this.kinds[other.kind].parent).carrying);
  }
}

interface Kept {
  chromosomes: ChromosomeValues[];
  parts: WeakMap<IndexedPlant, Part[]>;
}

const keptOfModel = new WeakMap<IndexedPlant['model'], Kept>();

function keptFor({ model }: IndexedPlant): Kept {
  const kept = keptOfModel.get(model) ?? {
    chromosomes: model.chromosomes.map((each) => new ChromosomeValues(each, model.lineType)),
    parts: new WeakMap(),
  };
  keptOfModel.set(model, kept);
  return kept;
}

function partsOf({ chromosomes, parts }: Kept, plant: IndexedPlant): Part[] {
  let own = parts.get(plant);
  if (own === undefined) parts.set(plant, (own = chromosomes.map((each, at) => each.partOf(plant.chromosomes[at]))));
  return own;
}

const NEARLY_ALL = 1 - 1e-12;

function valueOfParts(chromosomes: ChromosomeValues[], one: Part[], other: Part[], familySize: number): CrossValue {
  let [carrying, mean, variance] = [1, 0, 0];
  for (let at = 0; at < chromosomes.length; at++) {
    const [parent1, parent2] = [one[at].parent, other[at].parent];
    const share = chromosomes[at].carrying(one[at], other[at]);
    if (share === 0) return { carrying: 0, mean: null, sd: null, usefulness: null };
    if (share < NEARLY_ALL && parent1 !== undefined && parent2 !== undefined) {
      const own = chromosomes[at].selected.of(parent1, parent2);
      carrying *= share;
      mean += own.mean;
      variance += own.variance;
    } else {
      mean += (one[at].value + other[at].value) / 2;
      variance += lineVariance(one[at].spread, other[at].spread);
    }
  }
  const sd = Math.sqrt(variance);
  return { carrying, mean, sd, usefulness: mean + selectionIntensity(carrying * familySize) * sd };
}

/** Usefulness is the best line to expect among those of a family that have the targets. */
export function crossValue(one: IndexedPlant, other: IndexedPlant, familySize: number): CrossValue {
  const kept = keptFor(one);
  return valueOfParts(kept.chromosomes, partsOf(kept, one), partsOf(kept, other), familySize);
}

/** The bounds hold for the posterior, and a few draws from it may overstep them. */
const DRAWING_MARGIN = 1.1;

export interface UsefulnessScorer {
  /** Once sure of a score below `floor`, it may return any such. */
  score(first: number, second: number, floor: number): number;
  plantBounds: Float64Array;
}

/**
 * A pair's score is its usefulness. A family that is not expected to hold even one line with the targets scores less
 * than any line could be worth: by its mean, and the less the fewer it holds.
 */
export function usefulnessScorer(plants: IndexedPlant[], familySize: number): UsefulnessScorer {
  const kept = keptFor(plants[0]);
  const { chromosomes } = kept;
  const parts = plants.map((plant) => partsOf(kept, plant));
  const values = plants.map(valueOf);
  const range = plants[0].model.chromosomes.reduce(
    (sum, { effects }) => effects.reduce((a, b) => a + Math.abs(b), sum),
    0,
  );
  const margins = plants.map((plant) =>
    plant.chromosomes.some(({ diplotypes }) => diplotypes.length > 1) ? DRAWING_MARGIN : 1,
  );
  const centres = chromosomes.map((_, at): Spread => {
    const [doses, smoothed] = [0, 1].map(() => new Float64Array(parts[0][at].spread.doses.length));
    for (const { spread } of parts.map((own) => own[at])) {
      for (let locus = 0; locus < doses.length; locus++) {
        doses[locus] += spread.doses[locus] / plants.length;
        smoothed[locus] += spread.smoothed[locus] / plants.length;
      }
    }
    return { doses: Float32Array.from(doses), smoothed, heterozygosity: 0, doubt: 0 };
  });
  const radii = parts.map((own) =>
    own.map(({ spread }, at) => (1 + 1e-5) * Math.sqrt(distanceOf(spread, centres[at]))),
  );
  const shares = new Float64Array(chromosomes.length);

  // Keeping a share p of the lines moves their mean by at most √((1 − p) / p) standard deviations, and multiplies their
  // variance by at most 1 / p. Two plants are no further apart than by way of the centre.
  const bound = (first: number, second: number, intensity: number, byCentre: boolean): number => {
    let [shift, variance] = [0, 0];
    for (let at = 0; at < shares.length; at++) {
      const [one, other] = [parts[first][at].spread, parts[second][at].spread];
      const all = byCentre
        ? (radii[first][at] + radii[second][at]) ** 2 +
          (one.heterozygosity + one.doubt + other.heterozygosity + other.doubt)
        : lineVariance(one, other);
      if (shares[at] < NEARLY_ALL) shift += Math.sqrt((all * (1 - shares[at])) / shares[at]);
      variance += all / shares[at];
    }
    const margin = Math.max(margins[first], margins[second]);
    return (values[first] + values[second]) / 2 + margin * (shift + intensity * Math.sqrt(variance));
  };
  return {
    // Loose, but it puts the best plants first, which soon raises the floor.
    plantBounds: Float64Array.from(values, (value) => value + range * (2 + selectionIntensity(familySize))),
    score: (first, second, floor) => {
      let lines = familySize;
      for (let at = 0; at < shares.length; at++)
        lines *= shares[at] = chromosomes[at].carrying(parts[first][at], parts[second][at]);
      if (lines === 0 || (lines < NEARLY_ALL && floor > -range)) return -Infinity;
      if (lines < NEARLY_ALL) {
        const { mean } = valueOfParts(chromosomes, parts[first], parts[second], familySize);
        return (mean ?? -Infinity) + Math.log(lines) / plants[0].model.worthPerUnit - 2 * range;
      }
      if (floor > -Infinity) {
        const intensity = selectionIntensity(lines);
        if (bound(first, second, intensity, true) < floor) return -Infinity;
        if (lines < familySize && bound(first, second, intensity, false) < floor) return -Infinity;
      }
      return valueOfParts(chromosomes, parts[first], parts[second], familySize).usefulness ?? -Infinity;
    },
  };
}

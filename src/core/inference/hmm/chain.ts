/**
 * How a plant's two haplotypes descend from known ones, as a Markov chain along a chromosome.
 * The known haplotypes are numbered, and called ancestral haplotypes. Any pedigree is built from `cross`, `self` and
 * `gamete`.
 */
export interface Chain {
  /** Equal for chains that behave alike. */
  key: string;
  /** For each state, the ancestral haplotype that the plant's first haplotype copies; likewise `second`. */
  first: number[];
  second: number[];
  start: number[];
  /** Swapping the plant's two haplotypes leaves the chain as it is. */
  symmetric: boolean;
  /** P(state after | state before) across an interval, at `before * states + after`. */
  step: (recombination: number) => Float64Array;
}

export function fixed(first: number, second: number): Chain {
  const stay = Float64Array.of(1);
  return {
    key: `${first}|${second}`,
    first: [first],
    second: [second],
    start: [1],
    symmetric: false,
    step: () => stay,
  };
}

/**
 * One haplotype that copies each ancestral one with its share. `memory` is the chance of no new draw across an
 * interval.
 */
function wandering(key: string, ancestralHaplotypes: number[], shares: number[], memory: (r: number) => number): Chain {
  const step = (r: number): Float64Array => {
    const kept = memory(r);
    return Float64Array.from(
      shares.flatMap((_, from) => shares.map((share, to) => (1 - kept) * share + (from === to ? kept : 0))),
    );
  };
  return {
    key: `${key}(${ancestralHaplotypes};${shares})`,
    first: ancestralHaplotypes,
    second: ancestralHaplotypes,
    start: shares,
    symmetric: true,
    step,
  };
}

const MEIOSIS: Chain = {
  ...wandering('meiosis', [0, 1], [0.5, 0.5], () => 0),
  step: (r) => Float64Array.of(1 - r, r, r, 1 - r),
};

/** Two independent chains side by side, with the ancestral haplotypes that `label` gives each pair of their states. */
function product(
  key: string,
  a: Chain,
  b: Chain,
  symmetric: boolean,
  label: (a: number, b: number) => [number, number],
): Chain {
  const [sizeA, sizeB] = [a.start.length, b.start.length];
  const labels = a.start.flatMap((_, inA) => b.start.map((_, inB) => label(inA, inB)));
  const step = (r: number): Float64Array => {
    const [stepA, stepB] = [a.step(r), b.step(r)];
    const both = new Float64Array(labels.length ** 2);
    for (let fromA = 0, at = 0; fromA < sizeA; fromA++) {
      for (let fromB = 0; fromB < sizeB; fromB++) {
        for (let toA = 0; toA < sizeA; toA++) {
          for (let toB = 0; toB < sizeB; toB++) both[at++] = stepA[fromA * sizeA + toA] * stepB[fromB * sizeB + toB];
        }
      }
    }
    return both;
  };
  const start = a.start.flatMap((inA) => b.start.map((inB) => inA * inB));
  return {
    key,
    first: labels.map(([first]) => first),
    second: labels.map(([, second]) => second),
    start,
    symmetric,
    step,
  };
}

function isInbred(plant: Chain): boolean {
  return plant.first.every((ancestral, state) => ancestral === plant.second[state]);
}

function passedOn(plant: Chain, state: number, side: number): number {
  return side === 0 ? plant.first[state] : plant.second[state];
}

/** A gamete of the plant on both haplotypes, which is also the plant's doubled haploid. */
export function gamete(plant: Chain): Chain {
  if (isInbred(plant)) return plant;
  const doubled = product(`gamete(${plant.key})`, plant, MEIOSIS, true, (state, side) => {
    const ancestral = passedOn(plant, state, side);
    return [ancestral, ancestral];
  });
  // With no phase to remember, the ancestral haplotype is all that there is to the state, and merging loses nothing.
  return plant.key.startsWith(UNPHASED) ? merged(doubled) : doubled;
}

export function cross(egg: Chain, pollen: Chain): Chain {
  const label = (inEgg: number, inPollen: number): [number, number] => [egg.first[inEgg], pollen.first[inPollen]];
  return product(`cross(${egg.key},${pollen.key})`, egg, pollen, egg.key === pollen.key, label);
}

/** Unlike a cross of two such plants, both gametes come from the same pair of haplotypes. */
export function self(plant: Chain): Chain {
  if (isInbred(plant)) return plant;
  const sides = cross(MEIOSIS, MEIOSIS);
  return product(`self(${plant.key})`, plant, sides, true, (state, pair) => [
    passedOn(plant, state, sides.first[pair]),
    passedOn(plant, state, sides.second[pair]),
  ]);
}

function turnable(key: string, plant: Chain, memory: number): Chain {
  return product(
    key,
    plant,
    wandering('turn', [0, 1], [0.5, 0.5], () => memory),
    true,
    (state, side) => [passedOn(plant, state, side), passedOn(plant, state, 1 - side)],
  );
}

const UNPHASED = 'unphased';

/** A plant whose two alleles at each locus are on these two ancestral haplotypes, with every phase equally likely. */
export function unphased(first: number, second: number): Chain {
  return turnable(`${UNPHASED}(${first},${second})`, fixed(first, second), 0);
}

/** A phased file does not say which of its haplotypes came from which parent. */
export function eitherWayRound(plant: Chain): Chain {
  return plant.symmetric ? plant : turnable(`turned(${plant.key})`, plant, 1);
}

/**
 * The plant's chain beside the order in which a phased file lists its haplotypes, which is the state's last bit and
 * changes with the given probability.
 */
export function withFileOrder(plant: Chain, switchRate: number): Chain {
  const order = wandering('order', [0, 1], [0.5, 0.5], () => 1 - 2 * switchRate);
  return product(`ordered(${plant.key})`, plant, order, plant.symmetric, (state) => [
    plant.first[state],
    plant.second[state],
  ]);
}

/** Each haplotype a mosaic of the ancestral haplotypes, as after some generations of crossing at random. */
export function mosaic(ancestralHaplotypes: number[], shares: number[], generations: number): Chain {
  const haplotype = wandering(`mosaic${generations}`, ancestralHaplotypes, shares, (r) => (1 - 2 * r) ** generations);
  return cross(haplotype, haplotype);
}

/** Either of two ancestral haplotypes on either haplotype, with no linkage. */
export function unlinked(first: number, second: number): Chain {
  const haplotype = wandering('unlinked', [first, second], [0.5, 0.5], () => 0);
  return cross(haplotype, haplotype);
}

/**
 * Merges the states that copy the same ancestral haplotypes. Any two loci keep their exact joint distribution; over
 * three or more it is the Markov approximation that R/qtl also makes for repeated selfing.
 */
export function merged(chain: Chain): Chain {
  const labels = chain.first.map((ancestral, state) => `${ancestral},${chain.second[state]}`);
  const distinct = [...new Set(labels)];
  if (distinct.length === labels.length) return chain;
  const groups = labels.map((label) => distinct.indexOf(label));
  const members = distinct.map((label) => labels.indexOf(label));
  const start = distinct.map((_, group) =>
    chain.start.reduce((sum, p, state) => sum + (groups[state] === group ? p : 0), 0),
  );
  const step = (r: number): Float64Array => {
    const whole = chain.step(r);
    const summed = new Float64Array(distinct.length ** 2);
    for (let from = 0; from < groups.length; from++) {
      const weight = chain.start[from] / start[groups[from]];
      const row = groups[from] * distinct.length;
      for (let to = 0; to < groups.length; to++) summed[row + groups[to]] += weight * whole[from * groups.length + to];
    }
    return summed;
  };
  const [first, second] = [chain.first, chain.second].map((ancestralHaplotypes) =>
    members.map((state) => ancestralHaplotypes[state]),
  );
  return { key: `merged(${chain.key})`, first, second, start, symmetric: chain.symmetric, step };
}

/** The same chain, which works out each interval's step once. */
export function remembering(chain: Chain): Chain {
  const steps = new Map<number, Float64Array>();
  const step = (r: number): Float64Array => {
    let known = steps.get(r);
    if (known === undefined) steps.set(r, (known = chain.step(r)));
    return known;
  };
  return { ...chain, step };
}

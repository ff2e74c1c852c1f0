/**
 * One family as the breeder sees it through the lab. It is fast because parents are not inferred again: their progeny
 * would show what they are wherever those are tested, so there they are taken as known. Elsewhere they are taken for
 * what their own calls made likeliest, right or wrong.
 */
import type { AssaySite } from '../../advice/orders/assays.ts';
import { type Candidate, type Diplotypes, knownDiplotypes } from '../../candidates/candidates.ts';
import { countBits } from '../../genome/bits.ts';
import { MISSING_CODE } from '../../genome/calls.ts';
import { originAt } from '../../genome/genome.ts';
import { combineRecombination } from '../../genome/map.ts';
import type { Random } from '../../genome/random.ts';
import { chanceOfCall, countGenotypes, drawCall, type LabQuality } from '../lab.ts';
import type { Family, Seedbed, Seedling } from '../seedbed.ts';
import type { Start } from '../start.ts';
import type { SeenPlant } from '../strategies/best-pairs.ts';
import { type Chain, listPaths, STATES, type Step } from './list-paths.ts';

/** What all families of a simulation are tested with. */
interface Bench {
  start: Start;
  seedbed: Seedbed;
  lab: LabQuality;
}

/** A tested site at which the family segregates. */
interface Marker {
  /** An index into the assays' sites, and one into the chain's steps. */
  site: number;
  step: number;
  positionCm: number;
  /** Of the first parent's haplotypes and then the second's. */
  alleles: number[];
  genotypes: number;
  /** By code, and worked out when first needed. */
  emissions: number[][];
}

interface Reading {
  list: Diplotypes;
  likeliest: Diplotypes;
}

interface ChromosomeModel {
  chain: Chain;
  markers: Marker[];
  /** Sibs often have the same calls. Null where there are too many markers to number those. */
  readings: Map<number, Reading> | null;
}

/** Inference never takes a lab to be flawless. */
const LEAST_ERROR_RATE = 0.001;
const NO_CALL = [1.0, 1.0, 1.0, 1.0];

/** The parent's likeliest haplotypes, in the order that is nearer its true ones, and those at the tested loci. */
function believed(truth: Uint32Array, { haplotypes, probabilities }: Diplotypes, tested: number[]): number[] {
  const words = tested.length;
  const from = 2 * words * probabilities.indexOf(Math.max(...probabilities));
  const guessAt = (word: number, shift: number): number => haplotypes[from + ((word + shift) % (2 * words))];
  let misfit = 0;
  for (let word = 0; word < 2 * words; word++)
    misfit += countBits(truth[word] ^ guessAt(word, 0)) - countBits(truth[word] ^ guessAt(word, words));
  const bits: number[] = [];
  for (let word = 0; word < 2 * words; word++)
    bits.push((truth[word] & tested[word % words]) | (guessAt(word, misfit > 0 ? words : 0) & ~tested[word % words]));
  return bits;
}

function stepOf(parents: number[][], doubled: boolean, loci: number[], recombination: number): Step {
  const words = parents[0].length / 2;
  const patterns: number[][] = [];
  const classes: number[] = [];
  for (let state = 0; state < STATES; state++) {
    const pattern = new Array<number>(2 * words).fill(0);
    for (const locus of loci) {
      pattern[locus >> 5] |= parents[0][(state & 1) * words + (locus >> 5)] & (1 << locus);
      pattern[words + (locus >> 5)] |=
        parents[1][(doubled ? state & 1 : state >> 1) * words + (locus >> 5)] & (1 << locus);
    }
    patterns.push(pattern);
    classes.push(patterns.findIndex((other) => other.every((word, at) => word === pattern[at])));
  }
  return { recombination: [recombination, doubled ? 0 : recombination], patterns, classes };
}

export class FamilyCalls {
  private readonly bench: Bench;
  private readonly assumed: LabQuality;
  private readonly family: Family;
  private readonly seenParents: Candidate[];
  private readonly seedlings: Seedling[];
  /** By site: in which order it was first tested, from 1. */
  private readonly tested: Uint8Array;
  private orders = 0;
  /** By seedling and site. */
  private readonly codes: Uint16Array;
  private readonly repeats = new Map<number, { marker: Marker; code: number }[]>();
  private models: ChromosomeModel[] = [];

  constructor(bench: Bench, family: Family, seenParents: Candidate[], seedlings: Seedling[]) {
    this.bench = bench;
    this.assumed = { ...bench.lab, errorRate: Math.max(LEAST_ERROR_RATE, bench.lab.errorRate) };
    this.family = family;
    this.seenParents = seenParents;
    this.seedlings = seedlings;
    this.tested = new Uint8Array(bench.start.assays.sites.length);
    this.codes = new Uint16Array(seedlings.length * this.tested.length);
  }

  /** Tests some seedlings, all of which were in the order before, at further sites. */
  test(seeds: number[], sites: number[], random: Random): void {
    const order = ++this.orders;
    for (const site of sites) this.tested[site] ||= order;
    this.models = this.bench.seedbed.places.map((_, index) => this.modelOf(index));
    this.models.forEach(({ markers }, index) => {
      const added = markers.filter(({ site }) => this.tested[site] === order);
      for (const seed of seeds)
        for (const marker of added)
          this.codes[seed * this.tested.length + marker.site] = this.call(seed, index, marker, random);
    });
  }

  /** Whether a further call at the site could tell sibs apart. */
  canRetest(site: number): boolean {
    return this.markerAt(site) !== undefined;
  }

  retest(seed: number, site: number, random: Random): void {
    const marker = this.markerAt(site) as Marker;
    const code = this.call(seed, this.bench.start.assays.sites[site].goalChromosome, marker, random);
    this.repeats.set(seed, [...(this.repeats.get(seed) ?? []), { marker, code }]);
  }

  look(seed: number): SeenPlant {
    const { id, unseenShare } = this.seedlings[seed].atLoci;
    const chromosomes: Diplotypes[] = [];
    const guesses: Diplotypes[] = [];
    if (this.orders === 0)
      this.models = this.bench.seedbed.places.map((_, index) => this.models[index] ?? this.modelOf(index));
    for (const model of this.models) {
      const { list, likeliest } = this.read(seed, model);
      chromosomes.push(list);
      guesses.push(likeliest);
    }
    return { id, unseenShare, chromosomes, likeliest: { id, unseenShare, chromosomes: guesses } };
  }

  private markerAt(site: number): Marker | undefined {
    return this.models[this.bench.start.assays.sites[site].goalChromosome].markers.find((each) => each.site === site);
  }

  private call(seed: number, index: number, { positionCm, alleles, genotypes }: Marker, random: Random): number {
    const { crossovers } = this.bench.seedbed;
    const { gametes } = this.seedlings[seed];
    let first = 0;
    let second = 0;
    while (crossovers[gametes[2 * index] + first] <= positionCm) first++;
    while (crossovers[gametes[2 * index + 1] + second] <= positionCm) second++;
    return drawCall(alleles[first & 1], alleles[2 + (second & 1)], genotypes, this.bench.lab, random);
  }

  private emit({ emissions, alleles, genotypes }: Marker, code: number): number[] {
    if (code === MISSING_CODE) return NO_CALL;
    return (emissions[code] ??= NO_CALL.map((_, state) => {
      const other = alleles[2 + (this.family.doubled ? state & 1 : state >> 1)];
      return chanceOfCall(code, alleles[state & 1], other, genotypes, this.assumed);
    }));
  }

  private read(seed: number, { chain, markers, readings }: ChromosomeModel): Reading {
    const row = seed * this.tested.length;
    const repeats = this.repeats.get(seed);
    let key = 0;
    for (const { site, genotypes } of markers) key = key * (genotypes + 1) + this.codes[row + site];
    const known = repeats === undefined ? readings?.get(key) : undefined;
    if (known !== undefined) return known;
    const emissions = chain.steps.map(() => NO_CALL);
    for (const marker of markers) emissions[marker.step] = this.emit(marker, this.codes[row + marker.site]);
    for (const { marker, code } of repeats?.filter((each) => markers.includes(each.marker)) ?? [])
      emissions[marker.step] = this.emit(marker, code).map((chance, state) => chance * emissions[marker.step][state]);
    const list = listPaths(chain, emissions);
    const { haplotypes, probabilities } = list;
    const likeliest =
      probabilities.length === 1
        ? list
        : knownDiplotypes(haplotypes.slice(0, haplotypes.length / probabilities.length));
    const reading = { list, likeliest };
    if (repeats === undefined) readings?.set(key, reading);
    return reading;
  }

  /** Steps through the markers that segregate, and the untested targets and flanks. Other loci go with the nearest. */
  private modelOf(index: number): ChromosomeModel {
    const { start, seedbed } = this.bench;
    const { parents, doubled } = this.family;
    const place = seedbed.places[index];
    const { sites: goalSites, recombinationToNext } = start.inference.chromosomes[place];
    const first = start.assays.sites.findIndex(({ chromosome }) => chromosome === place);
    const sites = start.assays.sites.slice(first, first + goalSites.length);
    const truths = parents.map(({ atLoci }) => atLoci.chromosomes[index].haplotypes);
    const words = truths[0].length / 2;
    const testedLoci = new Array<number>(words).fill(0);
    sites.forEach(({ locus }, at) => locus >= 0 && this.tested[first + at] && (testedLoci[locus >> 5] |= 1 << locus));
    const bits = truths.map((truth, side) => believed(truth, this.seenParents[side].chromosomes[index], testedLoci));
    const isDoubtful = ({ locus, role }: AssaySite): boolean =>
      locus >= 0 &&
      role !== 'background' &&
      bits.some((own) => ((own[locus >> 5] ^ own[words + (locus >> 5)]) >>> locus) & 1);

    const haplotypes = [...parents[0].genome[place], ...parents[1].genome[place]];
    const markers: Marker[] = [];
    const stops: { positionCm: number; recombination: number; loci: number[] }[] = [];
    for (let at = 0, recombination = 0; at < sites.length; at++) {
      const { positionCm } = sites[at];
      if (at > 0) recombination = combineRecombination(recombination, recombinationToNext[at - 1]);
      if (this.tested[first + at]) {
        const alleles = haplotypes.map((haplotype) => seedbed.alleles[place][originAt(haplotype, positionCm)][at]);
        if (alleles[0] === alleles[1] && alleles[2] === alleles[3]) continue;
        const named = start.inference.calls.markers[goalSites[at].marker]?.names.length ?? 0;
        const genotypes = countGenotypes(Math.max(named, 1 + Math.max(...alleles)));
        markers.push({ site: first + at, step: stops.length, positionCm, alleles, genotypes, emissions: [] });
      } else if (!isDoubtful(sites[at])) continue;
      stops.push({ positionCm, recombination, loci: [] });
      recombination = 0;
    }
    if (stops.length === 0) stops.push({ positionCm: 0, recombination: 0, loci: [] });
    let nearest = 0;
    for (const { locus, positionCm } of sites) {
      while (nearest + 1 < stops.length && 2 * positionCm >= stops[nearest].positionCm + stops[nearest + 1].positionCm)
        nearest++;
      if (locus >= 0) stops[nearest].loci.push(locus);
    }
    const chain = {
      steps: stops.map(({ loci, recombination }) => stepOf(bits, doubled, loci, recombination)),
      start: doubled ? [0.5, 0.5, 0, 0] : [0.25, 0.25, 0.25, 0.25],
      selfed: !doubled && parents[0] === parents[1],
    };
    const keys = markers.reduce((product, { genotypes }) => product * (genotypes + 1), 1);
    return { chain, markers, readings: keys <= Number.MAX_SAFE_INTEGER ? new Map() : null };
  }
}

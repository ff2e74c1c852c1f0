/**
 * One family as the breeder sees it through the lab. It is fast because parents are not inferred again: their progeny
 * would show what they are wherever those are tested, so there they are taken as known. Elsewhere they are taken for
 * what their own calls made likeliest, right or wrong.
 */
import type { Candidate } from '../../objective/chain.ts';
import type { Diplotypes } from '../../genome/diplotypes.ts';
import { countBits } from '../../genome/bits.ts';
import { originAt } from '../../genome/genome.ts';
import type { Random } from '../../genome/random.ts';
import { drawCall, type LabQuality } from '../lab.ts';
import type { Family, Seedbed, Seedling } from '../seedbed.ts';
import type { Start } from '../start.ts';
import type { SeenPlant } from '../strategies/best-pairs.ts';
import { type ChromosomeModel, type Marker, modelOf } from './chromosome-model.ts';

/** What all families of a simulation are tested with. */
interface Bench {
  start: Start;
  seedbed: Seedbed;
  lab: LabQuality;
}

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

export class FamilyCalls {
  private readonly bench: Bench;
  private readonly family: Family;
  private readonly seenParents: Candidate[];
  private readonly seedlings: Seedling[];
  /** By site: in which order it was first tested, from 1. */
  private readonly tested: Uint8Array;
  private orders = 0;
  /** By seedling and site. */
  private readonly codes: Uint16Array;
  private readonly repeats = new Map<number, { site: number; code: number }[]>();
  private models: ChromosomeModel[] = [];

  constructor(bench: Bench, family: Family, seenParents: Candidate[], seedlings: Seedling[]) {
    this.bench = bench;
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
    this.models = this.bench.seedbed.places.map((_, index) => this.modelOn(index));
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
    this.repeats.set(seed, [...(this.repeats.get(seed) ?? []), { site, code }]);
  }

  look(seed: number): SeenPlant {
    const { id, unseenShare } = this.seedlings[seed].atLoci;
    const repeats = this.repeats.get(seed);
    const chromosomes: Diplotypes[] = [];
    const guesses: Diplotypes[] = [];
    if (this.orders === 0)
      this.models = this.bench.seedbed.places.map((_, index) => this.models[index] ?? this.modelOn(index));
    for (const model of this.models) {
      const { list, likeliest } = model.read(this.codes, seed * this.tested.length, repeats);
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

  private modelOn(index: number): ChromosomeModel {
    const { start, seedbed, lab } = this.bench;
    const { parents, doubled } = this.family;
    const place = seedbed.places[index];
    const firstSite = start.assays.sites.findIndex(({ chromosome }) => chromosome === place);
    const truths = parents.map(({ atLoci }) => atLoci.chromosomes[index].haplotypes);
    const testedLoci = new Array<number>(truths[0].length / 2).fill(0);
    const haplotypes = [...parents[0].genome[place], ...parents[1].genome[place]];
    const alleles = start.inference.chromosomes[place].sites.map(({ positionCm }, at) => {
      if (this.tested[firstSite + at] === 0) return null;
      const { locus } = start.assays.sites[firstSite + at];
      if (locus >= 0) testedLoci[locus >> 5] |= 1 << locus;
      const own = haplotypes.map((haplotype) => seedbed.alleles[place][originAt(haplotype, positionCm)][at]);
      return own[0] === own[1] && own[2] === own[3] ? [] : own;
    });
    const desirable = truths.map((truth, side) =>
      believed(truth, this.seenParents[side].chromosomes[index], testedLoci),
    );
    const selfed = !doubled && parents[0] === parents[1];
    return modelOf(start, { firstSite, alleles, desirable, doubled, selfed, lab });
  }
}

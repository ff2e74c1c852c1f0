import { type Genome, type Haplotype, originAt, UNKNOWN_ORIGIN, wholeHaplotype } from '../genome/genome.ts';
import { chromosomesOf, type GeneticMap, type MapChromosome, type MapEntry, recombinationOf } from '../genome/map.ts';
import { type Crossovers, Meiosis, recombine } from '../genome/meiosis.ts';
import type { Random } from '../genome/random.ts';
import type { PedigreeEntry } from '../pedigree/pedigree.ts';

/** `count` ids that sort in order: `BC1-001`, `BC1-002`... */
export function numberedIds(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `${prefix}-${String(index + 1).padStart(3, '0')}`);
}

/** How the plants recombine, where that is not as the map function says. */
export interface FieldMeiosis {
  /** The chi-square model's ν. */
  interference?: number;
  /** The share of the map's crossovers that really happen between a marker and the next, as on an alien segment. */
  shareOfCrossovers?: (from: MapEntry, to: MapEntry) => number;
}

/** Simulated plants by name. Each is a genome of founder segments, which the markers only observe. */
export class Field {
  readonly map: GeneticMap;
  /** In the order of a genome's. */
  readonly chromosomes: MapChromosome[];
  /** In map order. Every list of alleles or origins follows it. */
  readonly markers: MapEntry[];
  /** Of the plants that were bred here; founders have no entry. */
  readonly pedigree: PedigreeEntry[] = [];
  readonly founderIds: string[] = [];
  /** By origin. */
  private readonly founderAlleles: (readonly string[])[] = [];
  private readonly genomes = new Map<string, Genome>();
  private readonly meiosis: Meiosis;

  constructor(map: GeneticMap, { interference, shareOfCrossovers = () => 1 }: FieldMeiosis = {}) {
    this.map = map;
    this.chromosomes = chromosomesOf(map);
    this.markers = this.chromosomes.flatMap(({ entries }) => entries);
    const linkages = this.chromosomes.map(({ entries, endCm }) => ({
      startCm: Math.min(0, entries[0].positionCm),
      endCm,
      positionsCm: entries.map(({ positionCm }) => positionCm),
      recombinationToNext: entries.slice(1).map((to, at) => {
        const distanceCm = shareOfCrossovers(entries[at], to) * (to.positionCm - entries[at].positionCm);
        return recombinationOf(distanceCm, map.mapFunction);
      }),
    }));
    this.meiosis = new Meiosis(linkages, interference);
  }

  /** Adds a founder with an allele for each marker. It is inbred unless a second haplotype is given. */
  addFounder(id: string, first: readonly string[], second: readonly string[] = first): void {
    const [one, other] = [first, second].map((alleles) => wholeHaplotype(this.founderAlleles.push(alleles) - 1));
    this.founderIds.push(id);
    this.genomes.set(
      id,
      this.chromosomes.map(() => [one, other]),
    );
  }

  /** Grows one plant for each id, with its first haplotype from `parent1`. The same parent twice is a self. */
  cross(parent1: string, parent2: string, ids: string[], random: Random): string[] {
    for (const id of ids) {
      const [first, second] = [this.gamete(parent1, random), this.gamete(parent2, random)];
      this.genomes.set(
        id,
        first.map((haplotype, index) => [haplotype, second[index]]),
      );
      this.pedigree.push({ id, parent1, parent2 });
    }
    return ids;
  }

  doubledHaploids(parent: string, ids: string[], random: Random): string[] {
    for (const id of ids) {
      this.genomes.set(
        id,
        this.gamete(parent, random).map((haplotype) => [haplotype, haplotype]),
      );
      this.pedigree.push({ id, parent1: parent, parent2: parent, doubledHaploid: true });
    }
    return ids;
  }

  /** Its origins count `founderIds`, or else the founders that are given, such as an inference's. */
  genomeOf(id: string, founders?: string[]): Genome {
    const genome = this.genomes.get(id);
    if (genome === undefined) throw new Error(`The field has no plant ${id}.`);
    if (founders === undefined) return genome;
    const renumbered = (haplotype: Haplotype): Haplotype =>
      haplotype.map(({ endCm, origin }) => {
        const founder = founders.indexOf(this.founderIds[origin >> 1]);
        return { endCm, origin: founder < 0 ? UNKNOWN_ORIGIN : 2 * founder + (origin & 1) };
      });
    return genome.map(([first, second]) => [renumbered(first), renumbered(second)]);
  }

  /** For each haplotype and marker, the founder haplotype that it descends from: 2f or 2f + 1 for `founderIds[f]`. */
  originsOf(id: string): [Uint16Array, Uint16Array] {
    const origins = [0, 1].map(() => new Uint16Array(this.markers.length));
    let marker = 0;
    this.genomeOf(id).forEach(([first, second], index) => {
      for (const { positionCm } of this.chromosomes[index].entries) {
        origins[0][marker] = originAt(first, positionCm);
        origins[1][marker++] = originAt(second, positionCm);
      }
    });
    return [origins[0], origins[1]];
  }

  /** The true alleles of a plant's two haplotypes. */
  allelesOf(id: string): [string[], string[]] {
    const [first, second] = this.originsOf(id).map((origins) => {
      const alleles = new Array<string>(origins.length);
      for (let marker = 0; marker < origins.length; marker++) {
        alleles[marker] = this.founderAlleles[origins[marker]][marker];
      }
      return alleles;
    });
    return [first, second];
  }

  /** The alleles that the founders have at a marker. */
  allelesAt(marker: number): string[] {
    return [...new Set(this.founderAlleles.map((alleles) => alleles[marker]))].sort();
  }

  private gamete(parent: string, random: Random): Haplotype[] {
    const crossovers: Crossovers = [];
    return this.genomeOf(parent).map((haplotypes, index) => {
      this.meiosis.draw(index, random, crossovers);
      return recombine(haplotypes, crossovers);
    });
  }
}

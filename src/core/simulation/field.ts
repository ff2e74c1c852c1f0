import { chromosomesOf, type GeneticMap, type MapEntry, recombinationOf } from '../genome/map.ts';
import type { PedigreeEntry } from '../pedigree/pedigree.ts';
import { Meiosis } from './meiosis.ts';
import type { Random } from '../genome/random.ts';

/** `count` ids that sort in order: `BC1-001`, `BC1-002`... */
export function numberedIds(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `${prefix}-${String(index + 1).padStart(3, '0')}`);
}

/** Simulated plants whose true haplotypes are known, as mosaics of the founders' haplotypes. */
export class Field {
  readonly map: GeneticMap;
  /** In map order. Every list of alleles or origins follows it. */
  readonly markers: MapEntry[];
  /** Of the plants that were bred here; founders have no entry. */
  readonly pedigree: PedigreeEntry[] = [];
  readonly founderIds: string[] = [];
  /** Founder f's haplotypes are entries 2f and 2f + 1. */
  private readonly founderAlleles: (readonly string[])[] = [];
  private readonly origins = new Map<string, [Uint16Array, Uint16Array]>();
  private readonly meiosis: Meiosis;
  /** A genome whose second haplotypes are all ones, so that its gamete spells out the inheritance vector. */
  private readonly marked: Uint32Array;
  private readonly inheritance: Uint32Array;

  constructor(map: GeneticMap) {
    const chromosomes = chromosomesOf(map);
    this.map = map;
    this.markers = chromosomes.flatMap(({ entries }) => entries);
    this.meiosis = new Meiosis(
      chromosomes.map(({ entries }) =>
        entries.slice(1).map((next, at) => recombinationOf(next.positionCm - entries[at].positionCm, map.mapFunction)),
      ),
    );
    this.marked = new Uint32Array(this.meiosis.genomeWords);
    this.inheritance = new Uint32Array(this.meiosis.genomeWords);
    for (const { start, words } of this.meiosis.chromosomes) this.marked.fill(-1, start + words, start + 2 * words);
  }

  /** Adds a founder with an allele for each marker. It is inbred unless a second haplotype is given. */
  addFounder(id: string, first: readonly string[], second: readonly string[] = first): void {
    const origin = (alleles: readonly string[]): Uint16Array =>
      new Uint16Array(this.markers.length).fill(this.founderAlleles.push(alleles) - 1);
    this.founderIds.push(id);
    this.origins.set(id, [origin(first), origin(second)]);
  }

  /** Grows one plant for each id, with its first haplotype from `parent1`. The same parent twice is a self. */
  cross(parent1: string, parent2: string, ids: string[], random: Random): string[] {
    for (const id of ids) {
      this.origins.set(id, [this.gamete(parent1, random), this.gamete(parent2, random)]);
      this.pedigree.push({ id, parent1, parent2 });
    }
    return ids;
  }

  doubledHaploids(parent: string, ids: string[], random: Random): string[] {
    for (const id of ids) {
      const gamete = this.gamete(parent, random);
      this.origins.set(id, [gamete, gamete]);
      this.pedigree.push({ id, parent1: parent, parent2: parent, doubledHaploid: true });
    }
    return ids;
  }

  /** For each haplotype and marker, the founder haplotype that it descends from: 2f or 2f + 1 for `founderIds[f]`. */
  originsOf(id: string): [Uint16Array, Uint16Array] {
    const origins = this.origins.get(id);
    if (origins === undefined) throw new Error(`The field has no plant ${id}.`);
    return origins;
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

  private gamete(parent: string, random: Random): Uint16Array {
    const sources = this.originsOf(parent);
    const gamete = new Uint16Array(this.markers.length);
    this.meiosis.gamete(this.marked, this.inheritance, 0, random);
    let marker = 0;
    for (const { start, loci } of this.meiosis.chromosomes) {
      for (let locus = 0; locus < loci; locus++, marker++) {
        gamete[marker] = sources[(this.inheritance[start + (locus >> 5)] >>> locus) & 1][marker];
      }
    }
    return gamete;
  }
}

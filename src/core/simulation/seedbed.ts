/** The truth of a run: the paper's Reproduce, on genomes of founder segments. */
import type { Candidate } from '../objective/chain.ts';
import { knownDiplotypes, setPattern } from '../genome/diplotypes.ts';
import { founderHaplotypesOn } from '../objective/goal-chromosomes.ts';
import { drawHaplotypes } from '../objective/marginals.ts';
import {
  type Genome,
  type Haplotype,
  type HaplotypePair,
  originAt,
  UNKNOWN_ORIGIN,
  wholeHaplotype,
} from '../genome/genome.ts';
import { extentOf } from '../genome/map.ts';
import { type Crossovers, LocusRecombiner, Meiosis, recombine } from '../genome/meiosis.ts';
import type { Random } from '../genome/random.ts';
import type { AppliedGoal } from '../objective/apply-goal.ts';
import { drawGenomes } from '../inference/draw-genomes.ts';

export interface TruePlant {
  genome: Genome;
  /** What that genome has at the goal's loci. */
  atLoci: Candidate;
}

export interface Family {
  parents: [TruePlant, TruePlant];
  seeds: number;
  doubled: boolean;
}

/** Most seedlings never become parents, so one is only its crossovers until it is reared. Valid until the next sowing. */
export interface Seedling {
  family: Family;
  /** For each of the goal's chromosomes, where in the seedbed's crossovers its two gametes begin. */
  gametes: Int32Array;
  atLoci: Candidate;
  /** The memory behind `atLoci`, all chromosomes end to end. */
  words: Uint32Array;
}

/** Where the list of no crossovers stands. It stands in for a meiosis that no marker or locus can show. */
const UNSEEN = 0;

export class Seedbed {
  readonly crossovers: Crossovers = [Infinity];
  /** For each of the goal's chromosomes, its place on the map. */
  readonly places: number[];
  /** By chromosome of the map and origin. After the founders' come the haplotypes of a run's plants of unknown descent. */
  readonly alleles: Uint8Array[][];
  private readonly inference: AppliedGoal;
  private readonly meiosis: Meiosis;
  private readonly recombiners: LocusRecombiner[];
  /** By chromosome and origin. An inbred founder has one haplotype twice, and giving both one number saves segments. */
  private readonly sameOrigins: number[][];
  /** Used again by each sowing: making them anew would cost more than the meioses do. */
  private readonly seedlings: Seedling[] = [];

  constructor(inference: AppliedGoal, interference?: number) {
    const { chromosomes, population, founders } = inference;
    this.inference = inference;
    this.places = [...chromosomes.keys()].filter((place) => chromosomes[place].goal !== null);
    this.alleles = chromosomes.map((_, place) => founderHaplotypesOn(inference, place, founders));
    this.sameOrigins = this.alleles.map((own) =>
      own.map((alleles, origin) =>
        alleles.every((allele, site) => allele === own[origin ^ 1][site]) ? origin & ~1 : origin,
      ),
    );
    const linkages = chromosomes.map(({ sites, recombinationToNext }, place) => ({
      ...extentOf(population.chromosomes[place]),
      positionsCm: sites.map(({ positionCm }) => positionCm),
      recombinationToNext,
    }));
    this.meiosis = new Meiosis(linkages, interference);
    this.recombiners = chromosomes.flatMap(({ goal }) =>
      goal === null ? [] : new LocusRecombiner(goal.loci.map(({ positionCm }) => positionCm)),
    );
  }

  /** Whether this run's plants all descend from founders, so that their genomes can be judged. */
  get knowsDescent(): boolean {
    return this.alleles.every(({ length }) => length === 2 * this.inference.founders.length);
  }

  /** Begins a run with one draw of what these real plants may be. */
  drawPlants(plants: Candidate[], random: Random): TruePlant[] {
    const { inference } = this;
    const ids = plants.map(({ id }) => id);
    const genomes = drawGenomes(inference, ids, random);
    const isUnknown = (pair: HaplotypePair): boolean =>
      pair.some((haplotype) => haplotype.some(({ origin }) => origin === UNKNOWN_ORIGIN));
    const called = genomes.some((genome) => genome.some(isUnknown)) ? drawHaplotypes(inference, ids, random) : [];
    for (const own of this.alleles) own.length = 2 * inference.founders.length;
    return plants.map(({ id, unseenShare }, plant) => {
      const genome = genomes[plant].map((pair, place): HaplotypePair => {
        const haplotypeOf = (side: number): Haplotype =>
          isUnknown(pair)
            ? wholeHaplotype(this.alleles[place].push(called[plant][place].alleles[side]) - 1)
            : pair[side]
                .map(({ endCm, origin }) => ({ endCm, origin: this.sameOrigins[place][origin] }))
                .filter(({ origin }, at, all) => origin !== all[at + 1]?.origin);
        return [haplotypeOf(0), haplotypeOf(1)];
      });
      const chromosomes = this.places.map((_, index) => knownDiplotypes(this.desirableIn(genome, index)));
      return { genome, atLoci: { id, unseenShare, chromosomes } };
    });
  }

  /** The seedlings of each family in turn. */
  sow(families: Family[], random: Random): Seedling[] {
    const { crossovers, meiosis, places, recombiners } = this;
    let [sown, end] = [0, UNSEEN + 1];
    for (const family of families) {
      const { parents, seeds, doubled } = family;
      const unseenShare = ((parents[0].atLoci.unseenShare ?? 0) + (parents[1].atLoci.unseenShare ?? 0)) / 2;
      const bits = parents.map(({ atLoci }) => atLoci.chromosomes.map(({ haplotypes }) => haplotypes));
      const segregates = parents.map(({ genome }) => places.map((place) => this.segregates(genome, place)));
      const seedlings = Array.from(
        { length: seeds },
        () => (this.seedlings[sown++] ??= this.newSeedling(family, String(sown))),
      );
      for (const seedling of seedlings) [seedling.family, seedling.atLoci.unseenShare] = [family, unseenShare];
      for (let gamete = 0, offset = 0; gamete < 2 * places.length; gamete++) {
        const [index, side] = [gamete >> 1, gamete & 1];
        const [place, recombiner, parent] = [places[index], recombiners[index], bits[side][index]];
        const [isCopy, isDrawn] = [doubled && side === 1, segregates[side][index]];
        for (let seed = 0; seed < seeds; seed++) {
          const { gametes, words } = seedlings[seed];
          gametes[gamete] = isCopy ? gametes[gamete - 1] : isDrawn ? end : UNSEEN;
          if (isDrawn && !isCopy) end = meiosis.draw(place, random, crossovers, end);
          if (isDrawn) recombiner.recombine(parent, crossovers, gametes[gamete], words, offset);
          else for (let word = 0; word < recombiner.words; word++) words[offset + word] = parent[word];
        }
        offset += recombiner.words;
      }
    }
    return this.seedlings.slice(0, sown);
  }

  /** Nothing can have selected on the meioses that were unseen, so they are drawn only now. */
  rear({ family: { parents, doubled }, gametes, atLoci }: Seedling, random: Random): TruePlant {
    const late: Crossovers = [];
    const genome = parents[0].genome.map((_, place): HaplotypePair => {
      const index = this.places.indexOf(place);
      const gameteOf = (side: number): Haplotype => {
        const start = index < 0 ? UNSEEN : gametes[2 * index + side];
        if (start !== UNSEEN) return recombine(parents[side].genome[place], this.crossovers, start);
        if (side === 0 || !doubled) this.meiosis.draw(place, random, late);
        return recombine(parents[side].genome[place], late);
      };
      return [gameteOf(0), gameteOf(1)];
    });
    const chromosomes = atLoci.chromosomes.map(({ haplotypes }) => knownDiplotypes(haplotypes.slice()));
    return { genome, atLoci: { ...atLoci, chromosomes } };
  }

  private segregates(genome: Genome, place: number): boolean {
    const [alleles, [first, second]] = [this.alleles[place], genome[place]];
    return this.inference.chromosomes[place].sites.some(
      ({ positionCm }, site) =>
        alleles[originAt(first, positionCm)][site] !== alleles[originAt(second, positionCm)][site],
    );
  }

  private desirableIn(genome: Genome, index: number): Uint32Array {
    const [place, { words }] = [this.places[index], this.recombiners[index]];
    const haplotypes = new Uint32Array(2 * words);
    let locus = 0;
    this.inference.chromosomes[place].sites.forEach(({ locus: matters, desirable, positionCm }, site) => {
      const isDesirable = (side: number): number =>
        +desirable.includes(this.alleles[place][originAt(genome[place][side], positionCm)][site]);
      if (matters !== null) setPattern(haplotypes, 0, words, locus++, isDesirable(0) | (isDesirable(1) << 1));
    });
    return haplotypes;
  }

  private newSeedling(family: Family, id: string): Seedling {
    const words = new Uint32Array(this.recombiners.reduce((sum, recombiner) => sum + 2 * recombiner.words, 0));
    let end = 0;
    const chromosomes = this.recombiners.map((each) => knownDiplotypes(words.subarray(end, (end += 2 * each.words))));
    return { family, gametes: new Int32Array(2 * this.places.length), atLoci: { id, chromosomes }, words };
  }
}

/** One generation of a run: what its plants are, and what the breeder knows of them. */
import { billFor, isAffordable, runsWholePanel, worthOfLogUnit } from '../advice/orders/prices.ts';
import type { Sibship } from '../advice/orders/segregation.ts';
import type { SecondStageRules } from '../advice/orders/stages.ts';
import type { Candidate } from '../objective/chain.ts';
import type { Candidates } from '../candidates/candidates.ts';
import { countBits } from '../genome/bits.ts';
import type { Random } from '../genome/random.ts';
import { gebv } from '../scores/breeding-values.ts';
import type { LabQuality } from './lab.ts';
import { FamilyCalls } from './lab-model/family-calls.ts';
import { type Doubt, doubtsAbout, gameteParentOf, type LabWork, orderInStages } from './lab-model/orders.ts';
import type { Family, Seedbed, Seedling, TruePlant } from './seedbed.ts';
import { type Start, stockOf } from './start.ts';
import type { Mating } from './strategies/matings.ts';

/** What is the same in every generation of every run. */
export interface Station {
  start: Start;
  seedbed: Seedbed;
  /** Null where a test shows true haplotypes, as in the paper. */
  lab: LabQuality | null;
  /** Null where every plant is tested on the whole panel. */
  stages: SecondStageRules | null;
}

export interface Generation {
  /** They end with the founders that stay to hand, and those with the recipient. */
  readonly candidates: Candidates;
  /** How many desirable alleles each plant has, but for those founders. */
  desirableAlleles(): number[];
  /** What some of the candidates truly are. */
  truthOf(plants: number[]): TruePlant[];
}

/** Real plants keep their uncertainty: each run draws what they are, and their crosses are chosen without knowing it. */
export function startingGeneration({ start, seedbed }: Station, random: Random): Generation {
  const { candidates, hasRecipient, from } = start;
  const own = candidates.plants.slice(
    0,
    Math.max(1, candidates.plants.length - (from === 'founders' ? +hasRecipient : stockOf(start))),
  );
  const truthOf = (plants: number[]): TruePlant[] =>
    seedbed.drawPlants(
      plants.map((plant) => candidates.plants[plant]),
      random,
    );
  return { candidates, desirableAlleles: () => own.map(gebv), truthOf };
}

/** A further order costs a week of waiting, so it must gain this share of a season's price beyond its own. */
const LEAST_PROFIT = 0.01;

export class GrownGeneration implements Generation {
  candidates: Candidates;
  /** The orders that were placed, if it was genotyped in stages. */
  readonly orders: LabWork[] = [];
  private readonly station: Station;
  private readonly random: Random;
  private readonly stock: TruePlant[];
  private readonly seedlings: Seedling[];
  /** For each seedling, the mating that it came from and its place among that one's seeds. */
  private readonly places: { family: number; seed: number }[] = [];
  private readonly calls: FamilyCalls[];
  /** For each of the candidates but the stock, its seedling. */
  private readonly kept: number[];
  private readonly reared = new Map<number, TruePlant>();

  /** `parents` has the truth about those of the candidates that are crossed. */
  constructor(
    station: Station,
    seen: Candidate[],
    parents: Map<number, TruePlant>,
    stock: TruePlant[],
    matings: Mating[],
    random: Random,
  ) {
    const { start, seedbed, lab, stages } = station;
    [this.station, this.random, this.stock] = [station, random, stock];
    const parentAt = (plant: number): TruePlant => parents.get(plant) as TruePlant;
    // Sowing writes over the seedlings of the generation before, and so over true haplotypes that were seen.
    const seenAt = (plant: number): Candidate =>
      lab === null && seen !== start.candidates.plants ? parentAt(plant).atLoci : seen[plant];
    const families = matings.map(({ first, second, seeds, doubled }): Family => ({
      parents: [parentAt(first), parentAt(second)],
      seeds,
      doubled,
    }));
    this.seedlings = seedbed.sow(families, random);
    const members = matings.map(({ seeds }, family) => {
      const plants: number[] = [];
      for (let seed = 0; seed < seeds; seed++) plants.push(this.places.push({ family, seed }) - 1);
      return plants;
    });
    this.calls =
      lab === null
        ? []
        : matings.map(
            ({ first, second }, at) =>
              new FamilyCalls(
                { start, seedbed, lab },
                families[at],
                [seen[first], seen[second]],
                members[at].map((plant) => this.seedlings[plant]),
              ),
          );
    const varying = [...matings.keys()].filter((at) => !matings[at].uniform);
    this.kept = [...this.seedlings.keys()];
    if (stages === null)
      this.test(
        varying.flatMap((at) => members[at]),
        start.panelSites,
      );
    else if (varying.length > 0) {
      const gameteParents = new Map(
        [...parents].map(([plant, truth]) => [plant, gameteParentOf(start, seedbed, seenAt(plant), truth)]),
      );
      const sent = orderInStages(start, stages, {
        sibships: varying.map(
          (at) =>
            ({
              parents: [gameteParents.get(matings[at].first), gameteParents.get(matings[at].second)],
              plants: members[at],
            }) as Sibship,
        ),
        recipient: start.hasRecipient ? stock[stock.length - 1].atLoci : null,
        test: (plants, sites, work) => {
          this.test(plants, sites);
          this.orders.push(work);
        },
        look: (plant) => this.look(plant),
      });
      this.kept = this.kept.filter((plant) => matings[this.places[plant].family].uniform || sent.includes(plant));
    }
    const plants = [...this.kept.map((plant) => this.look(plant)), ...stock.map(({ atLoci }) => atLoci)];
    this.candidates = { chromosomes: start.candidates.chromosomes, plants };
  }

  desirableAlleles(): number[] {
    return this.kept.map((plant) => {
      const { words } = this.seedlings[plant];
      let count = 0;
      for (let word = 0; word < words.length; word++) count += countBits(words[word] | 0);
      return count;
    });
  }

  truthOf(plants: number[]): TruePlant[] {
    return plants.map((plant) => {
      if (plant >= this.kept.length) return this.stock[plant - this.kept.length];
      const truth = this.reared.get(plant) ?? this.station.seedbed.rear(this.seedlings[this.kept[plant]], this.random);
      this.reared.set(plant, truth);
      return truth;
    });
  }

  /** The mating that a candidate came from; null for a founder. */
  familyOf(plant: number): number | null {
    return this.places[this.kept[plant]]?.family ?? null;
  }

  /** Tests again the calls that most affect these crosses, in stages if that is worth its price. Returns how many. */
  retest(matings: Mating[], limit: number): number {
    const { start, stages } = this.station;
    const placeOf = ({ plant }: Doubt): { family: number; seed: number } => this.places[this.kept[plant]];
    const doubts = doubtsAbout(start.assays.sites, this.candidates.plants, matings).filter((doubt) =>
      this.calls[placeOf(doubt).family].canRetest(doubt.site),
    );
    const wanted = stages === null ? doubts.slice(0, limit) : this.ordered(doubts);
    for (const doubt of wanted) this.calls[placeOf(doubt).family].retest(placeOf(doubt).seed, doubt.site, this.random);
    const plants = this.candidates.plants.map((seen, at) =>
      wanted.some(({ plant }) => plant === at) ? this.look(this.kept[at]) : seen,
    );
    this.candidates = { ...this.candidates, plants };
    return wanted.length;
  }

  /** The worthiest doubts, as many as make the most profitable order. It has every plant at every marker. */
  private ordered(doubts: Doubt[]): Doubt[] {
    const { terms, assays } = this.station.start;
    const money = this.orders.reduce((left, { price }) => left - price, terms.budget ?? Infinity);
    const bySample = runsWholePanel('retest', terms);
    const [plants, sites] = [new Set<number>(), new Set<number>()];
    let best = { count: 0, profit: LEAST_PROFIT * terms.perSeason, work: null as LabWork | null };
    let worth = 0;
    doubts.forEach((doubt, at) => {
      const bill = billFor(plants.add(doubt.plant).size, sites.add(doubt.site).size, bySample, terms);
      const profit = (worth += doubt.worth * worthOfLogUnit(terms)) - bill.price;
      const calls = plants.size * (bySample ? assays.panel.length : sites.size);
      if (profit > best.profit && isAffordable(bill.price, money))
        best = { count: at + 1, profit, work: { ...bill, calls } };
    });
    if (best.work !== null) this.orders.push(best.work);
    return doubts.slice(0, best.count);
  }

  private test(plants: number[], sites: number[]): void {
    this.calls.forEach((calls, at) => {
      const seeds = plants.filter((plant) => this.places[plant].family === at).map((plant) => this.places[plant].seed);
      if (seeds.length > 0) calls.test(seeds, sites, this.random);
    });
  }

  private look(plant: number): Candidate {
    const { family, seed } = this.places[plant];
    return this.calls[family]?.look(seed) ?? this.seedlings[plant].atLoci;
  }
}

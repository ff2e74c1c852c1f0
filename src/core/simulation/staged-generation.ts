/** Genotyping in stages where calls are flawless and phased: a test shows a plant's true haplotypes at its markers. */
import type { AssaySite } from '../advice/orders/assays.ts';
import { type OrderStage, runsWholePanel } from '../advice/orders/prices.ts';
import type { GameteParent, Sibship } from '../advice/orders/segregation.ts';
import { firstOrder, secondOrder, type SecondStageRules, type StageOrder } from '../advice/orders/stages.ts';
import { type Candidate, type Candidates, patternAt } from '../candidates/candidates.ts';
import type { LabWork, Mating, Ordering, SimulatedGeneration } from './generation.ts';
import type { Random } from '../genome/random.ts';

export interface Staging extends Ordering {
  rules: SecondStageRules;
  hasRecipient: boolean;
}

export function noWork(): LabWork {
  return { calls: 0, dataPoints: 0, samples: 0 };
}

export function addWork(work: LabWork, more: LabWork): LabWork {
  return {
    calls: work.calls + more.calls,
    dataPoints: work.dataPoints + more.dataPoints,
    samples: work.samples + more.samples,
  };
}

/**
 * The simulator follows only the goal's loci, so a marker in a target's window is taken to segregate with the target.
 */
function standInsOf(sites: AssaySite[]): (AssaySite | undefined)[] {
  const targets = sites.filter(({ role }) => role === 'target');
  return sites.map((site) => {
    const distance = ({ positionCm }: AssaySite): number => Math.abs(positionCm - site.positionCm);
    if (site.locus >= 0) return site;
    return targets
      .filter(({ chromosome }) => chromosome === site.chromosome)
      .sort((a, b) => distance(a) - distance(b))[0];
  });
}

/** Only the plants that had their second stage live on: the others are thrown out, as they would be. */
export class StagedGeneration implements SimulatedGeneration {
  genomes: Uint32Array[];
  readonly work: LabWork[] = [];
  private readonly all: SimulatedGeneration;
  private readonly staging: Staging;
  private readonly standIns: (AssaySite | undefined)[];
  /** Indices into the whole generation. */
  private kept: number[];
  private seen: Candidates;

  constructor(all: SimulatedGeneration, staging: Staging) {
    this.all = all;
    this.staging = staging;
    this.standIns = standInsOf(staging.assays.sites);
    this.genomes = all.genomes;
    this.kept = [...all.genomes.keys()];
    this.seen = all.candidates();
  }

  candidates(): Candidates {
    return this.seen;
  }

  grow(matings: Mating[], random: Random): void {
    // Growing writes over the parents.
    const parents = new Map(
      matings.flatMap(({ first, second }) => [first, second]).map((at) => [at, this.parentOf(this.seen.plants[at])]),
    );
    let seedlings = 0;
    const families = matings.map(({ first, second, seeds }): Sibship => ({
      parents: [parents.get(first), parents.get(second)] as Sibship['parents'],
      plants: Array.from({ length: seeds }, () => seedlings++),
    }));
    this.all.grow(
      matings.map((mating) => ({ ...mating, first: this.kept[mating.first], second: this.kept[mating.second] })),
      random,
    );
    const everyone = this.all.candidates();
    const sibships = families.filter((_, at) => !matings[at].uniform);
    const alike = families.flatMap(({ plants }, at) => (matings[at].uniform ? plants : []));
    const stock = [...everyone.plants.keys()].slice(seedlings);
    this.work.push(noWork());
    const tested = sibships.length === 0 ? [] : this.test(everyone, sibships);
    this.kept = [...[...tested, ...alike].sort((a, b) => a - b), ...stock];
    this.genomes = this.kept.map((plant) => this.all.genomes[plant]);
    this.seen = { ...everyone, plants: this.kept.map((plant) => everyone.plants[plant]) };
  }

  seedlingOf(plant: number): number {
    return this.kept[plant];
  }

  retest(): number {
    return 0;
  }

  /** Places both orders, and returns the plants of which all is then known. */
  private test(everyone: Candidates, sibships: Sibship[]): number[] {
    const { assays, terms, rules, hasRecipient } = this.staging;
    const { sites } = assays;
    const budget = terms.budget ?? Infinity;
    const first = firstOrder(sites, sibships, terms, budget);
    if (first.sites.length === 0) return sibships.flatMap(({ plants }) => plants);
    this.charge('targets', first);
    if (runsWholePanel('targets', terms) || first.plants.length === 0) return first.plants;

    const sent = [...first.plants, ...(hasRecipient ? [everyone.plants.length - 1] : [])];
    const placeOf = new Map(sent.map((plant, at) => [plant, at]));
    const tested = new Uint8Array(sites.length);
    for (const site of first.sites) tested[site] = 1;
    const generation = {
      sites,
      sibships: sibships
        .map(({ parents, plants }) => ({ parents, plants: plants.flatMap((plant) => placeOf.get(plant) ?? []) }))
        .filter(({ plants }) => plants.length > 0),
      tested,
      recipient: hasRecipient ? sent.length - 1 : null,
      complete: new Set<number>(),
      candidates: () => ({ ...everyone, plants: sent.map((plant) => everyone.plants[plant]) }),
    };
    const second = secondOrder(generation, rules, terms, budget - first.bill.price);
    this.charge('background', second);
    if (second.plants.length > 0) return second.plants.map((at) => sent[at]);
    if (!second.cutByBudget) return first.plants;
    // With no money left for the background, the plants that look best at the targets go on.
    const fewest = { ...rules, plants: 2 * rules.crosses };
    return secondOrder(generation, fewest, terms, Infinity).plants.map((at) => sent[at]);
  }

  private charge(stage: OrderStage, { plants, sites, bill }: StageOrder): void {
    const markers = runsWholePanel(stage, this.staging.terms) ? this.staging.assays.panel.length : sites.length;
    this.work.push(addWork(this.work.pop() ?? noWork(), { ...bill, calls: plants.length * markers }));
  }

  private parentOf({ chromosomes }: Candidate): GameteParent {
    const heterozygous = new Float32Array(this.standIns.length);
    const undesirable = heterozygous.slice();
    this.standIns.forEach((standIn, site) => {
      if (standIn === undefined) return;
      const { haplotypes, probabilities } = chromosomes[standIn.goalChromosome];
      const words = haplotypes.length / (2 * probabilities.length);
      for (let diplotype = 0; diplotype < probabilities.length; diplotype++) {
        const pattern = patternAt(haplotypes, 2 * words * diplotype, words, standIn.locus);
        const copies = (pattern & 1) + (pattern >> 1);
        if (copies === 1) heterozygous[site] += probabilities[diplotype];
        undesirable[site] += probabilities[diplotype] * (1 - copies / 2);
      }
    });
    return { heterozygous, undesirable };
  }
}

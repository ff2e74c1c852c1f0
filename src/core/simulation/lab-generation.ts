import { chosenCrosses } from '../advice/orders/chosen-crosses.ts';
import { nextOrder } from '../advice/orders/next-order.ts';
import { callsToRetest } from '../advice/retests.ts';
import { type AppliedGoal, inferForGoal } from '../candidates/apply-goal.ts';
import { candidatesOf } from '../candidates/candidates-of.ts';
import type { Candidates } from '../candidates/candidates.ts';
import { drawHaplotypes } from '../candidates/marginals.ts';
import type { GoalSite } from '../candidates/marked-site.ts';
import { wordsFor } from '../genome/bits.ts';
import type { CallTable } from '../genome/calls.ts';
import { type GeneticMap, haldaneDistanceCm } from '../genome/map.ts';
import type { Goal } from '../goal/goal.ts';
import { NO_MARKER } from '../inference/sites.ts';
import type { PedigreeEntry } from '../pedigree/pedigree.ts';
import { gatherPopulation } from '../population/population.ts';
import type { Batch, Programme } from '../population/programme.ts';
import { Field, numberedIds } from './field.ts';
import { type LabWork, type Mating, type Pair, type SimulatedGeneration, type Start, stockOf } from './generation.ts';
import { FLAWLESS_LAB, genotype, type LabQuality } from './lab.ts';
import type { Random } from '../genome/random.ts';
import { addWork, noWork, type Staging } from './staged-generation.ts';

/** The real calls and goal that a start was inferred from. */
export interface Records {
  programme: Programme;
  goal: Goal;
}

/** A map with an entry for every site, so that the field also follows targets that lie between markers. */
function mapOfSites({ chromosomes, population }: AppliedGoal): GeneticMap {
  const entries = chromosomes.flatMap(({ sites, recombinationToNext }, index) => {
    let positionCm = 0;
    return sites.map(({ marker }, site) => ({
      marker: marker === NO_MARKER ? '' : population.table.markers[marker],
      chromosome: String(index),
      positionCm: (positionCm += site === 0 ? 0 : haldaneDistanceCm(recombinationToNext[site - 1])),
    }));
  });
  return { entries, mapFunction: 'haldane' };
}

function alleleName({ calls }: AppliedGoal, { marker }: GoalSite, allele: number): string {
  return calls.markers[marker]?.names[allele] ?? `(${allele})`;
}

function keepSamples(table: CallTable, kept: Set<string>): CallTable {
  const rows = [...table.samples.keys()].filter((row) => kept.has(table.samples[row]));
  const width = table.markers.length;
  const codes = table.codes.slice(0, rows.length * width);
  rows.forEach((row, at) => codes.set(table.codes.subarray(row * width, (row + 1) * width), at * width));
  return { ...table, samples: rows.map((row) => table.samples[row]), codes };
}

/** What every run of the lab model starts from. */
export interface LabOrigin {
  start: Start;
  quality: LabQuality;
  programme: Programme;
  inference: AppliedGoal;
}

export function labOriginOf(start: Start, { programme, goal }: Records, quality: LabQuality): LabOrigin {
  return { start, quality, programme, inference: inferForGoal(gatherPopulation(programme), goal) };
}

/** The breeder sees only what a lab reports, and the product's own inference makes haplotypes of that. */
export class LabGeneration implements SimulatedGeneration {
  genomes: Uint32Array[];
  readonly work?: LabWork[];
  private readonly origin: LabOrigin;
  private readonly staging: Staging | null;
  private readonly field: Field;
  private readonly sites: GoalSite[];
  /** The sites that the lab genotypes. */
  private readonly panel: number[];
  private readonly desirable: string[][];
  private readonly base: Programme;
  private readonly goal: Goal;
  private batches: Batch[] = [];
  private pedigree: PedigreeEntry[] = [];
  private ids: string[];
  /** All that were grown last, those thrown out included. */
  private seedlings: string[] = [];
  /** Each is worked out when it is first needed after new calls. */
  private inferred: AppliedGoal | null;
  private seen: Candidates | null;

  constructor(origin: LabOrigin, random: Random, staging: Staging | null = null) {
    this.staging = staging;
    if (staging !== null) this.work = [];
    const { start, inference, programme } = origin;
    this.origin = origin;
    this.sites = inference.chromosomes.flatMap(({ sites }) => sites);
    this.panel = [...this.sites.keys()].filter(
      (site) => this.sites[site].marker !== NO_MARKER && !this.sites[site].spare,
    );
    this.desirable = this.sites.map((site) => site.desirable.map((allele) => alleleName(inference, site, allele)));
    this.field = new Field(mapOfSites(inference));
    this.ids = start.candidates.plants.map(({ id }) => id);
    const planted = [...new Set([...this.ids, ...inference.founders])];
    drawHaplotypes(inference, planted, random).forEach((drawn, plant) => {
      const [first, second] = [0, 1].map((side) =>
        drawn
          .flatMap(({ alleles }) => [...alleles[side]])
          .map((allele, site) => alleleName(inference, this.sites[site], allele)),
      );
      this.field.addFounder(planted[plant], first, second);
    });
    this.genomes = this.ids.map((id) => this.genomeOf(id));
    [this.inferred, this.seen] = [inference, start.candidates];
    [this.base, this.goal] = [programme, inference.goal];
    if (start.from === 'founders') {
      const table = genotype(this.field, inference.founders, FLAWLESS_LAB, random, this.panel);
      this.base = { ...programme, batches: [{ name: 'founders', table }], pedigree: [], corrections: [] };
      this.goal = { ...this.goal, donors: inference.founders.filter((id) => id !== this.goal.recipient) };
    }
  }

  candidates(): Candidates {
    return (this.seen ??= candidatesOf(this.inference(), this.ids));
  }

  grow(matings: Mating[], random: Random): void {
    const { field } = this;
    const known = field.pedigree.length;
    const families = matings.map(({ first, second, seeds, doubled }, mating) => {
      const ids = numberedIds(`(simulated ${known}) ${mating}`, seeds);
      if (doubled) return field.doubledHaploids(this.ids[first], ids, random);
      return field.cross(this.ids[first], this.ids[second], ids, random);
    });
    const family = families.flat();
    this.pedigree.push(...field.pedigree.slice(known));
    this.forgetSideBranches(family);
    [this.inferred, this.seen] = [null, null];
    const stock = this.ids.slice(this.ids.length - stockOf(this.origin.start));
    [this.seedlings, this.ids] = [family, [...family, ...stock]];
    if (this.staging === null) this.test(family, this.panel, false, random);
    else this.placeOrders(families.filter((_, at) => !matings[at].uniform).flat(), this.staging, random);
    this.genomes = this.ids.map((id) => this.genomeOf(id));
  }

  seedlingOf(plant: number): number {
    return this.seedlings.indexOf(this.ids[plant]);
  }

  retest(pairs: Pair[], limit: number, random: Random): number {
    const crosses = pairs.map(({ first, second }) => ({ parent1: this.ids[first], parent2: this.ids[second] }));
    const wanted = callsToRetest(this.inference(), crosses, limit);
    let tested = 0;
    for (const [plant, retests] of Map.groupBy(wanted, (retest) => retest.plant)) {
      const sites = this.sitesOf(retests.map(({ marker }) => marker));
      this.test([plant], sites, true, random);
      tested += sites.length;
    }
    return tested;
  }

  private sitesOf(markers: string[]): number[] {
    const names = new Set(markers);
    return this.panel.filter((site) => names.has(this.field.markers[site].marker));
  }

  private test(plants: string[], sites: number[], retest: boolean, random: Random): void {
    if (sites.length === 0) return;
    const table = genotype(this.field, plants, this.origin.quality, random, sites);
    this.batches.push({ name: `simulated ${this.field.pedigree.length}.${this.batches.length}`, table, retest });
    [this.inferred, this.seen] = [null, null];
  }

  /**
   * Follows `crosswise order` until it is empty. The seedlings that are not sent for their background are thrown out.
   */
  private placeOrders(seedlings: string[], { panel, terms, rules }: Staging, random: Random): void {
    const available = this.panel.map((site) => this.field.markers[site].marker);
    const ranking = { method: 'recommended', selfing: true, top: rules.crosses, familySize: rules.familySize } as const;
    const unwanted = new Set(seedlings);
    const entries = this.pedigree.filter(({ id }) => unwanted.has(id));
    let [work, sent] = [noWork(), seedlings];
    for (let round = 0; seedlings.length > 0; round++) {
      const inference = this.inference();
      const { stage, plants, markers, bill } = nextOrder(inference, {
        terms,
        rules,
        panel: panel?.filter((marker) => available.includes(marker)) ?? available,
        crossable: this.ids,
        seedlings: round === 0 ? entries : [],
        chosenCrosses: (ids) => chosenCrosses(inference, candidatesOf(inference, ids), ranking),
      });
      if (stage === null) break;
      this.test(plants, this.sitesOf(markers), round > 0, random);
      work = addWork(work, { ...bill, calls: plants.length * markers.length });
      sent = round === 0 || (round === 1 && stage === 'background') ? plants : [...sent, ...plants];
    }
    this.work?.push(work);
    for (const id of sent) unwanted.delete(id);
    this.ids = this.ids.filter((id) => !unwanted.has(id));
  }

  private inference(): AppliedGoal {
    if (this.inferred !== null) return this.inferred;
    const { base } = this;
    const programme = {
      ...base,
      batches: [...base.batches, ...this.batches],
      pedigree: [...base.pedigree, ...this.pedigree],
    };
    return (this.inferred = inferForGoal(gatherPopulation(programme), this.goal));
  }

  /** Of earlier simulated generations only the ancestors are kept, or each generation would cost more than the last. */
  private forgetSideBranches(family: string[]): void {
    const kept = new Set(family);
    for (const { id, parent1, parent2 } of this.pedigree.toReversed()) {
      if (kept.has(id)) for (const parent of [parent1, parent2]) kept.add(parent ?? id);
    }
    this.pedigree = this.pedigree.filter(({ id }) => kept.has(id));
    this.batches = this.batches
      .map((batch) => ({ ...batch, table: keepSamples(batch.table, kept) }))
      .filter(({ table }) => table.samples.length > 0);
  }

  private genomeOf(id: string): Uint32Array {
    const alleles = this.field.allelesOf(id);
    const genome: number[] = [];
    let site = 0;
    for (const { sites, goal } of this.origin.inference.chromosomes) {
      const words = wordsFor(goal?.loci.length ?? 0);
      const start = genome.length;
      genome.push(...new Array<number>(2 * words).fill(0));
      for (let locus = 0, end = site + sites.length; site < end; site++) {
        if (this.sites[site].locus === null) continue;
        for (let side = 0; side < 2; side++) {
          genome[start + side * words + (locus >> 5)] |= +this.desirable[site].includes(alleles[side][site]) << locus;
        }
        locus++;
      }
    }
    return Uint32Array.from(genome);
  }
}

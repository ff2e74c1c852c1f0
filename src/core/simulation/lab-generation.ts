import { callsToRetest } from '../advice/retests.ts';
import { type AppliedGoal, inferForGoal } from '../candidates/apply-goal.ts';
import { candidatesOf } from '../candidates/candidates-of.ts';
import type { Candidates } from '../candidates/candidates.ts';
import type { GoalSite } from '../candidates/goal-sites.ts';
import { drawHaplotypes } from '../candidates/marginals.ts';
import { wordsFor } from '../genome/bits.ts';
import { type CallTable, MISSING_CODE } from '../genome/calls.ts';
import { type GeneticMap, haldaneDistanceCm } from '../genome/map.ts';
import type { Goal } from '../goal/goal.ts';
import { NO_MARKER } from '../inference/sites.ts';
import type { PedigreeEntry } from '../pedigree/pedigree.ts';
import { gatherPopulation } from '../population/population.ts';
import type { Batch, Programme } from '../population/programme.ts';
import { Field, numberedIds } from './field.ts';
import { type Mating, type Pair, type SimulatedGeneration, type Start, stockOf } from './generation.ts';
import { FLAWLESS_LAB, genotype, type LabQuality } from './lab.ts';
import type { Random } from './random.ts';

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
  private readonly origin: LabOrigin;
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
  private seen: { inference: AppliedGoal; candidates: Candidates } | null;

  constructor(origin: LabOrigin, random: Random) {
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
    this.seen = { inference, candidates: start.candidates };
    [this.base, this.goal] = [programme, inference.goal];
    if (start.from === 'founders') {
      const table = genotype(this.field, inference.founders, FLAWLESS_LAB, random, this.panel);
      this.base = { ...programme, batches: [{ name: 'founders', table }], pedigree: [], corrections: [] };
      this.goal = { ...this.goal, donors: inference.founders.filter((id) => id !== this.goal.recipient) };
    }
  }

  candidates(): Candidates {
    return this.view().candidates;
  }

  grow(matings: Mating[], random: Random): void {
    const { field } = this;
    const name = `simulated ${field.pedigree.length}`;
    const known = field.pedigree.length;
    const family = matings.flatMap(({ first, second, seeds, doubled }, mating) => {
      const ids = numberedIds(`(${name}) ${mating}`, seeds);
      if (doubled) return field.doubledHaploids(this.ids[first], ids, random);
      return field.cross(this.ids[first], this.ids[second], ids, random);
    });
    this.pedigree.push(...field.pedigree.slice(known));
    this.forgetSideBranches(family);
    this.batches.push({ name, table: genotype(field, family, this.origin.quality, random, this.panel) });
    this.ids = [...family, ...this.ids.slice(this.ids.length - stockOf(this.origin.start))];
    this.genomes = this.ids.map((id) => this.genomeOf(id));
    this.seen = null;
  }

  retest(pairs: Pair[], limit: number, random: Random): number {
    const crosses = pairs.map(({ first, second }) => ({ parent1: this.ids[first], parent2: this.ids[second] }));
    const wanted = callsToRetest(this.view().inference, crosses, limit);
    let tested = 0;
    for (const [plant, retests] of Map.groupBy(wanted, (retest) => retest.plant)) {
      const names = new Set(retests.map(({ marker }) => marker));
      const sites = this.panel.filter((site) => names.has(this.field.markers[site].marker));
      const table = genotype(this.field, [plant], this.origin.quality, random, sites);
      tested += sites.length;
      if (table.codes.every((code) => code === MISSING_CODE)) continue;
      this.batches.push({ name: 'simulated retest', table, retest: true });
      this.seen = null;
    }
    return tested;
  }

  private view(): { inference: AppliedGoal; candidates: Candidates } {
    if (this.seen !== null) return this.seen;
    const { base } = this;
    const programme = {
      ...base,
      batches: [...base.batches, ...this.batches],
      pedigree: [...base.pedigree, ...this.pedigree],
    };
    const inference = inferForGoal(gatherPopulation(programme), this.goal);
    return (this.seen = { inference, candidates: candidatesOf(inference, this.ids) });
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

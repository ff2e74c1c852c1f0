import Papa from 'papaparse';
import { csvText } from '../../src/core/formats/export/csv.ts';
import { mapTable } from '../../src/core/formats/export/lists.ts';
import { type Call, callAt, formatCall } from '../../src/core/genome/calls.ts';
import type { GeneticMap } from '../../src/core/genome/map.ts';
import { type Random, seededRandom } from '../../src/core/genome/random.ts';
import type { Field } from '../../src/core/simulation/field.ts';
import { FLAWLESS_LAB, genotype, type LabQuality } from '../../src/core/simulation/lab.ts';
import { trueDrag, trueRpp } from '../../src/core/simulation/testing/truth.ts';
import type { Files } from './breeder.ts';

export type Row = Record<string, string>;

export function rowsOf(csv: string): Row[] {
  return Papa.parse<Row>(csv, { header: true, skipEmptyLines: true }).data;
}

/** Markers `c1m1`, `c1m2`... at even spaces. */
export function evenMap(chromosomes: number, markersEach: number, spacingCm: number): GeneticMap {
  const entries = Array.from({ length: chromosomes * markersEach }, (_, at) => {
    const [chromosome, place] = [`${1 + Math.floor(at / markersEach)}`, at % markersEach];
    return { marker: `c${chromosome}m${place + 1}`, chromosome, positionCm: spacingCm * place };
  });
  return { entries, mapFunction: 'haldane' };
}

interface StationOptions {
  seed?: number;
  lab?: LabQuality;
  /** The markers that the lab has, if the field has further loci. */
  map?: GeneticMap;
  /** How the lab writes a call. */
  spell?: (call: Call, marker: string) => string;
}

/** A simulated field and lab. They know the true plants, and nothing of the app but the lists that it exports. */
export class Station {
  readonly field: Field;
  readonly #options: Required<StationOptions>;
  readonly #random: Random;
  /** Seeds in store, by cross. */
  readonly #harvest = new Map<string, number>();
  #pollinations = 0;

  constructor(field: Field, options: StationOptions = {}) {
    const lab = { errorRate: 0.003, missingRate: 0.02 };
    this.field = field;
    this.#options = { seed: 1, lab, map: field.map, spell: (call) => formatCall(call), ...options };
    this.#random = seededRandom(this.#options.seed);
  }

  /** What the breeder has on the first day. */
  firstFiles(targets: string, founders = this.field.founderIds, lab = FLAWLESS_LAB): Files {
    return {
      'founders.csv': this.calls(founders, { lab }),
      'map.csv': csvText(mapTable(this.#options.map)),
      'targets.csv': targets,
    };
  }

  harvest(female: string, male: string, seeds: number): void {
    this.#harvest.set(`${female} × ${male}`, seeds);
  }

  /** Makes the crosses of a wish list, and answers as Intercross would. One that sets no seed is not in the answer. */
  pollinate(wishList: string, seedsOf = (wish: Row, _at: number) => +wish.wishMax): string {
    const rows = rowsOf(wishList).flatMap((wish, at) => {
      const [{ femaleDbId: female, maleDbId: male }, seeds] = [wish, seedsOf(wish, at)];
      this.harvest(female, male, seeds);
      const type = female === male ? 'SELF' : 'BIPARENTAL';
      return seeds === 0 ? [] : [[`k${++this.#pollinations}`, female, male, type, seeds]];
    });
    return csvText({ header: ['crossDbId', 'femaleObsUnitDbId', 'maleObsUnitDbId', 'type', 'seeds'], rows });
  }

  /** Grows each plant of a Field Book list, and refuses one for which there is no seed. */
  sow(fieldBookList: string): Row[] {
    const plants = rowsOf(fieldBookList);
    for (const { plant_id: id, female, male } of plants) {
      if (id.includes('DH-')) {
        this.field.doubledHaploids(female, [id], this.#random);
        continue;
      }
      const seeds = this.#harvest.get(`${female} × ${male}`) ?? 0;
      if (seeds === 0) throw new Error(`There is no seed of ${female} × ${male} left for ${id}.`);
      this.harvest(female, male, seeds - 1);
      this.field.cross(female, male, [id], this.#random);
    }
    return plants;
  }

  /** The lab's file: every well, the blanks too. `plantIn` gives the plant whose leaf really went into a tube. */
  calls(
    ids: string[],
    {
      markers = this.#options.map.entries.map(({ marker }) => marker),
      lab = this.#options.lab,
      plantIn = (tube: string) => tube,
    } = {},
  ): string {
    const columns = markers.map((marker) => this.#indexOf(marker));
    const rows = ids.map((id) => {
      const table = id === 'NTC' ? null : genotype(this.field, [plantIn(id)], lab, this.#random, columns);
      const cells = markers.map((marker, column) => {
        const call = table && callAt(table, 0, column);
        return call ? this.#options.spell(call, marker) : '?';
      });
      return [id, ...cells];
    });
    return csvText({ header: ['Sample', ...markers], rows });
  }

  allelesOf(id: string, marker: string): string[] {
    return this.field.allelesOf(id).map((alleles) => alleles[this.#indexOf(marker)]);
  }

  /** Of the donors' allele, which is G in every field, or + for a transgene. */
  copiesOf(id: string, genes: string[]): number[] {
    return genes.map((gene) => this.allelesOf(id, gene).filter((allele) => 'G+'.includes(allele)).length);
  }

  rppOf(id: string, recipient: string): number {
    return trueRpp(this.field, id, recipient);
  }

  /** The longest on any side of a gene. */
  dragCmOf(id: string, recipient: string, genes: string[]): number {
    return Math.max(...genes.flatMap((gene) => Object.values(trueDrag(this.field, id, recipient, gene))));
  }

  /** Female first; none for a founder. */
  parentsOf(id: string): string[] {
    const entry = this.field.pedigree.find((each) => each.id === id);
    return entry === undefined ? [] : [entry.parent1!, entry.parent2!];
  }

  #indexOf(name: string): number {
    return this.field.markers.findIndex(({ marker }) => marker === name);
  }
}

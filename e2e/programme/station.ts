import Papa from 'papaparse';
import { csvText } from '../../src/core/formats/export/csv.ts';
import { writeGenotypes } from '../../src/core/formats/export/genotypes.ts';
import { mapTable } from '../../src/core/formats/export/lists.ts';
import { Field } from '../../src/core/simulation/field.ts';
import { FLAWLESS_LAB, genotype, type LabQuality } from '../../src/core/simulation/lab.ts';
import { type Random, seededRandom } from '../../src/core/genome/random.ts';
import type { Files } from './breeder.ts';

export const RECIPIENT = 'Elite';
export const DONOR = 'Landrace';
const TARGETS = { c1m4: 'Rust resistance', c2m3: 'Dwarfing' };
const CHROMOSOMES = ['1', '2', '3'];
const MARKERS_PER_CHROMOSOME = 7;
const SPACING_CM = 15;
const USUAL_LAB: LabQuality = { errorRate: 0.003, missingRate: 0.02 };

function rowsOf(csv: string): Record<string, string>[] {
  return Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;
}

/** A simulated field and lab. They know the true plants, and nothing of the app but the lists that it exports. */
export class Station {
  readonly #field: Field;
  readonly #random: Random;
  /** Seeds in store, by female and male. */
  readonly #harvest = new Map<string, number>();
  #pollinations = 0;

  constructor(seed: number) {
    const entries = CHROMOSOMES.flatMap((chromosome) =>
      Array.from({ length: MARKERS_PER_CHROMOSOME }, (_, index) => ({
        marker: `c${chromosome}m${index + 1}`,
        chromosome,
        positionCm: SPACING_CM * index,
      })),
    );
    this.#random = seededRandom(seed);
    this.#field = new Field({ entries, mapFunction: 'haldane' });
    this.#field.addFounder(RECIPIENT, Array(entries.length).fill('A'));
    this.#field.addFounder(DONOR, Array(entries.length).fill('G'));
  }

  /** What the breeder has on the first day. */
  firstFiles(): Files {
    const targets = Object.entries(TARGETS).map(([marker, name]) => [name, marker, DONOR]);
    return {
      'founders.csv': this.#calls([RECIPIENT, DONOR], FLAWLESS_LAB),
      'map.csv': csvText(mapTable(this.#field.map)),
      'targets.csv': csvText({ header: ['name', 'marker', 'source'], rows: targets }),
    };
  }

  /** Makes the crosses of a wish list, all or all but the first, and answers as Intercross would. */
  pollinate(wishList: string, firstFails: boolean): string {
    const made = rowsOf(wishList).slice(firstFails ? 1 : 0);
    const rows = made.map(({ femaleDbId, maleDbId, wishMin, wishMax }) => {
      const seeds = +wishMin + Math.floor(this.#random() * (+wishMax - +wishMin + 1));
      this.#harvest.set(`${femaleDbId} ${maleDbId}`, seeds);
      return [`k${++this.#pollinations}`, femaleDbId, maleDbId, femaleDbId === maleDbId ? 'SELF' : 'BIPARENTAL', seeds];
    });
    return csvText({ header: ['crossDbId', 'femaleObsUnitDbId', 'maleObsUnitDbId', 'type', 'seeds'], rows });
  }

  /** Sows a seed for each row of a sample list. The lab's file has ids and calls, and nothing about parents. */
  growAndGenotype(sampleList: string, labPrefix = ''): { plants: number; calls: string } {
    const ids = rowsOf(sampleList).flatMap(({ id, female, male }) => {
      const seeds = this.#harvest.get(`${female} ${male}`) ?? 0;
      if (seeds === 0) throw new Error(`There is no seed of ${female} × ${male} left for ${id}.`);
      this.#harvest.set(`${female} ${male}`, seeds - 1);
      return this.#field.cross(female, male, [labPrefix + id], this.#random);
    });
    return { plants: ids.length, calls: this.#calls(ids, USUAL_LAB) };
  }

  /** By the true haplotypes: the donor's allele twice at each target, and the recipient's twice everywhere else. */
  isIdeal(id: string): boolean {
    const wanted = this.#field.markers.map(({ marker }) => (marker in TARGETS ? 'G' : 'A'));
    return this.#field.allelesOf(id).every((alleles) => alleles.every((allele, at) => allele === wanted[at]));
  }

  #calls(ids: string[], lab: LabQuality): string {
    return Buffer.from(writeGenotypes(genotype(this.#field, ids, lab, this.#random), 'csv').bytes).toString();
  }
}

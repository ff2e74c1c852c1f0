import Papa from 'papaparse';
import { csvText } from '../../src/core/formats/export/csv.ts';
import { mapTable } from '../../src/core/formats/export/lists.ts';
import { callAt, formatCall } from '../../src/core/genome/calls.ts';
import { threeDonorField } from '../../src/core/simulation/examples/three-donors.ts';
import type { Field } from '../../src/core/simulation/field.ts';
import { FLAWLESS_LAB, genotype, type LabQuality } from '../../src/core/simulation/lab.ts';
import { type Random, seededRandom } from '../../src/core/genome/random.ts';
import { trueDrag, trueRpp } from '../../src/core/simulation/testing/truth.ts';
import type { Files } from './breeder.ts';

const USUAL_LAB: LabQuality = { errorRate: 0.003, missingRate: 0.02 };

export function rowsOf(csv: string): Record<string, string>[] {
  return Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;
}

/** A rice station with three donors, and a lab that runs exactly the wells and markers that it is sent. */
export class StagedStation {
  readonly genes: string[];
  readonly #field: Field;
  readonly #random: Random;
  readonly #sources: string[];

  constructor(seed: number, spacingCm: number) {
    this.#random = seededRandom(seed);
    const { field, goal } = threeDonorField(spacingCm, this.#random);
    [this.#field, this.#sources, this.genes] = [field, goal.donors, goal.targets.map(({ name }) => name)];
  }

  firstFiles(): Files {
    const markers = this.#field.markers.map(({ marker }) => marker);
    return {
      'founders.csv': this.#calls(this.#field.founderIds, markers, FLAWLESS_LAB),
      'map.csv': csvText(mapTable(this.#field.map)),
      'targets.csv': csvText({
        header: ['marker', 'source'],
        rows: this.genes.map((gene, at) => [gene, this.#sources[at]]),
      }),
    };
  }

  /** Makes every cross of a wish list, and answers as Intercross would. */
  pollinate(wishList: string, season: string): string {
    const rows = rowsOf(wishList).map(({ femaleDbId, maleDbId, wishMax }, at) => [
      `${season}k${at + 1}`,
      femaleDbId,
      maleDbId,
      femaleDbId === maleDbId ? 'SELF' : 'BIPARENTAL',
      wishMax,
    ]);
    return csvText({ header: ['crossDbId', 'femaleObsUnitDbId', 'maleObsUnitDbId', 'type', 'seeds'], rows });
  }

  sow(fieldBookList: string): void {
    for (const { plant_id, female, male } of rowsOf(fieldBookList))
      this.#field.cross(female, male, [plant_id], this.#random);
  }

  /** The lab reports every well, the controls and blanks too. */
  test(sampleList: string, markerList: string): string {
    const ids = rowsOf(sampleList).map(({ id }) => id);
    const markers = rowsOf(markerList).map(({ marker }) => marker);
    return this.#calls(ids, markers, USUAL_LAB);
  }

  copiesOf(id: string): number[] {
    const columns = this.genes.map((gene) => this.#field.markers.findIndex(({ marker }) => marker === gene));
    return columns.map((at) => this.#field.allelesOf(id).filter((alleles) => alleles[at] === 'G').length);
  }

  /** Of its real genome: the RPP, and the longest drag on any side of a gene. */
  truthOf(id: string): { rpp: number; dragCm: number } {
    const sides = this.genes.flatMap((gene) => Object.values(trueDrag(this.#field, id, 'Elite', gene)));
    return { rpp: trueRpp(this.#field, id, 'Elite'), dragCm: Math.max(...sides) };
  }

  #calls(ids: string[], markers: string[], lab: LabQuality): string {
    const names = this.#field.markers.map(({ marker }) => marker);
    const columns = markers.map((marker) => names.indexOf(marker));
    const rows = ids.map((id) => {
      const table = id === 'NTC' ? null : genotype(this.#field, [id], lab, this.#random, columns);
      return [id, ...columns.map((_, column) => (table && formatCall(callAt(table, 0, column))) || '?')];
    });
    return csvText({ header: ['Sample', ...markers], rows });
  }
}

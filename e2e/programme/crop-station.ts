import { expect, type Page } from '@playwright/test';
import Papa from 'papaparse';
import { fieldOf, type Job } from '../../bench/support/crop-jobs.ts';
import { csvText } from '../../src/core/formats/export/csv.ts';
import { writeGenotypes } from '../../src/core/formats/export/genotypes.ts';
import { mapTable } from '../../src/core/formats/export/lists.ts';
import { type Random, seededRandom } from '../../src/core/genome/random.ts';
import type { Field } from '../../src/core/simulation/field.ts';
import { FLAWLESS_LAB, genotype } from '../../src/core/simulation/lab.ts';
import type { Breeder, Files } from './breeder.ts';

const rowsOf = (csv: string) => Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;

/** The field and the lab of a crop's job. They know nothing of the app but the sample lists that it exports. */
export class CropStation {
  readonly field: Field;
  readonly #job: Job;
  readonly #random: Random;

  constructor(job: Job, seed: number) {
    [this.field, this.#job, this.#random] = [fieldOf(job), job, seededRandom(seed)];
  }

  firstFiles(): Files {
    const targets = this.#job.genes.map(({ marker }) => [marker, marker, 'Donor']);
    return {
      'founders.csv': this.#calls(this.field.founderIds, FLAWLESS_LAB),
      'map.csv': csvText(mapTable(this.field.map)),
      'targets.csv': csvText({ header: ['name', 'marker', 'source'], rows: targets }),
    };
  }

  /** Accepts the plan on the screen, makes its crosses, and imports their progeny. Returns the sample list. */
  async growSeason(breeder: Breeder, page: Page): Promise<Record<string, string>[]> {
    await breeder.button('Accept plan').click();
    await breeder.button('Accept').click();
    const samples = rowsOf(await breeder.save('Sample list, CSV'));
    for (const family of new Set(samples.map((row) => row.family))) {
      const made = page.getByRole('group', { name: `Status of ${family}` }).getByRole('button', { name: 'Made' });
      await made.click();
      await expect(made).toHaveAttribute('aria-pressed', 'true');
    }
    for (const { id, female, male, doubled_haploid: doubled } of samples) {
      if (doubled) this.field.doubledHaploids(female, [id], this.#random);
      else this.field.cross(female, male, [id], this.#random);
    }
    const ids = samples.map(({ id }) => id);
    if (ids[0].startsWith('F1-')) {
      await breeder.button('Go on without genotyping').click();
      await expect(page.getByText('The F1s can now be parents')).toBeVisible();
    } else {
      await breeder.visit('Get calls');
      await breeder.importFiles({ [`plate ${this.field.pedigree.length}.csv`]: this.#calls(ids, this.#job.lab) });
    }
    return samples;
  }

  /** The donor's copies of each gene, and the true share of the recipient's genome at the markers. */
  truthOf(id: string): { copies: number[]; rpp: number } {
    const alleles = this.field.allelesOf(id);
    const places = this.#job.genes.map(({ marker }) => this.field.markers.findIndex((each) => each.marker === marker));
    return {
      copies: places.map((at) => alleles.filter((haplotype) => haplotype[at] === 'G').length),
      rpp: alleles.flat().filter((allele) => allele === 'A').length / alleles.flat().length,
    };
  }

  #calls(ids: string[], lab: Job['lab']): string {
    return Buffer.from(writeGenotypes(genotype(this.field, ids, lab, this.#random), 'csv').bytes).toString();
  }
}

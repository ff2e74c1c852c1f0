import { expect, type Locator, test } from '@playwright/test';
import { saved, settled } from '../harness/settled.ts';
import type { Breeder } from './breeder.ts';
import { type Row, rowsOf, type Station } from './station.ts';

/** Where a job departs from the usual season. */
export interface Turns {
  /** The proposal is on the screen. */
  proposed?: () => Promise<void>;
  /** Takes the place of accepting it. */
  decide?: () => Promise<void>;
  /** It is accepted, and nothing is pollinated yet. */
  accepted?: () => Promise<void>;
  /** What the cross on a row of the wish list sets. */
  seedsOf?: (wish: Row, at: number) => number;
  /** The harvest is recorded, and nothing is sown yet. */
  harvested?: () => Promise<void>;
  /** Takes the place of importing the lab's answer to the season's first order. */
  firstCalls?: (ids: string[], markers: string[], file: string) => Promise<void>;
  /** Takes the place of the usual answer to an alarm, which is to fail. */
  alarmed?: () => Promise<void>;
}

export interface Order {
  stage: string;
  plants: number;
  markers: number;
}

export interface Season {
  /** What the ids of its first family start with, such as BC2F1. */
  name: string;
  /** The rows of its Field Book list. */
  plants: Row[];
  orders: Order[];
}

/** Plays seasons by doing what Overview says, so a page that disagrees with it brings the job to a halt. */
export class Seasons {
  readonly played: Season[] = [];
  readonly #breeder: Breeder;
  readonly #station: Station;

  constructor(breeder: Breeder, station: Station) {
    [this.#breeder, this.#station] = [breeder, station];
  }

  /** The table of Make crosses. */
  get crosses(): Locator {
    return this.#breeder.page.getByRole('table', { name: 'Crosses of this season' });
  }

  get names(): string {
    return this.played.map(({ name }) => name).join(' ');
  }

  /** From Overview's advice to cross until its next advice to cross, or to stop. */
  play(turns: Turns = {}): Promise<Season> {
    return test.step(`season ${this.played.length + 1}`, async () => {
      await this.#breeder.goOn('Make the crosses');
      await this.#cross(turns);
      await turns.harvested?.();
      return this.#grow(turns);
    });
  }

  /** Ends on Overview, as it advises the report. `most` counts the seasons already played too. */
  async playToTheEnd(most: number, turns: Turns = {}): Promise<void> {
    while ((await this.#breeder.advice.getByRole('link').innerText()) !== 'Report the programme') {
      expect(this.played.length, `seasons so far: ${this.names}`).toBeLessThan(most);
      await this.play(turns);
    }
  }

  /** The record, as it is exported. */
  async recorded(): Promise<Row[]> {
    return rowsOf(await this.#breeder.save('Export', 'Crosses, CSV'));
  }

  async accept(): Promise<void> {
    await settled(this.#breeder.page);
    await this.#breeder.press('Accept');
    await expect(this.#breeder.button('Print crossing sheet')).toBeVisible();
    await settled(this.#breeder.page);
  }

  async #cross({ proposed, decide = () => this.accept(), accepted, seedsOf }: Turns): Promise<void> {
    const breeder = this.#breeder;
    await settled(breeder.page);
    await proposed?.();
    await decide();
    await accepted?.();
    // Doubled haploids need no pollination, and so are on no wish list.
    if (!(await this.crosses.innerText()).includes('doubled haploids')) {
      const made = this.#station.pollinate(await breeder.save('Export', 'Intercross wish list'), seedsOf);
      await breeder.offer('Read an Intercross export', { 'made.csv': made });
      await expect(breeder.page.getByText(/^Recorded \d+ pollinations? of/)).toBeVisible();
    } else {
      this.#station.pollinate(wishesOf(await this.recorded()));
      await breeder.press('Mark all as made');
    }
    await saved(breeder.page);
  }

  async #grow(turns: Turns): Promise<Season> {
    const breeder = this.#breeder;
    const season: Season = { name: '', plants: [], orders: [] };
    const sow = async () => {
      season.plants = this.#station.sow(await breeder.save('Field Book list'));
      season.name = season.plants[0].plant_id.split('-')[0];
    };
    this.played.push(season);
    for (let steps = 0; steps < 8; steps++) {
      const step = await breeder.nextStep();
      if (season.plants.length > 0 && ['Make the crosses', 'Report the programme'].includes(step)) return season;
      if (step === 'Go on with the F1s') {
        await breeder.open('order');
        await sow();
        await breeder.goOn(step);
        await breeder.press('Go on without genotyping');
      } else if (step === 'Review the checks') {
        await breeder.goOn(step);
        await settled(breeder.page);
        if (turns.alarmed === undefined) throw new Error(`A false alarm: ${await breeder.main.innerText()}`);
        await turns.alarmed();
      } else {
        await breeder.goOn('Send the samples');
        await settled(breeder.page);
        if (season.plants.length === 0) await sow();
        await this.#send(season, turns);
      }
    }
    throw new Error(`Overview never ends the season ${season.name}.`);
  }

  /** The lab runs exactly the wells and markers that it is sent. */
  async #send({ name, orders }: Season, { firstCalls }: Turns): Promise<void> {
    const breeder = this.#breeder;
    const stage = await breeder.main.locator('[aria-current=step]').innerText();
    const wells = rowsOf(await breeder.save('Sample list', 'CSV'));
    const markers = rowsOf(await breeder.save('Marker list', 'CSV')).map(({ marker }) => marker);
    orders.push({ stage, plants: wells.filter(({ content }) => content === 'plant').length, markers: markers.length });
    await breeder.goOn('Import the calls');
    const [ids, file] = [
      wells.map(({ id }) => id),
      `${name} run ${this.played.length}${'abcdefgh'[orders.length - 1]}.csv`,
    ];
    if (firstCalls && orders.length === 1) await firstCalls(ids, markers, file);
    else await breeder.importFiles({ [file]: this.#station.calls(ids, { markers }) });
  }
}

function wishesOf(crosses: Row[]): string {
  const rows = crosses.map(({ female, male, seeds_wanted: seeds }) => `${female},${male},${seeds}`);
  return ['femaleDbId,maleDbId,wishMax', ...rows].join('\n');
}

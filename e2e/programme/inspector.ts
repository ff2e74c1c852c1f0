import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { entriesOf, pagesOf, type ScreenId, STEPS } from '../../src/shared/steps.ts';
import type { App } from '../harness/app.ts';
import { seriousFaults } from '../harness/axe.ts';
import { overflowFaults } from '../harness/overflow.ts';

/** Every page that shows something of a project. */
export const PAGES: ScreenId[] = [...entriesOf(STEPS), 'Settings' as const]
  .flatMap(pagesOf)
  .map(({ screen }) => screen);

/** Looks at the window while a spec works it. A fault fails the spec, which still plays to its end. */
export class Inspector {
  readonly #app: App;
  readonly #folder: string | undefined;
  #pictures = 0;
  #last: Buffer | undefined;

  constructor(app: App, folder?: string) {
    [this.#app, this.#folder] = [app, folder];
  }

  get takesPictures(): boolean {
    return this.#folder !== undefined;
  }

  async inspect(name = this.#screen): Promise<void> {
    const { page } = this.#app;
    expect.soft(await seriousFaults(page), `axe on ${name}`).toEqual([]);
    await this.picture(`${name} inspected`);
    expect.soft(await overflowFaults(page), `${name} at 1024 px`).toEqual([]);
  }

  /** Of the window as it is, numbered in the order of taking. A view that has not changed since the last picture gets none. */
  async picture(name = this.#screen): Promise<void> {
    if (this.#folder === undefined) return;
    const bytes = await this.#app.page.screenshot({ animations: 'disabled' });
    if (this.#last?.equals(bytes) && !name.endsWith('inspected')) return;
    this.#last = bytes;
    const number = String(++this.#pictures).padStart(3, '0');
    mkdirSync(this.#folder, { recursive: true });
    writeFileSync(join(this.#folder, `${number}-${name.toLowerCase().replace(/\W+/g, '-')}.png`), bytes);
  }

  get #screen(): string {
    return /#\/([\w-]+)/.exec(this.#app.page.url())?.[1] ?? 'start';
  }
}

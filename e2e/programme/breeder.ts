import { expect, type Locator } from '@playwright/test';
import type { App } from '../harness/app.ts';

/** Text by file name. */
export type Files = Record<string, string>;

/** Works the window as a user does: by its links, buttons and fields, and never through the API. */
export class Breeder {
  readonly #app: App;

  constructor(app: App) {
    this.#app = app;
  }

  button(name: string | RegExp): Locator {
    return this.#app.page.getByRole('button', { name, exact: true });
  }

  /** Follows the link that a screen offers as its next step. */
  follow(name: string): Promise<void> {
    return this.#app.page.getByRole('main').getByRole('link', { name, exact: true }).click();
  }

  async visit(step: string, tab?: string): Promise<void> {
    const { page } = this.#app;
    await page.getByRole('navigation', { name: 'Screens' }).getByRole('link', { name: step, exact: true }).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(step);
    if (tab === undefined) return;
    const link = page.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name: tab, exact: true });
    await link.click();
    await expect(link).toHaveAttribute('aria-current', 'page');
  }

  async enter(label: string, text: string): Promise<void> {
    const field = this.#app.page.getByLabel(label, { exact: true });
    await field.fill(text);
    await field.press('Enter');
  }

  async choose(label: string, option: string): Promise<void> {
    await this.#app.page.getByRole('combobox', { name: label }).click();
    await this.#app.page.getByRole('option', { name: option, exact: true }).click();
  }

  async createProject(name: string): Promise<void> {
    await this.button('New project').click();
    await this.enter('Project name', name);
  }

  offer(label: string, files: Files): Promise<void> {
    return this.#app.page
      .getByLabel(label, { exact: true })
      .setInputFiles(
        Object.entries(files).map(([name, text]) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) })),
      );
  }

  /** Imports the files of the preview, and waits until they are stored. */
  async store(files: Files): Promise<void> {
    await this.button(/^Import \d files?$/).click();
    // The preview names the files too.
    await expect(this.button('Discard')).toBeHidden();
    await expect(this.#app.page.getByRole('row').filter({ hasText: Object.keys(files)[0] })).toBeVisible();
  }

  async importFiles(files: Files): Promise<void> {
    await this.offer('Choose files', files);
    await this.store(files);
  }

  async save(button: string): Promise<string> {
    return (await this.#app.download(() => this.button(button).click())).bytes.toString();
  }
}

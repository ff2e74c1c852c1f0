import { expect, type Locator, type Page } from '@playwright/test';
import { entryOf, pagesOf, type ScreenId } from '../../src/shared/steps.ts';
import type { App } from '../harness/app.ts';
import { saved, settled } from '../harness/settled.ts';
import { Inspector, PAGES } from './inspector.ts';

/** Text by file name. */
export type Files = Record<string, string>;
type Name = string | RegExp;

/** Works the window as a user does: by its links, buttons and fields, and never through the API. */
export class Breeder {
  readonly #app: App;
  readonly #inspector: Inspector;

  /** With a folder for `pictures`, each page that is visited is saved there. */
  constructor(app: App, pictures?: string) {
    this.#app = app;
    this.#inspector = new Inspector(app, pictures);
  }

  get page(): Page {
    return this.#app.page;
  }

  get main(): Locator {
    return this.page.getByRole('main');
  }

  /** Where Overview says what to do. */
  get advice(): Locator {
    return this.page.getByRole('region', { name: 'Next step' });
  }

  /** Where Overview names the finished plants. */
  get announcement(): Locator {
    return this.page.getByRole('alert').filter({ hasText: 'has appeared' });
  }

  button(name: Name): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(label: Name): Locator {
    return this.page.getByLabel(label, { exact: true });
  }

  note(name: string): Locator {
    return this.page.getByRole('note', { name });
  }

  /** Presses a button, and waits until what it changes is stored. */
  async press(name: Name): Promise<void> {
    await this.button(name).click();
    await saved(this.page);
  }

  async pick(menu: Name, item: Name): Promise<void> {
    await this.button(menu).click();
    await this.page.getByRole('menuitem', { name: item, exact: true }).click();
    await expect(this.page.getByRole('menu')).toHaveCount(0);
  }

  async enter(label: Name, text: string): Promise<void> {
    await this.field(label).fill(text);
    await this.field(label).press('Enter');
    await saved(this.page);
  }

  /** From a list, which is searched by typing if it allows that. */
  async choose(label: string, option: string): Promise<void> {
    const list = this.page.getByRole('combobox', { name: label, exact: true });
    if (await list.evaluate((element) => element.localName === 'input')) await list.fill(option);
    else await list.click();
    await this.page.getByRole('option', { name: option, exact: true }).click();
    await saved(this.page);
  }

  /** Follows a link of the page. */
  follow(name: Name): Promise<void> {
    return this.main.getByRole('link', { name, exact: true }).first().click();
  }

  async visit(step: string, tab?: string): Promise<void> {
    const link = (list: string, name: string) =>
      this.page.getByRole('navigation', { name: list }).getByRole('link', { name, exact: true });
    await this.#inspector.picture();
    await link('Screens', step).click();
    await expect(this.page.getByRole('heading', { level: 1 })).toHaveText(step);
    if (tab === undefined) return;
    await link('Pages', tab).click();
    await expect(link('Pages', tab)).toHaveAttribute('aria-current', 'page');
  }

  /** Visits a page, under whichever step it is. */
  async open(screen: ScreenId): Promise<void> {
    const pages = pagesOf(entryOf(screen));
    await this.visit(entryOf(screen), pages.slice(1).find((each) => each.screen === screen)?.title);
  }

  /** The label of Overview's next step. */
  async nextStep(): Promise<string> {
    await this.open('overview');
    return this.advice.getByRole('link').innerText();
  }

  /** Takes Overview's next step, which must be this one. */
  async goOn(label: string): Promise<void> {
    if (!(await this.advice.isVisible())) await this.open('overview');
    await expect(this.advice.getByRole('link')).toHaveText(label);
    await this.#inspector.picture();
    await this.advice.getByRole('link').click();
    await expect(this.advice).toBeHidden();
  }

  /** Checks the open dialog, or else the page as it stands, with axe and at 1024 px. */
  inspect(name?: string): Promise<void> {
    return this.#inspector.inspect(name);
  }

  /** Inspects the pages on which this job has something of its own; for pictures, all pages. */
  async tour(...screens: ScreenId[]): Promise<void> {
    for (const screen of this.#inspector.takesPictures ? PAGES : screens) {
      await this.open(screen);
      await this.inspect();
    }
  }

  async createProject(name: string, crop?: string): Promise<void> {
    await this.button('New project').click();
    if (crop !== undefined) await this.choose('Crop', crop);
    await this.enter('Project name', name);
  }

  offer(label: string, files: Files): Promise<void> {
    return this.field(label).setInputFiles(
      Object.entries(files).map(([name, text]) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) })),
    );
  }

  /** Imports the files of the preview, and waits until they are stored. */
  async store(files: Files): Promise<void> {
    await this.button(/^Import \d files?$/).click();
    // The preview names the files too.
    await expect(this.button('Discard')).toBeHidden();
    await expect(this.page.getByRole('row').filter({ hasText: Object.keys(files)[0] })).toBeVisible();
  }

  async importFiles(files: Files): Promise<void> {
    await this.offer('Choose files', files);
    await this.store(files);
  }

  /** The text of the file that a button saves, or an item of its menu. */
  async save(button: Name, item?: Name): Promise<string> {
    const act = () => (item === undefined ? this.button(button).click() : this.pick(button, item));
    return (await this.#app.download(act)).bytes.toString();
  }

  /** Unfolds the fields of a finished plant on Goal, unless they are in sight. */
  async showGoalOptions(): Promise<void> {
    const toggle = this.button(/^(Show|Hide) options$/);
    if ((await toggle.getAttribute('aria-expanded')) === 'false') await toggle.click();
  }

  /** Narrows Choose plants to one plant, so that the actions apply to it. */
  async findPlant(id: string): Promise<void> {
    await this.open('population');
    await this.field('Find').fill(id);
    await this.page.getByRole('grid', { name: 'Plants' }).getByText(id, { exact: true }).click();
  }

  async expectNoAlarm(): Promise<void> {
    await this.open('checks');
    await settled(this.page);
    await expect(this.main.getByText(/No open alarms/).first()).toBeVisible();
  }

  /** The plant that Overview announces first. */
  finishedPlant(): Promise<string> {
    return this.announcement.getByRole('link').first().innerText();
  }
}

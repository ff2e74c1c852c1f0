import type { Locator } from '@playwright/test';
import { saved, settled } from '../harness/settled.ts';
import { rowsOf } from '../programme/station.ts';
import { expect, test } from '../programme/test.ts';
import { DONOR, RECIPIENT, TARGETS, twoLineStation } from './long-names.ts';

/** More presses of Tab than this are no way to work. */
const MOST_TABS = 60;

test('a season goes from the lab’s files to the report by the keyboard alone', async ({ app, breeder, page }) => {
  const station = twoLineStation();
  const { keyboard } = page;
  const link = (within: Locator, name) => within.getByRole('link', { name, exact: true });
  await page.evaluate(() => {
    addEventListener('pointerdown', () => reportError(new Error('The mouse was used.')), true);
    window.print = () => void (document.body.dataset.printed = 'yes');
  });

  /** By Tab or Shift+Tab. The control must then show that it has the focus. */
  const reach = async (control: Locator) => {
    await settled(page);
    await expect(control).toBeEnabled();
    const element = await control.elementHandle();
    for (let tabs = 0; ; tabs++) {
      const key = await element!.evaluate((wanted) => {
        const at = document.activeElement!;
        if (at === wanted) return null;
        return at.compareDocumentPosition(wanted) & Node.DOCUMENT_POSITION_FOLLOWING ? 'Tab' : 'Shift+Tab';
      });
      if (key === null) break;
      expect(tabs, `presses of Tab on the way to ${control}`).toBeLessThan(MOST_TABS);
      await keyboard.press(key);
    }
    const isMarked = (at) => getComputedStyle(at).outlineStyle !== 'none' || at.closest('.Mui-focused') !== null;
    await expect.poll(() => control.evaluate(isMarked), `the focus shows on ${control}`).toBe(true);
    await expect(control).toBeInViewport();
  };
  const press = async (control: Locator | string | RegExp) => {
    await reach(typeof control === 'string' || control instanceof RegExp ? breeder.button(control) : control);
    await keyboard.press('Enter');
    await saved(page);
  };
  const type = async (label, text) => {
    await reach(breeder.field(label));
    await keyboard.press('ControlOrMeta+A');
    await keyboard.type(text);
    await keyboard.press('Enter');
    await saved(page);
  };
  const pick = async (menu, name) => {
    await press(menu);
    const item = page.getByRole('menuitem', { name, exact: true });
    await expect(item).toBeVisible();
    for (let left = await page.getByRole('menuitem').count(); left > 0; left--)
      if (await item.evaluate((each) => each !== document.activeElement)) await keyboard.press('ArrowDown');
    await expect(item).toBeFocused();
    await keyboard.press('Enter');
    await expect(page.getByRole('menu')).toHaveCount(0);
  };
  const save = async (act) => (await app.download(act)).bytes.toString();
  const visit = async (step) => {
    await press(link(page.getByRole('navigation', { name: 'Screens' }), step));
    await expect(page.getByRole('heading', { level: 1, name: step })).toBeFocused();
  };
  const goOn = async (label) => {
    await visit('Overview');
    await press(link(breeder.advice, label));
  };
  const importFiles = async (files) => {
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      press(page.locator('button', { hasText: 'Choose files' })),
    ]);
    await chooser.setFiles(
      Object.entries<string>(files).map(([name, text]) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) })),
    );
    await press(/^Import \d files?$/);
  };

  await press('New project');
  await type('Project name', 'By keys');
  await importFiles(station.firstFiles(TARGETS));
  await goOn('Name the recipient');
  await type('Recipient', RECIPIENT);
  await goOn('Make the crosses');
  await press('Accept');
  await press('Mark all as made');
  await visit('Send samples');
  station.harvest(RECIPIENT, DONOR, 10);
  const [{ plant_id: f1 }] = station.sow(await save(() => press('Field Book list')));
  await goOn('Go on with the F1s');
  await press('Go on without genotyping');

  await goOn('Make the crosses');
  await type('Total plants', '40');
  await press('Accept and print');
  await expect(page.locator('body')).toHaveAttribute('data-printed', 'yes');
  await press('Mark all as made');
  await type('Seeds harvested of BC1F1-1', '45');
  for (const female of [RECIPIENT, f1]) station.harvest(female, f1, 45);
  await goOn('Send the samples');
  expect(station.sow(await save(() => press('Field Book list')))).toHaveLength(40);
  const wells = rowsOf(await save(() => pick('Sample list', 'CSV')));
  await goOn('Import the calls');
  await importFiles({ 'BC1.csv': station.calls(wells.map(({ id }) => id)) });

  await visit('Choose plants');
  const plants = page.getByRole('grid', { name: 'Plants' });
  await reach(
    plants
      .locator('[tabindex="0"]')
      .or(plants.and(page.locator('[tabindex="0"]')))
      .last(),
  );
  await keyboard.press('ArrowDown');
  await keyboard.press('Space');
  await pick('Mark as', /^Mark \S+ as dead$/);
  await expect(plants.getByRole('img', { name: 'Dead' })).toHaveCount(1);
  await settled(page);
  const [best] = /\w+-\d+-\d+/.exec(await breeder.note('Best plants').innerText())!;
  expect(station.copiesOf(best, ['c1m4', 'c2m3'])).not.toContain(0);

  await visit('Look ahead');
  await expect(page.getByRole('status', { name: 'Forecast' })).toContainText(/\d more generations/);
  await visit('Overview');
  await press(link(page.getByRole('navigation', { name: 'Pages' }), 'Report'));
  expect(await save(() => press(/PDF/))).toMatch(/^%PDF-/);
});

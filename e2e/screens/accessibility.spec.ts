import type { ScreenId } from '../../src/shared/steps.ts';
import { seriousFaults } from '../harness/axe.ts';
import { settled } from '../harness/settled.ts';
import { PAGES } from '../programme/inspector.ts';
import { expect, test } from '../programme/test.ts';
import { openLongNames } from './long-names.ts';

/** The buttons that show a page's other views, and those that open its dialogs. The jobs inspect further ones. */
const BUTTONS: Partial<Record<ScreenId, (string | RegExp)[]>> = {
  history: ['Pedigree'],
  goal: ['Show options', 'Add target', 'several…'],
  import: ['Exchange samples…', 'Export genotypes…', /^Remove BC1F1/],
  checks: ['Choose the parents…', 'Plants', 'Markers'],
  population: ['Mark a list', 'Note'],
  field: ['Limits', 'Pin a cross…', 'Accept', 'Rename…'],
  crosses: ['PCV map', 'Methods compared'],
  order: ['Prices…'],
  compare: ['Edit Recommended', 'Simulate', /^Save scenario/, 'Family sizes'],
  project: ['Back up now', 'Restore…', 'Save a copy…'],
  start: ['New project'],
};

test('every page, view and dialog passes axe and fits 1024 px, with long names', async ({ app, breeder, page }) => {
  await openLongNames(app);
  /** The two themes differ in their colours alone, so the dark one is checked by the rules on colour. */
  const inspectInTheDark = async (name) => {
    await page.emulateMedia({ colorScheme: 'dark' });
    await expect(page.locator('body')).toHaveCSS('color', 'rgb(231, 236, 234)');
    expect.soft(await seriousFaults(page, ['color-contrast', 'link-in-text-block']), `${name}, dark`).toEqual([]);
    await page.emulateMedia({ colorScheme: 'light' });
    await expect(page.locator('body')).toHaveCSS('color', 'rgb(26, 35, 33)');
  };

  for (const screen of [...PAGES, 'help', 'start'] as const) {
    await breeder.open(screen);
    await breeder.inspect();
    await inspectInTheDark(screen);
    if (screen === 'crosses') {
      await page.getByRole('grid').getByRole('link').first().click();
      await expect(page.getByRole('heading', { level: 1 })).not.toHaveText('Make crosses');
      await breeder.inspect('a cross');
      await inspectInTheDark('a cross');
      await breeder.open(screen);
    }
    if (screen === 'population') await page.getByRole('grid', { name: 'Plants' }).getByRole('checkbox').nth(1).check();
    if (screen === 'compare') await breeder.enter('Runs', '5');
    for (const button of BUTTONS[screen] ?? []) {
      await breeder.button(button).first().click();
      await settled(page);
      await breeder.inspect(`${screen} ${button}`);
      await page.keyboard.press('Escape');
      await expect(page.getByRole('dialog')).toBeHidden();
    }
  }
});

import { seriousFaults } from '../harness/axe.ts';
import type { Page } from '@playwright/test';
import { entryOf, type ScreenId } from '../../src/shared/steps.ts';
import { expect, test } from '../harness/test.ts';
import { openSmallBackcross } from './small-backcross.ts';

/** For each screen, its views, each with words that show once it has loaded. */
const VIEWS: Record<ScreenId, Record<string, string>> = {
  start: { '': 'Three genes by backcrossing' },
  overview: { '': 'Next:' },
  order: { '': 'Control wells on a plate' },
  import: { '': 'pedigree.csv' },
  goal: { '': 'Ticks are markers' },
  panel: { '': 'Fine ticks' },
  checks: { '': 'Checks' },
  population: { '': 'Faded: uncertain' },
  crosses: {
    '': 'RPP',
    'view=map': 'Highest GEBV',
    'view=methods': 'Water pipe',
    'parent1=P4&parent2=P1': 'Download the list',
  },
  field: { '': 'Field' },
  plan: { '': 'Simulate' },
  history: { '': 'History' },
  project: { '': 'What is being assumed' },
  help: { 'page=statistics': 'From the calls alone' },
};

const DIALOGS = [
  ['start', 'New project'],
  ['goal', 'Add target'],
  ['population', 'Mark a list'],
];

/** The two themes differ in their colours alone, so the dark one is checked by the rules on colour. */
async function faultsInBothSchemes(page: Page): Promise<string[]> {
  const faults: string[] = [];
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('body')).toHaveCSS(
      'color',
      colorScheme === 'light' ? 'rgb(26, 35, 33)' : 'rgb(231, 236, 234)',
    );
    await page.waitForFunction(() => document.getAnimations().length === 0);
    const rules = colorScheme === 'light' ? undefined : ['color-contrast', 'link-in-text-block'];
    faults.push(...(await seriousFaults(page, rules)).map((fault) => `${colorScheme}, ${fault}`));
  }
  return faults;
}

test('axe finds no serious fault on any screen, light or dark', async ({ app, page }) => {
  test.slow();
  await openSmallBackcross(app, 'overview');
  await page.addStyleTag({ content: '*, ::before, ::after { transition: none !important }' });
  const main = page.getByRole('main');
  for (const [screen, views] of Object.entries(VIEWS)) {
    for (const [parameters, words] of Object.entries(views)) {
      await app.goTo(`${screen}?${parameters}`);
      await expect(page.locator('nav [aria-current=page]').first()).toHaveText(entryOf(screen as ScreenId));
      await expect(main.getByText(words).filter({ visible: true }).first()).toBeVisible();
      expect.soft(await faultsInBothSchemes(page), `${screen} ${parameters}`).toEqual([]);
    }
  }
  for (const [screen, button] of DIALOGS) {
    await app.goTo(screen);
    await page.getByRole('button', { name: button }).click();
    await expect(page.getByRole('dialog')).toBeVisible();
    expect.soft(await faultsInBothSchemes(page), button).toEqual([]);
    await page.keyboard.press('Escape');
  }
});

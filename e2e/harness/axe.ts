import AxeBuilder from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';

/** What axe finds serious or critical on the page once it has loaded, by all rules or only those named. */
export async function seriousFaults(page: Page, rules?: string[]): Promise<string[]> {
  // Half-faded text has too little contrast. A bar that floats over an old answer is hidden at first.
  await page.addStyleTag({ content: '*, ::before, ::after { transition: none !important }' });
  await expect(page.getByRole('progressbar', { includeHidden: true })).toHaveCount(0);
  // Otherwise axe opens a second window, which the desktop app forbids.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  const { violations } = await (rules === undefined ? axe : axe.withRules(rules)).analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}

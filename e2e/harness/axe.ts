import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { settled } from './settled.ts';

/** What axe finds against WCAG 2.1 AA, or else serious, on the settled page: by all rules or only those named. */
export async function seriousFaults(page: Page, rules?: string[]): Promise<string[]> {
  // Half-faded text has too little contrast.
  await page.addStyleTag({ content: '*, ::before, ::after { transition: none !important }' });
  await settled(page);
  // Otherwise axe opens a second window, which the desktop app forbids.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  const { violations } = await (rules === undefined ? axe : axe.withRules(rules)).analyze();
  return violations
    .filter(
      ({ impact, tags }) => impact === 'serious' || impact === 'critical' || tags.some((tag) => /^wcag/.test(tag)),
    )
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}

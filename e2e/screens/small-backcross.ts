import type { Locator, Page } from '@playwright/test';
import type { App } from '../harness/app.ts';

export const MARKERS = 'id,left,rust,right,far,dwarf';

// The lab missed P4 at rust, which lies midway between a donor's allele and a recipient's: an even chance.
const FILES = {
  'BC1.csv': `${MARKERS}
Elite,A/A,A/A,A/A,A/A,A/A
Wild,G/G,G/G,G/G,G/G,G/G
P1,A/A,A/G,A/A,A/A,A/A
P2,A/A,A/A,A/A,A/A,A/G
P3,A/G,A/G,A/G,A/G,A/G
P4,A/G,,A/A,A/A,A/G
P5,A/A,A/A,A/A,A/G,A/A
`,
  'map.csv': 'marker,chromosome,cM\nleft,1,0\nrust,1,30\nright,1,60\nfar,2,0\ndwarf,2,50\n',
  'pedigree.csv': `id,parent1,parent2\nF1,Elite,Wild\n${[1, 2, 3, 4, 5].map((plant) => `P${plant},F1,Elite\n`).join('')}`,
};

export async function importTexts(app: App, texts: Record<string, string>): Promise<void> {
  const files = Object.entries(texts).map(([name, text]) => ({ name, bytes: new TextEncoder().encode(text) }));
  const { previewId } = await app.call('imports.preview', { files });
  await app.call('imports.commit', { previewId: previewId! });
}

/** Five BC1 plants and two targets: few enough to work out every figure by hand. */
export async function openSmallBackcross(app: App, screen: string): Promise<void> {
  await app.call('project.create', { name: 'Small backcross' });
  await importTexts(app, FILES);
  await app.call('goal.set', {
    recipient: 'Elite',
    donors: ['Wild'],
    background: 'all',
    windowCm: 0,
    targets: [
      { kind: 'source', name: 'Lr34', marker: 'rust', sources: ['Wild'] },
      { kind: 'source', name: 'Rht1', marker: 'dwarf', sources: ['Wild'] },
    ],
  });
  await app.goTo(screen);
}

export async function pick(page: Page, field: string, option: string): Promise<void> {
  await page.getByRole('combobox', { name: field }).click();
  await page.getByRole('option', { name: option, exact: true }).click();
}

export function rankedRows(page: Page): Locator {
  return page.getByRole('grid', { name: 'Ranked crosses' }).locator('[data-rowindex]');
}

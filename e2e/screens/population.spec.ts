import type { Page } from '@playwright/test';
import { overflowFaults } from '../harness/overflow.ts';
import { expect, test } from '../harness/test.ts';
import { importTexts, openSmallBackcross, pick } from './small-backcross.ts';

const table = (page: Page) => page.getByRole('grid', { name: 'Plants' });
const ids = (page: Page) => table(page).locator('tbody td:nth-child(2)');
const screenLink = (page: Page, name: string) => page.getByRole('navigation').getByRole('link', { name, exact: true });

test('a breeder sorts and filters the plants, reads a genotype, and finds the view as it was left', async ({
  app,
  page,
}) => {
  await openSmallBackcross(app, 'population');
  // P1 is heterozygous at a marker that stands for 30 of the 110 cM, which gives 86.4%, and that call may be wrong.
  await expect(table(page).getByRole('row', { name: /P1/ })).toContainText(/8[67]\.\d%/);
  await expect(table(page).getByRole('row', { name: /P4/ })).toContainText('50%?');
  await table(page).getByRole('button', { name: 'RPP' }).click();
  await expect(ids(page).first()).toHaveText('Elite');
  await expect(ids(page).last()).toHaveText('Wild');
  await pick(page, 'Show', 'Carrying Rht1');
  await expect(ids(page)).toHaveText(['P2', 'P4', 'P3', 'Wild']);

  const genotypes = page.getByRole('application', { name: /Graphical genotypes/ });
  await pick(page, 'Region', 'Chromosome 1');
  await expect(genotypes).toHaveAttribute('aria-busy', 'false');
  await genotypes.press('ArrowDown');
  await expect(genotypes.getByRole('tooltip')).toContainText(/P4 at rust.*30 cM.*Call: missing.*50% sure/);
  await genotypes.press('ArrowLeft');
  await expect(genotypes.getByRole('tooltip')).toContainText(/P4 at left.*Call: A\/G.*From Elite and Wild/);
  // The last row is the donor, whose colour in the legend is #b8430a.
  const pixel = () =>
    genotypes
      .locator('canvas')
      .first()
      .evaluate((canvas: HTMLCanvasElement) => [
        ...canvas.getContext('2d')!.getImageData(40, canvas.height - 6, 1, 1).data,
      ]);
  await expect.poll(pixel).toEqual([0xb8, 0x43, 0x0a, 255]);

  await page.getByRole('link', { name: 'Best partners' }).click();
  await expect(page.getByText('partners for P4')).toBeVisible();
  await screenLink(page, 'Choose plants').click();
  await expect(ids(page)).toHaveText(['P2', 'P4', 'P3', 'Wild']);
  await expect(page.getByRole('combobox', { name: 'Region' })).toHaveText('Chromosome 1');
});

test('marks and notes are kept as typed, change the ranking, and can be undone', async ({ app, page }) => {
  await openSmallBackcross(app, 'population?plant=P1');
  await page.getByRole('button', { name: 'Note' }).click();
  await page.getByRole('textbox', { name: 'Note' }).fill('<b>lodged</b>');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(table(page).getByRole('img', { name: 'Note: <b>lodged</b>' })).toBeVisible();
  await page.getByRole('button', { name: 'Mark as' }).click();
  await page.getByRole('menuitem', { name: 'Mark P1 as male only' }).click();
  await expect(table(page).getByRole('img', { name: 'Male only' })).toHaveCount(1);

  await page.getByRole('button', { name: 'Mark a list' }).click();
  await page.getByLabel('Plant ids').fill('P2\nP5, P99');
  await expect(page.getByText('Not in this project, and so left out: P99.')).toBeVisible();
  await page.getByRole('button', { name: 'Mark 2 plants as dead' }).click();
  await expect(table(page).getByRole('img', { name: 'Dead' })).toHaveCount(2);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(table(page).getByRole('img', { name: 'Dead' })).toHaveCount(0);

  // Of the 28 pairs, a male plant's self is impossible.
  await app.goTo('crosses');
  await expect(page.getByText('27 possible crosses among 7 plants')).toBeVisible();
});

test('an action touches only the ticked plants in sight and names them, from the keyboard too', async ({
  app,
  page,
}) => {
  await openSmallBackcross(app, 'population');
  // P3 alone has both targets for sure.
  const best = page.getByRole('note', { name: 'Best plants' });
  await expect(best).toContainText(/^Best plantsP3RPP 50.0%[^;]*; carries every target/);
  await table(page).getByRole('button', { name: 'Plant' }).click();
  await expect(ids(page)).toHaveText(['Elite', 'P1', 'P2', 'P3', 'P4', 'P5', 'Wild']);
  for (const key of ['ArrowDown', 'Shift+ArrowDown', 'Shift+ArrowDown']) await table(page).press(key);
  await pick(page, 'Show', 'Carrying Lr34');
  // P4's even chance makes it no carrier, as on the Overview.
  await expect(ids(page)).toHaveText(['P1', 'P3', 'Wild']);
  await screenLink(page, 'Goal').click();
  await screenLink(page, 'Choose plants').click();
  await expect(page.getByText('1 ticked plant is out of sight, and left alone.')).toBeVisible();

  await table(page).press('Enter');
  await page.getByRole('menuitem', { name: 'Mark P1 and P3 as dead' }).press('Enter');
  await expect(page.getByRole('note', { name: 'Cannot be parents' })).toContainText(/P3and 1 more: dead/);
  await expect(table(page)).toBeFocused();
  await expect(best).not.toContainText('P3');
  expect([...(await app.call('population.marks')).keys()]).toEqual(['P1', 'P3']);

  await pick(page, 'Region', 'Chromosome 2');
  const save = (name: string) =>
    app.download(async () => {
      await page.getByRole('button', { name: 'Export 3 plants' }).click();
      await page.getByRole('menuitem', { name }).click();
    });
  const svg = Buffer.from((await save('Genotypes of 3 plants as SVG')).bytes).toString();
  const words = [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);
  expect(words[0]).toBe('BC1, 3 of 7 plants. Chromosome 2, 0 to 50 cM. Founder origin');
  expect(words.filter((text) => /^(P\d|Lr34|Rht1)$/.test(text))).toEqual(['Rht1', 'P1', 'P3']);
  const png = Buffer.from((await save('Genotypes of 2 ticked plants as PNG')).bytes);
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 3300]);
});

test('with long names, 24 targets and field notes, the page fits 1024 px and each name shows its end', async ({
  app,
  page,
}) => {
  const markers = Array.from({ length: 24 }, (_, at) => `resistance-${at}`);
  const plants = [1, 2, 3, 4].map((at) => `IR64-Sub1/Swarna//2026WS-BC2F1-014-017${at}`);
  const row = (id: string, call: string) => `${id},${markers.map(() => call)}\n`;
  await app.call('project.create', { name: 'Crowded' });
  await importTexts(app, {
    'BC1.csv': `id,${markers}\n${row('Elite', 'A/A')}${row('Wild', 'G/G')}${plants.map((id) => row(id, 'A/G')).join('')}`,
    'map.csv': `marker,chromosome,cM\n${markers.map((name, at) => `${name},${at >> 1},${20 * (at & 1)}\n`).join('')}`,
    'pedigree.csv': `id,parent1,parent2\nF1,Elite,Wild\n${plants.map((id) => `${id},F1,Elite\n`).join('')}`,
    'notes.csv': `id,Height,Flowering,Remark\n${plants.map((id, at) => `${id},${120 - 9 * at},2027-06-1${at},lodged\n`).join('')}`,
  });
  await app.call('goal.set', {
    recipient: 'Elite',
    donors: ['Wild'],
    background: 'all',
    windowCm: 0,
    targets: markers.map((marker) => ({ kind: 'source', name: marker, marker, sources: ['Wild'] })),
    requirements: [{ trait: 'Height', comparison: '<=', limit: '110' }],
  });
  await app.goTo('population');
  await expect(page.getByRole('note', { name: 'Cannot be parents' })).toContainText(
    /0171and 1 more: fails “Height.*110/,
  );
  await pick(page, 'By trait', 'Flowering');
  const isEndInSight = (name: Element) =>
    name.getBoundingClientRect().right <= name.closest('td')!.getBoundingClientRect().right;
  const whileNarrow = async () => {
    await expect(table(page).getByRole('row', { name: plants[3] })).toContainText('24/24');
    expect(await table(page).getByText(plants[3]).evaluate(isEndInSight)).toBe(true);
  };
  expect(await overflowFaults(page, whileNarrow)).toEqual([]);
});

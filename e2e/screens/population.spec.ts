import type { Page } from '@playwright/test';
import { expect, test } from '../harness/test.ts';
import { openSmallBackcross, pick } from './small-backcross.ts';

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
  await expect(table(page).getByRole('row', { name: /P4/ })).toContainText(/(49|50)%\?/);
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
  await screenLink(page, 'Population').click();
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
  await page.getByRole('menuitem', { name: 'Male only', exact: true }).click();
  await expect(table(page).getByRole('img', { name: 'Male only' })).toHaveCount(1);

  await page.getByRole('button', { name: 'Mark a list' }).click();
  await page.getByLabel('Plant ids').fill('P2\nP5, P99');
  await expect(page.getByText('Not in this project, and so left out: P99.')).toBeVisible();
  await page.getByRole('button', { name: 'Mark 2 plants' }).click();
  await expect(table(page).getByRole('img', { name: 'Dead' })).toHaveCount(2);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(table(page).getByRole('img', { name: 'Dead' })).toHaveCount(0);

  // Of the 28 pairs, a male plant's self is impossible.
  await screenLink(page, 'Crosses').click();
  await expect(page.getByText('27 possible crosses among 7 plants')).toBeVisible();
});

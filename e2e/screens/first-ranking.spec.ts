import type { Page } from '@playwright/test';
import { expect, test } from '../programme/test.ts';
import { rankedRows } from './small-backcross.ts';

// The donor's allele is wanted at "rust". Only BC1-3 has it with no other donor allele.
const CALLS = `id,left,rust,other
Elite,A/A,A/A,A/A
Wild,G/G,G/G,G/G
BC1-1,A/G,A/G,A/G
BC1-2,A/A,A/A,A/G
BC1-3,A/A,A/G,A/A
BC1-4,A/G,A/G,A/A
`;
const MAP = 'marker,chromosome,cM\nleft,1,0\nrust,1,30\nother,2,0\n';

const csv = (name: string, text: string) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

async function choose(page: Page, field: string, name: string): Promise<void> {
  await page.getByRole('combobox', { name: field }).fill(name);
  await page.getByRole('option', { name, exact: true }).click();
}

test('a breeder makes a project, imports calls and a map, sets the goal, sees the ranking, and finds it all again', async ({
  app,
  breeder,
  page,
}) => {
  await page.getByRole('button', { name: 'New project' }).click();
  await page.getByLabel('Project name').fill('Rust into Elite');
  await page.getByRole('button', { name: 'Create' }).click();

  await page.locator('input[type=file]').setInputFiles([csv('BC1.csv', CALLS), csv('map.csv', MAP)]);
  await expect(page.getByText('6 plants on 3 markers')).toBeVisible();
  await page.getByRole('button', { name: 'Import 2 files' }).click();
  await page.getByRole('link', { name: 'Set the goal' }).click();

  await choose(page, 'Recipient', 'Elite');
  await choose(page, 'Donors', 'Wild');
  await page.getByRole('button', { name: 'Show options' }).click();
  await expect(page.getByRole('textbox', { name: 'Window' })).toHaveValue('10');
  await expect(page.getByRole('textbox', { name: 'Least RPP' })).toHaveValue('95');
  await page.getByRole('button', { name: 'Aim at a perfect plant' }).click();
  await page.getByRole('button', { name: 'Add target' }).click();
  await choose(page, 'Marker', 'rust');
  await page.getByRole('textbox', { name: 'Name' }).fill('Lr34');
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await app.goTo('crosses');

  // Six plants give 21 pairs with selfs. Half of BC1-3's gametes are ideal, and so are half of its selfed progeny's;
  // crossed to the recipient, a quarter.
  await expect(page.getByText('21 possible crosses among 6 plants')).toBeVisible();
  await expect(rankedRows(page).first()).toContainText('BC1-3 selfed');
  await expect(rankedRows(page).first().getByText('1 ideal gamete in 2', { exact: true })).toBeVisible();
  const backcross = rankedRows(page).filter({ hasText: /Elite\s*× BC1-3|BC1-3\s*× Elite/ });
  // Its call at the target may be wrong, which takes a little off.
  await expect(backcross.getByText(/^1 ideal gamete in 4(\.1)?$/)).toBeVisible();
  await expect(page.getByRole('note', { name: 'Assumptions' })).toContainText(/pedigree/);
  // What the parents carry arrives after the ranking.
  await expect(rankedRows(page).first().locator('[data-field=rpp]')).toContainText('%');
  const ranking = await rankedRows(page).allTextContents();

  const reopened = await app.restart();
  await reopened.getByRole('button', { name: /^Rust into Elite/ }).click();
  await expect(reopened.getByRole('heading', { name: 'Overview' })).toBeVisible();
  await breeder.open('crosses');
  await expect(rankedRows(reopened)).toHaveText(ranking);
  await breeder.open('goal');
  await expect(reopened.getByRole('combobox', { name: 'Recipient' })).toHaveValue('Elite');
  await expect(reopened.getByRole('row', { name: /Lr34.*from Wild/ })).toBeVisible();
  await breeder.open('import');
  await expect(reopened.getByText('BC1.csv', { exact: true })).toBeVisible();
  await expect(reopened.getByText('map.csv', { exact: true })).toBeVisible();
});

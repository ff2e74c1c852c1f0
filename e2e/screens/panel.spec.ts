import { expect, test } from '../harness/test.ts';
import { importTexts } from './small-backcross.ts';

// A SNP every half cM on 12 chromosomes. The founders are alike on chromosome 3 from 40 to 80 cM.
const SNPS = Array.from({ length: 3000 }, (_, at) => ({
  name: `snp${at}`,
  chromosome: 1 + Math.floor(at / 250),
  cM: (at % 250) / 2,
}));
const rowOf = (id, differs) =>
  [
    id,
    ...SNPS.map(({ chromosome, cM }, at) => (differs(at) && !(chromosome === 3 && cM > 40 && cM < 80) ? 'G/G' : 'A/A')),
  ].join();
const FILES = {
  'founders.csv': [
    ['id', ...SNPS.map(({ name }) => name)].join(),
    rowOf('Elite', () => false),
    rowOf('Wild', (at) => at % 2 === 0),
    rowOf('Landrace', (at) => at % 5 < 2 && !(at > 1300 && at < 1370)),
  ].join('\n'),
  'map.csv': ['marker,chromosome,cM', ...SNPS.map(({ name, chromosome, cM }) => `${name},${chromosome},${cM}`)].join(
    '\n',
  ),
};

test('a breeder chooses 100 of 3,000 SNPs, pins and bars some, keeps the panel and exports it', async ({
  app,
  page,
}) => {
  await app.call('project.create', { name: 'Proposal' });
  await importTexts(app, FILES);
  const goal = {
    recipient: 'Elite',
    donors: [],
    background: 'all',
    windowCm: 10,
    targets: [
      { kind: 'source', name: 'Sub1', marker: 'snp100', sources: ['Wild'] },
      { kind: 'source', name: 'Pi9', marker: 'snp850', sources: ['Landrace'] },
    ],
  };
  await app.call('goal.set', goal);
  await app.goTo('panel');
  const drawn = page.locator('[data-marker]');
  const isDrawn = (marker) => page.locator(`[data-marker="${marker}"]`);
  await expect(drawn).toHaveCount(100);
  await expect(page.getByRole('status').filter({ hasText: 'A proposal' })).toContainText('6 of them at the targets');

  // Sub1 lies at 50 cM, and Wild differs at every whole cM, so 40 cM is the last place within its window.
  await expect(page.getByRole('row', { name: /snp80 / })).toContainText('flank of Sub1');
  await page.getByRole('button', { name: 'Bar snp80', exact: true }).click();
  await expect(page.getByRole('row', { name: /snp82 / })).toContainText('flank of Sub1');
  await page.getByRole('combobox', { name: 'Pinned' }).fill('snp2002');
  await page.getByRole('option', { name: 'snp2002' }).click();
  await expect(isDrawn('snp2002').locator('circle')).toBeVisible();
  await isDrawn('snp850').click();
  await page.getByRole('menuitem', { name: 'Pin snp850' }).click();
  await expect(isDrawn('snp850').locator('circle')).toBeVisible();

  await app.goTo('order');
  await expect(page.getByText('Nothing to send')).toBeVisible();
  await app.goTo('panel');
  await expect(isDrawn('snp2002').locator('circle')).toBeVisible();

  await page.getByRole('textbox', { name: 'Markers' }).fill('2');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('alone take 3 markers');
  await page.getByRole('button', { name: 'Take that back' }).click();
  await expect(drawn).toHaveCount(100);

  await page.getByRole('button', { name: 'Gaps' }).click();
  await expect(page.getByRole('row', { name: /^3 40 cM 80 cM/ })).toContainText('Elite from Wild and Landrace');
  await page.getByRole('button', { name: 'Use this panel' }).click();
  await expect(page.getByText('In use:')).toBeVisible();

  // Assays have been ordered from it by now, so a new goal leaves it as it is.
  await app.call('goal.set', { ...goal, windowCm: 5 });
  await expect(page.getByText('have changed since this panel was chosen')).toBeVisible();
  await expect(isDrawn('snp82')).toBeVisible();
  await page.getByRole('button', { name: 'Coverage' }).click();
  await page.getByRole('button', { name: 'Export' }).click();
  const file = await app.download(() => page.getByRole('menuitem', { name: 'CSV' }).click());
  const lines = new TextDecoder().decode(file.bytes).trim().split(/\r?\n/);
  expect(lines).toHaveLength(101);
  expect(lines).toContain('snp100,1,50,target,Sub1,A/A,G/G,G/G');

  await page.getByRole('button', { name: 'Choose again' }).click();
  await expect(isDrawn('snp90')).toBeVisible();
  await page.getByRole('button', { name: 'Discard changes' }).click();
  await expect(isDrawn('snp90')).toHaveCount(0);
});

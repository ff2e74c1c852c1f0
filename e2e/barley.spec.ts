import Papa from 'papaparse';
import { mean } from 'simple-statistics';
import { csvText } from '../src/core/formats/export/csv.ts';
import { writeGenotypes } from '../src/core/formats/export/genotypes.ts';
import { mapTable } from '../src/core/formats/export/lists.ts';
import { noteTable } from '../src/core/formats/export/traits.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import { gatherNotes } from '../src/core/population/traits.ts';
import { onMap, simulateBarley } from '../src/core/simulation/examples/barley.ts';
import { numberedIds } from '../src/core/simulation/field.ts';
import { genotype } from '../src/core/simulation/lab.ts';
import { expect, test } from './harness/test.ts';
import { Breeder } from './programme/breeder.ts';

const rowsOf = (csv) => Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;
const callsOf = (table) => Buffer.from(writeGenotypes(table, 'csv').bytes).toString();

test('a barley breeder chooses crosses for two genes, yield and head blight, and selects among their lines', async ({
  app,
  page,
}) => {
  test.slow();
  const breeder = new Breeder(app);
  const random = seededRandom(7);
  const { field, programme, trueIndex } = simulateBarley({ lines: 120, markers: 210 }, random);
  const trial = gatherNotes(programme.traits!.notes);
  const heightOf = (id) => trial[2].values.get(id) as number;
  const parents = () => page.getByRole('grid', { name: 'Ranked crosses' }).getByRole('link');

  await breeder.createProject('Barley');
  await breeder.importFiles({
    'lines.csv': callsOf(programme.batches[0].table),
    'map.csv': csvText(mapTable(programme.map)),
    'genes.csv': 'marker,allele\nRust,G\nMildew,G\n',
    'trial.csv': csvText(noteTable(trial)),
  });
  await expect(page.getByRole('row').filter({ hasText: 'trial.csv' })).toContainText('Field notes');

  await test.step('the traits are weighted, with their accuracy in sight, and tall lines ruled out', async () => {
    await breeder.visit('Goal');
    await breeder.button('Choose traits').click();
    await expect(page.getByRole('row').filter({ hasText: 'Yield (t/ha)' })).toContainText(/120.*0\.[3-8]\d/);
    await page.getByLabel('Weight of Yield').fill('10');
    await page.getByLabel('Weight of FHB').fill('-1');
    await breeder.button('Require of a parent').click();
    await breeder.choose('Trait', 'Height (cm)');
    await page.getByLabel('Limit').fill('90');
    await breeder.button('Save').click();
    await expect(page.getByRole('note', { name: 'Index' })).toContainText(
      /10 × Yield − FHB.*Accuracy: Yield 0\.\d\d, FHB 0\.\d\d/,
    );
  });

  let best: string[] = [];
  await test.step('a typed note takes a parent out of the ranking', async () => {
    await breeder.visit('Make crosses', 'All crosses');
    await breeder.choose('Rank by', 'Usefulness');
    await expect(page.getByRole('columnheader', { name: 'With targets' })).toBeVisible();
    const [lodged] = (await parents().first().innerText()).split(' × ');
    await breeder.visit('Choose plants');
    await page.getByLabel('Find', { exact: true }).fill(lodged);
    await breeder.button('Field notes').click();
    await page.getByRole('dialog').getByLabel(lodged).fill('104');
    await breeder.button('Save').click();
    await expect(
      page.getByRole('row', { name: lodged }).getByRole('img', { name: 'Ruled out by Height at most 90' }),
    ).toBeVisible();
    await page.getByLabel('Find', { exact: true }).fill('');
    await breeder.visit('Make crosses', 'All crosses');
    await expect(parents().first()).not.toContainText(lodged);
    best = (await parents().first().innerText()).split(' × ');
    expect(Math.max(...best.map(heightOf))).toBeLessThanOrEqual(90);
  });

  await test.step('a click on the plot picks the cross, and the plan makes it', async () => {
    await page.getByRole('tab', { name: 'Value plots' }).click();
    await expect(page.locator('[data-cross]').first()).toBeVisible();
    await page
      .locator(`[data-cross="${best.join(' × ')}"]`)
      .first()
      .click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(best.join(' × '));
    await expect(page.getByText('With targets')).toBeVisible();
    await breeder.button(/^Pin/).click();
    await breeder.follow('Make a crossing plan');
    const plan = page.getByRole('table', { name: 'Planned crosses' });
    for (const parent of best) await expect(plan).toContainText(parent);
  });

  await test.step('the best of its doubled haploids truly have both genes, and beat the others that do', async () => {
    const lines = field.doubledHaploids(
      field.cross(best[0], best[1], ['F1'], random)[0],
      numberedIds('DH', 80),
      random,
    );
    const table = onMap(genotype(field, lines, { errorRate: 0.003, missingRate: 0.03 }, random), programme.map);
    await breeder.visit('Get calls');
    await breeder.importFiles({
      'DH.csv': callsOf(table),
      'pedigree.csv': [
        'id,parent1,parent2,doubled_haploid',
        `F1,${best},`,
        ...lines.map((id) => `${id},F1,F1,yes`),
      ].join('\n'),
    });
    await breeder.visit('Choose plants');
    await expect(page.getByText('DH-').first()).toBeVisible();
    await breeder.button('Export').click();
    const { bytes } = await app.download(() => page.getByRole('menuitem', { name: /CSV/ }).click());
    const chosen = rowsOf(bytes.toString())
      .slice(0, 3)
      .map(({ id }) => id);
    const genes = [...field.markers.keys()].filter((at) => ['Rust', 'Mildew'].includes(field.markers[at].marker));
    const carriers = lines.filter((id) => genes.every((at) => field.allelesOf(id)[0][at] === 'G'));
    expect(carriers).toEqual(expect.arrayContaining(chosen));
    expect(mean(chosen.map(trueIndex))).toBeGreaterThan(mean(carriers.map(trueIndex)));
  });
});

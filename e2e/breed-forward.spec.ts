import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { writeGenotypes } from '../src/core/formats/export/genotypes.ts';
import { Field } from '../src/core/simulation/field.ts';
import { genotype } from '../src/core/simulation/lab.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import { expect, test } from './harness/test.ts';
import { Breeder } from './programme/breeder.ts';

const ESSENTIAL = ['Gene1', 'Gene2', 'Gene3', 'Gene4'];
const read = (name) => readFileSync(join(import.meta.dirname, '../resources/cases/elite-lines', name), 'utf8');
const rowsOf = (csv) => Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;

function fieldOf(files) {
  const entries = rowsOf(files['map.csv'])
    .map(Object.values)
    .map(([marker, chromosome, cm]) => ({ marker, chromosome, positionCm: +cm }));
  const field = new Field({ entries, mapFunction: 'haldane' });
  for (const line of rowsOf(files['lines.csv']))
    field.addFounder(
      line.Sample,
      field.markers.map(({ marker }) => line[marker][0]),
    );
  return field;
}

test('a breeder with twelve elite lines and no recurrent parent chooses crosses, and selects among F2s', async ({
  app,
  page,
}) => {
  test.slow();
  const breeder = new Breeder(app);
  const files = Object.fromEntries(['lines.csv', 'map.csv', 'targets.csv'].map((name) => [name, read(name)]));
  // This breeder would not wait a generation for a gene that is only nice to have.
  files['targets.csv'] = files['targets.csv'].replaceAll('nice to have,1', 'nice to have,0.25');
  const [field, random] = [fieldOf(files), seededRandom(1)];
  /** Returns the ids of the plants. */
  const crossAndSow = async () => {
    await breeder.button('Accept plan').click();
    await breeder.button('Accept').click();
    const wishes = rowsOf(await breeder.save('Intercross wish list'));
    const made = wishes.map(
      ({ femaleDbId, maleDbId, wishMin }, at) => `k${random()}${at},${femaleDbId},${maleDbId},${wishMin}`,
    );
    await breeder.offer('Read an Intercross export', {
      'made.csv': ['crossDbId,femaleObsUnitDbId,maleObsUnitDbId,seeds', ...made].join('\n'),
    });
    await expect(page.getByText(/^Recorded \d pollinations? of/)).toBeVisible();
    return rowsOf(await breeder.save('Sample list, CSV')).flatMap(({ id, female, male }) =>
      field.cross(female, male, [id], random),
    );
  };

  await breeder.createProject('Elite lines');
  await breeder.importFiles(files);

  await test.step('the scheme starts with this season’s crossing plan, and exports', async () => {
    await breeder.visit('Make crosses', 'Plan');
    const first = page.getByRole('table', { name: 'Planned crosses' }).getByRole('row').nth(1);
    // These two have the essential genes, and all but one of the others.
    await expect(first).toContainText('Line08Line1210');
    await breeder.visit('Look ahead');
    await page.getByRole('tab', { name: 'Crossing scheme' }).click();
    await breeder.enter('Runs', '30');
    await breeder.button('Draw the scheme').click();
    await expect(
      page.getByRole('img', { name: /^Scheme.* 1a? +Line08 × Line12\. 10 seeds.*Finished by generation 2/s }),
    ).toBeVisible({ timeout: 30_000 });
    expect(await breeder.save('Export SVG')).toMatch(/^<svg.*Crossing scheme: Elite lines.*Line08 × Line12/s);
    expect(await breeder.save('Export PDF')).toMatch(/^%PDF-/);
  });

  await test.step('the F1s go on without genotyping', async () => {
    await breeder.visit('Make crosses', 'Plan');
    await crossAndSow();
    await breeder.button('Go on without genotyping').click();
    await expect(page.getByText('The F1s can now be parents')).toBeVisible();
    await breeder.visit('Overview');
    await expect(page.getByText('is next, step 2 of 2')).toBeVisible();
    await expect(page.getByText('Among the living plants of F1 (not genotyped)')).toBeVisible();
  });

  await test.step('an F2 with the essential genes fixed is announced', async () => {
    await breeder.visit('Make crosses', 'Plan');
    await expect(page.getByRole('table', { name: 'Planned crosses' })).toContainText('F1-1-001');
    const table = genotype(field, await crossAndSow(), { errorRate: 0.005, missingRate: 0.03 }, random);
    await breeder.follow('Import the next calls');
    await breeder.importFiles({ 'F2.csv': Buffer.from(writeGenotypes(table, 'csv').bytes).toString() });
    await breeder.visit('Overview');
    const best = await page.getByRole('alert').getByRole('link', { name: /^F2-/ }).first().innerText();
    const essential = field
      .allelesOf(best)
      .flatMap((alleles) => alleles.filter((_, at) => ESSENTIAL.includes(field.markers[at].marker)));
    expect(essential).toEqual(Array(8).fill('G'));
    await breeder.visit('Make crosses', 'Plan');
    await expect(page.getByText(`The goal is met: ${best}`)).toBeVisible();
  });
});

import Papa from 'papaparse';
import { csvText } from '../src/core/formats/export/csv.ts';
import { writeGenotypes } from '../src/core/formats/export/genotypes.ts';
import { mapTable } from '../src/core/formats/export/lists.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import { CULTIVARS, isResistant, orchard, ORCHARD_LAB, trueRpp } from '../src/core/simulation/examples/orchard.ts';
import { genotype } from '../src/core/simulation/lab.ts';
import { expect, test } from './harness/test.ts';
import { Breeder } from './programme/breeder.ts';

test('an apple breeder takes scab resistance from a wild clone to a new cultivar in each generation', async ({
  app,
  page,
}) => {
  test.slow();
  const [breeder, random] = [new Breeder(app), seededRandom(3)];
  const { field } = orchard(random, 3, 5);
  const callsOf = (ids) =>
    Buffer.from(writeGenotypes(genotype(field, ids, ORCHARD_LAB, random), 'csv').bytes).toString();

  await breeder.button('New project').click();
  await breeder.choose('Crop', 'Apple');
  await breeder.enter('Project name', 'Scab');
  await breeder.importFiles({
    'clones.csv': callsOf(field.founderIds),
    'map.csv': csvText(mapTable(field.map)),
    'targets.csv': 'name,marker,allele\nScab,Scab,G\n',
  });

  await breeder.visit('Goal');
  for (const [at, name] of CULTIVARS.slice(0, 4).entries()) {
    await breeder.choose('Elites', name);
    await expect.poll(async () => (await app.call('goal.get')).elites?.length).toBe(at + 1);
  }
  await breeder.choose('Donors', 'Wild');
  await breeder.choose('Finish', 'Carried: one is enough');
  await breeder.enter('Window', '25');
  await breeder.enter('Least RPP', '88');
  await breeder.choose('Cytoplasm', 'Wild');
  await expect.poll(async () => (await app.call('goal.get')).cytoplasm).toBe('Wild');

  await breeder.visit('Make crosses', 'Plan');
  await breeder.enter('Total plants', '48');
  await expect(page.getByRole('heading', { name: /, 48 plants$/ })).toBeVisible();

  const names = [];
  const cultivarsOf = new Map([['Wild', []]]);
  for (;;) {
    await breeder.visit('Make crosses', 'Plan');
    const plan = page.getByRole('table', { name: 'Planned crosses' });
    await expect(plan.getByRole('columnheader', { name: 'Inbreeding' })).toBeVisible({ timeout: 120_000 });
    if (await page.getByText(/The goal is met|Stop crossing/).isVisible()) break;
    await breeder.button('Accept plan').click();
    await breeder.button('Accept').click();
    const list = await breeder.save('Sample list, CSV');
    const samples = Papa.parse<Record<string, string>>(list, { header: true, skipEmptyLines: true }).data;
    for (const family of new Set(samples.map((row) => row.family))) {
      const made = page.getByRole('group', { name: `Status of ${family}` }).getByRole('button', { name: 'Made' });
      await made.click();
      await expect(made).toHaveAttribute('aria-pressed', 'true');
    }
    for (const { id, female, male } of samples) {
      // The wild clone's line bears the seed, and the pollen is of a cultivar that is not yet in it.
      expect(CULTIVARS.filter((name) => !cultivarsOf.get(female).includes(name))).toContain(male);
      cultivarsOf.set(id, [...cultivarsOf.get(female), male]);
      field.cross(female, male, [id], random);
    }
    names.push(samples[0].id.split('-')[0]);
    expect(names.length).toBeLessThanOrEqual(4);
    await breeder.visit('Get calls');
    await breeder.importFiles({ [`plate ${names.length}.csv`]: callsOf(samples.map(({ id }) => id)) });
  }
  expect(names.join(' ')).toMatch(/^F1 BC1F1/);

  const [finished] = /BC\dF1-\d+-\d+/.exec(await page.getByText(/The goal is met|Stop crossing/).innerText());
  expect(isResistant(field, finished)).toBe(true);
  expect(trueRpp(field, finished)).toBeGreaterThan(0.87);
  expect((await app.call('checks.list')).findings.filter(({ severity }) => severity === 'alarm')).toEqual([]);
});

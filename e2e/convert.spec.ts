import Papa from 'papaparse';
import { csvText } from '../src/core/formats/export/csv.ts';
import { mapTable, targetTable } from '../src/core/formats/export/lists.ts';
import { callAt, formatCall } from '../src/core/genome/calls.ts';
import { CONVERSION_LAB, conversionField } from '../src/core/simulation/examples/conversion.ts';
import { FLAWLESS_LAB, genotype } from '../src/core/simulation/lab.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import { expect, test } from './harness/test.ts';
import { Breeder } from './programme/breeder.ts';
import { withRecipients } from '../src/core/goal/recipients.ts';
import { seriousFaults } from './harness/axe.ts';

const LINES = ['Alder', 'Birch', 'Cedar', 'Hazel', 'Maple', 'Rowan'];
const PLANTS = 188;
const ZYGOSITY = ['Null', 'Hemi', 'Homo'];

const rowsOf = (csv) => Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;

test('two genes go into six lines over two seasons, on shared plates', async ({ app, page }) => {
  test.slow();
  const breeder = new Breeder(app);
  const random = seededRandom(2);
  const { field, goal } = conversionField(LINES, 100, random);
  const lineOf = new Map(LINES.map((line) => [line, line]));
  const recipients = page.getByRole('table', { name: 'Recipients', exact: true });

  /** The lab's file: the transgene as Null, Hemi or Homo. `tubeOf` gives the plant whose DNA went under a label. */
  const callsOf = (ids, lab, tubeOf = (id) => id) => {
    const table = genotype(field, ids.map(tubeOf), lab, random);
    const cell = (row, marker, column) => {
      const call = callAt(table, row, column);
      return call && marker === 'Event' ? ZYGOSITY[+(call.first === '+') + +(call.second === '+')] : formatCall(call);
    };
    const rows = ids.map((id, row) => [id, ...table.markers.map((marker, column) => cell(row, marker, column))]);
    return csvText({ header: ['id', ...table.markers], rows });
  };
  const makeCrosses = async () => {
    await breeder.button('Accept plan').click();
    await breeder.button('Accept').click();
    const wishes = rowsOf(await breeder.save('Intercross wish list'));
    const rows = wishes.map(({ femaleDbId, maleDbId }, at) => [
      `${at}${maleDbId}`,
      femaleDbId,
      maleDbId,
      'BIPARENTAL',
      200,
    ]);
    const header = ['crossDbId', 'femaleObsUnitDbId', 'maleObsUnitDbId', 'type', 'seeds'];
    await breeder.offer('Read an Intercross export', { 'made.csv': csvText({ header, rows }) });
    await expect(page.getByText(/^Recorded \d+ pollinations of/)).toBeVisible();
    return rowsOf(await breeder.save('Sample list, CSV')).map(({ id, female, male }) => {
      lineOf.set(id, lineOf.get(female) ?? lineOf.get(male));
      return field.cross(female, male, [id], random)[0];
    });
  };

  await test.step('name six recipients', async () => {
    await breeder.createProject('Six lines');
    await breeder.importFiles({
      'founders.csv': callsOf(field.founderIds, FLAWLESS_LAB),
      'map.csv': csvText(mapTable(field.map)),
      'targets.csv': csvText(targetTable(goal.targets)),
    });
    await breeder.visit('Goal');
    await expect(page.getByRole('combobox', { name: 'Showing' })).toHaveCount(0);
    await breeder.button('several…').click();
    for (const line of LINES) await breeder.choose('Elite lines', line);
    await breeder.button('Save').click();
    await expect(page.getByRole('combobox', { name: 'Showing' })).toHaveText('Alder');
  });

  await test.step('the F1s', async () => {
    await breeder.visit('Make crosses', 'Plan');
    const f1s = await makeCrosses();
    expect(new Set(f1s.map((id) => lineOf.get(id)))).toEqual(new Set(LINES));
    await breeder.visit('Get calls');
    await breeder.importFiles({ 'F1.csv': callsOf(f1s, CONVERSION_LAB) });
  });

  await test.step('the BC1s fill two plates, and one tube goes astray', async () => {
    await breeder.visit('Make crosses', 'Plan');
    await breeder.enter('Total plants', `${PLANTS}`);
    await expect(page.getByRole('heading', { name: new RegExp(`crosses, ${PLANTS} plants`) })).toBeVisible();
    const plants = await makeCrosses();
    expect(plants).toHaveLength(PLANTS);
    const mislabelled = plants.find((id) => lineOf.get(id) === 'Cedar');
    const stray = plants.findLast((id) => lineOf.get(id) === 'Maple');
    await breeder.visit('Get calls');
    await breeder.importFiles({
      'BC1.csv': callsOf(plants, CONVERSION_LAB, (id) => (id === mislabelled ? stray : id)),
    });

    await breeder.visit('Overview');
    await expect(recipients.getByRole('row').filter({ hasText: '2 of 2' })).toHaveCount(6);
    await expect(recipients.getByRole('row').filter({ hasText: /\d more/ })).toHaveCount(6, { timeout: 60_000 });
    await expect(recipients.getByRole('button', { name: 'Review the checks' })).toHaveCount(1);
    await recipients.getByRole('button', { name: 'Review the checks' }).click();
    await expect(page.getByRole('combobox', { name: 'Showing' })).toHaveText('Cedar');
    await expect(page.getByText(`${mislabelled} fits the family of Maple, not that of Cedar`).first()).toBeVisible();
    await page
      .getByRole('button', { name: `Exclude ${mislabelled}` })
      .first()
      .click();
  });

  await test.step('drop a line, and plan the rest', async () => {
    await breeder.visit('Overview');
    await breeder.button('Edit recipients…').click();
    await page.getByRole('dialog').getByRole('row', { name: /Rowan/ }).getByRole('combobox').click();
    await page.getByRole('option', { name: 'Dropped' }).click();
    await breeder.button('Save').click();
    await breeder.visit('Make crosses', 'Plan');
    await breeder.button('Accept plan').click();
    await breeder.button('Accept').click();

    const crosses = rowsOf(await breeder.save('Crosses, CSV')).filter(({ role }) => role === 'main');
    expect(new Set(crosses.map(({ recipient }) => recipient))).toEqual(new Set(LINES.slice(0, 5)));
    expect(crosses.reduce((sum, { plants }) => sum + +plants, 0)).toBe(PLANTS);
    const genes = goal.targets.map(({ name }) => field.markers.findIndex(({ marker }) => marker === name));
    const donor = field.allelesOf('Donor')[0];
    for (const { recipient, female, male } of crosses) {
      expect([lineOf.get(female), lineOf.get(male)]).toEqual([recipient, recipient]);
      const haplotypes = [female, male].flatMap((id) => field.allelesOf(id));
      for (const gene of genes) expect(haplotypes.map((alleles) => alleles[gene])).toContain(donor[gene]);
    }

    const plant = crosses
      .flatMap(({ female, male }) => [female, male])
      .find((id) => id !== 'Hazel' && lineOf.get(id) === 'Hazel');
    await breeder.visit('Make crosses', 'Plan');
    await page.getByRole('link', { name: plant, exact: true }).first().click();
    await expect(page.getByRole('combobox', { name: 'Showing' })).toHaveText('Hazel');
  });

  const report = Buffer.from((await app.call('history.report')).bytes).toString();
  for (const line of LINES) expect(report).toContain(`${line}: progress`);
});

test('a project with one recipient offers to add the lines of its other families', async ({ app, page }) => {
  test.slow();
  await app.call('project.openExample', { id: 'conversion' });
  await app.call('goal.set', withRecipients(await app.call('goal.get'), ['Alder']));
  await app.goTo('crosses');
  await expect(page.getByText('belong to the families of Birch, Cedar, Hazel, Maple and Rowan')).toBeVisible();
  await page.getByRole('button', { name: 'Add them as recipients' }).click();
  await new Breeder(app).choose('Showing', 'Rowan');
  await expect(page.getByRole('grid').getByRole('link').first()).toContainText('Rowan-BC1');

  await app.goTo('overview');
  await expect(page.getByRole('row', { name: /^Rowan BC1F1: 62 plants/ })).toBeVisible();
  expect(await seriousFaults(page)).toEqual([]);
  await page.getByRole('button', { name: 'Edit recipients…' }).click();
  await page.getByRole('button', { name: 'Give plants to a recipient…' }).click();
  await page.getByLabel('Plants', { exact: true }).fill('Rowan-BC1-001');
  await page.getByRole('dialog').getByRole('combobox', { name: 'Recipient' }).click();
  await page.getByRole('option', { name: 'Maple' }).click();
  await page.getByRole('button', { name: 'Give', exact: true }).click();
  await expect(page.getByRole('row', { name: /^Rowan BC1F1: 61 plants/ })).toBeVisible();
});
